/** A member operator that Python has no special method for is a method, named by a word. */
import { keptByObject } from "../../../api/lifetimes.ts";
import { declarationOf } from "../../../api/lookup.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import { text } from "../../../model/expression.ts";
import { withPublicAncestors } from "../../../model/lookup.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { nameForOperator } from "../../../report/hints.ts";
import { Skip } from "../../../report/skip.ts";
import { planNamed, type Planned } from "../calls/callables.ts";
import { callOf } from "../calls/ruled-calls.ts";
import { inEachStyle } from "../calls/styles.ts";
import type { Context } from "../plan/context.ts";
import { chosenName } from "../plan/names.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { specialMethodName } from "./special-methods.ts";

export function needsWord(context: Context, subject: FunctionSubject): boolean {
  const { decl, owner } = subject;
  return (
    owner !== undefined &&
    (decl.role === "conversion" || decl.operator !== undefined) &&
    specialMethodName(decl) === undefined &&
    nameForOperator(decl) !== undefined &&
    chosenName(context, subject) === undefined
  );
}

/** Undefined if the class has a use for that word. */
export function planWordOperator(
  context: Context,
  subject: FunctionSubject,
): Planned | Skip | undefined {
  const { decl, owner } = subject;
  const name = nameForOperator(decl);
  if (!owner || name === undefined || decl.operator === "&" || isTaken(context, owner, name))
    return undefined;
  const planned = inEachStyle(context, subject, (options) =>
    planNamed(callOf(context, subject, options), name, owner),
  );
  if (planned instanceof Skip) return planned;
  const callables = planned.callables.map((callable): Callable => {
    const { parameters, policy } = callable;
    // The parameter of `operator++(int)` only tells it from the other one.
    const marker = { kind: "constant", value: text("0") } as const;
    const copied =
      decl.operator === "=" && declarationOf(context.api, subject).infersLifetimes
        ? keptByObject({ kind: "copies", owner }, parameters)
        : {};
    return {
      ...callable,
      yields: true,
      parameters: name.startsWith("post_")
        ? parameters.map((each) => ({ ...each, default: marker }))
        : parameters,
      policy: { ...policy, ...copied },
    };
  });
  return { callables, note: planned.note ?? new Skip("renamed", "Python has no such operator") };
}

function isTaken(context: Context, owner: ClassDecl, word: string): boolean {
  const plain = (name: string): string => name.replace(/^m_|_/g, "").toLowerCase();
  return withPublicAncestors(owner).some((each) =>
    [...each.members, ...(context.api.added.get(each) ?? [])].some(
      (decl) =>
        plain(decl.name) === plain(word) || context.api.members.get(each)?.get(decl)?.name === word,
    ),
  );
}
