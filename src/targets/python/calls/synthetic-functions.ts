/** The small callables that operators, fields and protocols need. */
import { keptByObject, keptByResult, type Effect } from "../../../api/lifetimes.ts";
import type { Type } from "../../../model/declarations.ts";
import type { Expression, Variable } from "../../../model/expression.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";
import type { Callable, Parameter, Policy } from "../plan/plan-callables.ts";
import { inputOf, outputOf } from "../values/passing.ts";
import { argumentFor, makeParameter } from "./parameters.ts";
import { verified } from "./probing.ts";

export interface Recipe {
  readonly name: string;
  readonly role: Callable["role"];
  readonly self?: Type;
  readonly parameters?: readonly Variable[];
  readonly result: Type;
  /** Makes the body from the parameters, each ready to be handed on. */
  readonly body: (...operands: Expression[]) => Expression;
  readonly effect?: Effect;
  readonly policy?: Policy;

  /** Its body needs the binding library, so what it rests on was asked of the compiler apart. */
  readonly isProven?: boolean;
}

/** A callable whose body is one expression. */
export function syntheticFunction(context: Context, recipe: Recipe): Callable | Skip {
  const inputs = (recipe.parameters ?? []).map(({ name, type }): Parameter | Skip => {
    const passing = inputOf(context, type);
    return passing instanceof Skip
      ? passing.of(`the parameter \`${name}\``)
      : makeParameter(name, type, passing);
  });
  const result = outputOf(context, recipe.result);
  if (result instanceof Skip)
    return firstSkip(inputs) ?? (recipe.role === "operator" ? result.of("the result") : result);
  const parameters = inputs.filter(isKept);
  const callable: Callable = {
    name: recipe.name,
    role: recipe.role,
    self: recipe.self,
    parameters,
    result: recipe.result,
    target: { kind: "expression", expression: recipe.body(...parameters.map(argumentFor)) },
    policy: {
      ...keptByResult(result, parameters, recipe.self !== undefined, false),
      ...keptByObject(recipe.effect ?? { kind: "reads" }, parameters),
      ...recipe.policy,
    },
  };
  return firstSkip(inputs) ?? (recipe.isProven ? callable : verified(context, callable));
}
