/** `inst`: the instances of a template. */
import { z } from "zod";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { limits, pastLimit } from "./limits.ts";
import type { Entry } from "./spec.ts";
import { text } from "./validate.ts";
import type { Instance } from "./written.ts";
import { nodeAt, type YamlNode } from "./yaml-node.ts";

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

export function isWithinInstanceLimit(
  entries: readonly Entry[],
  diagnostics: Diagnostics,
): boolean {
  const first = entries.flatMap(({ instances }) => instances)[limits.instances];
  const hint = "list fewer, or spread them over several modules";
  if (first) diagnostics.error(pastLimit("instances", "the module", first.position, hint));
  return first === undefined;
}
