/** Splits C++ that has no comments into tokens. `<` and `>` always stand alone. */
export const tokenPattern = new RegExp(
  [
    String.raw`(?:u8|[uUL])?R"(?<delimiter>[^(\s]*)\([^]*?\)\k<delimiter>"`,
    String.raw`(?:u8|[uUL])?"(?:[^"\\\n]|\\.)*"`,
    String.raw`(?:u8|[uUL])?'(?:[^'\\\n]|\\.)+'`,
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
  for (const [token] of source.matchAll(tokenPattern)) {
    if (["#", '"', "'", "\\"].includes(token) || (token === ";" && open.length === 0)) return false;
    if ("([{".includes(token)) open.push(token);
    if (")]}".includes(token) && open.pop() !== "([{"[")]}".indexOf(token)]) return false;
  }
  return (
    open.length === 0 &&
    source.trim() !== "" &&
    !/\/[/*]/.test(source.replace(/"(?:[^"\\]|\\.)*"/g, ""))
  );
}
