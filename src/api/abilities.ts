/** What can be done with a class, from its records where they tell and else from the compiler. */
import type { ClassDecl, FieldDecl, FunctionDecl, Type } from "../model/declarations.ts";
import { call, self, text } from "../model/expression.ts";
import {
  allNamespaces,
  functionsOf,
  isCopyConstructor,
  isFromLibrary,
  membersNamed,
  withAncestors,
  withPublicAncestors,
} from "../model/lookup.ts";
import { spellType, templateName, typeKey } from "../model/spell.ts";
import {
  classOf,
  elementOf,
  isCString,
  referenceTo,
  typeOf,
  unqualified,
  withConst,
} from "../model/types.ts";
import type { Ability } from "../probe/questions.ts";
import { operatorInstances } from "../select/operator-instances.ts";
import type { Context } from "../targets/python/plan/context.ts";
import type { Callable } from "../targets/python/plan/plan-callables.ts";
import { sizeType } from "../targets/python/values/standard-types.ts";

export function can({ ask }: Context, ability: Ability, subject: ClassDecl | Type): boolean {
  const type = "members" in subject ? typeOf(subject) : subject;
  const decl = classOf(type);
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

/** Whether the destructor would free what Python stores in the field. A rule may allow storing anyway. */
export function isFreedWithOwner(context: Context, field: FieldDecl, owner: ClassDecl): boolean {
  const pointsAtData = (type: Type): boolean =>
    type.kind === "class" && isFromLibrary(type.decl)
      ? partsOf(type.decl).some(pointsAtData)
      : type.kind === "pointer" && type.to.kind !== "function";
  const access = context.selection.rules.of({ decl: field, owner }).get("access") ?? "read_only";
  return (
    access === "read_only" &&
    pointsAtData(elementOf(field.type)) &&
    withAncestors(owner).some(({ destructor }) => destructor?.frees.has(field.name))
  );
}

/** What a class holds by value: its bases and fields, or a standard container's elements. */
function partsOf(decl: ClassDecl): readonly Type[] {
  if (isFromLibrary(decl))
    return ownsElements.test(templateName(decl)) ? (decl.template?.arguments ?? []) : [];
  return [
    ...decl.bases.map((base) => typeOf(base.decl)),
    ...fieldsOf(decl).map(({ type }) => elementOf(type)),
  ];
}

const isView =
  /^(std::(basic_string_view|span|reference_wrapper|initializer_list|\w*iterator)|__gnu_cxx::\w*iterator|Eigen::(Ref|Map))$/;

const reachable = new WeakMap<ClassDecl, readonly Type[]>();

/** The pointers, references and views in any field or base. Owning pointers are not opened. */
function pointersIn(decl: ClassDecl): readonly Type[] {
  const known = reachable.get(decl);
  if (known) return known;
  reachable.set(decl, []); // a class may hold a container of itself
  const name = templateName(decl);
  const found = partsOf(decl).flatMap((part) => {
    if (part.kind === "class") return pointersIn(part.decl);
    return (part.kind === "pointer" || part.kind === "reference") && part.to.kind !== "function"
      ? [part]
      : [];
  });
  const pointers = isView.test(name) ? [typeOf(decl)] : [...new Set(found)];
  reachable.set(decl, pointers);
  return pointers;
}

export function holdsPointers(decl: ClassDecl): boolean {
  return pointersIn(decl).length > 0;
}

/** Whether it can store a string that it does not own. */
export function holdsText(decl: ClassDecl): boolean {
  return pointersIn(decl).some(
    (type) =>
      isCString(type) ||
      (type.kind === "class" && templateName(type.decl) === "std::basic_string_view"),
  );
}

/** Whether it has a pointer that could point at an object of `target`. */
export function holdsPointerTo(decl: ClassDecl, target: ClassDecl): boolean {
  const classes = new Set(withAncestors(target));
  return pointersIn(decl).some(
    (type) => "to" in type && type.to.kind === "class" && classes.has(type.to.decl),
  );
}

/** Whether it has a pointer that could point into a buffer of such elements. */
export function holdsPointerInto(decl: ClassDecl, element: Type): boolean {
  const key = (type: Type): string => typeKey(unqualified(type));
  return pointersIn(decl).some((type) =>
    type.kind === "pointer"
      ? type.to.kind === "void" || element.kind === "void" || key(type.to) === key(element)
      : type.kind === "class" && templateName(type.decl) === "std::span",
  );
}

export function isPolymorphic(decl: ClassDecl): boolean {
  return withAncestors(decl).some((owner) => functionsOf(owner).some((method) => method.virtual));
}

export function hashMethod(context: Context, decl: ClassDecl): Callable | undefined {
  if (!context.model.specialisesHash) return undefined;
  const type = typeOf(decl);
  const callable: Callable = {
    name: "__hash__",
    role: "method",
    self: referenceTo(withConst(type)),
    parameters: [],
    result: sizeType,
    target: {
      kind: "expression",
      expression: call(call(text(`std::hash<${spellType(type)}>`)), self),
    },
    policy: {},
  };
  return context.ask({ kind: "call", callable }) ? undefined : callable;
}

/** In Python, a class with `==` is hashable only if it says how. */
export function isHashable(context: Context, decl: ClassDecl): boolean {
  const family = withPublicAncestors(decl);
  const free = [
    ...[...allNamespaces(context.model.global)].flatMap((namespace) =>
      membersNamed(namespace, "operator=="),
    ),
    ...family.flatMap((owner) => operatorInstances(owner, context.selection.resolved)),
  ];
  const comparing = family.find((owner) =>
    [...membersNamed(owner, "operator=="), ...owner.hiddenFriends, ...free].some(
      (callee) =>
        callee.kind === "function" &&
        callee.operator === "==" &&
        (callee.parent === owner || callee.parameters.some(({ type }) => classOf(type) === owner)),
    ),
  );
  return (
    !comparing || hashMethod(context, context.bound.has(comparing) ? comparing : decl) !== undefined
  );
}
