/** What YAML makes of a backslash and the first letter of a name, in double quotes. */
const escapes = new Map(
  Object.entries({
    "\0": "0",
    "\x07": "a",
    "\b": "b",
    "\t": "t",
    "\n": "n",
    "\v": "v",
    "\f": "f",
    "\r": "r",
    "\x1b": "e",
    "\x85": "N",
    "\u2028": "L",
    "\u2029": "P",
  }),
);

/** A path with forward slashes. No path has control characters, so `"geo\new.hpp"` is read as it looks. */
export function writtenPath(text: string): string {
  // A block scalar ends in a line break that nobody wrote.
  return text.replace(/\n$/, "").replace(/[\\\p{Cc}\u2028\u2029]/gu, (character) => {
    const letter = character === "\\" ? "" : escapes.get(character);
    return letter === undefined ? character : `/${letter}`;
  });
}
