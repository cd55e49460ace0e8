/** Decides which virtual methods C can override, and plans `_override` and `_super` for each. */
import { constructorsOf, finalOverriders } from "../../../api/class-members.ts";
import { exceptionKindOf } from "../../../api/exceptions.ts";
import { exclusionOf, functionOf } from "../../../api/lookup.ts";
import {
  isNoexcept,
  isOverridable,
  notOverridable,
  whyNotCompiled,
  whyNotExtensible,
  type Refusal,
} from "../../../api/virtuals.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import { call, member, text, type Expression } from "../../../model/expression.ts";
import { isFromLibrary, signatureTypes } from "../../../model/lookup.ts";
import { parametersKey, spellName } from "../../../model/spell.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { selfType, typeOf, unqualified } from "../../../model/types.ts";
import { noted, skipped, type Finding } from "../../../report/findings.ts";
import { firstSkip, isKept, Skip, skipFor } from "../../../report/skip.ts";
import { Applied } from "../../../rules/applied.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { forwarded } from "../../shared/invocations.ts";
import { planBody } from "../calls/bodies.ts";
import { variableOf, type Invocation } from "../calls/call.ts";
import { planCallback } from "../calls/callbacks.ts";
import { callOf } from "../calls/functions.ts";
import { functionNames } from "../calls/operators.ts";
import { planRecipe } from "../calls/synthetic.ts";
import type { Context, Decided } from "../plan/context.ts";
import { entryOf } from "../plan/entries.ts";
import { placeOf, statedCName, within, withWords } from "../plan/names.ts";
import type { Outcome } from "../plan/outcomes.ts";
import type { CFunction, Override } from "../plan/plan.ts";
import { run } from "../values/codecs.ts";
import { parameterWords } from "../values/words.ts";
import { asSubclass } from "./subclass-names.ts";

export interface Subclassing {
  /** A `Skip` where C cannot subclass it. */
  readonly overrides: readonly Override[] | Skip;
  readonly outcomes: readonly Outcome[];
}

interface Overriding {
  readonly override?: Override;
  readonly outcome?: Outcome;
  readonly findings?: readonly Finding[];
}

export function planSubclassing(context: Context, owner: ClassDecl): Decided<Subclassing> {
  const refused = (
    { reason, isLoss }: Refusal,
    findings: readonly Finding[] = [],
  ): Decided<Subclassing> => ({
    planned: { overrides: notOverridable(reason), outcomes: [] },
    findings: isLoss
      ? [
          noted({ decl: owner }, notOverridable(`C cannot override its methods: ${reason}`)),
          ...findings,
        ]
      : findings,
  });
  const refusal = exceptionKindOf(context, owner)
    ? { reason: "it is an exception" }
    : whyNotExtensible(context, owner);
  if (refusal) return refused(refusal);
  const groups = finalOverriders(owner);
  const changing = new Set(
    groups.flat().flatMap((method) => (method.const ? [] : twinKey(method))),
  );
  const all: Overriding[] = [];
  for (const [method, ...rivals] of groups) {
    if (!method || method.final) continue;
    const objection =
      rivals.length > 0 && !method.pure ? "two bases give it different bodies" : undefined;
    const index = all.filter(({ override }) => override).length;
    all.push(
      planOverriding(
        context,
        { decl: method, owner },
        { index, objection, hasTwin: method.const && changing.has(twinKey(method)) },
      ),
    );
  }
  const overrides = all.flatMap(({ override }) => override ?? []);
  const findings = all.flatMap((each) => each.findings ?? []);
  const isWanted =
    overrides.length > 0 ||
    owner.abstract ||
    constructorsOf(owner).some(({ access }) => access === "protected");
  if (!isWanted) return refused({ reason: "it has nothing to override" }, findings);
  const failure = context.ask({ kind: "trampoline", owner, overrides });
  if (!failure)
    return {
      planned: { overrides, outcomes: all.flatMap(({ outcome }) => outcome ?? []) },
      findings,
    };
  const isAbstract = failure.message.includes("abstract");
  return refused(
    {
      reason: isAbstract
        ? "it has a pure virtual method that C cannot override"
        : skipFor(failure).reason,
      isLoss: true,
    },
    findings,
  );
}

function twinKey(method: FunctionDecl): string {
  return `${method.name}(${parametersKey(method)})`;
}

type Method = FunctionSubject & { readonly owner: ClassDecl };

interface Standing {
  /** Among the class's overrides. */
  readonly index: number;
  readonly objection?: string;
  /** A twin that is not const has its C name. */
  readonly hasTwin: boolean;
}

