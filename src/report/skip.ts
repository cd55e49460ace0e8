import type { ReportCode } from "../diagnostics/report.ts";
import type { Failure } from "../probe/questions.ts";

/** Why something is left out. */
export class Skip {
  constructor(
    readonly code: ReportCode,
    readonly reason: string,
    readonly hint?: string,
  ) {}

  /** The same, said of a part: "the result: ...". */
  of(part: string): Skip {
    return new Skip(this.code, `${part}: ${this.reason}`, this.hint);
  }
}

export const rvalueQualified = new Skip(
  "rvalue-qualified",
  "it may empty the object, which the caller still holds",
);

export type HintValue =
  string | readonly HintValue[] | { readonly [key: string]: HintValue | undefined };

/** A YAML document of its own, so that appending it to a wrapper file replaces no key. */
export function hintOf(value: HintValue): string {
  const flow = (part: HintValue | undefined): string => {
    if (typeof part !== "object")
      return /^\w+$/.test(part ?? "") ? String(part) : JSON.stringify(part);
    if (part instanceof Array) return `[${part.map(flow).join(", ")}]`;
    return `{${Object.entries(part)
      .map(([key, inner]) => `${flow(key)}: ${flow(inner)}`)
      .join(", ")}}`;
  };
  return `---\n${flow(value).slice(1, -1)}`;
}

export function skipFor(failure: Failure): Skip;
export function skipFor(failure: Failure | undefined): Skip | undefined;
export function skipFor(failure: Failure | undefined): Skip | undefined {
  if (failure?.stage === "link") return new Skip("undefined-symbol", failure.message);
  return failure && new Skip("does-not-compile", `the compiler says: ${failure.message}`);
}

export function isKept<T>(outcome: T | Skip | undefined): outcome is T {
  return outcome !== undefined && !(outcome instanceof Skip);
}

export function firstSkip(outcomes: readonly unknown[]): Skip | undefined {
  return outcomes.find((outcome) => outcome instanceof Skip);
}

const choices: readonly ReportCode[] = [
  "excluded",
  "internal",
  "converted-alias",
  "converted",
  "other-module",
  "replaced",
];

/** Whether leaving it out is what the user wants, and no loss. */
export function isChoice({ code }: Skip): boolean {
  return choices.includes(code);
}
