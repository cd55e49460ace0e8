/** The small callables that operators, fields and protocols need. */
import { argumentPolicy, resultPolicy, type Effect } from "../../../api/lifetimes.ts";
import type { ClassDecl, FunctionDecl, Type } from "../../../model/declarations.ts";
import type { Expression } from "../../../model/expression.ts";
import { firstSkip, isKept, Skip, skipFor } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";
import type { Callable, Parameter, Policy } from "../plan/plan-callables.ts";
import type { Variable } from "../plan/plan-values.ts";
import { inputOf, outputOf } from "../values/passing.ts";
import { argumentFor, makeParameter } from "./parameters.ts";

export function verified(context: Context, callable: Callable): Callable | Skip {
  return skipFor(context.ask({ kind: "call", callable })) ?? callable;
}

export function effectOf(callee: FunctionDecl, owner: ClassDecl | undefined): Effect {
  if (!owner || callee.const || callee.role === "static") return { kind: "reads" };
  return callee.pure
    ? { kind: "may-store" }
    : { kind: "changes", owner, isSetter: callee.result.kind === "void" };
}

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
      ...resultPolicy(result, parameters, recipe.self !== undefined, false),
      ...argumentPolicy(recipe.effect ?? { kind: "reads" }, parameters),
      ...recipe.policy,
    },
  };
  return firstSkip(inputs) ?? (recipe.isProven ? callable : verified(context, callable));
}
