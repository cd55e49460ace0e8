/** What can be done with a class, from its records where they tell and else from the compiler. */
import type { ClassDecl, FieldDecl, FunctionDecl, Type } from "../model/declarations.ts";
import {
  functionsOf,
  isCopyConstructor,
  isFromLibrary,
  isIncomplete,
  withAncestors,
} from "../model/lookup.ts";
import { templateName } from "../model/spell.ts";
import { classOf, elementOf, typeOf } from "../model/types.ts";
import type { Ability, Oracle } from "../probe/questions.ts";
import type { Api } from "./api.ts";

export function can(
  { ask, api }: { readonly ask: Oracle; readonly api?: Pick<Api, "types"> },
  ability: Ability,
  subject: ClassDecl | Type,
): boolean {
  const type = "members" in subject ? typeOf(subject) : subject;
  const decl = classOf(type);
  // Only the library makes and ends such objects.
  const isHandle = decl && (isIncomplete(decl) || api?.types.closers.get(decl)?.collecting);
  if (isHandle && !/^(bind|iterate)/.test(ability)) return false;
  if (decl?.abstract && ["copy", "move", "own", "default-construct"].includes(ability))
    return false;
  // The compiler's errors inside an implicit member name no probe, and finding them is slow.
  if (
    decl &&
    (ability === "copy" || ability === "assign") &&
    hasUncopyablePart(decl, ability, new Set())
  )
    return false;
  // Only bindings assign. A copy may be part of the API, which shows that it is safe.
  if (ability === "assign" && partFreedTwice(type, ability)) return false;
  return !ask({ kind: "can", type, ability });
}

function fieldsOf(decl: ClassDecl): FieldDecl[] {
  return decl.members.filter((member) => member.kind === "field");
}

const ownsElements =
  /^std::(vector|deque|list|array|(unordered_)?(multi)?(set|map)|pair|tuple|optional|variant|queue|stack)$/;

/** Whether the records alone show that copying would fail somewhere inside the class. */
function hasUncopyablePart(
  decl: ClassDecl,
  ability: "copy" | "assign",
  seen: Set<ClassDecl>,
): boolean {
  if (seen.has(decl)) return false;
  const inside = (parts: readonly Type[], needs: typeof ability): boolean =>
    parts.some(
      (part) =>
        part.kind === "class" && hasUncopyablePart(part.decl, needs, new Set([...seen, decl])),
    );
  const name = templateName(decl);
  if (isFromLibrary(decl)) {
    // Assigning a container constructs elements, and a map or set never assigns one.
    const constructs = ability === "copy" || !/^std::(array|pair|tuple)$/.test(name);
    const assigns = ability === "assign" && !/(set|map)$/.test(name);
    return (
      name === "std::unique_ptr" ||
      (constructs && inside(partsOf(decl), "copy")) ||
      (assigns && inside(partsOf(decl), "assign"))
    );
  }
  if (!decl.complete) return false;
  // The parser leaves deleted functions out, and an assignment may be a template.
  const special = copyingMembers(decl, ability);
  if (special.length === 0) return !decl.members.some(({ kind }) => kind === "unparsed");
  return special.every(({ implicit }) => implicit) && inside(partsOf(decl), ability);
}

function copyingMembers(decl: ClassDecl, ability: "copy" | "assign"): FunctionDecl[] {
  return functionsOf(decl).filter((method) =>
    ability === "copy" ? isCopyConstructor(method) : method.operator === "=",
  );
}

/** The class, the type itself or a part of it, that implicitly copies a pointer which its destructor may free. */
export function partFreedTwice(
  type: Type,
  ability: "copy" | "assign",
  seen = new Set<ClassDecl>(),
): ClassDecl | undefined {
  if (type.kind !== "class" || seen.has(type.decl)) return undefined;
  const { decl } = type;
  seen.add(decl);
  if (!isFromLibrary(decl) && copyingMembers(decl, ability).some(({ implicit }) => !implicit))
    return undefined;
  const parts = partsOf(decl);
  // A destructor that the outline has missed may free anything.
  const isWritten = functionsOf(decl).some(
    ({ role, implicit }) => role === "destructor" && !implicit,
  );
  const mayFree = decl.destructor?.mayFree ?? (isWritten && !isFromLibrary(decl));
  const isOwnable = (part: Type, name = ""): boolean =>
    part.kind === "pointer" &&
    part.to.kind !== "function" &&
    (!part.to.const || decl.destructor?.frees.has(name) === true);
  if (mayFree && fieldsOf(decl).some(({ name, type }) => isOwnable(elementOf(type), name)))
    return decl;
  return parts.map((part) => partFreedTwice(part, ability, seen)).find(Boolean);
}

/** Whether the destructor would free what a caller stores in the field. */
export function isFreedWithOwner(field: FieldDecl, owner: ClassDecl): boolean {
  const pointsAtData = (type: Type): boolean =>
    type.kind === "class" && isFromLibrary(type.decl)
      ? partsOf(type.decl).some(pointsAtData)
      : type.kind === "pointer" && type.to.kind !== "function";
  return (
    pointsAtData(elementOf(field.type)) &&
    withAncestors(owner).some(({ destructor }) => destructor?.frees.has(field.name))
  );
}

/** What a class holds by value: its bases and fields, or a standard container's elements. */
export function partsOf(decl: ClassDecl): readonly Type[] {
  if (isFromLibrary(decl))
    return ownsElements.test(templateName(decl)) ? (decl.template?.arguments ?? []) : [];
  return [
    ...decl.bases.map((base) => typeOf(base.decl)),
    ...fieldsOf(decl).map(({ type }) => elementOf(type)),
  ];
}
