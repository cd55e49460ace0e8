/** Decides which virtual methods a Python subclass can override. */
import { can } from "../../../api/abilities.ts";
import { isPolymorphic } from "../../../api/class-members.ts";
import { whyNotExtensible } from "../../../api/virtuals.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import type { Code } from "../../../model/expression.ts";
import { qualifiedName } from "../../../model/spell.ts";
import type { Finding } from "../../../report/findings.ts";
import { Skip } from "../../../report/skip.ts";
import { fill } from "../../shared/placeholders.ts";
import { noSubclass, overrideVariables, planOverrides } from "../../shared/subclassing.ts";
import { parameterNames } from "../calls/parameters.ts";
import type { Context, Decided } from "../plan/context.ts";
import type { Override } from "../plan/plan-callables.ts";
import { planOverride } from "./overrides.ts";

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
  if (own && !refusal)
    return {
      planned: { overrides: [], code: fill(own.value, { self: "(*this)" }) },
      findings: verdicts,
    };
  const { overrides, findings } = refusal
    ? noSubclass("Python", owner, refusal, verdicts)
    : planOverrides<Override>(context, owner, {
        language: "Python",
        plan: (method) => planOverride(context, owner, method),
        failing: (method) => ({
          method,
          parameters: overrideVariables(method, parameterNames(method, ["python"])),
          noexcept: false,
        }),
      });
  return { planned: { overrides }, findings };
}
