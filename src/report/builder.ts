/** The rows of the report: what became of each declaration. */
import type { ReportRow } from "../diagnostics/report.ts";
import type { Declaration } from "../model/declarations.ts";
import { describeSignature, describeType } from "../model/spell.ts";
import { nameOf, type Subject } from "../model/subject.ts";
import type { Callable } from "../targets/python/plan/plan-callables.ts";
import type { PythonPath } from "../targets/python/plan/plan-common.ts";
import type { Skip } from "./skip.ts";

interface Outcome extends Pick<ReportRow, "status" | "python" | "code" | "reason" | "hint"> {
  /** What is bound for it, where that is a function. */
  readonly callable?: Callable;
}

/** What a row says beyond the outcome. */
export type Explainer = (
  subject: Subject,
  callable?: Callable,
) => Pick<ReportRow, "rules" | "inferred">;

const choices = [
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

export class Ledger {
  private readonly outcomes = new Map<Declaration, Map<string, Outcome & { subject: Subject }>>();

  constructor(private readonly headerName: (file: string) => string) {}

  bound(subject: Subject, path: PythonPath, note?: Skip, callable?: Callable): void {
    if (this.outcome(subject)?.status !== "bound")
      this.set(subject, { status: "bound", python: path.join("."), callable });
    if (note) this.note(subject, note);
  }

  /** Says what is missing from, or different about, something that is bound. */
  note(subject: Subject, { code, reason }: Skip): void {
    const outcome = this.outcome(subject);
    if (outcome?.status !== "bound" || outcome.reason?.includes(reason)) return;
    const reasons = outcome.reason === undefined ? reason : `${outcome.reason}; ${reason}`;
    this.set(subject, { ...outcome, code: outcome.code ?? code, reason: reasons });
  }

  /** The first reason stands, and anything that is bound in some way stays so. */
  skipped(subject: Subject, skip: Skip): void {
    const { code, reason, hint } = skip;
    if (!this.outcome(subject))
      this.set(subject, { status: isChoice(skip) ? "excluded" : "skipped", code, reason, hint });
  }

  outcome(subject: Subject): Outcome | undefined {
    return this.outcomes.get(subject.decl)?.get(nameOf(subject));
  }

  /** Each skipped declaration, with its outcome. */
  *skips(): Generator<Outcome & { readonly name: string; readonly decl: Declaration }> {
    for (const [decl, outcomes] of this.outcomes) {
      for (const [name, outcome] of outcomes)
        if (outcome.status === "skipped") yield { ...outcome, name, decl };
    }
  }

  rows(explain: Explainer): ReportRow[] {
    const rows = [...this.outcomes].flatMap(([decl, outcomes]) =>
      [...outcomes].map(([name, { subject, callable, ...outcome }]) => {
        const { file, line } = decl.location;
        return {
          name,
          signature: signatureOf(decl),
          file: this.headerName(file),
          line,
          ...outcome,
          ...explain(subject, callable),
        };
      }),
    );
    const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
    return rows.sort(
      (a, b) => compare(a.file, b.file) || a.line - b.line || compare(a.name, b.name),
    );
  }

  private set(subject: Subject, outcome: Outcome): void {
    const outcomes =
      this.outcomes.get(subject.decl) ?? new Map<string, Outcome & { subject: Subject }>();
    this.outcomes.set(subject.decl, outcomes.set(nameOf(subject), { ...outcome, subject }));
  }
}

function signatureOf(decl: Declaration): string {
  switch (decl.kind) {
    case "function":
      return describeSignature(decl);
    case "class":
      return decl.keyword;
    case "enum":
      return decl.scoped ? "enum class" : "enum";
    case "unparsed":
      return decl.signature;
    default: {
      const named = "decl" in decl.type ? decl.type.decl : undefined;
      return named?.name === "" ? `${signatureOf(named)} {...}` : describeType(decl.type);
    }
  }
}
