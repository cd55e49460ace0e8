/** Which aliases are a second name for a bound type. */
import { isHandlePointer } from "../../../api/lookup.ts";
import type { AliasDecl, ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import { isFromLibrary } from "../../../model/lookup.ts";
import { describeType } from "../../../model/spell.ts";
import { pointeeOf } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { shapeOf } from "../values/shapes.ts";
import type { Context } from "./context.ts";

/** `typedef struct parser_s* parser` is how C names a handle. */
export function aliasTarget(
  { api, bound }: Context,
  { type }: AliasDecl,
): ClassDecl | EnumDecl | undefined {
  const direct = "decl" in type ? type.decl : undefined;
  const named = isHandlePointer(api.types, type) ? pointeeOf(type) : direct;
  return named && bound.has(named) ? named : undefined;
}

export function isOwnType(type: Type): boolean {
  return "decl" in type && !isFromLibrary(type.decl);
}

/** Why an alias is not a second name for a bound type. */
export function aliasSkip(context: Context, { type }: AliasDecl): Skip {
  const shape = isOwnType(type) ? shapeOf(context, type) : undefined;
  return shape instanceof Skip
    ? shape
    : new Skip(
        "converted-alias",
        `\`${describeType(type)}\` is not a class or enum, so there is nothing to name`,
      );
}
