/** Turns what became of each declaration into the module's functions and the report's findings. */
import type { Subject } from "../../../model/subject.ts";
import { noted, type Finding } from "../../../report/findings.ts";
import { nameForOperator, ruleHint, withNameHint } from "../../../report/hints.ts";
import { firstSkip, isChoice, Skip } from "../../../report/skip.ts";
import { hasRow, skippedIfShown } from "../../../report/unbound.ts";
import type { Context, Decided, Sources } from "./context.ts";
import type { Callback, CFunction, Signature } from "./plan.ts";

export interface Planned {
  /** The first is the declaration's own. The others, such as shorter calls, can go without it. */
  readonly functions: readonly CFunction[];
  readonly note?: Skip;
}

export interface Outcome {
  readonly subject: Subject;
  readonly planned: Planned | Skip;
  /** No declaration stands for it in the report. */
  readonly hasNoRow?: boolean;
}

export function callbacksOf({ passed }: Signature): Callback[] {
  return passed.flatMap(({ input }) => (input?.kind === "callback" ? input.callback : []));
}

/** With the types of the callbacks that it takes. */
export function namesOf(planned: CFunction): string[] {
  return [planned, ...callbacksOf(planned)].map(({ c }) => c);
}

export function withCNameHint(
  { options }: Sources,
  clash: Skip,
  subject: Subject,
  c: string,
): Skip {
  const { decl, name } = subject;
  const word = decl.kind === "function" && decl.role === "conversion" && nameForOperator(decl);
  if (word) return withNameHint(clash, subject, word);
  const isNamedInC = name === undefined && ["function", "class", "enum"].includes(decl.kind);
  const { line } = decl.location;
  const rule = isNamedInC
    ? { c_name: `${c.slice(options.module.length + 1)}_${line}` }
    : { name: `${name ?? decl.name}_${line}` };
  return new Skip(
    clash.code,
    clash.reason,
    name === undefined ? ruleHint(subject, rule) : undefined,
  );
}

export function settle(context: Context, outcomes: readonly Outcome[]): Decided<CFunction[]> {
  const settled = outcomes.map((outcome) => ({
    ...outcome,
    planned: withoutClashes(context, outcome),
  }));
  // Const twins share their functions.
  const functions = new Set(
    settled.flatMap(({ planned }) => (planned instanceof Skip ? [] : planned.functions)),
  );
  // A method that C cannot call may still have a row as bound, for its override or for `op_items`.
  const notes = settled.flatMap(({ subject, planned, hasNoRow }) =>
    planned instanceof Skip && !isChoice(planned) && !hasNoRow
      ? noted(subject, planned.of("it has no function of its own"))
      : [],
  );
  return { planned: [...functions], findings: [...settled.flatMap(findingsOf), ...notes] };
}

function withoutClashes(context: Context, { subject, planned }: Outcome): Planned | Skip {
  if (planned instanceof Skip || context.clashes.taken.size === 0) return planned;
  const clashes = planned.functions.map((each) =>
    firstSkip(namesOf(each).map((name) => context.clashes.taken.get(name))),
  );
  const [[own], [first]] = [clashes, planned.functions];
  if (own && first) return withCNameHint(context, own, subject, first.c);
  return {
    functions: planned.functions.filter((_, at) => !clashes[at]),
    note: planned.note ?? firstSkip(clashes),
  };
}

function findingsOf({ subject, planned, hasNoRow }: Outcome): Finding[] {
  if (hasNoRow) return [];
  const isExcluded = planned instanceof Skip && isChoice(planned);
  const tried: Finding[] = isExcluded ? [] : [{ kind: "tried", subject }];
  if (planned instanceof Skip) return [...tried, ...skippedIfShown(subject, planned)];
  if (!hasRow(subject)) return tried;
  const { functions, note } = planned;
  const bound = {
    kind: "bound",
    subject,
    name: functions.map(({ c }) => c),
    inferred: functions[0]?.inferred,
  } as const;
  return [...tried, bound, ...(note ? [noted(subject, note)] : [])];
}
