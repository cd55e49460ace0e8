/** The tree that a YAML file is read into. */
import type { Position } from "../diagnostics/diagnostic.ts";

export interface Scalar {
  readonly kind: "scalar";
  readonly text: string;
  readonly position: Position;
}

export interface Pair {
  readonly key: Scalar;
  readonly value: YamlNode;
}

export type YamlNode =
  | Scalar
  | { readonly kind: "null"; readonly position: Position }
  | { readonly kind: "list"; readonly items: readonly YamlNode[]; readonly position: Position }
  | { readonly kind: "map"; readonly pairs: readonly Pair[]; readonly position: Position };

export function plainValue(node: YamlNode): unknown {
  switch (node.kind) {
    case "scalar":
      return node.text;
    case "null":
      return undefined;
    case "list":
      return node.items.map(plainValue);
    case "map":
      return Object.fromEntries(node.pairs.map(({ key, value }) => [key.text, plainValue(value)]));
  }
}

export function pairOf(node: YamlNode, key: PropertyKey): Pair | undefined {
  return node.kind === "map" ? node.pairs.find((pair) => pair.key.text === key) : undefined;
}

/** The node at a path of keys and indices, or the last one that exists on the way. */
export function nodeAt(node: YamlNode, path: readonly PropertyKey[]): YamlNode {
  return path.reduce((parent, step) => {
    const isItem = parent.kind === "list" && typeof step === "number";
    return (isItem ? parent.items[step] : pairOf(parent, step)?.value) ?? parent;
  }, node);
}
