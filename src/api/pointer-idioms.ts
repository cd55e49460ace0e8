/** Recognises, by type and name, the parameters that say how far a pointer reaches. */
import type { ParameterDecl } from "../model/declarations.ts";
import { typeKey } from "../model/spell.ts";
import { isCString, isInteger } from "../model/types.ts";

function words(name: string): string[] {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .split(/[_\d]+/)
    .filter(Boolean);
}

function isSize({ type }: ParameterDecl): boolean {
  return (
    type.kind === "fundamental" && (type.alias === "std::size_t" || type.name === "unsigned long")
  );
}

export function isCount(parameter: ParameterDecl | undefined): parameter is ParameterDecl {
  if (!parameter || !isInteger(parameter.type)) return false;
  const isCountWord = (word: string): boolean =>
    /^(n|nb|num\w*|cnt|(?!dis|ac|re)\w*count|size|sz|len|length|capacity|n(?!ame|ew|ext|o)[a-z]+s)$/.test(
      word,
    );
  return parameter.name === "" || words(parameter.name).some(isCountWord);
}

function namesRange(first: ParameterDecl, second: ParameterDecl): boolean {
  const [from, to] = [words(first.name), words(second.name)];
  // `start_tag` and `end_tag` are two values.
  if (
    to.some((word) =>
      /^(bracket|date|delim\w*|id|key|label|marker|name|pattern|quote|tag|time)$/.test(word),
    )
  )
    return false;
  return to.includes("end") || /^(first last|start stop|[bs] e)$/.test([...from, ...to].join(" "));
}

/** `const char* begin, const char* end` */
export function isTextRange(
  first: ParameterDecl,
  second: ParameterDecl | undefined,
): second is ParameterDecl {
  return (
    second !== undefined &&
    isCString(first.type) &&
    isCString(second.type) &&
    namesRange(first, second)
  );
}

/** `const Point* begin, const Point* end`, but not a path's `start` and `end`. */
export function isObjectRange(first: ParameterDecl, second: ParameterDecl | undefined): boolean {
  if (!second || first.type.kind !== "pointer" || first.type.to.kind !== "class") return false;
  return (
    typeKey(first.type) === typeKey(second.type) &&
    /^(begin|first)$/.test(words(first.name).join()) &&
    namesRange(first, second)
  );
}

/** `const char* text, size_t length`, but not `const char* font, int size`. */
export function isTextLength(
  first: ParameterDecl,
  second: ParameterDecl | undefined,
): second is ParameterDecl {
  if (!isCString(first.type) || !isCount(second)) return false;
  const [text, count] = [words(first.name), words(second.name)];
  if (count.some((word) => /^(max|min)/.test(word))) return false;
  const isBuffer =
    text.length === 0 ||
    text.some((word) =>
      /^(data|buf|buffer|bytes|chars|s|str|string|text|p|ptr|src|input|contents?)$/.test(word),
    );
  const isLength =
    count.some((word) => /^(len|length|n?bytes)$/.test(word)) ||
    count.some((word) => text.includes(word));
  return isLength || (isBuffer && (isSize(second) || count.includes("size")));
}

/** The position of the parameter that counts the objects behind the pointer at `index`. */
export function countOfObjects(
  parameters: readonly ParameterDecl[],
  index: number,
): number | undefined {
  // In `const Point* from, const Point* to, int count`, the count is for both.
  const next = parameters.findIndex(
    ({ type }, position) => position > index && type.kind !== "pointer",
  );
  const isArray = parameters[index]?.wasArray === true || /s$/.test(parameters[index]?.name ?? "");
  const follows =
    next === index + 1 ||
    isArray ||
    parameters.slice(index, next).every(({ type }) => type.kind === "pointer" && type.to.const);
  if (follows && isCount(parameters[next])) return next;
  return isArray && isCount(parameters[index - 1]) && parameters[index - 1]?.name
    ? index - 1
    : undefined;
}
