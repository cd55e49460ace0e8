import type { Backend } from "../../../backends.ts";
import type { FileNames } from "../../../emit/files.ts";
import type { TopDeclaration } from "../../../model/top-level.ts";
import type { Narrowing } from "../../../probe/questions.ts";

export interface Headers {
  /** It includes the user's headers. */
  readonly code: string;
  /** They define what is not inline, and so may be included by one source file only. */
  readonly defineSymbols: boolean;
  readonly topLevel: () => readonly TopDeclaration[];
  /** Absent where rules have replaced a header. */
  readonly narrowing?: Narrowing;
}

export interface Layout {
  readonly module: string;
  readonly backend: Backend;
  readonly files: FileNames;
  readonly headers: Headers;
  /** More headers, which only the bindings include. */
  readonly includes: readonly string[];
  /** The user chose the number of parts, so a small module leaves none empty, and no class ever moves. */
  readonly fillsAllParts: boolean;
}
