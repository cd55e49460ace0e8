/** Plans a function once for each style of name that it gets. */
import type { FunctionSubject } from "../../../model/subject.ts";
import { withHint } from "../../../report/hints.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { annotated } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { stylesOf } from "../plan/names.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { Planned } from "./callables.ts";
import type { CallOptions } from "./calls.ts";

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
