import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import type { Choice } from "../spec/rules/rule.ts";

/**
 * Whether each choice fitted anything. A wildcard may meet declarations that it does not fit, so a
 * choice is a mistake only if it fits none.
 */
export class Usage {
  private readonly fitted = new Set<Choice<unknown>>();
  private readonly refused = new Map<Choice<unknown>, string>();

  /** Returns whether the choice counts here, which is when there is no objection. */
  record(choice: Choice<unknown>, objection: string | undefined): boolean {
    if (objection === undefined) this.fitted.add(choice);
    else if (!this.refused.has(choice)) this.refused.set(choice, objection);
    return objection === undefined;
  }

  report(diagnostics: Diagnostics): void {
    for (const [choice, objection] of this.refused) {
      if (this.fitted.has(choice)) continue;
      diagnostics.error({
        code: "bad-rule",
        message: `\`${choice.key.name}\` does not fit ${objection}`,
        position: choice.position,
      });
    }
  }
}
