/** The skips that the user must not miss. */
import type { Problem } from "../diagnostics/diagnostic.ts";
import { startOfLine } from "../diagnostics/position.ts";
import { nameOf } from "../model/subject.ts";
import type { Selection } from "../select/index.ts";
import type { Outcome, ReportBuilder } from "./builder.ts";

export function unseenByParser(skips: readonly Outcome[]): Problem[] {
  const [first, ...more] = skips.filter(({ code }) => code === "rvalue-reference");
  if (!first) return [];
  const which = `\`${nameOf(first.subject)}\`${more.length > 0 ? ` and ${more.length} more are` : " is"}`;
  return [
    {
      code: "parser-too-old",
      message: `this CastXML cannot show functions that take or return an rvalue reference, so ${which} skipped`,
      position: startOfLine(first.subject.decl.location),
      hint: "use CastXML 0.6 or later, or declare them as the report's hints show",
    },
  ];
}

export function strictError({ subject, code, reason, hint }: Outcome): Problem {
  return {
    code: "strict",
    message: `\`${nameOf(subject)}\` is skipped (${code}): ${reason}`,
    position: startOfLine(subject.decl.location),
    hint: hint
      ? `add this to the end of the wrapper file:\n${hint}`
      : `exclude it with \`discover.exclude\`, or leave out \`--strict\``,
  };
}

/** What the user asked for by name must not go missing in a report that they may never open. */
export function emptyEntries({ listed }: Selection, builder: ReportBuilder): Problem[] {
  return [...listed].flatMap(([{ name, position }, declarations]): Problem[] => {
    const outcomes = declarations.map((decl) => builder.outcome({ decl }));
    const isKnown = outcomes.some(
      (outcome) => outcome !== undefined && outcome.status !== "skipped",
    );
    if (outcomes.length === 0 || isKnown) return [];
    const [first] = outcomes;
    const hint = first?.hint
      ? `add this to the end of the wrapper file:\n${first.hint}`
      : "remove the entry, or wrap it in a C++ function that can be bound";
    const message = `\`${name}\` is listed, but cannot be bound: ${first?.reason ?? "see the report"}`;
    return [{ code: "nothing-bound", message, position, hint }];
  });
}
