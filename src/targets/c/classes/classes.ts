/** Puts one class or plain struct together from the passes that each plan a part of it. */
import { visibleMembers } from "../../../api/class-members.ts";
import { exceptionKindOf } from "../../../api/exceptions.ts";
import type { ClassDecl, Declaration, FunctionDecl, Scope } from "../../../model/declarations.ts";
import { call, member, self } from "../../../model/expression.ts";
import { membersNamed, publicAncestorsOf, withPublicAncestors } from "../../../model/lookup.ts";
import { qualifiedName } from "../../../model/spell.ts";
import { stringType } from "../../../model/standard-types.ts";
import { selfType, typeOf } from "../../../model/types.ts";
import { noted, type Finding } from "../../../report/findings.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { Applied } from "../../../rules/applied.ts";
import { closingCall } from "../../shared/aftermath.ts";
import { planRecipe } from "../calls/synthetic.ts";
import type { Context, Decided } from "../plan/context.ts";
import { entryOf, injectedAround } from "../plan/entries.ts";
import { placeOf } from "../plan/names.ts";
import { settle } from "../plan/outcomes.ts";
import type { Entry, PlannedClass, PlannedEnum, PlannedStruct } from "../plan/plan.ts";
import { planConstructors } from "./constructors.ts";
import { planMembers } from "./members.ts";
import { planSubclassing } from "./overrides.ts";
import { planHash, planItems } from "./protocols.ts";

const statuses: Readonly<Record<string, string>> = {
  IndexError: "range",
  ValueError: "value",
  OverflowError: "overflow",
  MemoryError: "memory",
};

export interface PlannedType {
  readonly type: PlannedClass | PlannedStruct;
  readonly enums: readonly PlannedEnum[];
}

/** `printers` are the free operators that write it to a stream. */
export function planType(
  context: Context,
  decl: ClassDecl,
  printers: readonly FunctionDecl[],
): Decided<PlannedType> {
  const entry = entryOf(context, { decl }, placeOf(context, decl), [typeOf(decl)]);
  const ancestors = boundAncestors(context, decl);
  const fields = context.plain.get(decl);
  const declarations = shownMembers(context, decl, ancestors).filter(
    (member) => !fields || member.kind !== "field",
  );
  const subclassing = planSubclassing(context, decl);
  const { overrides } = subclassing.planned;
  const constructors = planConstructors(
    context,
    decl,
    overrides instanceof Skip ? overrides : undefined,
  );
  const made = settle(context, constructors.planned);
  const hasSubclass = made.planned.some(({ kind }) => kind === "subclass");
  const members = planMembers(context, declarations, { decl, hasSubclass });
  const printing = planMembers(context, printers);
  const settled = settle(context, [
    ...members.outcomes,
    ...planItems(context, decl, entry, (method) => declarations.includes(method)),
    ...printing.outcomes,
    ...planHash(context, decl, entry),
    ...(hasSubclass ? subclassing.planned.outcomes : []),
  ]);
  const common = { ...entry, decl, functions: [...made.planned, ...settled.planned] };
  const closer = context.api.types.closers.get(decl)?.collecting;
  const exception = planException(context, decl);
  const nearest = ancestors.filter(
    (base) => !ancestors.some((other) => publicAncestorsOf(other).includes(base)),
  );
  const type: PlannedType["type"] = fields
    ? { ...common, fields }
    : {
        ...common,
        kind: exception.planned ? "exception" : "class",
        bases: nearest.map((base) => placeOf(context, base).c),
        ancestors: ancestors.map((base) => placeOf(context, base).c),
        elements: [],
        exception: exception.planned,
        holder: context.api.types.holders.get(decl),
        closing: closer && closingCall(closer, self),
        overrides: hasSubclass && isKept(overrides) ? overrides : undefined,
        injected: injectedAround([context.rules.of({ decl })]),
      };
  const findings = [made, constructors, members, settled, subclassing, exception].flatMap(
    (each) => each.findings,
  );
  return {
    planned: { type, enums: members.enums },
    findings: [...findings, ...(fields ? fieldRows(decl, entry) : plainBaseNotes(context, decl))],
  };
}

/** Those that a handle can serve as. */
function boundAncestors({ ask, bound, plain }: Context, derived: ClassDecl): ClassDecl[] {
  return publicAncestorsOf(derived).filter(
    (base) => bound.has(base) && !plain.has(base) && !ask({ kind: "is-base", derived, base }),
  );
}

/** Its own, and those of the bases that are not bound. */
function shownMembers(
  { api }: Context,
  decl: ClassDecl,
  ancestors: readonly ClassDecl[],
): Declaration[] {
  const covered = new Set<Scope>(ancestors.flatMap(withPublicAncestors));
  const shown = [decl, ...publicAncestorsOf(decl).filter((base) => !covered.has(base))];
  const added = (api.added.get(decl) ?? []).filter(
    (member) => member.kind !== "function" || member.role !== "constructor",
  );
  // `using` may bring in what a bound base already offers.
  return [
    ...added,
    ...visibleMembers(shown).filter(
      ({ parent, access }) => !covered.has(parent) || access !== "public",
    ),
  ];
}

function plainBaseNotes({ plain }: Context, decl: ClassDecl): Finding[] {
  return publicAncestorsOf(decl)
    .filter((base) => plain.has(base))
    .map((base) => {
      const reason = `its handle cannot serve as \`${qualifiedName(base)}\`, which is a plain struct unless it has \`plain: false\``;
      return noted({ decl }, new Skip("merged-base", reason));
    });
}

function fieldRows(owner: ClassDecl, { c }: Entry): Finding[] {
  return owner.members
    .filter(({ kind }) => kind === "field")
    .map((decl) => ({ kind: "bound", subject: { decl, owner }, name: [c] }));
}

function planException(context: Context, decl: ClassDecl): Decided<PlannedClass["exception"]> {
  const kind = exceptionKindOf(context, decl);
  if (kind === undefined) return { planned: undefined, findings: [] };
  const status = statuses[kind] ?? "runtime";
  const choice = new Applied([context.rules.of({ decl }).get("exception") || {}]).choice("message");
  if (!choice) return { planned: { status }, findings: [] };
  const isField = withPublicAncestors(decl).some((owner) =>
    membersNamed(owner, choice.value).some((each) => each.kind === "field"),
  );
  const message = call(
    "autobind::as_text",
    isField ? member(self, choice.value) : call(member(self, choice.value)),
  );
  const tried = planRecipe(context, {
    self: selfType(decl, false),
    result: stringType,
    body: () => message,
  });
  const objection =
    tried instanceof Skip ? `\`${choice.value}\` gives no text: ${tried.reason}` : undefined;
  return {
    planned: { status, message: objection ? undefined : message },
    findings: [{ kind: "verdict", choice, objection }],
  };
}
