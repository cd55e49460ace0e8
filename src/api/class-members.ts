/** Which members a caller sees in a class, and how it can make or extend one. */
import { groupBy } from "../collections.ts";
import type { ClassDecl, Declaration, FieldDecl, FunctionDecl } from "../model/declarations.ts";
import {
  ancestorsOf,
  declaredConstructors,
  functionsOf,
  isCopyConstructor,
  isFromLibrary,
  withAncestors,
} from "../model/lookup.ts";
import { parametersKey, qualifiedName, spellQualifiers } from "../model/spell.ts";
import { typeOf } from "../model/types.ts";
import type { Oracle } from "../probe/questions.ts";
import { Skip } from "../report/skip.ts";
import { can, partFreedTwice } from "./abilities.ts";

/** The class's own members, then those of its unbound bases that no nearer one hides. */
export function visibleMembers(shown: readonly ClassDecl[]): Declaration[] {
  const hidden = new Set<string>();
  return shown.flatMap((owner, depth) => {
    const members = withAnonymousFields(owner).filter((member) => !hidden.has(member.name));
    for (const { name } of members) if (name !== "") hidden.add(name);
    return members.filter((member) => {
      if (isFromLibrary(member) && (member.access !== "public" || member.name.startsWith("_")))
        return false;
      if (member.kind !== "function") {
        const isOwnOnly = member.kind === "alias" || member.kind === "unparsed";
        return (
          (member.access === "public" || member.parent !== owner) &&
          member.kind !== "class" &&
          !(isOwnOnly && depth > 0)
        );
      }
      const isSpecial =
        member.role === "constructor" ||
        member.role === "destructor" ||
        (member.operator === "=" && (member.implicit || member.parent !== shown[0]));
      const isOperator = member.role === "conversion" || (member.operator ?? "()") !== "()";
      return (
        !isSpecial && (member.access === "public" || (member.access === "protected" && !isOperator))
      );
    });
  });
}

/** The members of an anonymous union or struct are fields of the class around it. */
function withAnonymousFields(owner: ClassDecl): Declaration[] {
  return owner.members.flatMap((member) => {
    if (member.kind === "enum" && member.name !== "") return [];
    if (member.kind !== "field" || member.name !== "") return [member];
    const isOpen = member.type.kind === "class" && member.access === "public";
    return isOpen
      ? withAnonymousFields(member.type.decl).filter(({ kind }) => kind === "field")
      : [];
  });
}

export function constructorsOf(owner: ClassDecl): FunctionDecl[] {
  const own = declaredConstructors(owner);
  const declared = new Set(own.map(parametersKey));
  const inherited = owner.inheritsConstructors
    ? owner.bases.flatMap((base) => constructorsOf(base.decl))
    : [];
  return [
    ...own,
    ...inherited.filter(
      (callee) => !isCopyConstructor(callee) && !declared.has(parametersKey(callee)),
    ),
  ];
}

/** Why the implicit copy constructor must not be offered. */
export function copyHazard(owner: ClassDecl): Skip | undefined {
  const part = partFreedTwice(typeOf(owner), "copy");
  if (!part) return undefined;
  const cause = `\`${qualifiedName(part)}\` has a pointer and a destructor, but no copy constructor`;
  return new Skip("unsafe-copy", `a copy might free the same memory again: ${cause}`);
}

/** Those that take a place in the braces. */
export function initialisedFields(decl: ClassDecl): FieldDecl[] {
  return decl.members
    .filter((field) => field.kind === "field")
    .filter((field) => field.parent === decl && (field.name !== "" || !field.bitField));
}

export function isAggregate(compiler: { readonly ask: Oracle }, decl: ClassDecl): boolean {
  return mayBeAggregate(decl) && can(compiler, "be-aggregate", decl);
}

/** As far as the records tell. */
export function mayBeAggregate(decl: ClassDecl): boolean {
  const constructors = declaredConstructors(decl);
  return (
    !isPolymorphic(decl) &&
    !decl.inheritsConstructors &&
    // With a field that the parser has not shown, the braces would fill the wrong ones.
    !decl.members.some((each) => each.kind === "unparsed" && each.what === "compiler-only") &&
    initialisedFields(decl).every(({ access }) => access === "public") &&
    constructors.every(
      (constructor) => constructor.parameters.length === 0 || isCopyConstructor(constructor),
    )
  );
}

export function isPolymorphic(decl: ClassDecl): boolean {
  return withAncestors(decl).some((owner) => functionsOf(owner).some((method) => method.virtual));
}

/** For each virtual signature, the methods that no other one overrides. */
export function finalOverriders(owner: ClassDecl): FunctionDecl[][] {
  const methods = withAncestors(owner).flatMap((decl) =>
    functionsOf(decl).filter(
      (method) => method.virtual && method.role !== "destructor" && method.parent === decl,
    ),
  );
  const isOverriddenBy = (method: FunctionDecl, { parent }: FunctionDecl): boolean =>
    parent.kind === "class" && ancestorsOf(parent).some((base) => base === method.parent);
  return [
    ...groupBy(
      methods,
      (method) => `${method.name}(${parametersKey(method)})${spellQualifiers(method)}`,
    ).values(),
  ].map((same) =>
    same
      .filter((method) => !same.some((other) => isOverriddenBy(method, other)))
      .sort((a, b) => Number(b.pure) - Number(a.pure)),
  );
}
