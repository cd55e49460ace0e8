/** What rules make of a C library's objects: free functions as methods, and closing. */
import type { ClassDecl } from "../../../model/declarations.ts";
import { text } from "../../../model/expression.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { closingCall } from "../../shared/aftermath.ts";
import { planNamed, type Planned } from "../calls/callables.ts";
import { callOf, type CallOptions } from "../calls/ruled-calls.ts";
import { inEachStyle } from "../calls/styles.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { ClassFeatures } from "../plan/plan.ts";

export function planAsMethod(
  context: Context,
  subject: FunctionSubject,
  name: string,
  options: CallOptions,
): Planned | Skip {
  const planned = planNamed(
    callOf(context, subject, { ...options, takesSelf: true }),
    name,
    undefined,
  );
  if (planned instanceof Skip) return planned;
  if (
    !planned.callables.every(
      ({ parameters: [first] }) => first?.shape.kind === "pointer" && first.name === "self",
    )
  )
    return new Skip(
      "unsupported-type",
      "a rule changes its first parameter, so it cannot be a method",
    );
  const callables = planned.callables.map(
    ({ parameters: [first, ...parameters], ...callable }): Callable => ({
      ...callable,
      role: "method",
      self: first?.type,
      parameters,
    }),
  );
  return { ...planned, callables };
}

/** With a method that closes the object and may be called twice, if its class has `destroy`. */
export function withClosing(
  context: Context,
  owner: ClassDecl,
  callables: readonly Callable[],
): { callables: readonly Callable[]; closing?: ClassFeatures["closing"] } {
  const decl = context.api.types.closers.get(owner)?.collecting;
  if (!decl) return { callables };
  const closes = ({ policy }: Callable): boolean =>
    policy.ownership?.some(
      (each) => each.action === "give-to-cpp" && each.closers && each.subject === "self",
    ) === true;
  const named = callables.filter(({ name }) => name === "close");
  const method = named.every(closes) ? "close" : "_close";
  const added =
    method === "close" && named.length > 0
      ? undefined
      : inEachStyle(context, { decl }, (options) =>
          planAsMethod(context, { decl }, method, options),
        );
  const all = [...callables, ...(isKept(added) ? added.callables : [])].map((each) =>
    each.name === method ? { ...each, policy: { ...each.policy, toleratesClosed: true } } : each,
  );
  const call = closingCall(decl, text("self"));
  // What cannot be called must not be what a collection calls.
  return { callables: all, closing: added instanceof Skip ? undefined : { call, method } };
}
