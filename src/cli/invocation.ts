/** What each command is called with. */
import type { Diagnostics } from "../diagnostics/diagnostic.ts";

export interface Streams {
  readonly out: (text: string) => void;
  readonly err: (text: string) => void;
  /** Whether a person is watching `err`. */
  readonly isTerminal: boolean;
}

export interface Invocation {
  readonly operands: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
  readonly diagnostics: Diagnostics;
  readonly streams: Streams;
}
