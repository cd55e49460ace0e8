/** Whether the choices of rules fit what they stand on. */
import { groupBy } from "../collections.ts";
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Choice } from "../spec/rules/rule.ts";

export interface Verdict {
  readonly choice: Choice<unknown>;
  /** Absent where it fits. */
  readonly objection?: string;
}

/** A wildcard may meet declarations that it does not fit, so a choice is a mistake only if it fits none. */
export function misfitsAmong(verdicts: readonly Verdict[]): Problem[] {
  return [...groupBy(verdicts, ({ choice }) => choice)]
    .filter(([, all]) => all.every(({ objection }) => objection !== undefined))
    .map(([{ key, position }, [first]]) => ({
      code: "bad-rule",
      message: `\`${key.name}\` does not fit ${first?.objection}`,
      position,
    }));
}
