/** Plans a declared function: one C function for each length of call. */
import type { ApiFunction, Transfer } from "../../../api/api-functions.ts";
import { isNullPointer } from "../../../api/defaults.ts";
import { describeFunction } from "../../../api/functions.ts";
import { effectOf } from "../../../api/lifetimes.ts";
import { functionOf } from "../../../api/lookup.ts";
import { call, cast, member, self, type Expression } from "../../../model/expression.ts";
import { operandsOf, signatureTypes } from "../../../model/lookup.ts";
import { spellAddressType, spellType } from "../../../model/spell.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { classOf, referenceTo, selfType, typeOf } from "../../../model/types.ts";
import { withSignatureHint } from "../../../report/signature-hints.ts";
import { firstSkip, isKept, rvalueQualified, Skip } from "../../../report/skip.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { callByName, fullName, invocationOf } from "../../shared/invocations.ts";
import type { Context, Place } from "../plan/context.ts";
import { entryOf } from "../plan/entries.ts";
import { statedCName, withWords } from "../plan/names.ts";
import type { Planned } from "../plan/outcomes.ts";
import type { Body, CFunction } from "../plan/plan.ts";
import { inputForm, outputForm } from "../values/forms.ts";
import { parameterWords } from "../values/words.ts";
import { planBody } from "./bodies.ts";
import type { Call, Invocation } from "./call.ts";

/** The body for one length of call, with the words of its name. */
export interface Variant {
  readonly body: Body;
  readonly words: readonly string[];
  readonly isWhole: boolean;
}

export interface Variants {
  /** The longest first. */
  readonly variants: readonly Variant[];
  readonly note?: Skip;
}

/** What differs between the ways to call one declaration. */
export type Calling = Pick<Call, "invoke"> & Partial<Call>;

export function callOf(
  context: Context,
  subject: FunctionSubject,
  calling: Calling,
  trial?: Rules,
): Call {
  const { api, rules: rulebook } = context;
  const { decl, owner } = subject;
  const described = trial
    ? describeFunction({ types: api.types, resolved: rulebook.resolved }, subject, trial, true)
    : functionOf(api, subject);
  const hasSelf = owner && (decl.role === "method" || decl.role === "conversion");
  return {
    context,
    callee: decl,
    described: owner ? described : withSelfAsOperand(described),
    rules: trial ?? rulebook.of(subject),
    self: hasSelf ? selfType(owner, decl.const) : undefined,
    effect: effectOf(decl, owner),
    ...calling,
  };
}

/** The rules of a free operator call its first operand `self`, and C passes that like any argument. */
function withSelfAsOperand(described: ApiFunction): ApiFunction {
  const { self, ownership, decl } = described;
  if (!self || ownership.transfers.length === 0) return described;
  const [operand] = operandsOf(decl);
  const index = decl.parameters.findIndex(({ type }) => classOf(type) === operand);
  const renamed = <Name>(each: Name): Name | number => (each === "self" ? index : each);
  const transfers = ownership.transfers.map((each): Transfer => {
    const moved = { ...each, subject: renamed(each.subject) };
    if (moved.action === "keep") return { ...moved, keeper: renamed(moved.keeper) };
    return moved.action === "set-parent" ? { ...moved, parent: renamed(moved.parent) } : moved;
  });
  return { ...described, ownership: { ...ownership, transfers } };
}

/** Also finds a hint for what is skipped. */
export function planVariants(
  context: Context,
  subject: FunctionSubject,
  calling: Calling,
): Variants | Skip {
  const plan = (trial?: Rules): Variants | Skip =>
    variantsOf(callOf(context, subject, calling, trial));
  const planned = plan();
  if (!(planned instanceof Skip) || planned.hint?.includes("plain")) return planned;
  return withSignatureHint(subject, context.rules.of(subject), planned, {
    value: (type) => outputForm(context, referenceTo(type)),
    input: (type) => inputForm(context, type),
    output: (type) => outputForm(context, type),
    bind: plan,
  });
}

