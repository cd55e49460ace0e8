/** Whether a class is a collection: by `[]`, `size()`, `begin()` and `end()`. */
import type { ClassDecl, FunctionDecl, Type } from "../model/declarations.ts";
import { freeFunctionsFor, visibleMethods } from "../model/lookup.ts";
import { qualifiedName, spellType } from "../model/spell.ts";
import { classOf, isInteger, typeOf, withoutReference } from "../model/types.ts";
import type { Oracle } from "../probe/questions.ts";
import { can } from "./abilities.ts";
import type { Api } from "./api.ts";
import { declarationOf } from "./lookup.ts";

interface Asking {
  readonly api: Api;
  readonly ask: Oracle;
}

export interface CollectionMethods {
  readonly subscripts: readonly FunctionDecl[];
  readonly size?: FunctionDecl;
  readonly begins: readonly FunctionDecl[];
  readonly ends: readonly FunctionDecl[];
}

export function collectionMethods(api: Api, owner: ClassDecl): CollectionMethods {
  const offered = (name: string, count: number): FunctionDecl[] =>
    offeredMethods(api, owner, name, count);
  const bounds = (name: string): FunctionDecl[] =>
    visibleMethods(owner, "begin").length > 0
      ? offered(name, 0)
      : freeFunctionsFor(owner, name).filter((decl) => !api.declarations.get(decl)?.exclusion);
  return {
    subscripts: offered("operator[]", 1),
    size: offered("size", 0).find(({ result }) => isInteger(withoutReference(result))),
    begins: bounds("begin"),
    ends: bounds("end"),
  };
}

function offeredMethods(api: Api, owner: ClassDecl, name: string, count: number): FunctionDecl[] {
  return visibleMethods(owner, name).filter((decl) => {
    if (decl.role !== "method" || decl.parameters.length !== count) return false;
    const { exclusion, name: chosen } = declarationOf(api, { decl, owner });
    // An operator with a name is an ordinary method.
    return !exclusion && (decl.operator === undefined || chosen === undefined);
  });
}

export function isIterable(context: Asking, owner: ClassDecl): boolean {
  const { begins, ends } = collectionMethods(context.api, owner);
  return begins.length > 0 && ends.length > 0 && can(context, "iterate", owner);
}

export function isIndex({ parameters }: FunctionDecl): boolean {
  return parameters.every(({ type }) => isInteger(withoutReference(type)));
}

/** Whether an integer subscript is a position below `size()`, and no key. */
export function isSequenceClass(context: Asking, owner: ClassDecl): boolean {
  const { subscripts, size } = collectionMethods(context.api, owner);
  return (
    size !== undefined &&
    subscripts.some(isIndex) &&
    (!isIterable(context, owner) || can(context, "iterate-randomly", owner))
  );
}

/** The type of `*object.begin()`, if the parser could tell. */
export function elementTypeOf({ model }: Api, owner: ClassDecl): Type | undefined {
  const reply = model.replyTo({ kind: "element", type: spellType(typeOf(owner)) });
  return reply?.kind === "type" ? reply.type : undefined;
}

export function isStream(type: Type): boolean {
  const decl = classOf(type);
  return decl !== undefined && qualifiedName(decl).startsWith("std::basic_ostream<char");
}
