/**
 * What is bound only by an idiom or a related type gives way to all else: in names, in the positions
 * of arguments, and among overloads. So a better inference never changes what a call means.
 */
import { backendNames } from "../backends.ts";
import type { ClassDecl, EnumDecl, Type } from "../model/declarations.ts";
import { isStandardByte, mentionedIn, typeOf } from "../model/types.ts";
import type { ApiFunction, ParameterRole } from "./api-functions.ts";
import type { TypeTable } from "./api-types.ts";

export function typeYields({ related }: TypeTable, type: Type): boolean {
  return [...mentionedIn(type)].some(
    (decl) => related.has(decl) || isStandardByte(typeOf(decl)) || isLibraryObject(decl),
  );
}

/** A type of the binding library's, in the user's own header. */
export function isLibraryObject({ parent }: ClassDecl | EnumDecl): boolean {
  return backendNames.some((name) => name === parent.name) && parent.parent?.parent === undefined;
}

export function parameterYields(
  types: TypeTable,
  type: Type,
  role: ParameterRole,
  isStated: boolean,
): boolean {
  if (isStated) return role.kind === "single" && !role.seenAs && typeYields(types, type);
  return !["plain", "text-range", "object-output"].includes(role.kind) || typeYields(types, type);
}

export function functionYields(
  types: TypeTable,
  { decl, parameters, result }: Pick<ApiFunction, "decl" | "parameters" | "result">,
): boolean {
  const { role, stated } = result;
  const isInferred = role.kind === "converted" && !stated.type && !stated.free;
  return (
    isInferred ||
    (role.kind === "plain" && typeYields(types, decl.result)) ||
    parameters.some((each) => each.yields && each.decl.default === undefined)
  );
}
