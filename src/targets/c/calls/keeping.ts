/** What a call keeps alive, in a language whose arguments need not outlive it. */
import type { Participant } from "../../../api/api-functions.ts";
import { holdsPointerTo } from "../../../api/held-pointers.ts";
import type { KeptAlive } from "../../../api/lifetimes.ts";
import { keptUnderRules } from "../../../api/ownership.ts";
import { quotedList } from "../../../diagnostics/suggest.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { typeIdentity } from "../../../model/spell.ts";
import { stringType } from "../../../model/standard-types.ts";
import { classOf, unqualified } from "../../../model/types.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import type { Form } from "../plan/plan.ts";
import { changesOwner, handleIn, layersOf } from "../values/layers.ts";
import { needsHandle } from "../values/scalars.ts";
import { variableOf, type Call, type Step } from "./call.ts";
import { inferredLifetimes, keptByArguments } from "./lifetimes.ts";
import type { Shown } from "./results.ts";

export interface Keeping extends KeptAlive {
  /** With copies that last in place of what is kept and has no handle. */
  readonly steps: readonly Step[];
  readonly self?: Form;
  /** By the argument that keeps them. */
  readonly argumentKeeps: ReadonlyMap<string, readonly string[]>;
}

export function participantName(participant: Participant): string {
  return typeof participant === "number" ? variableOf(participant) : participant;
}

export function planKeeping(
  on: Call,
  steps: readonly Step[],
  shown: Shown | undefined,
  selfForm: Form | undefined,
): Keeping | Skip {
  const { ownership } = on.described;
  const inputs = steps.filter(({ passed }) => passed?.input);
  const source = on.self ? "self" : inputs[0] && variableOf(inputs[0].index);
  const ruled = keptUnderRules(
    ownership,
    inferredLifetimes(on, steps, shown),
    participantName,
    source,
  );
  const passedOnly = (names: readonly string[] = []): string[] =>
    names.filter(
      (name) => name === "self" || inputs.some(({ index }) => variableOf(index) === name),
    );
  const givesHandle = [shown?.form, ...steps.map(({ passed }) => passed?.output)].some(handleIn);
  const kept = {
    resultKeeps: givesHandle ? passedOnly(ruled.resultKeeps) : [],
    selfKeeps: passedOnly(ruled.selfKeeps),
    selfCopies: passedOnly(ruled.selfCopies),
  };
  const stated = ownership.transfers.map(({ subject }) => participantName(subject));
  const ignored = ownership.ignored.map(participantName);
  const argumentKeeps = new Map(
    [...keptByArguments(on, steps)].map(([keeper, names]) => [
      keeper,
      passedOnly(names).filter((name) => !ignored.includes(name)),
    ]),
  );
  const mustLast = (name: string): boolean =>
    [kept.resultKeeps, kept.selfKeeps, stated, ...argumentKeeps.values()].some((names) =>
      names.includes(name),
    );
  const lasting = steps.map((step) =>
    mustLast(variableOf(step.index)) ? lastingStep(on, step, stated) : step,
  );
  const self =
    selfForm?.kind === "struct" && mustLast("self") ? boxed(selfForm, selfForm.type) : selfForm;
  const handed = stated.includes("result") ? structIn(shown?.form) : undefined;
  const changed = self?.kind === "place" && mustLast("self") ? structIn(self) : undefined;
  const refusal =
    firstSkip(lasting) ??
    (handed && needsHandle(handed, "hand over")) ??
    (changed && needsHandle(changed, "keep"));
  return refusal ?? { ...kept, argumentKeeps, self, steps: lasting.filter(isKept) };
}

export function structIn(form: Form | undefined): ClassDecl | undefined {
  const struct = form && layersOf(form).find(({ kind }) => kind === "struct");
  return struct && "type" in struct ? classOf(struct.type) : undefined;
}

export function boxed(of: Form, type: Type): Form {
  return { kind: "boxed", of, type: unqualified(type) };
}

function lastingStep({ effect }: Call, step: Step, stated: readonly string[]): Step | Skip {
  const { passed, lifetime, index } = step;
  const form = passed?.input;
  const struct = form?.kind === "array" ? undefined : structIn(form ?? passed?.output);
  const isStated = stated.includes(variableOf(index));
  // A copy serves for a const reference, unless the object could go on watching the original.
  const isWatched =
    struct &&
    "owner" in effect &&
    lifetime?.by === "address" &&
    holdsPointerTo(effect.owner, struct);
  if (
    struct &&
    (isStated || isWatched || (form && layersOf(form).some(({ kind }) => kind === "place")))
  )
    return needsHandle(struct, "keep").of(`the parameter \`${passed?.name}\``);
  if (!passed || !form || !lifetime) return step;
  if (form.kind === "array")
    return { ...step, passed: { ...passed, input: { ...form, isKept: true } } };
  const type = "to" in lifetime.type && lifetime.by === "address" ? lifetime.type.to : undefined;
  const isStable =
    form.kind === "handle" ||
    form.kind === "place" ||
    changesOwner(form) ||
    (isStandardString(form) && !passed.output);
  const input =
    type && !isStable ? boxed(withKeptText(form, false), type) : withKeptText(form, true);
  return { ...step, passed: { ...passed, input } };
}

export function isStandardString(form: Form): boolean {
  return form.kind === "string" && typeIdentity(form.type) === typeIdentity(stringType);
}

/** A view or a `const char*` needs its text to last, and so does a reference to a string that `isReferred`. */
export function withKeptText(form: Form, isReferred: boolean): Form {
  if (form.kind === "optional" || form.kind === "converted")
    return { ...form, of: withKeptText(form.of, false) };
  const isView =
    form.kind === "string" && classOf(form.type)?.template?.name === "basic_string_view";
  const isText =
    form.kind === "cstr" ||
    (form.kind === "string" && (isView || (isReferred && isStandardString(form))));
  return isText ? { ...form, isKept: true } : form;
}

function isCallers({ kind }: Form): boolean {
  return kind === "array" || kind === "place";
}

/** Says, for the report, what was decided with no rule. */
export function inferencesOf({ described }: Call, { steps, ...kept }: Keeping): string[] {
  const say = (
    start: string,
    names: readonly string[] = [],
    test = (form: Form): boolean => !isCallers(form),
  ): string[] => {
    const shown = names.flatMap((name) => {
      const passed = steps.find(({ index }) => variableOf(index) === name)?.passed;
      return passed?.input ? (test(passed.input) ? passed.name : []) : name;
    });
    return shown.length > 0 ? [`${start} ${quotedList(shown)}`] : [];
  };
  const taken = described.ownership.transfers.filter(({ isInferred }) => isInferred);
  return [
    ...say(
      "C++ takes over",
      taken.map(({ subject }) => participantName(subject)),
    ),
    ...say("the result keeps alive", kept.resultKeeps),
    ...steps.flatMap(({ index, passed }) =>
      say(`\`${passed?.name}\` keeps alive`, kept.argumentKeeps.get(variableOf(index))),
    ),
    ...say("the object keeps alive", kept.selfKeeps),
    ...say("the object keeps alive what is needed by", kept.selfCopies),
    ...say("the object may go on using the caller's memory at", kept.selfKeeps, isCallers),
  ];
}
