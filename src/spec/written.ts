/** Text of a wrapper file, with where it stands. */
import type { Position } from "../diagnostics/diagnostic.ts";

export interface Written {
  readonly text: string;
  readonly position: Position;
}

export interface Instance {
  readonly arguments: readonly string[];
  readonly position: Position;
}
