/** `autobind explain NAME`: what became of a declaration, and what decided it. */
import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import type { ReportRow } from "../diagnostics/report.ts";
import { theNearestAre } from "../diagnostics/suggest.ts";
import { spellingsOf, wildcardMatcher } from "../spec/patterns.ts";
import { readReport } from "../spec/reports.ts";

const deepestFolder = 4;

/** The rows of every report in a folder or below it. */
export function rowsBelow(folder: string, diagnostics: Diagnostics, depth = 0): ReportRow[] {
  const isFolder = existsSync(folder) && statSync(folder).isDirectory();
  const entries = isFolder ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.name.endsWith(".report.json"))
      return readReport(file, diagnostics)?.declarations ?? [];
    const isSearched =
      entry.isDirectory() &&
      depth < deepestFolder &&
      !/^(\.|node_modules$|CMakeFiles$)/.test(entry.name);
    return isSearched ? rowsBelow(file, diagnostics, depth + 1) : [];
  });
}

/** `name` is a C++, Python or C name, or the end of one, with wildcards. */
export function explain(
  name: string,
  rows: readonly ReportRow[],
  diagnostics: Diagnostics,
): string {
  const wanted = name.replace(/^::|(?<!operator)\(.*/g, "").replaceAll(" ", "");
  const namesOf = (row: ReportRow): string[] => [
    ...spellingsOf(row.name),
    ...(row.python ? [row.python] : []),
    ...(row.c ?? []),
  ];
  const picked = (patterns: readonly string[]): ReportRow[] => {
    const matchers = patterns.map(wildcardMatcher);
    return rows.filter((row) =>
      namesOf(row).some((each) => matchers.some((matcher) => matcher.test(each))),
    );
  };
  const exact = rows.filter((row) => namesOf(row).includes(wanted));
  const found = [
    exact,
    picked([wanted, `*::${wanted}`, `*.${wanted}`]),
    picked([wanted.replace(/^\w+\./, "")]),
  ].find(({ length }) => length > 0);
  if (found) return [...new Set(found.map(describe))].join("\n");
  const names = rows.map((row) => row.name);
  return diagnostics.stop({
    code: "unknown-name",
    message: `the report has no declaration \`${name}\``,
    hint: `${theNearestAre(name, names)}; what is private, or neither listed nor discovered, has no row`,
  });
}

function describe({
  name,
  signature,
  file,
  line,
  status,
  python,
  c = [],
  code,
  reason,
  hint,
  rules = [],
  inferred = [],
}: ReportRow): string {
  const names = python ?? c.join(", ");
  const lines = [
    `${name}: ${signature} (${file}:${line})`,
    status === "bound" ? `  bound${names && ` as ${names}`}` : `  ${status} (${code}): ${reason}`,
    ...(status === "bound" && reason ? [`  note (${code}): ${reason}`] : []),
    ...rules.map(
      (rule) =>
        `  rule: \`${rule.key}\` on ${rule.selector ? `\`${rule.selector}\`` : "the module"}, at ${rule.file}:${rule.line}`,
    ),
    ...inferred.map((text) => `  default: ${text}`),
    ...(rules.length === 0 && status !== "excluded"
      ? ["  no rule applies, so the defaults decided"]
      : []),
    ...(hint ? ["  to bind it, add this to the end of the wrapper file:", hint] : []),
  ];
  return `${lines.join("\n")}\n`;
}
