import type { Blocks } from "./blocks/blocks.ts";

export function include(blocks: Blocks, path: string, system = false): string {
  return blocks.render("include_fmt", { path, system });
}

/** The user's headers, as the parser, the probes and the module all include them. */
export function wrapHeaders(
  blocks: Blocks,
  headers: Iterable<string>,
  instantiations = "",
): string {
  const includes = [...headers].map((header) => include(blocks, header)).join("\n");
  return `${blocks.render("wrap_header_fmt", { includes, instantiations })}\n`;
}
