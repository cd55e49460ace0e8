/** What a header shows of a pointer's meaning. A hint is pasted unread, and a wrong one corrupts memory. */
import { countOfObjects, isCount } from "../api/pointer-idioms.ts";
import type { ParameterDecl } from "../model/declarations.ts";
import { isInteger } from "../model/types.ts";
import type { ValueRule } from "../spec/rules/rule.ts";

export type Guess = { readonly length: string } | { readonly direction: ValueRule["direction"] };

/** Undefined where the header does not tell. */
export function guessFor(parameters: readonly ParameterDecl[], index: number): Guess | undefined {
  const parameter = parameters[index];
  if (!parameter) return undefined;
  const { type, arrayLength, name } = parameter;
  if (type.kind === "reference")
    return type.to.kind === "pointer" ? { direction: "out" } : undefined;
  if (type.kind !== "pointer" || type.to.kind === "function") return undefined;
  if (arrayLength !== undefined) return { length: String(arrayLength) };
  const count = countOf(parameters, index);
  if (count !== undefined)
    return mayScale(parameters, index) ? undefined : { length: parameters[count]?.name ?? "" };
  // `size_t* length` is one number, and `int* lengths` is not.
  const isOneCount = /[^s]$/.test(name) && isCount({ ...parameter, type: type.to });
  return isOneCount ? { direction: type.to.const ? "in" : "inout" } : undefined;
}

function countOf(parameters: readonly ParameterDecl[], index: number): number | undefined {
  // A count between two pointers is the first one's.
  const isBefore = isCount(parameters[index - 1]) && parameters[index - 2]?.type.kind !== "pointer";
  const count = countOfObjects(parameters, index) ?? (isBefore ? index - 1 : undefined);
  return parameters[count ?? -1]?.name ? count : undefined;
}

/** Whether another integer may bear on the length too, as in `(buffer, size, count)` or `(x, n, stride)`. */
function mayScale(parameters: readonly ParameterDecl[], index: number): boolean {
  const counts = parameters.map(({ type }, at) =>
    type.kind === "pointer" ? countOf(parameters, at) : undefined,
  );
  return parameters.some(
    (parameter, at) =>
      !counts.includes(at) &&
      isInteger(parameter.type) &&
      !/flag|mode|level|option|kind|type|^fd$|^id$/i.test(parameter.name) &&
      (at > index ||
        /^[a-z]$|row|col|width|height|dim/i.test(parameter.name) ||
        isCount(parameter)),
  );
}

/** What the user must find out, and the rule for each answer. */
export function choicesFor(name: string, { type }: ParameterDecl): string {
  const array = "give its `length` in elements, from all the arguments that bear on it";
  if (type.kind === "pointer" && type.to.kind === "void")
    return `if \`${name}\` points at bytes, ${array}, and otherwise give its \`type\``;
  return `if \`${name}\` is an array, ${array}, and only if it is one value, its \`direction\``;
}
