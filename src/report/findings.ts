/** What a target tells the report. Each of its passes returns those of its own. */
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Subject } from "../model/subject.ts";
import type { Verdict } from "../rules/usage.ts";
import { Skip } from "./skip.ts";

export type Finding =
  /** `inferred` is what was decided with no rule. */
  | {
      readonly kind: "bound";
      readonly subject: Subject;
      /** Python has one name for it, and C one for each of its functions. */
      readonly name: string | readonly string[];
      readonly inferred?: readonly string[];
    }
  /** A note says what is missing from, or different about, something that is bound. */
  | { readonly kind: "skipped" | "note"; readonly subject: Subject; readonly skip: Skip }
  /** The target has tried to bind it, so its rules count as used. */
  | { readonly kind: "tried"; readonly subject: Subject }
  | ({ readonly kind: "verdict" } & Verdict)
  | { readonly kind: "error"; readonly problem: Problem };

export function boundAs(
  subject: Subject,
  path: readonly string[],
  note?: Skip,
  inferred?: readonly string[],
): Finding[] {
  const bound = { kind: "bound", subject, name: path.join("."), inferred } as const;
  return note ? [bound, noted(subject, note)] : [bound];
}

export function skipped(subject: Subject, skip: Skip): Finding {
  return { kind: "skipped", subject, skip };
}

export function noted(subject: Subject, skip: Skip): Finding {
  return { kind: "note", subject, skip };
}

export function subjectsIn(findings: readonly Finding[], ...kinds: Finding["kind"][]): Subject[] {
  return findings.flatMap((each) =>
    "subject" in each && kinds.includes(each.kind) ? each.subject : [],
  );
}
