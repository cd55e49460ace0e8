/** Asks the compiler about a callable. */
import type { Failure } from "../../../probe/questions.ts";
import { skipFor, type Skip } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";
import { variablesOf, type Callable } from "../plan/plan-callables.ts";

export function failureOf({ ask }: Context, callable: Callable): Failure | undefined {
  const { target, result } = callable;
  if (target.kind === "body")
    throw new Error("a body may hold the user's code, and so is never probed");
  return ask({ kind: "call", variables: variablesOf(callable), result, target });
}

export function verified(context: Context, callable: Callable): Callable | Skip {
  return skipFor(failureOf(context, callable)) ?? callable;
}
