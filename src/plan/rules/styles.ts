/** Plans a function once for each style of name that it gets. */
import type { Planned } from "../callables.ts";
import type { Context } from "../context.ts";
import { stylesOf } from "../names.ts";
import type { Callable } from "../plan.ts";
import { isKept, Skip } from "../skip.ts";
import { annotated } from "./annotations.ts";
import type { CallOptions, FunctionSubject } from "./calls.ts";
import { withHint } from "./hints.ts";

function spelling({ name, parameters }: Callable): string {
  return [name, ...parameters.map((parameter) => parameter.name)].join();
}

/** Also annotates what is planned, and finds a hint for what is skipped. */
export function inEachStyle(
  context: Context,
  subject: FunctionSubject,
  plan: (context: Context, options: CallOptions) => Planned | Skip,
): Planned | Skip {
  const [isSnake = false, ...others] = stylesOf(context, subject);
  const first = plan(context, { isSnake });
  if (first instanceof Skip)
    return withHint(context, subject, first, (trial, rules) => plan(trial, { isSnake, rules }));
  const known = new Set(first.callables.map(spelling));
  const more = others
    .map((style) => plan(context, { isSnake: style }))
    .filter(isKept)
    .flatMap(({ callables }) => callables.filter((callable) => !known.has(spelling(callable))));
  return {
    ...first,
    callables: [...first.callables, ...more].map((callable) =>
      annotated(context, subject, callable),
    ),
  };
}
