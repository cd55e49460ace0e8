/** `inst`: the instances of a template. */
import { z } from "zod";
import type { Instance } from "./spec.ts";
import { text } from "./validate.ts";
import { nodeAt, type YamlNode } from "./yaml.ts";

export const instanceList = z.union([z.array(z.union([text, z.array(text)])), text], {
  error: "must be a list of template arguments, or a list of such lists",
});

export function instancesOf(
  inst: z.output<typeof instanceList> | undefined,
  node: YamlNode,
): Instance[] {
  const items = typeof inst === "string" ? [inst].filter(Boolean) : (inst ?? []);
  return items.map((item, index) => ({
    arguments: typeof item === "string" ? [item] : item,
    position: nodeAt(node, [index]).position,
  }));
}
