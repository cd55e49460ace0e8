/** What rules say of anything: its documentation, conditions, variables and deprecation. */
import type { ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import { ancestorsOf, isFromLibrary, signatureTypes } from "../../../model/lookup.ts";
import { nameOf, type Subject } from "../../../model/subject.ts";
import { mentionedIn } from "../../../model/types.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { deprecationOf } from "../../../select/exclusions.ts";
import { docstringOf, safeFromDedent } from "../docs/docstring.ts";
import { viewOf, type Called } from "../docs/view.ts";
import type { Context } from "./context.ts";
import type { Callable } from "./plan-callables.ts";
import type { Annotated, Attributes } from "./plan-common.ts";

/** In a doc comment, this sets a variable for the text blocks. */
const variableTag = /(?<![ \t])[ \t]*[@\\]autobind[ \t]+(\w+)[ \t]*=[ \t]*(.*)/g;

/** A tag that has a line to itself leaves no blank line, which would end a paragraph. */
const variableLine = new RegExp(`^${variableTag.source}\\n?`, "gm");

export function attributesOf(rules: Rules): Attributes | undefined {
  const all = rules.all("attributes");
  return all.length > 0 ? merged(all.map(({ value }) => value)) : undefined;
}

function merged(nearestFirst: readonly Attributes[]): Attributes {
  return Object.fromEntries(nearestFirst.toReversed().flatMap((values) => Object.entries(values)));
}

/** Without the module's own, which every block has, and which the command line may have replaced. */
export function variablesIn({ selection, model }: Context, rules: Rules): Attributes {
  const general = selection.rules.of(model.global).all("variables");
  const nearer = rules.all("variables").filter((choice) => !general.includes(choice));
  return merged(nearer.map(({ value }) => value));
}

export function documented(
  { options }: Context,
  rules: Rules,
  own: string | undefined,
): string | undefined {
  const { replace = own, prepend, append } = (options.docStrings && rules.get("doc")) || {};
  const parts = [prepend, replace, append].map((part) => part?.trim()).filter(Boolean);
  return safeFromDedent(parts.join("\n\n")) || undefined;
}

/** A type that may be absent takes with it all that mentions it or derives from it. */
export function conditionsOfTypes({ selection }: Context, types: readonly Type[]): string[] {
  if (!selection.hasConditions) return [];
  const ofType = (decl: ClassDecl | EnumDecl): string[] => [
    ...(selection.types.linkedAs(decl)?.conditions ?? []),
    ...selection.rules
      .of({ decl })
      .all("condition")
      .map(({ value }) => value)
      .reverse(),
  ];
  const all = types
    .flatMap((type) => [...mentionedIn(type)])
    .flatMap((decl) => [...(decl.kind === "class" ? ancestorsOf(decl) : []), decl])
    .filter((decl) => !isFromLibrary(decl));
  return [...new Set(all.flatMap(ofType))];
}

/** `types` are those that its binding names. */
export function annotationsOf(
  context: Context,
  subject: Subject,
  types: readonly Type[],
  called?: Called,
): Annotated {
  const { decl, name } = subject;
  const rules = context.selection.rules.of(subject);
  const commented =
    (decl.kind === "enum" ? decl.enumerators.find((each) => each.name === name) : undefined) ??
    decl;
  const tagged = [commented, subject.owner].map((each) =>
    Object.fromEntries(
      [...(each?.doc ?? "").matchAll(variableTag)].map(([, key = "", value = ""]) => [
        key,
        value.trim(),
      ]),
    ),
  );
  const own = rules
    .all("condition")
    .map(({ value }) => value)
    .reverse();
  const comment =
    context.options.docStrings && commented.doc?.replace(variableLine, "").replace(variableTag, "");
  const docstring = comment ? docstringOf(comment, viewOf(context, subject, called)) : undefined;
  return {
    doc: documented(context, rules, docstring),
    conditions: [...new Set([...conditionsOfTypes(context, types), ...own])],
    variables: merged([
      ...rules.own.map(({ variables }) => variables?.value ?? {}),
      ...tagged,
      variablesIn(context, rules),
    ]),
  };
}

export function warningOf({ selection }: Context, subject: Subject): string | undefined {
  const message = deprecationOf(selection.rules, subject);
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
  const rules = context.selection.rules.of(subject);
  const types = [...declared, callable.result, ...callable.parameters.map(({ type }) => type)];
  return {
    ...callable,
    ...annotationsOf(context, subject, types, { callable, variables }),
    order: rules.get("overload_order"),
    attributes: callable.role === "function" ? attributesOf(rules) : undefined,
    policy: { ...callable.policy, warning: warningOf(context, subject) },
  };
}
