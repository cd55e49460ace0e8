/** Builds YAML in today's spelling that points at the lines of the older one. */
import type { Position } from "../../diagnostics/diagnostic.ts";
import type { Scalar, YamlNode } from "../yaml-node.ts";

export function scalar(text: string, position: Position): Scalar {
  return { kind: "scalar", text, position };
}

export function mapping(
  values: Readonly<Record<string, YamlNode | string>>,
  position: Position,
): YamlNode {
  const pairs = Object.entries(values).map(([name, value]) => ({
    key: scalar(name, position),
    value: typeof value === "string" ? scalar(value, position) : value,
  }));
  return { kind: "map", pairs, position };
}
