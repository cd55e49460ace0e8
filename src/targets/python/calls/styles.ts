/** Plans a function once for each style of name that it gets. */
import type { FunctionSubject } from "../../../model/subject.ts";
import { withSignatureHint } from "../../../report/signature-hints.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { annotated } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { stylesOf } from "../plan/names.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { inputOf, outputOf } from "../values/passing.ts";
import { shapeOf } from "../values/shapes.ts";
import type { Planned } from "./callables.ts";
import type { CallOptions } from "./ruled-calls.ts";

function spelling({ name, parameters }: Callable): string {
  return [name, ...parameters.map((parameter) => parameter.name)].join();
}

/** Also annotates what is planned, and finds a hint for what is skipped. */
export function inEachStyle(
  context: Context,
  subject: FunctionSubject,
  plan: (options: CallOptions) => Planned | Skip,
): Planned | Skip {
  const [isSnake = false, ...others] = stylesOf(context, subject);
  const first = plan({ isSnake });
  if (first instanceof Skip)
    return withSignatureHint(subject, context.rules.of(subject), first, {
      value: (type) => shapeOf(context, type),
      input: (type) => inputOf(context, type),
      output: (type) => outputOf(context, type),
      bind: (rules) => plan({ isSnake, rules }),
    });
  const known = new Set(first.callables.map(spelling));
  const more = others
    .map((style) => plan({ isSnake: style }))
    .filter(isKept)
    .flatMap(({ callables }) => callables.filter((callable) => !known.has(spelling(callable))));
  return {
    ...first,
    callables: [...first.callables, ...more].map((callable) =>
      annotated(context, subject, callable),
    ),
  };
}
