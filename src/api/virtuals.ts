/** Whether a caller can derive from a class, and override a method. */
import type { ClassDecl, FunctionDecl } from "../model/declarations.ts";
import { braces } from "../model/expression.ts";
import { withAncestors } from "../model/lookup.ts";
import { qualifiedName } from "../model/spell.ts";
import type { Oracle, ProbedOverride } from "../probe/questions.ts";
import { Skip, skipFor } from "../report/skip.ts";
import { Rulebook } from "../rules/rulebook.ts";
import { can } from "./abilities.ts";
import { finalOverriders, isPolymorphic } from "./class-members.ts";

interface Asking {
  readonly ask: Oracle;
  readonly rules: Rulebook;
}

export interface Refusal {
  readonly reason: string;
  /** The class's row should say so: it has virtuals, and nothing forbids deriving. */
  readonly isLoss?: boolean;
}

export function notOverridable(reason: string): Skip {
  return new Skip("not-overridable", reason);
}

export function isNoexcept({ ask }: Asking, owner: ClassDecl, method: FunctionDecl): boolean {
  return ask({ kind: "declares", owner, method, noexcept: false }) !== undefined;
}

export function isOverridable(
  { rules }: Asking,
  owner: ClassDecl,
  decl: ClassDecl | FunctionDecl,
): boolean {
  return rules.of({ decl, owner: decl === owner ? undefined : owner }).get("overridable") !== false;
}

export function whyNotExtensible(context: Asking, owner: ClassDecl): Refusal | undefined {
  const mayOverride = (decl: ClassDecl | FunctionDecl): boolean =>
    isOverridable(context, owner, decl);
  if (!mayOverride(owner) && !finalOverriders(owner).flat().some(mayOverride))
    return { reason: "a rule says that it is not overridable" };
  if (!isPolymorphic(owner)) return { reason: "it has no virtual methods" };
  if (!can(context, "derive", owner))
    return { reason: "it is final, or its destructor is private" };
  const needy = withAncestors(owner)
    .flatMap(({ bases }) => bases.filter((base) => base.virtual))
    .find(({ decl }) => context.ask({ kind: "is-default-base", base: decl }));
  return (
    needy && {
      reason: `its virtual base \`${qualifiedName(needy.decl)}\` has no default constructor`,
      isLoss: true,
    }
  );
}

/** `explain` words a failure to compile. */
export function whyNotCompiled(
  { ask }: Asking,
  owner: ClassDecl,
  override: ProbedOverride,
  explain: (skip: Skip) => Skip,
): Skip | undefined {
  const { method, fallback } = override;
  const failure =
    ask({ kind: "declares", owner, method, noexcept: true }) ??
    (fallback && ask({ kind: "falls-back", owner, override: { ...override, noexcept: true } }));
  if (failure) return explain(skipFor(failure));
  const { result: type } = method;
  const hasEmptyResult = (): boolean =>
    type.kind === "void" ||
    (type.kind !== "reference" && !ask({ kind: "value", type, value: braces([]) }));
  return override.noexcept && !hasEmptyResult()
    ? notOverridable("it is noexcept, and has no value to return if the override raises")
    : undefined;
}
