/** The part of a plan that says how a value travels between C++ and Python. */
import type { Shape } from "../../../api/api-types.ts";
import type { Type } from "../../../model/declarations.ts";
import type { Expression } from "../../../model/expression.ts";

/** A rule that converts a type wherever it occurs: through another type, or by the user's caster. */
export interface CustomConversion {
  readonly type: Type;
  readonly through?: Type;
  /** Each is an expression in `value`. */
  readonly toCpp?: Expression;
  readonly toCaller?: Expression;
  readonly caster?: string;
  readonly stubType?: string;
}

export type Default =
  | { readonly kind: "constant"; readonly value: Expression }
  /** Evaluated on each call. */
  | {
      readonly kind: "computed";
      readonly value: Expression;
      readonly type: Type;
      readonly shownAs: string;
    };

/** Whether it is `*args` or `**kwargs`. */
export function isStarred(
  shape: Shape,
): shape is Shape & { kind: "native"; name: "args" | "kwargs" } {
  return shape.kind === "native" && (shape.name === "args" || shape.name === "kwargs");
}