function planOverriding(context: Context, subject: Method, standing: Standing): Overriding {
  const { decl: method, owner } = subject;
  const isUnwanted =
    !isOverridable(context, owner, method) || exclusionOf(context.api, subject) !== undefined;
  if (!method.pure && (isUnwanted || (method.access === "private" && isFromLibrary(method))))
    return {};
  const parameters = method.parameters.map(({ type }, index) => ({
    name: variableOf(index),
    type: type.kind === "reference" ? type : unqualified(type),
  }));
  const declared = {
    method,
    parameters,
    noexcept: isNoexcept(context, owner, method),
    conditions: [],
  };
  const objection = isOverridable(context, owner, method)
    ? (standing.objection ?? whyNotOverridable(method))
    : "a rule says that it is not overridable";
  const planned =
    objection === undefined
      ? planOverride(context, subject, declared, standing)
      : notOverridable(objection);
  if (!(planned instanceof Skip)) return planned;
  const hasNoRow = method.access === "private" && method.parent === owner;
  return {
    // It must have a body for the subclass to exist, and can only fail.
    override: method.pure && !declared.noexcept ? declared : undefined,
    findings: [hasNoRow ? skipped({ decl: method }, planned) : noted(subject, planned)],
  };
}

function whyNotOverridable(method: FunctionDecl): string | undefined {
  if (method.access === "private" && !method.pure)
    return "it is private and has a body, which a subclass could not fall back on";
  return method.refQualifier === "&&" || method.variadic ? "C cannot call it" : undefined;
}

function planOverride(
  context: Context,
  subject: Method,
  declared: Override,
  { index, hasTwin }: Standing,
): Overriding | Skip {
  const { decl: method, owner } = subject;
  const cannot = ({ reason }: Skip): Skip => notOverridable(`C cannot override it: ${reason}`);
  const names = functionNames(context, subject);
  if (names instanceof Skip) return cannot(names);
  const described = functionOf(context.api, subject);
  const place = within(placeOf(context, owner), names.at(-1) ?? "");
  const plain =
    statedCName(context, subject) ?? withWords(place.c, parameterWords(context, described));
  const stem = hasTwin ? `${plain}_const` : plain;
  const rules = context.rules.of(subject);
  const callback = planCallback({
    context,
    c: `${stem}_fn`,
    described,
    rules,
    self: selfType(owner, method.const),
    noexcept: declared.noexcept,
  });
  if (callback instanceof Skip) return cannot(callback);
  const clash = firstSkip(
    [`${stem}_override`, callback.c].map((name) => context.clashes.taken.get(name)),
  );
  if (clash) return cannot(clash);

  const entry = entryOf(context, subject, place, [typeOf(owner), ...signatureTypes(method)]);
  const operands = declared.parameters.map(({ name, type }) => forwarded(type, text(name)));
  const fallback = method.pure
    ? undefined
    : call(spellName(method.parent, method.name), ...operands);
  // Without its pure virtuals the subclass could not exist.
  const override = {
    ...declared,
    callback,
    fallback,
    conditions: method.pure ? [] : entry.conditions,
  };
  const refusal = whyNotCompiled(context, owner, override, cannot);
  if (refusal) return refusal;
  const subclass = asSubclass(context, owner);
  const installer = planRecipe(context, {
    self: selfType(owner, false),
    extra: [
      {
        name: "fn",
        local: "c_fn",
        direction: "in",
        input: { kind: "callback", callback, nullable: true },
      },
    ],
    body: () => call(member(subclass, `autobind_slot${index}.store`), text("c_fn")),
    isProven: true,
  });
  if (installer instanceof Skip) return cannot(installer);
  const invoke = (all: readonly Expression[]): Invocation[] =>
    all.length < operands.length
      ? []
      : [{ expression: call(member(subclass, `autobind_super${index}`), ...all), probe: false }];
  const upward =
    fallback &&
    planBody(
      callOf(context, subject, { invoke, checks: [run(subclass)], rules: withoutOwnCode(rules) }),
    );
  const functions: CFunction[] = [
    { ...entry, ...installer, kind: "override", c: `${stem}_override`, doc: "" },
    ...(isKept(upward)
      ? [{ ...entry, ...upward, kind: "super", c: `${stem}_super`, doc: "" } as const]
      : []),
  ];
  // What a bound base declares has its row there.
  const isInherited =
    method.parent !== owner && method.parent.kind === "class" && context.bound.has(method.parent);
  return { override, outcome: { subject, planned: { functions }, hasNoRow: isInherited } };
}

/** A `body` would call the override again. */
function withoutOwnCode(rules: Rules): Rules {
  return new Applied(
    rules.own.map((choices) => ({ ...choices, body: undefined })),
    rules.outer,
  );
}
