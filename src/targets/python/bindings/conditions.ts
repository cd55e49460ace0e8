import type { Blocks } from "../../../emit/blocks/blocks.ts";
import { conditional } from "../../../emit/conditional.ts";
import type { Annotated } from "../plan/plan-common.ts";

/** Renders something with its own variables, and inside its `#if`. `otherwise` stands in the `#else`. */
export function renderAnnotated(
  blocks: Blocks,
  { conditions = [], variables }: Annotated,
  render: (blocks: Blocks) => string,
  otherwise = "",
): string {
  const own = blocks.with(variables);
  return conditional(own, { conditions }, render(own), otherwise);
}
