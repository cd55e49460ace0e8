/** What an object may point at, by the types of its fields. */
import type { ClassDecl, Type } from "../model/declarations.ts";
import { withAncestors } from "../model/lookup.ts";
import { templateName, typeKey } from "../model/spell.ts";
import { isCString, typeOf, unqualified } from "../model/types.ts";
import { partsOf } from "./abilities.ts";

const isView =
  /^(std::(basic_string_view|span|reference_wrapper|initializer_list|\w*iterator)|__gnu_cxx::\w*iterator|Eigen::(Ref|Map))$/;

const reachable = new WeakMap<ClassDecl, readonly Type[]>();

/** The pointers, references and views in any field or base. Owning pointers are not opened. */
function pointersIn(decl: ClassDecl): readonly Type[] {
  const known = reachable.get(decl);
  if (known) return known;
  const pointers = new Set<Type>();
  // A class may hold a container of itself, so only a whole search has an answer to keep.
  const classes = new Set([decl]);
  for (const next of classes) {
    if (isView.test(templateName(next))) pointers.add(typeOf(next));
    for (const part of partsOf(next)) {
      if (part.kind === "class") classes.add(part.decl);
      if ((part.kind === "pointer" || part.kind === "reference") && part.to.kind !== "function")
        pointers.add(part);
    }
  }
  reachable.set(decl, [...pointers]);
  return [...pointers];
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
