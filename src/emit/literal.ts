const escapes: Record<string, string> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\t": "\\t",
  "?": "\\?",
};

/** Text as a C++ string literal, with one piece for each of its lines. */
export function stringLiteral(text: string): string {
  const escape = (character: string): string =>
    escapes[character] ??
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  // `??` starts a trigraph, and compilers warn of invisible characters.
  const pieces = text
    .replaceAll("\0", "")
    .split(/(?<=\n)/)
    .map((line) => `"${line.replace(/["\\]|(?<=\?)\?|\p{C}|[\u2028\u2029]/gu, escape)}"`);
  return pieces.join("\n");
}
