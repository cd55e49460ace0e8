import type { Blocks } from "../../../emit/blocks/blocks.ts";
import type { Annotated } from "../plan/plan-common.ts";

/** Renders something with its own variables, and inside its `#if`. `otherwise` stands in the `#else`. */
export function renderAnnotated(
  blocks: Blocks,
  { conditions = [], variables }: Annotated,
  render: (blocks: Blocks) => string,
  otherwise = "",
): string {
  const own = blocks.with(variables);
  const code = render(own);
  if (conditions.length === 0) return code;
  const condition = conditions
    .map((each) => (conditions.length > 1 ? `(${each})` : each))
    .join(" && ");
  return own.render("condition_fmt", { condition, code, otherwise });
}
