/** Goes through a class's virtual methods for a target, and settles whether its language can subclass it. */
import type { Api } from "../../api/api.ts";
import { constructorsOf, finalOverriders } from "../../api/class-members.ts";
import { exclusionOf } from "../../api/lookup.ts";
import { isNoexcept, isOverridable, notOverridable, type Refusal } from "../../api/virtuals.ts";
import type { ClassDecl, FunctionDecl } from "../../model/declarations.ts";
import { call, text, type Expression, type Variable } from "../../model/expression.ts";
import { isFromLibrary } from "../../model/lookup.ts";
import { spellName } from "../../model/spell.ts";
import type { FunctionSubject } from "../../model/subject.ts";
import { unqualified } from "../../model/types.ts";
import type { Oracle, ProbedOverride } from "../../probe/questions.ts";
import { noted, skipped, type Finding } from "../../report/findings.ts";
import { isKept, Skip, skipFor } from "../../report/skip.ts";
import { Rulebook } from "../../rules/rulebook.ts";
import { forwarded } from "./invocations.ts";

interface Asking {
  readonly api: Api;
  readonly ask: Oracle;
  readonly rules: Rulebook;
}

export interface Overrider<Override> {
  readonly language: string;
  /** Undefined where there is nothing to report. `index` counts the overrides so far. */
  readonly plan: (method: FunctionDecl, index: number) => Override | Skip | undefined;
  /** For a pure method that cannot be overridden: it needs a body for the subclass to exist, and can only fail. */
  readonly failing: (method: FunctionDecl) => Override;
}

export interface Overrides<Override> {
  /** A `Skip` where no subclass can stand in for the class. */
  readonly overrides: readonly Override[] | Skip;
  readonly findings: readonly Finding[];
}

export function noSubclass(
  language: string,
  owner: ClassDecl,
  { reason, isLoss }: Refusal,
  findings: readonly Finding[] = [],
): Overrides<never> {
  const note = notOverridable(`${language} subclasses cannot override its methods: ${reason}`);
  return {
    overrides: notOverridable(reason),
    findings: isLoss ? [noted({ decl: owner }, note), ...findings] : findings,
  };
}

export function planOverrides<Override extends ProbedOverride>(
  context: Asking,
  owner: ClassDecl,
  overrider: Overrider<Override>,
): Overrides<Override> {
  const { language } = overrider;
  const { overrides, findings } = planEach(context, owner, overrider);
  const hasProtectedConstructor = constructorsOf(owner).some(
    ({ access }) => access === "protected",
  );
  if (overrides.length === 0 && !hasProtectedConstructor && !owner.abstract)
    return noSubclass(language, owner, { reason: "it has nothing to override" }, findings);
  const failure = context.ask({ kind: "trampoline", owner, overrides });
  if (!failure) return { overrides, findings };
  const reason = failure.message.includes("abstract")
    ? `it has a pure virtual method that ${language} cannot override`
    : skipFor(failure).reason;
  return noSubclass(language, owner, { reason, isLoss: true }, findings);
}

function planEach<Override>(
  context: Asking,
  owner: ClassDecl,
  { plan, failing }: Overrider<Override>,
): { overrides: Override[]; findings: Finding[] } {
  const overrides: Override[] = [];
  const findings: Finding[] = [];
  for (const [method, ...rivals] of finalOverriders(owner)) {
    if (!method || method.final) continue;
    const isAllowed = isOverridable(context, owner, method);
    if (!isAllowed && !method.pure) continue;
    const subject = { decl: method, owner };
    const hasRivals = rivals.length > 0 && !method.pure;
    if (isAllowed && !hasRivals) findings.push({ kind: "tried", subject });
    const planned = !isAllowed
      ? notOverridable("a rule says that it is not overridable")
      : hasRivals
        ? notOverridable("two bases give it different bodies")
        : plan(method, overrides.length);
    if (isKept(planned)) overrides.push(planned);
    if (!(planned instanceof Skip)) continue;
    const hasNoRow = method.access === "private" && method.parent === owner;
    findings.push(hasNoRow ? skipped({ decl: method }, planned) : noted(subject, planned));
    if (method.pure && !isNoexcept(context, owner, method)) overrides.push(failing(method));
  }
  return { overrides, findings };
}

/** Whether an override is to be planned. Where it is not, a `Skip` says why, if that is worth a note. */
export function wantsOverride(
  { api, rules }: Asking,
  subject: FunctionSubject,
  language: string,
): Skip | boolean {
  const { decl: method } = subject;
  if (method.access === "private" && !method.pure)
    return (
      !isFromLibrary(method) &&
      notOverridable("it is private and has a body, which a subclass could not fall back on")
    );
  if (method.refQualifier === "&&" || method.variadic)
    return notOverridable(`${language} cannot call it`);
  const isAskedFor = rules
    .of(subject)
    .own.some(({ overridable, exclude }) => overridable?.value && exclude?.value);
  return method.pure || isAskedFor || !exclusionOf(api, subject);
}

/** `names` has one for each parameter. */
export function overrideVariables(method: FunctionDecl, names: readonly string[]): Variable[] {
  return method.parameters.map(({ type }, index) => ({
    name: names[index] ?? "",
    type: type.kind === "reference" ? type : unqualified(type),
  }));
}

/** The call of the C++ body, unless the method is pure. */
export function fallbackOf(
  method: FunctionDecl,
  parameters: readonly Variable[],
): Expression | undefined {
  const operands = parameters.map(({ name, type }) => forwarded(type, text(name)));
  return method.pure ? undefined : call(spellName(method.parent, method.name), ...operands);
}
