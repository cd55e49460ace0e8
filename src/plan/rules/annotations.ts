/** What rules say of anything: its documentation, conditions, variables and deprecation. */
import type { ClassDecl, EnumDecl } from "../../model/declarations.ts";
import { ancestorsOf, isFromLibrary } from "../../model/lookup.ts";
import { mentionedIn, type Type } from "../../model/types.ts";
import { docOf, variableTag, type Context } from "../context.ts";
import { nameOf, type Subject } from "../ledger.ts";
import type { Annotated, Attributes, Callable } from "../plan.ts";
import { deprecationOf } from "./exclusions.ts";
import type { Rules } from "./rulebook.ts";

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
  return (
    [prepend, replace, append]
      .map((part) => part?.trim())
      .filter(Boolean)
      .join("\n\n") || undefined
  );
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
  return {
    doc: documented(context, rules, docOf(context, commented)),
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

export function annotated(context: Context, subject: Subject, callable: Callable): Callable {
  const { decl } = subject;
  const declared =
    decl.kind === "function" ? [decl.result, ...decl.parameters.map(({ type }) => type)] : [];
  const rules = context.selection.rules.of(subject);
  return {
    ...callable,
    ...annotationsOf(context, subject, [
      ...declared,
      callable.result,
      ...callable.parameters.map(({ type }) => type),
    ]),
    order: rules.get("overload_order"),
    attributes: callable.role === "function" ? attributesOf(rules) : undefined,
    policy: { ...callable.policy, warning: warningOf(context, subject) },
  };
}
