/** Shows a docstring, which is reStructuredText, as Markdown. Lists, emphasis and code are alike in both. */

const fieldNames: Partial<Record<string, string>> = {
  param: "Parameter",
  returns: "Returns",
  raises: "Raises",
  seealso: "See also",
};

export function markdownOf(docstring: string): string {
  const lines = docstring.trim().split("\n");
  const written: string[] = [];
  for (let index = 0, line; (line = lines[index]) !== undefined; index++) {
    const margin = /^ *(?:(?:-|\d+\.) )?/.exec(line)?.[0] ?? "";
    const text = line.slice(margin.length);
    const isMath = text === ".. math::";
    if (!isMath && (!text.endsWith("::") || text.startsWith(".. "))) {
      written.push(margin + inline(withLabel(text)));
      continue;
    }
    const block = blockAfter(lines, index, margin.length);
    index += block.length;
    const indent = " ".repeat(margin.length);
    const inner = margin.length + (isMath ? 3 : 4);
    const fence = isMath ? "$$" : "```";
    const isAlone = isMath || text === "::";
    written.push(
      ...(isAlone ? [margin + fence] : [margin + inline(text.slice(0, -1)), "", indent + fence]),
      ...block.slice(1).map((each) => each && indent + each.slice(inner)),
      indent + fence,
    );
  }
  return written.join("\n");
}

/** The lines after `index` that are indented further than `margin`. */
function blockAfter(lines: readonly string[], index: number, margin: number): string[] {
  const rest = lines.slice(index + 1);
  const end = rest.findIndex((line) => line !== "" && line.search(/\S/) <= margin);
  const block = end < 0 ? rest : rest.slice(0, end);
  return block.slice(0, block.findLastIndex(Boolean) + 1);
}

/** Fields and notices become list items, under which their indented lines then stand. */
function withLabel(text: string): string {
  const match = /^(?::((?:\\.|[^:`])+):|\.\. (\w+)::)(?= |$)/.exec(text);
  if (!match) return text;
  const label = match[1] ?? match[2] ?? "";
  const [, kind = label, argument] = /^(param|raises) (.*)/.exec(label) ?? [];
  const name = fieldNames[kind] ?? kind.charAt(0).toUpperCase() + kind.slice(1);
  const code = argument ? ` \`${argument.replaceAll("\\", "")}\`` : "";
  return `- **${name}**${code}:${text.slice(match[0].length)}`;
}

/** Markdown would take `vector<int>` for HTML, and hide half of it. */
function inline(text: string): string {
  return text.replace(
    /``(.+?)``|:math:`(.+?)`|`[^`]*`|\\.|</g,
    (match, code: string | undefined, math: string | undefined) => {
      if (code !== undefined) return `\`${code}\``;
      if (math !== undefined) return `$${math}$`;
      return match === "\\ " ? "" : match === "<" ? "\\<" : match;
    },
  );
}
