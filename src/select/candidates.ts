/** All that a rule may stand on in this module. */
import type { Declaration, Scope } from "../model/declarations.ts";
import {
  allNamespaces,
  enclosingScopes,
  functionsOf,
  isFromLibrary,
  operandsOf,
  signatureTypes,
  withPublicAncestors,
} from "../model/lookup.ts";
import type { Model } from "../model/model.ts";
import type { Subject } from "../model/subject.ts";
import { mentionedIn } from "../model/types.ts";
import { Applied } from "../rules/applied.ts";
import { typeOfFixedValue } from "../rules/fixed-values.ts";
import type { ResolvedTypes } from "../rules/resolved-types.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import type { Ruled } from "../rules/selectors.ts";
import type { TypeRules } from "../rules/type-rules.ts";

export function candidatesIn(
  model: Model,
  declarations: ReadonlySet<Declaration>,
  added: ReadonlyMap<Scope, readonly Declaration[]>,
): Ruled[] {
  const subjects = [...declarations].flatMap((decl): Subject[] => {
    if (decl.kind !== "class") return withEnumerators({ decl });
    const members = withPublicAncestors(decl)
      .flatMap((scope) => [...scope.members, ...(added.get(scope) ?? [])])
      .filter(
        (member) => isVisible(member) && !(isFromLibrary(member) && member.name.startsWith("_")),
      );
    return [
      { decl },
      ...members.flatMap((member) => withEnumerators({ decl: member, owner: decl })),
      ...decl.hiddenFriends.map((friend) => ({ decl: friend })),
    ];
  });
  // A free operator comes with the type of its operand, listed or not.
  const operators = [...allNamespaces(model.global)]
    .flatMap(functionsOf)
    .filter((decl) => decl.operator !== undefined && !declarations.has(decl))
    .filter((decl) => operandsOf(decl).some((operand) => declarations.has(operand)))
    .map((decl) => ({ decl }));
  const scopes = new Set([...declarations].flatMap(({ parent }) => enclosingScopes(parent)));
  return [...[...scopes].filter((scope) => scope.kind === "namespace"), ...subjects, ...operators];
}

/** Asks now for each type that its rules name, since the plan is made with the parser's work done. */
export function requestTypes(
  ruled: Ruled,
  { rules, types, resolved }: { rules: Rulebook; types: TypeRules; resolved: ResolvedTypes },
): void {
  const own = rules.of(ruled);
  const decl = "decl" in ruled ? ruled.decl : undefined;
  if (decl?.kind === "class") types.holderOf(decl);
  if (decl?.kind === "function") {
    const results = own.all("result").map(({ value }) => value);
    const given = own.all("arguments").flatMap(({ value }) => value.map(({ choices }) => choices));
    for (const { type } of [...results, ...given])
      if (type) resolved.type(type.value, decl.parent, type.position);
    const result = new Applied(results);
    const value = result.get("value");
    if (value && !result.has("type")) typeOfFixedValue(resolved, value, decl);
  }
  // A holder of a linked module's class shows only in signatures.
  const used =
    decl?.kind === "function" ? signatureTypes(decl) : decl && "type" in decl ? [decl.type] : [];
  for (const mentioned of used.flatMap((type) => [...mentionedIn(type)]))
    if (mentioned.kind === "class") types.heldBy(mentioned);
}

/** A private field may become a property, and a private virtual may be overridden. */
function isVisible(member: Declaration): boolean {
  if (member.kind === "function")
    return member.role !== "destructor" && (member.access !== "private" || member.virtual);
  return member.kind === "field" || (member.access === "public" && member.kind !== "class");
}

function withEnumerators(subject: Subject): Subject[] {
  const { decl } = subject;
  const enumerators = decl.kind === "enum" ? decl.enumerators : [];
  return [subject, ...enumerators.map(({ name }) => ({ ...subject, name }))];
}
