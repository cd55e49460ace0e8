/** Plain text is read as a Doxygen comment is. This marks what its author meant otherwise. */

/** Such a comment was written with markup in mind. */
const markup = /^ {0,40}(```|~~~|[@\\][a-z]{3})|<pre>/m;
const listItem = /^ *([-+*•]|\d{1,3}[.)]) /;

export function asDocComment(prose: string): string {
  // "# of keys" is no heading.
  const text = prose.replace(/^#(?= [a-z])/gm, "\\#");
  if (markup.test(text)) return text;
  const lines = text.split("\n");
  const marked: string[] = [];
  for (let index = 0; index < lines.length;) {
    const end = displayEnd(lines, index);
    const [line = "", ...display] = lines.slice(index, end);
    marked.push(
      display.length > 0 ? [line, "@verbatim", ...display, "@endverbatim"].join("\n") : line,
    );
    index = end;
  }
  return marked.join("\n");
}

/** What is indented under a colon is an example or a table, and keeps its layout. */
function displayEnd(lines: readonly string[], index: number): number {
  const line = lines[index] ?? "";
  if (!line.endsWith(":") || /^\s/.test(line) || listItem.test(line)) return index + 1;
  const start = lines[index + 1] === "" ? index + 2 : index + 1;
  let end = start;
  for (let at = start; at < lines.length && !/^\S/.test(lines[at] ?? ""); at++)
    if (lines[at] !== "") end = at + 1;
  // Some indent only the first line of each paragraph.
  const runsOn = lines[end - 2] === "" && Boolean(lines[end]);
  return end === start || runsOn || listItem.test(lines[start] ?? "") ? index + 1 : end;
}
