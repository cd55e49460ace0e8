/** Plans `new`, and `subclass` where C can override, for each constructor. */
import { can } from "../../../api/abilities.ts";
import { constructorsOf, copyHazard } from "../../../api/class-members.ts";
import { exclusionOf } from "../../../api/lookup.ts";
import { obstacleToMaking } from "../../../api/obstacles.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import { call, spellAsOneName, text, type Expression } from "../../../model/expression.ts";
import { isCopyConstructor } from "../../../model/lookup.ts";
import { parametersKey, spellType } from "../../../model/spell.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { isMutableReference, typeOf } from "../../../model/types.ts";
import { noted } from "../../../report/findings.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { userData } from "../calls/call.ts";
import { namedFunctions, planVariants } from "../calls/functions.ts";
import type { Context, Decided } from "../plan/context.ts";
import { placeOf, within } from "../plan/names.ts";
import type { Outcome, Planned } from "../plan/outcomes.ts";
import type { Passed } from "../plan/plan.ts";
import { subclassName } from "./subclass-names.ts";

/** `noSubclass` says why C cannot subclass it. */
export function planConstructors(
  context: Context,
  owner: ClassDecl,
  noSubclass: Skip | undefined,
): Decided<Outcome[]> {
  const added = (context.api.added.get(owner) ?? [])
    .filter((decl) => decl.kind === "function")
    .filter(({ role }) => role === "constructor");
  const replaced = new Set(added.map(parametersKey));
  const offered = [...added, ...constructorsOf(owner)].filter(
    (decl) => decl.access !== "private" && !isMoveConstructor(decl),
  );
  const hazard = offered.some(isImplicitCopy) ? copyHazard(owner) : undefined;
  const planned = offered
    .filter((decl) => !hazard || !isImplicitCopy(decl))
    .map((decl) => {
      const subject = { decl, owner };
      const isReplaced = !decl.isAdded && replaced.has(parametersKey(decl));
      const refusal =
        exclusionOf(context.api, subject) ??
        (decl.isAdded ? undefined : obstacleToMaking(context.api, owner)) ??
        (isReplaced ? new Skip("replaced", "a function in `add` has its signature") : undefined);
      return { subject, planned: refusal ?? planConstructor(context, subject, noSubclass) };
    });
  return { planned, findings: hazard && !owner.abstract ? [noted({ decl: owner }, hazard)] : [] };
}

function isImplicitCopy(decl: FunctionDecl): boolean {
  return decl.implicit && isCopyConstructor(decl);
}

function isMoveConstructor(decl: FunctionDecl): boolean {
  const [first] = decl.parameters;
  return isCopyConstructor(decl) && first?.type.kind === "reference" && first.type.rvalue === true;
}

function planConstructor(
  context: Context,
  subject: FunctionSubject & { owner: ClassDecl },
  noSubclass: Skip | undefined,
): Planned | Skip {
  const { decl, owner } = subject;
  const takesConst = decl.parameters.every(({ type }) => !isMutableReference(type));
  if (isImplicitCopy(decl) && (owner.abstract || !takesConst || !can(context, "copy", owner)))
    return new Skip("not-copyable", "it cannot be copied");
  const hasBody = context.rules.of(subject).has("body");
  const isProtected = decl.access === "protected";
  const isDirect = hasBody || !(owner.abstract || isProtected);
  if (!isDirect && noSubclass)
    return new Skip("not-constructible", `only a subclass could call it, and ${noSubclass.reason}`);

  const place = placeOf(context, owner);
  const plan = (
    kind: "new" | "subclass",
    make: (operands: readonly Expression[]) => Expression,
    extra?: readonly Passed[],
  ): Planned | Skip => {
    const variants = planVariants(context, subject, {
      constructs: owner,
      effect: { kind: isCopyConstructor(decl) ? "copies" : "constructs", owner },
      extra,
      invoke: (operands) => [
        {
          expression: make(operands),
          probe: { kind: "constructor", owner, arguments: operands, direct: false, isProtected },
        },
      ],
    });
    return variants instanceof Skip
      ? variants
      : namedFunctions(context, subject, variants, {
          places: [within(place, kind)],
          kind,
          isRenamed: kind === "new" || !isDirect,
        });
  };
  const type = spellType(typeOf(owner));
  const maker = context.plain.has(owner) ? spellAsOneName(type) : `new ${type}`;
  const all = [
    ...(isDirect ? [plan("new", (operands) => call(maker, ...operands))] : []),
    ...(noSubclass || hasBody
      ? []
      : [
          plan(
            "subclass",
            (operands) => call(`new ${subclassName(place.c)}`, text("user"), ...operands),
            userData(context.options.module),
          ),
        ]),
  ];
  const [first] = all;
  return first instanceof Skip
    ? first
    : { functions: all.filter(isKept).flatMap(({ functions }) => functions), note: first?.note };
}
