/** Decides which virtual methods a Python subclass can override. */
import { can } from "../../../api/abilities.ts";
import { constructorsOf, finalOverriders, isPolymorphic } from "../../../api/class-members.ts";
import {
  isNoexcept,
  isOverridable,
  notOverridable,
  whyNotExtensible,
  type Refusal,
} from "../../../api/virtuals.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import type { Code } from "../../../model/expression.ts";
import { qualifiedName } from "../../../model/spell.ts";
import { noted, skipped, type Finding } from "../../../report/findings.ts";
import { isKept, Skip, skipFor } from "../../../report/skip.ts";
import { fill } from "../../shared/placeholders.ts";
import type { Context, Decided } from "../plan/context.ts";
import type { Override } from "../plan/plan-callables.ts";
import { overrideParameters, planOverride } from "./overrides.ts";

export interface Subclassing {
  /** A `Skip` where a Python subclass cannot stand in for the class. */
  readonly overrides: readonly Override[] | Skip;
  /** The user's own overrides, in place of ours. */
  readonly code?: Code;
}

export function planSubclassing(context: Context, owner: ClassDecl): Decided<Subclassing> {
  const own = context.rules.of({ decl: owner }).choice("trampoline");
  const fits = own && isPolymorphic(owner) && can(context, "derive", owner);
  const objection = fits
    ? undefined
    : `\`${qualifiedName(owner)}\`: it has no virtual methods, or is final`;
  const verdicts: Finding[] = own ? [{ kind: "verdict", choice: own, objection }] : [];
  const refusal = whyNotExtensible(context, owner);
  if (refusal) return refused(owner, refusal, verdicts);
  if (own)
    return {
      planned: { overrides: [], code: fill(own.value, { self: "(*this)" }) },
      findings: verdicts,
    };

  const { planned: overrides, findings } = planOverrides(context, owner);
  const hasProtectedConstructor = constructorsOf(owner).some(
    ({ access }) => access === "protected",
  );
  if (overrides.length === 0 && !hasProtectedConstructor && !owner.abstract)
    return refused(owner, { reason: "it has nothing to override" }, findings);
  const failure = context.ask({ kind: "trampoline", owner, overrides });
  if (!failure) return { planned: { overrides }, findings };
  const reason = failure.message.includes("abstract")
    ? "it has a pure virtual method that Python cannot override"
    : skipFor(failure).reason;
  return refused(owner, { reason, isLoss: true }, findings);
}

function refused(
  owner: ClassDecl,
  { reason, isLoss }: Refusal,
  findings: readonly Finding[],
): Decided<Subclassing> {
  const note = notOverridable(`Python subclasses cannot override its methods: ${reason}`);
  return {
    planned: { overrides: notOverridable(reason) },
    findings: isLoss ? [noted({ decl: owner }, note), ...findings] : findings,
  };
}

function planOverrides(context: Context, owner: ClassDecl): Decided<Override[]> {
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
        : planOverride(context, owner, method);
    if (isKept(planned)) overrides.push(planned);
    if (!(planned instanceof Skip)) continue;
    const hasNoRow = method.access === "private" && method.parent === owner;
    findings.push(hasNoRow ? skipped({ decl: method }, planned) : noted(subject, planned));
    // It must have a body for the subclass to exist, and can only raise.
    if (method.pure && !isNoexcept(context, owner, method))
      overrides.push({ method, parameters: overrideParameters(method), noexcept: false });
  }
  return { planned: overrides, findings };
}
