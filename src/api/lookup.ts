/** Finds things in the API. */
import type { SharedType } from "../diagnostics/report.ts";
import type { ClassDecl, EnumDecl, Type } from "../model/declarations.ts";
import { ancestorsOf } from "../model/lookup.ts";
import { nameOf, type FunctionSubject, type Subject } from "../model/subject.ts";
import { mentionedIn, pointeeOf } from "../model/types.ts";
import { Skip } from "../report/skip.ts";
import { identityOf, type NamedContainer, type TypeConversion } from "../rules/type-rules.ts";
import type { ApiFunction } from "./api-functions.ts";
import type { TypeTable } from "./api-types.ts";
import type { Api, ApiDeclaration } from "./api.ts";

export function declarationOf(api: Api, subject: Subject): ApiDeclaration {
  const { decl, owner, name } = subject;
  const whole = (owner && api.members.get(owner)?.get(decl)) ?? api.declarations.get(decl);
  const found = name === undefined ? whole : whole?.enumerators?.get(name);
  if (!found) throw new Error(`\`${nameOf(subject)}\` is not in the API`);
  return found;
}

export function functionOf(api: Api, subject: FunctionSubject): ApiFunction {
  const found = declarationOf(api, subject).function;
  if (!found) throw new Error(`\`${nameOf(subject)}\` is not a function of the API`);
  return found;
}

export function exclusionOf(api: Api, subject: Subject): Skip | undefined {
  return declarationOf(api, subject).exclusion;
}

/** Whether it is a standard container that is a class everywhere. */
export function isOpaque({ opaque }: TypeTable, type: Type): boolean {
  if (opaque.size === 0 || type.kind !== "class") return false;
  return type.decl.template !== undefined && opaque.has(identityOf(type.decl));
}

export function isObject(types: TypeTable, type: Type): boolean {
  return type.kind === "class" && (types.objects.has(type.decl) || isOpaque(types, type));
}

export function conversionOf(
  { conversions }: TypeTable,
  decl: ClassDecl | EnumDecl,
): TypeConversion | undefined {
  return conversions.size > 0 ? conversions.get(identityOf(decl)) : undefined;
}

export function linkedAs(
  { linked }: TypeTable,
  decl: ClassDecl | EnumDecl,
): SharedType | undefined {
  return linked.size > 0 ? linked.get(identityOf(decl)) : undefined;
}

/** A type that may be absent takes with it all that mentions it or derives from it. */
export function conditionsOfTypes({ conditions }: TypeTable, types: readonly Type[]): string[] {
  if (conditions.size === 0) return [];
  const all = types
    .flatMap((type) => [...mentionedIn(type)])
    .flatMap((decl) => [...(decl.kind === "class" ? ancestorsOf(decl) : []), decl]);
  return [...new Set(all.flatMap((decl) => conditions.get(decl) ?? []))];
}

/** The containers that the rules of a function or a field make classes. */
export function containersOf({ function: described, field }: ApiDeclaration): NamedContainer[] {
  const roles = described
    ? [...described.parameters, described.result].map(({ role }) => role)
    : [];
  const shared = roles.flatMap((role) => (role.kind === "container" ? role.container : []));
  return field?.container ? [field.container] : shared;
}

/** Whether it points at an object that only its library makes and ends. That is never one of an array. */
export function isHandlePointer({ handles, closers }: TypeTable, type: Type): boolean {
  const decl = pointeeOf(type);
  return decl !== undefined && (handles.has(decl) || closers.has(decl));
}
