import type { Blocks } from "./blocks/blocks.ts";

/** Puts code inside its `#if`. `otherwise` stands in the `#else`. */
export function conditional(
  blocks: Blocks,
  { conditions }: { readonly conditions: readonly string[] },
  code: string,
  otherwise = "",
): string {
  if (conditions.length === 0) return code;
  const condition = conditions
    .map((each) => (conditions.length > 1 ? `(${each})` : each))
    .join(" && ");
  return blocks.render("condition_fmt", { condition, code, otherwise });
}
