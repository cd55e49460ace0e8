/** Returns the new values of arguments together with the result. */
import { isObject } from "../../../api/lookup.ts";
import { braces, call, text } from "../../../model/expression.ts";
import { standardType } from "../../../model/standard-types.ts";
import {
  isMutableReference,
  pointerTo,
  referenceTo,
  typeOf,
  unqualified,
  withoutReference,
} from "../../../model/types.ts";
import type { Callable, Parameter } from "../plan/plan-callables.ts";
import type { Call, Returned } from "./call.ts";
import type { Result } from "./results.ts";

/** An in/out argument's new value, or an object that the call has changed in place. */
function newValueOf({ name, type, shape, source = 0 }: Parameter): Returned {
  const variable = text(name);
  const value = unqualified("to" in type ? type.to : type);
  if (shape.kind === "object")
    return { source, type: pointerTo(value), value: call("std::addressof", variable) };
  return {
    source,
    type: value,
    value: call("std::move", type.kind === "pointer" ? call("*", variable) : variable),
  };
}

/** The new values that the body itself returns. None where the runtime can add them all. */
export function packedValues(
  { parameters }: Callable,
  returned: readonly Returned[],
  referencesFirst: boolean,
): Returned[] {
  if (returned.length === 0 && !referencesFirst) return [];
  const others = parameters
    .filter(({ inOut, type }) => inOut || (referencesFirst && isMutableReference(type)))
    .filter(({ source }) => !returned.some((each) => each.source === source));
  return [...returned, ...others.map(newValueOf)].sort((a, b) => a.source - b.source);
}

/** The result and the new values as one tuple, or alone if there is only one. */
export function packed(
  { context, callee }: Call,
  result: Result,
  values: readonly Returned[],
  referencesFirst: boolean,
): Result {
  const own =
    result.isSelf && callee.parent.kind === "class"
      ? { type: referenceTo(typeOf(callee.parent)), value: text("self") }
      : result;
  const referred = withoutReference(own.type);
  const isShared = own.type.kind === "reference" && isObject(context.api.types, referred);
  const first = own.value
    ? [
        isShared
          ? { type: pointerTo(referred), value: call("std::addressof", own.value) }
          : {
              type: unqualified(referred),
              value: own.type.kind === "class" ? call("std::move", own.value) : own.value,
            },
      ]
    : [];
  const items = referencesFirst ? [...values, ...first] : [...first, ...values];
  const [only] = items;
  // `return std::move(local)` would be a warning.
  if (only && items.length === 1 && !referencesFirst)
    return { type: only.type, value: call("autobind::taken", only.value) };
  const type = standardType("tuple", ...items.map((item) => item.type));
  return {
    type,
    value: braces(
      items.map(({ value }) => value),
      type,
    ),
  };
}
