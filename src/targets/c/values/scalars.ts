/** The types that C has as they are. */
import { declaredShape, unsupportedType } from "../../../api/shapes.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { qualifiedName } from "../../../model/spell.ts";
import { isStandardByte, unqualified } from "../../../model/types.ts";
import { ruleHint } from "../../../report/hints.ts";
import { Skip } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";
import type { Scalar } from "../plan/plan.ts";

/** C99 has no names for these. */
const characters: Readonly<Record<string, string>> = {
  char8_t: "unsigned char",
  char16_t: "uint16_t",
  char32_t: "uint32_t",
};

export function scalarOf({ api, bound, plain }: Context, given: Type): Scalar | undefined {
  const type = unqualified(given);
  const shape = declaredShape(api.types, type);
  if (shape.kind === "scalar" && type.kind === "fundamental")
    return {
      kind: "number",
      type,
      c: type.alias?.replace(/^(std)?::/, "") ?? characters[type.name] ?? type.name,
    };
  if (isStandardByte(type)) return { kind: "number", type, c: "unsigned char" };
  const isScalar = shape.kind === "enum" || (shape.kind === "object" && plain.has(shape.decl));
  const place = isScalar && bound.get(shape.decl);
  return place ? { kind: shape.kind === "enum" ? "enum" : "struct", type, c: place.c } : undefined;
}

export function unsupported(type: Type, why = "has no C counterpart"): Skip {
  return unsupportedType(type, why);
}

/** Such a struct is the caller's memory, with no handle to count or to hand over. */
export function needsHandle(decl: ClassDecl, verb: string): Skip {
  const reason = `C++ may ${verb} a \`${qualifiedName(decl)}\`, which is a plain struct in the caller's memory`;
  return new Skip("unsupported-type", reason, ruleHint({ decl }, { plain: "false" }));
}
