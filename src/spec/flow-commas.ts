/**
 * In `[std::map<int, int>]` and `{f(int, int): x}`, YAML ends a value at each comma. Brackets that
 * open in one piece and close in a later one show that they are one.
 */
import type { Scalar, YamlNode } from "./yaml-node.ts";

/** How many more brackets the text opens than it closes. */
function balanceOf(text: string): number {
  const brackets = text.replace(/\boperator *[-<=>]+|<<|<=|->/g, "");
  return brackets.split(/[<(]/).length - brackets.split(/[>)]/).length;
}

/**
 * `nodes` are the items of a list, or a mapping's keys and values by turns. There, each piece after
 * the first is a key without a value, unless the pieces make up a key.
 */
export function rejoined(
  nodes: readonly YamlNode[],
  isMapping: boolean,
  isUnquoted: (node: YamlNode) => boolean,
): YamlNode[] {
  const joined: YamlNode[] = [];
  let open: { start: number; first: Scalar; texts: string[]; depth: number } | undefined;
  let skipsValue = false;
  for (const [index, node] of nodes.entries()) {
    const isValue = isMapping && index % 2 === 1;
    if (isValue && node.kind === "null" && (skipsValue || open)) {
      if (!skipsValue) joined.push(node);
      skipsValue = false;
      continue;
    }
    skipsValue = false;
    joined.push(node);
    if (isValue) open = undefined;
    if (node.kind !== "scalar" || !isUnquoted(node)) {
      open = undefined;
    } else if (open) {
      open.texts.push(node.text);
      open.depth += balanceOf(node.text);
      if (open.depth > 0) continue;
      const text = open.texts.join(", ");
      const position = { ...open.first.position, length: text.length };
      joined.splice(open.start, Infinity, { kind: "scalar", text, position });
      skipsValue = isMapping && open.start % 2 === 1;
      // What follows is a value of its own, so the brackets were no sign of anything.
      if (skipsValue && nodes[index + 1]?.kind !== "null") return [...nodes];
      open = undefined;
    } else if (balanceOf(node.text) > 0) {
      open = {
        start: joined.length - 1,
        first: node,
        texts: [node.text],
        depth: balanceOf(node.text),
      };
    }
  }
  return joined;
}
