/** Turns a target's findings into the report's rows, and into warnings and errors. */
import type { Api } from "../api/api.ts";
import { declarationOf } from "../api/lookup.ts";
import type { Diagnostic, Problem } from "../diagnostics/diagnostic.ts";
import type { ReportRow } from "../diagnostics/report.ts";
import { misfitsAmong, type Verdict } from "../rules/usage.ts";
import type { Selection } from "../select/index.ts";
import { ReportBuilder } from "./builder.ts";
import { ruleFinder } from "./explanations.ts";
import { subjectsIn, type Finding } from "./findings.ts";
import { emptyEntries, strictError, unseenByParser } from "./warnings.ts";

export interface ReportOptions {
  /** Every skip is an error. */
  readonly strict: boolean;
  /** How the report names a header. */
  readonly headerName: (file: string) => string;
  /** How it names a file of rules. */
  readonly ruleFileName: (file: string) => string;
}

export function reportOn(
  findings: readonly Finding[],
  { api, selection }: { readonly api: Api; readonly selection: Selection },
  options: ReportOptions,
): { rows: ReportRow[]; diagnostics: Diagnostic[] } {
  const builder = new ReportBuilder(findings);
  const errors = (problems: readonly Problem[]): Diagnostic[] =>
    problems.map((problem) => ({ ...problem, severity: "error" }));
  const warnings = (problems: readonly Problem[]): Diagnostic[] =>
    problems.map((problem) => ({ ...problem, severity: "warning" }));
  const ofBound = subjectsIn(findings, "bound").flatMap(
    (subject) => declarationOf(api, subject).function?.problems ?? [],
  );
  const skips = builder.all().filter(({ status }) => status === "skipped");
  return {
    rows: builder.rows(options.headerName, ruleFinder(selection, options.ruleFileName)),
    diagnostics: [
      ...errors(ofBound),
      ...errors(findings.flatMap((each) => (each.kind === "error" ? each.problem : []))),
      ...warnings(emptyEntries(selection, builder)),
      ...errors(misfitsAmong(verdictsIn(findings, api))),
      ...warnings(unseenByParser(skips)),
      ...errors(options.strict ? skips.map(strictError) : []),
    ],
  };
}

function verdictsIn(findings: readonly Finding[], api: Api): Verdict[] {
  return findings.flatMap((each) => {
    const isType = each.kind === "bound" && each.subject.decl.kind === "class";
    if (each.kind !== "tried" && !isType) return each.kind === "verdict" ? each : [];
    const declared = declarationOf(api, each.subject);
    return (declared.function ?? declared.field ?? declared).verdicts ?? [];
  });
}
