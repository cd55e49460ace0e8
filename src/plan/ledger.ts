/** The rows of the report: what became of each declaration. */
import type { ReportRow } from "../diagnostics/report.ts";
import type { ClassDecl, Declaration } from "../model/declarations.ts";
import { describeSignature, describeType, nameIn } from "../model/spell.ts";
import type { PythonPath } from "./plan.ts";
import type { Skip } from "./skip.ts";

export interface Subject {
  readonly decl: Declaration;
  /** The class that shows a member which it does not declare itself. */
  readonly owner?: ClassDecl;
  /** For an enumerator of an anonymous enum. */
  readonly name?: string;
}

type Outcome = Pick<ReportRow, "status" | "python" | "code" | "reason" | "hint">;

export class Ledger {
  private readonly outcomes = new Map<Declaration, Map<string, Outcome>>();

  constructor(private readonly headerName: (file: string) => string) {}

  bound(subject: Subject, path: PythonPath, note?: Skip): void {
    if (this.outcome(subject)?.status !== "bound")
      this.set(subject, { status: "bound", python: path.join(".") });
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
  skipped(subject: Subject, { code, reason, hint }: Skip): void {
    const isChoice = code === "excluded" || code === "internal" || code === "converted-alias";
    if (!this.outcome(subject))
      this.set(subject, { status: isChoice ? "excluded" : "skipped", code, reason, hint });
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

  rows(): ReportRow[] {
    const rows = [...this.outcomes].flatMap(([decl, outcomes]) =>
      [...outcomes].map(([name, outcome]) => {
        const { file, line } = decl.location;
        return {
          name,
          signature: signatureOf(decl),
          file: this.headerName(file),
          line,
          ...outcome,
        };
      }),
    );
    const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
    return rows.sort(
      (a, b) => compare(a.file, b.file) || a.line - b.line || compare(a.name, b.name),
    );
  }

  private set(subject: Subject, outcome: Outcome): void {
    const outcomes = this.outcomes.get(subject.decl) ?? new Map<string, Outcome>();
    this.outcomes.set(subject.decl, outcomes.set(nameOf(subject), outcome));
  }
}

export function nameOf({ decl, owner, name }: Subject): string {
  const isConstructor = decl.kind === "function" && decl.role === "constructor";
  const own = owner && isConstructor ? (owner.template?.name ?? owner.name) : decl.name;
  return nameIn(owner ?? decl.parent, name ?? own);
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
    default:
      return describeType(decl.type);
  }
}
