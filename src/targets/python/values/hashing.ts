/** Which objects Python can hash. */
import type { ClassDecl } from "../../../model/declarations.ts";
import { call, self, text } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { sizeType } from "../../../model/standard-types.ts";
import { referenceTo, typeOf, withConst } from "../../../model/types.ts";
import { failureOf } from "../calls/probing.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";

export function hashMethod(context: Context, decl: ClassDecl): Callable | undefined {
  if (!context.api.model.specialisesHash) return undefined;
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
  return failureOf(context, callable) ? undefined : callable;
}

/** A class with `==` is hashable only if it says how. */
export function isHashable(context: Context, decl: ClassDecl): boolean {
  const compared = context.api.types.comparedAs.get(decl);
  return (
    !compared || hashMethod(context, context.bound.has(compared) ? compared : decl) !== undefined
  );
}
