/** Every code is explained in docs/diagnostics.md. */
export const diagnosticCodes = [
  "bad-argument",
  "missing-option",
  "unreadable-file",
  "not-unicode",
  "limit-exceeded",
  "yaml-syntax",
  "duplicate-key",
  "unknown-key",
  "bad-value",
  "nothing-listed",
  "unknown-header",
  "unknown-namespace",
  "unknown-class",
  "unknown-function",
  "unknown-enum",
  "unmatched-pattern",
  "unmatched-rule",
  "bad-rule",
  "no-effect",
  "stale-output",
  "unknown-name",
  "bad-instantiation",
  "header-error",
  "no-castxml",
  "no-compiler",
  "no-python",
  "castxml-failed",
  "link-check-failed",
  "parser-too-old",
  "unknown-block",
  "block-syntax",
  "block-variable",
  "bad-template",
  "bad-doxygen-xml",
  "name-clash",
  "nothing-bound",
  "large-part",
  "strict",
  "foreign-file",
  "write-failed",
] as const;

export type DiagnosticCode = (typeof diagnosticCodes)[number];

export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The whole source line, where it is known. */
  readonly text?: string;
  /** How many characters to underline. */
  readonly length?: number;
}

export interface Problem {
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly position?: Position;
  readonly hint?: string;
}

export interface Diagnostic extends Problem {
  readonly severity: "error" | "warning";
}

/** Thrown when a run cannot go on. It carries all that was found up to then. */
export class AutoBindError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    super(errors.map(({ message }) => message).join("\n"));
    this.name = "AutoBindError";
  }
}

/** Collects a run's problems, so that the user sees them all together. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];
  private readonly seen = new Set<string>();

  error(problem: Problem): void {
    this.add({ ...problem, severity: "error" });
  }

  warn(problem: Problem): void {
    this.add({ ...problem, severity: "warning" });
  }

  add(diagnostic: Diagnostic): void {
    const text = JSON.stringify(diagnostic);
    if (!this.seen.has(text)) this.all.push(diagnostic);
    this.seen.add(text);
  }

  get failed(): boolean {
    return this.all.some(({ severity }) => severity === "error");
  }

  stop(last?: Problem): never {
    if (last) this.error(last);
    throw new AutoBindError(this.all);
  }

  addAndStopIfFailed(found: readonly Diagnostic[]): void {
    for (const diagnostic of found) this.add(diagnostic);
    this.stopIfFailed();
  }

  stopIfFailed(): void {
    if (this.failed) this.stop();
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
