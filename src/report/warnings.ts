/** Turns the skips that the user must not miss into diagnostics. */
import { startOfLine } from "../diagnostics/position.ts";
import type { Context } from "../targets/python/plan/context.ts";

export function checkOutcomes(context: Context): void {
  warnOfEmptyEntries(context);
  const { ledger, diagnostics, options } = context;
  context.usage.report(diagnostics);
  const skips = [...ledger.skips()];
  const unseen = skips.filter(({ code }) => code === "rvalue-reference");
  const [first] = unseen;
  if (first) {
    diagnostics.warn({
      code: "parser-too-old",
      message: `this CastXML cannot show functions that take or return an rvalue reference, so \`${first.name}\`${unseen.length > 1 ? ` and ${unseen.length - 1} more are` : " is"} skipped`,
      position: startOfLine(first.decl.location),
      hint: "use CastXML 0.6 or later, or declare them as the report's hints show",
    });
  }
  for (const { name, decl, code, reason, hint } of options.strict ? skips : []) {
    diagnostics.error({
      code: "strict",
      message: `\`${name}\` is skipped (${code}): ${reason}`,
      position: startOfLine(decl.location),
      hint: hint
        ? `add this to the end of the wrapper file:\n${hint}`
        : `exclude it with \`discover.exclude\`, or leave out \`--strict\``,
    });
  }
}

/** What the user asked for by name must not go missing in a report that they may never open. */
function warnOfEmptyEntries({ selection, ledger, diagnostics }: Context): void {
  for (const [{ name, position }, declarations] of selection.listed) {
    const outcomes = declarations.map((decl) => ledger.outcome({ decl }));
    if (
      outcomes.length === 0 ||
      outcomes.some((outcome) => outcome !== undefined && outcome.status !== "skipped")
    )
      continue;
    const [first] = outcomes;
    diagnostics.warn({
      code: "nothing-bound",
      message: `\`${name}\` is listed, but cannot be bound: ${first?.reason ?? "see the report"}`,
      position,
      hint: first?.hint
        ? `add this to the end of the wrapper file:\n${first.hint}`
        : "remove the entry, or wrap it in a C++ function that Python can call",
    });
  }
}
