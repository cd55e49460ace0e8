const rawOpening = String.raw`(?:u8|[uUL])?R"(?<delimiter>[^(\s]{0,16})\(`;
const rawClosing = String.raw`\)\k<delimiter>"`;

/**
 * Splits C++ that has no comments into tokens. `<` and `>` always stand alone.
 *
 * No text is searched twice for a closing quote, which would take quadratic time: an escaped quote
 * opens nothing, and a raw string that stays open takes all the rest.
 */
export const tokenPattern = new RegExp(
  [
    String.raw`${rawOpening}[^]*?(?:${rawClosing}|(?![^]))`,
    String.raw`(?:u8|[uUL])?(?<!\\)"(?:[^"\\\n]|\\.)*"`,
    String.raw`(?:u8|[uUL])?(?<!\\)'(?:[^'\\\n]|\\.)+'`,
    String.raw`\.?\d(?:[eEpP][+-]|'\w|[\w.])*`,
    String.raw`type-parameter-\d+-\d+`,
    String.raw`[A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*`,
    String.raw`::|->|&&|\.\.\.|[=!]=|\S`,
  ].join("|"),
  "g",
);

export function isIdentifier(token: string | undefined): token is string {
  return token !== undefined && /^[A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*$/.test(token);
}

const rawStart = new RegExp(`^${rawOpening}`);
const wholeRawString = new RegExp(`^${rawOpening}[^]*${rawClosing}$`);

export function isOpenQuote(token: string): boolean {
  return token === '"' || token === "'" || (rawStart.test(token) && !wholeRawString.test(token));
}

/** Splits at each separator that is outside all brackets. */
export function splitOutsideBrackets(source: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of source.matchAll(tokenPattern)) {
    if ("<([{".includes(token)) depth++;
    else if (">)]}".includes(token)) depth--;
    else if (token === separator && depth === 0) {
      parts.push(source.slice(start, index).trim());
      start = index + token.length;
    }
  }
  return [...parts, source.slice(start).trim()];
}

/** Whether the text can stand in generated code without swallowing what follows it. */
export function isSelfContained(source: string): boolean {
  const open: string[] = [];
  for (const { 0: token, index } of source.matchAll(tokenPattern)) {
    const opensComment = source.startsWith("//", index) || source.startsWith("/*", index);
    if (opensComment || isOpenQuote(token) || token === "#" || token === "\\") return false;
    if (token === ";" && open.length === 0) return false;
    if ("([{".includes(token)) open.push(token);
    if (")]}".includes(token) && open.pop() !== "([{"[")]}".indexOf(token)]) return false;
  }
  return open.length === 0 && source.trim() !== "";
}

/**
 * Whether a function template takes `name<A, B>`, with just its own parameters in their order, and has
 * no other instance of the library's. Those would bring more instances, and expression templates no end of them.
 */
export function takesOwnInstance(
  { name: callee, declaration }: { readonly name: string; readonly declaration: string },
  name: string,
  parameters: readonly string[],
): boolean {
  const spaced = ` ${(declaration.match(tokenPattern) ?? []).join(" ")} `;
  const own = ` ${name} < ${parameters.join(" , ")} > `;
  const start = spaced.indexOf(/^operator\b/.test(callee) ? " operator " : ` ${callee} ( `);
  const others = spaced
    .replaceAll(own, " ")
    .replace(/ operator .*?(?= \( )/, "")
    .replace(/ std :: \w+ </g, "");
  return start >= 0 && spaced.slice(start).includes(own) && !/\w <|decltype|auto/.test(others);
}

/** The words of a name in any style, in lower case: `XML_ParserFree` has `xml`, `parser` and `free`. */
export function wordsIn(name: string): string[] {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .split(/[_\d]+/)
    .filter(Boolean);
}

/** `words` must match a whole word. */
export function hasWord(name: string, words: RegExp): boolean {
  return wordsIn(name).some((word) => words.test(word));
}
