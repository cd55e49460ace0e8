/** Turns the overloads of one name into what a stub can say. */
import { groupBy } from "../../../collections.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { signatureOf, spellParameter, type PythonParameter } from "../typing/signatures.ts";
import { alternativesOf, union, type PythonTypes } from "../typing/types.ts";

export interface Overload {
  readonly callable: Callable;
  readonly parameters: readonly PythonParameter[];
  readonly result: string;
}

const isRequired = (parameter: PythonParameter): boolean =>
  parameter.default === undefined && !parameter.name.startsWith("*");

/** Python's syntax has no required parameter after an optional one, unless it goes by keyword. */
function formsOf(parameters: readonly PythonParameter[]): (readonly PythonParameter[])[] {
  const last = parameters.findLastIndex(isRequired);
  const optional = parameters.findIndex(({ default: value }) => value !== undefined);
  if (optional < 0 || optional > last) return [parameters];
  const keyword = parameters.findIndex((each, index) => index > optional && isRequired(each));
  return [
    parameters.map((each, index) => (index < last ? { ...each, default: undefined } : each)),
    parameters
      .filter(({ name }) => name !== "*args")
      .toSpliced(keyword, 0, { name: "*", type: "" }),
  ];
}

/** `f(int)` and `f(long)` are one signature in Python, and any object can be compared. */
export function overloadsOf(types: PythonTypes, callables: readonly Callable[]): Overload[] {
  const all = callables.flatMap((callable) => {
    const { parameters, result } = signatureOf(types, callable);
    const isEquality = /^__(eq|ne)__$/.test(callable.name);
    const forms = isEquality
      ? [[{ name: "other", type: types.standard("object") }]]
      : formsOf(parameters);
    return forms.map((form) => ({ callable, parameters: form, result }));
  });
  const alike = groupBy(all, ({ parameters }) => parameters.map(spellParameter).join());
  return [...alike.values()].flatMap((same) => {
    const result = union(...same.map((each) => each.result));
    return same.slice(0, 1).map((first) => ({ ...first, result }));
  });
}

const numbers = ["bool", "int", "float", "complex"];
const isPrimitive = (type: string): boolean => [...numbers, "str", "None"].includes(type);

/** Errs towards yes: it knows nothing of how classes are related. */
function mayInclude(wide: string, narrow: string): boolean {
  if (wide === narrow || /builtins|Any|object|Sequence|Iterable|ArrayLike/.test(wide)) return true;
  if (!isPrimitive(narrow)) return !isPrimitive(wide);
  return numbers.includes(narrow) && numbers.indexOf(wide) > numbers.indexOf(narrow);
}

/** An IntEnum is an int, and the plan tries it first. */
const mayBeEnum = (earlier: string, later: string): boolean =>
  !isPrimitive(earlier) && numbers.includes(later);

function mayMeet(
  a: Overload,
  b: Overload,
  relates: (a: string[], b: string[]) => boolean,
): boolean {
  if ([a, b].some(({ parameters }) => parameters.some(({ name }) => name.startsWith("*"))))
    return true;
  const count = Math.max(...[a, b].map(({ parameters }) => parameters.filter(isRequired).length));
  return Array.from({ length: count }).every((_, index) => {
    const [own, other] = [a.parameters[index], b.parameters[index]];
    return own && other && relates(alternativesOf(own.type), alternativesOf(other.type));
  });
}

/** mypy's codes for an overload that takes some or all of what another does. They are tried in order. */
export function overlapCodes(overload: Overload, all: readonly Overload[]): string[] {
  const place = all.indexOf(overload);
  const covers = (wide: string[], narrow: string[]): boolean =>
    narrow.every((each) => wide.some((other) => mayInclude(other, each)));
  const touches = (a: string[], b: string[]): boolean =>
    a.some((each) =>
      b.some(
        (other) => mayInclude(other, each) || mayInclude(each, other) || mayBeEnum(each, other),
      ),
    );
  const required = ({ parameters }: Overload): number => parameters.filter(isRequired).length;
  const isCovered = all
    .slice(0, place)
    .filter((other) => required(other) <= required(overload))
    .some((other) => other.callable.order !== undefined || mayMeet(other, overload, covers));
  const overlaps = all
    .slice(place + 1)
    .some((other) => other.result !== overload.result && mayMeet(overload, other, touches));
  return [
    ...(isCovered ? ["overload-cannot-match"] : []),
    ...(overlaps ? ["overload-overlap"] : []),
  ];
}