function variantsOf(on: Call): Variants | Skip {
  const { context, callee, described } = on;
  if (callee.refQualifier === "&&") return rvalueQualified;
  if (callee.variadic) return new Skip("variadic", "`...` does not say which types it takes");
  const attempts = lengthsOf(described).map((count, at) => {
    const body = planBody(on, count);
    return body instanceof Skip
      ? body
      : { body, words: parameterWords(context, described, count), isWhole: at === 0 };
  });
  const [[whole], variants] = [attempts, attempts.filter(isKept)];
  if (!(whole instanceof Skip)) return { variants };
  if (variants.length === 0) return firstSkip(attempts.toReversed()) ?? whole;
  return {
    variants,
    note: new Skip("parameter-dropped", `${whole.reason}, so it always has its default`),
  };
}

/** How many parameters a call may cover, the most first. */
function lengthsOf({ parameters }: ApiFunction): number[] {
  const lengths = [parameters.length];
  for (const [index, { decl, role, stated, default: source }] of [
    ...parameters.entries(),
  ].reverse()) {
    if (role.kind === "fixed" || role.kind === "removed") continue;
    const isNullRefused =
      stated.nullable?.value === false && source !== undefined && isNullPointer(source);
    const hasDefault =
      stated.default !== undefined || (decl.default !== undefined && !isNullRefused);
    if (!hasDefault || stated.required?.value) break;
    lengths.push(index);
  }
  return lengths;
}

/** With `isRenamed`, a `c_name` is for the whole call under the first name. */
export function namedFunctions(
  context: Context,
  subject: FunctionSubject,
  { variants, note }: Variants,
  {
    places,
    kind,
    isRenamed,
  }: { places: readonly Place[]; kind: CFunction["kind"]; isRenamed: boolean },
): Planned {
  const { decl, owner } = subject;
  const stated = isRenamed ? statedCName(context, subject) : undefined;
  const types = [...(owner ? [typeOf(owner)] : []), ...signatureTypes(decl)];
  const functions = places.flatMap((place, at) =>
    variants.map(({ body, words, isWhole }): CFunction => {
      const c = (isWhole && at === 0 && stated) || withWords(place.c, words);
      return { ...entryOf(context, subject, { ...place, c }, types), ...body, kind };
    }),
  );
  // A `c_name` beats the shorter call that would have had it.
  return { functions: functions.filter(({ c }, at) => at === 0 || c !== stated), note };
}

/** By name, or else through its address where another overload gets in the way. */
export function invocations(
  { decl, owner }: FunctionSubject,
  operands: readonly Expression[],
): Invocation[] {
  if (decl.role === "conversion") {
    const byName = call(member(self, `operator ${spellType(decl.result)}`));
    return [{ expression: byName }, { expression: cast(decl.result, self) }];
  }
  const byName = { expression: callByName(decl, owner, operands) };
  if (operands.length < decl.parameters.length || decl.hiddenFriend || decl.isAdded)
    return [byName];
  const hasSelf = decl.role === "method";
  const address = `static_cast<${spellAddressType(decl, hasSelf ? owner : undefined)}>(&${fullName(decl, owner)})`;
  return [byName, { expression: call(hasSelf ? `(self.*${address})` : address, ...operands) }];
}

export function protectedInvocations(
  { decl, owner }: FunctionSubject,
  operands: readonly Expression[],
): Invocation[] {
  if (operands.length < decl.parameters.length) return [];
  const { invocation, prelude } = invocationOf(decl, { owner, isProtected: true }, operands);
  const object = decl.role === "method" ? owner : undefined;
  const probe = {
    kind: "address",
    callee: decl,
    name: fullName(decl, owner),
    owner: object,
    needsCast: true,
    accessThrough: owner,
  } as const;
  return [{ expression: invocation, prelude, probe }];
}
