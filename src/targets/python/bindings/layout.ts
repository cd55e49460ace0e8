import type { Backend } from "../../../backends.ts";
import type { FileNames } from "../../../emit/files.ts";
export interface Layout {
  readonly module: string;
  readonly backend: Backend;
  readonly files: FileNames;
  /** The code that includes the user's headers. */
  readonly headers: string;
  /** More headers, which only the bindings include. */
  readonly includes: readonly string[];
  /** The headers may be included by one source file only. */
  readonly singleFile: boolean;
  /** The user chose the number of parts, so a small module leaves none empty, and no class ever moves. */
  readonly fillsAllParts: boolean;
}
