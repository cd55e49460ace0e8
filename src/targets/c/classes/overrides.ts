/** Decides which virtual methods C can override, and plans `_override` and `_super` for each. */
import { exceptionKindOf } from "../../../api/exceptions.ts";
import { functionOf } from "../../../api/lookup.ts";
import {
  isNoexcept,
  notOverridable,
  whyNotCompiled,
  whyNotExtensible,
} from "../../../api/virtuals.ts";
import type { ClassDecl, Declaration, FunctionDecl } from "../../../model/declarations.ts";
import { call, member, text, type Expression, type Variable } from "../../../model/expression.ts";
import { membersNamed, signatureTypes, withAncestors } from "../../../model/lookup.ts";
import { parametersKey } from "../../../model/spell.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { selfType, typeOf } from "../../../model/types.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import { Applied } from "../../../rules/applied.ts";
import {
  fallbackOf,
  noSubclass,
  overrideVariables,
  planOverrides,
  wantsOverride,
} from "../../shared/subclassing.ts";
import { planBody } from "../calls/bodies.ts";
import { callbackParameter, variableOf, type Invocation } from "../calls/call.ts";
import { planCallback } from "../calls/callbacks.ts";
import { callOf } from "../calls/functions.ts";
import { functionNames } from "../calls/operators.ts";
import { planRecipe } from "../calls/synthetic.ts";
import type { Context, Decided, Place } from "../plan/context.ts";
import { entryOf } from "../plan/entries.ts";
import { placeOf, statedCName, within, withWords } from "../plan/names.ts";
import type { Outcome } from "../plan/outcomes.ts";
import type { Body, Callback, Override } from "../plan/plan.ts";
import { run } from "../values/codecs.ts";
import { parameterWords } from "../values/words.ts";
import { asSubclass } from "./subclass-names.ts";

export interface Subclassing {
  /** A `Skip` where C cannot subclass it. */
  readonly overrides: readonly Override[] | Skip;
  readonly outcomes: readonly Outcome[];
}

type Method = FunctionSubject & { readonly owner: ClassDecl };

type Overriding = Override & { readonly outcome?: Outcome };

export function planSubclassing(context: Context, owner: ClassDecl): Decided<Subclassing> {
  const refusal = exceptionKindOf(context, owner)
    ? { reason: "it is an exception" }
    : whyNotExtensible(context, owner);
  const { overrides, findings } = refusal
    ? noSubclass("C", owner, refusal)
    : planOverrides<Overriding>(context, owner, {
        language: "C",
        plan: (decl, index) => planOverride(context, { decl, owner }, index),
        failing: (method) => ({
          method,
          parameters: parametersOf(method),
          noexcept: false,
          conditions: [],
        }),
      });
  const outcomes = isKept(overrides) ? overrides.flatMap(({ outcome }) => outcome ?? []) : [];
  return { planned: { overrides, outcomes }, findings };
}

function parametersOf(method: FunctionDecl): Variable[] {
  return overrideVariables(
    method,
    method.parameters.map((_, index) => variableOf(index)),
  );
}

function cannotOverride({ reason }: Skip): Skip {
  return notOverridable(`C cannot override it: ${reason}`);
}

/** What `_override`, `_super` and `_fn` follow. */
function stemOf(context: Context, subject: Method): Place | Skip {
  const { decl: method, owner } = subject;
  const names = functionNames(context, subject);
  if (names instanceof Skip) return names;
  const place = within(placeOf(context, owner), names.at(-1) ?? "");
  const c =
    statedCName(context, subject) ??
    withWords(place.c, parameterWords(context, functionOf(context.api, subject)));
  const isTwin = (other: Declaration): boolean =>
    other.kind === "function" &&
    other.virtual &&
    !other.const &&
    parametersKey(other) === parametersKey(method);
  const hasTwin =
    method.const &&
    withAncestors(owner).some((each) => membersNamed(each, method.name).some(isTwin));
  const stem = hasTwin ? `${c}_const` : c;
  return (
    firstSkip(
      ["override", "fn"].map((ending) => context.clashes.taken.get(`${stem}_${ending}`)),
    ) ?? { ...place, c: stem }
  );
}

function planOverride(
  context: Context,
  subject: Method,
  index: number,
): Overriding | Skip | undefined {
  const { decl: method, owner } = subject;
  const wanted = wantsOverride(context, subject, "C");
  if (wanted !== true) return wanted || undefined;
  const stem = stemOf(context, subject);
  if (stem instanceof Skip) return cannotOverride(stem);
  const [parameters, noexcept] = [parametersOf(method), isNoexcept(context, owner, method)];
  const callback = planCallback({
    context,
    c: `${stem.c}_fn`,
    described: functionOf(context.api, subject),
    rules: context.rules.of(subject),
    self: selfType(owner, method.const),
    noexcept,
  });
  if (callback instanceof Skip) return cannotOverride(callback);
  const entry = entryOf(context, subject, stem, [typeOf(owner), ...signatureTypes(method)]);
  // Without its pure virtuals the subclass could not exist.
  const conditions = method.pure ? [] : entry.conditions;
  const override = {
    method,
    parameters,
    noexcept,
    callback,
    fallback: fallbackOf(method, parameters),
    conditions,
  };
  const refusal = whyNotCompiled(context, owner, override, cannotOverride);
  if (refusal) return refusal;
  const bodies = [
    ["override", installerBody(context, owner, callback, index)],
    ["super", method.pure ? undefined : superBody(context, subject, index)],
  ] as const;
  const functions = bodies.flatMap(([kind, body]) =>
    isKept(body) ? [{ ...entry, ...body, kind, c: `${stem.c}_${kind}`, doc: "" }] : [],
  );
  // What a bound base declares has its row there.
  const hasNoRow =
    method.parent !== owner && method.parent.kind === "class" && context.bound.has(method.parent);
  return { ...override, outcome: { subject, planned: { functions }, hasNoRow } };
}

function installerBody(
  context: Context,
  owner: ClassDecl,
  callback: Callback,
  index: number,
): Body | Skip {
  return planRecipe(context, {
    self: selfType(owner, false),
    extra: [callbackParameter(callback, true)],
    body: () =>
      call(member(asSubclass(context, owner), `autobind_slot${index}.store`), text("c_fn")),
    isProven: true,
  });
}

function superBody(context: Context, subject: Method, index: number): Body | Skip {
  const subclass = asSubclass(context, subject.owner);
  const invoke = (operands: readonly Expression[]): Invocation[] =>
    operands.length < subject.decl.parameters.length
      ? []
      : [
          {
            expression: call(member(subclass, `autobind_super${index}`), ...operands),
            probe: false,
          },
        ];
  // A `body` would call the override again.
  const { own, outer } = context.rules.of(subject);
  const rules = new Applied(
    own.map((choices) => ({ ...choices, body: undefined })),
    outer,
  );
  return planBody(callOf(context, subject, { invoke, checks: [run(subclass)], rules }));
}
