/** Recognises, by type and name, the parameters that say how far a pointer reaches. */
import type { ParameterDecl } from "../model/declarations.ts";
import { typeKey } from "../model/spell.ts";
import { hasWord, wordsIn } from "../model/tokens.ts";
import { isCString, isInteger, isUntyped } from "../model/types.ts";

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
  return parameter.name === "" || wordsIn(parameter.name).some(isCountWord);
}

function namesRange(first: ParameterDecl, second: ParameterDecl): boolean {
  const [from, to] = [wordsIn(first.name), wordsIn(second.name)];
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
    /^(begin|first)$/.test(wordsIn(first.name).join()) &&
    namesRange(first, second)
  );
}

/** `const char* text, size_t length`, but not `const char* font, int size`. */
export function isTextLength(first: ParameterDecl, second: ParameterDecl | undefined): boolean {
  if (!isCString(first.type) || !isCount(second)) return false;
  const [text, count] = [wordsIn(first.name), wordsIn(second.name)];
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

/** `const void* data, size_t size`, but not `const void* items, int count`, whose items may be wider. */
export function isByteCount(data: ParameterDecl, count: ParameterDecl | undefined): boolean {
  if (!count || !isInteger(count.type) || count.default !== undefined) return false;
  if (hasWord(count.name, /^(bits?|elem\w*|item|row|stride|type)$/)) return false;
  const isBuffer = hasWord(
    data.name,
    /^(\w*buf\w*|bytes|data|dest|dst|in|input|m(e|s)\w+|out|output|p|ptr|s|source|src|str)$/,
  );
  if (hasWord(count.name, /^(\w*len|\w*length|n?bytes)$/))
    return isBuffer || data.name === "" || !isUntyped(data.type);
  const isWide = data.type.kind === "pointer" && data.type.to.kind === "void";
  return isBuffer && hasWord(count.name, isWide ? /^(\w*size|sz)$/ : /^(\w*size|sz|n|[rw]?count)$/);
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
