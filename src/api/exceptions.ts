/** Which classes are exceptions. Their kinds have the names that the rule `exception` uses. */
import type { ClassDecl } from "../model/declarations.ts";
import { publicAncestorsOf } from "../model/lookup.ts";
import { qualifiedName } from "../model/spell.ts";
import type { Oracle } from "../probe/questions.ts";
import { Rulebook } from "../rules/rulebook.ts";

/** The kind of each standard exception. Any other is a RuntimeError. */
export const builtinExceptions = new Map(
  Object.entries({
    "std::bad_alloc": "MemoryError",
    "std::domain_error": "ValueError",
    "std::invalid_argument": "ValueError",
    "std::length_error": "ValueError",
    "std::out_of_range": "IndexError",
    "std::range_error": "ValueError",
    "std::overflow_error": "OverflowError",
  }),
);

/** Undefined for a class that is no exception. `linked` gives the kind of a base that another module binds. */
export function exceptionKindOf(
  context: { readonly ask: Oracle; readonly rules: Rulebook },
  decl: ClassDecl,
  linked: (base: ClassDecl) => string | undefined = () => undefined,
): string | undefined {
  const ancestors = publicAncestorsOf(decl);
  const base = ancestors.find((ancestor) => qualifiedName(ancestor) === "std::exception");
  const isStandard = base !== undefined && !context.ask({ kind: "is-base", derived: decl, base });
  const standard =
    ancestors.map((ancestor) => builtinExceptions.get(qualifiedName(ancestor))).find(Boolean) ??
    "RuntimeError";
  const stated = [decl, ...ancestors].flatMap((owner) => {
    const rule = context.rules.of({ decl: owner }).get("exception");
    return rule === undefined ? [] : [rule && (rule.base?.value ?? true)];
  });
  const shared = ancestors.map(linked).find(Boolean);
  if (stated[0] === false) return undefined;
  const chosen = stated.find((each) => typeof each === "string");
  return (
    chosen ?? (isStandard ? standard : (shared ?? (stated.length > 0 ? "RuntimeError" : undefined)))
  );
}
