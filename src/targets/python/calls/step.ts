/** One step through a function's parameters. */
import type { Type } from "../../../model/declarations.ts";
import type { Expression, Statement, Variable } from "../../../model/expression.ts";
import { Skip } from "../../../report/skip.ts";
import type { Parameter } from "../plan/plan-callables.ts";
import { inputOf } from "../values/passing.ts";
import type { Call, Returned } from "./call.ts";
import { makeParameter } from "./parameters.ts";

/** One or two C++ parameters, with what Python passes for them. */
export interface Step {
  readonly parameter?: Parameter;
  readonly output?: Variable;
  readonly arguments: readonly Expression[];
  /** The call may end before this step, and must for the default to apply. */
  readonly isCut?: boolean;
  /** It may not be omitted, even if it is in/out. */
  readonly isRequired?: boolean;
  /** Present, if only empty, where rules have rearranged it. */
  readonly setup?: readonly Statement[];
  /** It is a count, which the other steps' statements may use. */
  readonly isEarly?: boolean;
  readonly returned?: Returned;
}

/** A step for which Python passes a value of `type`. `back` is its new value, if the call returns one. */
export function givenAs(
  { context, names }: Call,
  index: number,
  type: Type,
  { passed, setup = [], back }: Handing,
): Step | Skip {
  const passing = inputOf(context, type);
  if (passing instanceof Skip) return passing;
  const made = makeParameter(names[index] ?? "", type, passing);
  const isCopy = passing.shape.kind !== "object" && passing.shape.kind !== "pointer";
  const parameter = { ...made, inOut: made.inOut || (back !== undefined && isCopy) };
  return { parameter, arguments: [passed], setup, returned: back && { ...back, source: index } };
}

interface Handing {
  /** What C++ gets. */
  readonly passed: Expression;
  readonly setup?: readonly Statement[];
  readonly back?: Omit<Returned, "source">;
}
