/** The docstring, conditions, variables and warning that a binding has. */
import { conditionsOfTypes, declarationOf } from "../../../api/lookup.ts";
import { merged } from "../../../api/variables.ts";
import type { Type } from "../../../model/declarations.ts";
import { signatureTypes } from "../../../model/lookup.ts";
import { nameOf, type Subject } from "../../../model/subject.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { withRuledDoc } from "../../shared/docs.ts";
import { docstringOf, safeFromDedent } from "../docs/docstring.ts";
import { viewOf, type Called } from "../docs/view.ts";
import type { Context } from "./context.ts";
import type { Callable } from "./plan-callables.ts";
import type { Annotated, Attributes } from "./plan-common.ts";

export function attributesOf(rules: Rules): Attributes | undefined {
  const all = rules.all("attributes");
  return all.length > 0 ? merged(all.map(({ value }) => value)) : undefined;
}

export function documented(
  { options }: Context,
  rules: Rules,
  own: string | undefined,
): string | undefined {
  return (options.docStrings && safeFromDedent(withRuledDoc(rules, own))) || undefined;
}

/** `types` are those that its binding names. */
export function annotationsOf(
  context: Context,
  subject: Subject,
  types: readonly Type[],
  called?: Called,
): Annotated {
  const { api, options, rules } = context;
  const { doc, conditions, variables } = declarationOf(api, subject);
  const docstring =
    options.docStrings && doc ? docstringOf(doc, viewOf(context, subject, called)) : undefined;
  return {
    doc: documented(context, rules.of(subject), docstring),
    conditions: [...new Set([...conditionsOfTypes(api.types, types), ...conditions])],
    variables,
  };
}

export function warningOf({ api }: Context, subject: Subject): string | undefined {
  const message = declarationOf(api, subject).deprecation;
  return message === undefined
    ? undefined
    : `${nameOf(subject)} is deprecated${message && `: ${message}`}`;
}

/** An operator's `variables` say which of its parameters, or `self`, each C++ parameter is. */
export function annotated(
  context: Context,
  subject: Subject,
  callable: Callable,
  variables?: readonly string[],
): Callable {
  const { decl } = subject;
  const declared = decl.kind === "function" ? signatureTypes(decl) : [];
  const rules = context.rules.of(subject);
  const types = [...declared, callable.result, ...callable.parameters.map(({ type }) => type)];
  return {
    ...callable,
    ...annotationsOf(context, subject, types, { callable, variables }),
    order: rules.get("overload_order"),
    yields: declarationOf(context.api, subject).function?.yields,
    attributes: callable.role === "function" ? attributesOf(rules) : undefined,
    policy: { ...callable.policy, warning: warningOf(context, subject) },
  };
}
