/** Makes the rows of the report from a target's findings. */
import type { ReportRow } from "../diagnostics/report.ts";
import type { Declaration } from "../model/declarations.ts";
import { describeSignature, describeType } from "../model/spell.ts";
import { nameOf, type Subject } from "../model/subject.ts";
import type { Finding } from "./findings.ts";
import { isChoice } from "./skip.ts";

export interface Outcome extends Pick<
  ReportRow,
  "status" | "python" | "c" | "code" | "reason" | "hint" | "inferred"
> {
  readonly subject: Subject;
}

export class ReportBuilder {
  private readonly outcomes = new Map<Declaration, Map<string, Outcome>>();

  constructor(findings: readonly Finding[]) {
    for (const finding of findings) {
      if (!("subject" in finding) || finding.kind === "tried") continue;
      const { decl } = finding.subject;
      const name = nameOf(finding.subject);
      const outcomes = this.outcomes.get(decl) ?? new Map<string, Outcome>();
      const outcome = after(outcomes.get(name), finding);
      if (outcome) this.outcomes.set(decl, outcomes.set(name, outcome));
    }
  }

  outcome(subject: Subject): Outcome | undefined {
    return this.outcomes.get(subject.decl)?.get(nameOf(subject));
  }

  all(): Outcome[] {
    return [...this.outcomes.values()].flatMap((outcomes) => [...outcomes.values()]);
  }

  rows(
    headerName: (file: string) => string,
    rulesOf: (subject: Subject) => ReportRow["rules"],
  ): ReportRow[] {
    const rows = this.all().map(({ subject, inferred, ...outcome }) => ({
      name: nameOf(subject),
      signature: rowSignature(subject.decl),
      file: headerName(subject.decl.location.file),
      line: subject.decl.location.line,
      ...outcome,
      rules: rulesOf(subject),
      inferred: inferred?.length ? inferred : undefined,
    }));
    const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
    return rows.sort(
      (a, b) => compare(a.file, b.file) || a.line - b.line || compare(a.name, b.name),
    );
  }
}

/** The first reason stands, and anything that is bound in some way stays so. */
function after(
  earlier: Outcome | undefined,
  finding: Finding & { kind: "bound" | "skipped" | "note" },
): Outcome | undefined {
  const { subject } = finding;
  const isBound = earlier?.status === "bound";
  if (finding.kind === "bound") {
    const { name, inferred } = finding;
    if (typeof name === "string")
      return isBound ? earlier : { subject, status: "bound", python: name, inferred };
    const c = [...new Set([...(earlier?.c ?? []), ...name])];
    return isBound ? { ...earlier, c } : { subject, status: "bound", c, inferred };
  }
  const { code, reason, hint } = finding.skip;
  if (finding.kind === "skipped")
    return (
      earlier ?? {
        subject,
        status: isChoice(finding.skip) ? "excluded" : "skipped",
        code,
        reason,
        hint,
      }
    );
  if (!isBound || earlier.reason?.includes(reason)) return earlier;
  const reasons = earlier.reason === undefined ? reason : `${earlier.reason}; ${reason}`;
  return { ...earlier, subject, code: earlier.code ?? code, reason: reasons };
}

function rowSignature(decl: Declaration): string {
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
      return named?.name === "" ? `${rowSignature(named)} {...}` : describeType(decl.type);
    }
  }
}
