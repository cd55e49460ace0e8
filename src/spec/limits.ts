/** Bounds on the input, far above real use. Past one, a run ends at once instead of running out of time or memory. */
import type { Position, Problem } from "../diagnostics/diagnostic.ts";

/** docs/wrapper-file.md lists these. */
export const limits = {
  /** Bytes in a file, and characters in all that its aliases or a code template expand to. */
  size: 64 * 1024 * 1024,
  /** Values in a YAML file, with its aliases expanded. */
  values: 1_000_000,
  /** Characters in a key, which may be a signature. */
  key: 10_000,
  /** Levels of YAML, of imports, of configs and of code templates. */
  nesting: 100,
  /** Template instances in a module, listed or discovered. */
  instances: 10_000,
} as const;

const excess = {
  size: `is larger than ${limits.size / 1024 / 1024} MiB`,
  values: `has more than ${limits.values.toLocaleString("en")} values`,
  key: `has more than ${limits.key.toLocaleString("en")} characters`,
  nesting: `is nested more than ${limits.nesting} levels deep`,
  instances: `has more than ${limits.instances.toLocaleString("en")} template instances`,
};

export function pastLimit(
  limit: keyof typeof limits,
  what: string,
  position: Position | undefined,
  hint: string,
): Problem {
  return { code: "limit-exceeded", message: `${what} ${excess[limit]}`, position, hint };
}
