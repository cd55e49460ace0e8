import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import type { Timings } from "../diagnostics/timings.ts";
import type { Compiler } from "./compiler.ts";
import type { Scratch } from "./scratch.ts";

/** What the stages that run tools share. */
export interface ToolContext {
  readonly compiler: Compiler;
  readonly scratch: Scratch;
  readonly diagnostics: Diagnostics;
  readonly timings: Timings;
  /** The code that includes the user's headers, followed by the given instantiations. */
  readonly source: (instantiations?: string) => string;
}
