/** Plans the members of a class, or what stands in namespaces. */
import { declarationOf, exclusionOf } from "../../../api/lookup.ts";
import { groupBy } from "../../../collections.ts";
import type { ClassDecl, Declaration } from "../../../model/declarations.ts";
import { isFromLibrary } from "../../../model/lookup.ts";
import { describeType, parametersKey } from "../../../model/spell.ts";
import { nameOf, type FunctionSubject, type Subject } from "../../../model/subject.ts";
import { referenceTo } from "../../../model/types.ts";
import type { Finding } from "../../../report/findings.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import { hasRow, skippedIfShown, unparsedSkip } from "../../../report/unbound.ts";
import { mergedTwins } from "../calls/bodies.ts";
import {
  namedFunctions,
  planVariants,
  protectedInvocations,
  type Calling,
  type Variants,
} from "../calls/functions.ts";
import { isOperator, planPrinting, printedBy, spellingsOf } from "../calls/operators.ts";
import type { Context } from "../plan/context.ts";
import { planEnum } from "../plan/enums.ts";
import { placeOf, within } from "../plan/names.ts";
import type { Outcome, Planned } from "../plan/outcomes.ts";
import type { CFunction, PlannedEnum } from "../plan/plan.ts";
import { run } from "../values/codecs.ts";
import { outputForm } from "../values/forms.ts";
import { planAccessors } from "./accessors.ts";
import { indexChecks, planItemSetter } from "./protocols.ts";
import { asSubclass } from "./subclass-names.ts";

export interface Members {
  readonly outcomes: readonly Outcome[];
  /** The anonymous enums among them. */
  readonly enums: readonly PlannedEnum[];
  /** Those of what gives no function. */
  readonly findings: readonly Finding[];
}

/** The class whose members they are. */
export interface Owner {
  readonly decl: ClassDecl;
  readonly hasSubclass: boolean;
}

export function planMembers(
  context: Context,
  declarations: readonly Declaration[],
  owner?: Owner,
): Members {
  const { api } = context;
  const subjectOf = <Decl extends Declaration>(decl: Decl): Subject & { decl: Decl } => ({
    decl,
    owner: owner?.decl,
  });
  const excluded = declarations.flatMap((decl): Outcome[] => {
    const planned = decl.name === "" ? undefined : exclusionOf(api, subjectOf(decl));
    return planned ? [{ subject: subjectOf(decl), planned }] : [];
  });
  const left = new Set(excluded.map(({ subject }) => subject.decl));
  const offered = declarations.filter((decl) => !left.has(decl));
  const functions = offered.filter((decl) => decl.kind === "function").map(subjectOf);
  const twins = groupBy(functions, (subject) => twinKey(context, subject));
  const values = offered.filter((decl) => decl.kind === "field" || decl.kind === "variable");
  const enums = offered
    .filter((decl) => decl.kind === "enum")
    .map((decl) => planEnum(context, decl, owner?.decl));
  return {
    outcomes: [
      ...excluded,
      ...[...twins.values()].flatMap((same) => planTwins(context, same, owner)),
      ...values.map((decl) => ({
        subject: subjectOf(decl),
        planned: planAccessors(context, subjectOf(decl)),
      })),
    ],
    enums: enums.map(({ planned }) => planned),
    findings: [
      ...enums.flatMap(({ findings }) => findings),
      ...offered.flatMap((decl) => otherFindings(context, subjectOf(decl))),
    ],
  };
}

function twinKey({ api }: Context, subject: FunctionSubject): string {
  const { decl } = subject;
  return [
    nameOf(subject),
    parametersKey(decl),
    declarationOf(api, subject).name,
    decl.template?.arguments,
    decl.refQualifier === "&&",
  ].join("|");
}

/** Functions that differ at most in being const. One from `add` replaces the others. */
function planTwins(
  context: Context,
  subjects: readonly FunctionSubject[],
  owner?: Owner,
): Outcome[] {
  const added = subjects.find(({ decl }) => decl.isAdded && !decl.template);
  if (added) {
    const replaced = new Skip("replaced", "a function in `add` has its signature");
    return subjects.map((subject) => ({
      subject,
      planned: subject === added ? planFunction(context, subject, owner) : replaced,
    }));
  }
  const outcomes = subjects
    .toSorted((a, b) => Number(a.decl.const) - Number(b.decl.const))
    .map((subject) => ({ subject, planned: planFunction(context, subject, owner) }));
  const [first, ...others] = outcomes.flatMap(({ subject, planned }) =>
    planned instanceof Skip ? [] : { subject, planned },
  );
  const [twin] = others;
  if (!first || !twin) return outcomes;
  const { functions, isWhole } = merged(context, first.planned.functions, twin.planned.functions);
  const note = isWhole
    ? twin.planned.note
    : new Skip(
        "const-twin",
        "C would see another signature, so its non-const twin is called instead",
      );
  return outcomes.map(({ subject, planned }) => ({
    subject,
    planned:
      planned instanceof Skip
        ? planned
        : { functions, note: subject === first.subject ? planned.note : note },
  }));
}

function merged(
  context: Context,
  changing: readonly CFunction[],
  reading: readonly CFunction[],
): { functions: CFunction[]; isWhole: boolean } {
  const both = changing.map((each) => {
    const twin = reading.find(({ c }) => c === each.c);
    const body = twin && mergedTwins(context.options.module, each, twin);
    return { isWhole: !twin || body !== undefined, one: { ...each, ...body } };
  });
  const more = reading.filter(({ c }) => !changing.some((each) => each.c === c));
  return {
    functions: [...both.map(({ one }) => one), ...more],
    isWhole: both.every(({ isWhole }) => isWhole),
  };
}

function planFunction(context: Context, subject: FunctionSubject, owner?: Owner): Planned | Skip {
  const { decl } = subject;
  const printed = printedBy(context, decl);
  if (printed) return planPrinting(context, decl, printed);
  const spellings = spellingsOf(context, subject);
  if (spellings instanceof Skip) return spellings;
  const place = placeOf(context, owner?.decl ?? decl.parent);
  const isSubscript = decl.operator === "[]" && isOperator(context, subject);
  const all = spellings.map(({ names, calling }, at) => {
    const checked =
      isSubscript && owner
        ? { ...calling, checks: indexChecks(context, owner.decl, decl) }
        : calling;
    const variants = planByAccess(context, subject, checked, owner);
    const places = names.map((name) => within(place, name));
    return variants instanceof Skip
      ? variants
      : namedFunctions(context, subject, variants, { places, kind: "call", isRenamed: at === 0 });
  });
  const [first] = all.filter(isKept);
  if (!first) return firstSkip(all) ?? { functions: [] };
  const functions = all.filter(isKept).flatMap((each) => each.functions);
  const [getter] = functions;
  const setter =
    isSubscript && owner && getter
      ? planItemSetter(context, { decl, owner: owner.decl }, getter)
      : [];
  return { functions: [...functions, ...setter], note: first.note };
}

function planByAccess(
  context: Context,
  subject: FunctionSubject,
  calling: Calling,
  owner?: Owner,
): Variants | Skip {
  const { decl } = subject;
  if (decl.access !== "protected" || !owner) return planVariants(context, subject, calling);
  // `using` may have made a protected method public.
  const mayBePublic = decl.parent !== owner.decl && owner.decl.members.includes(decl);
  const asPublic = mayBePublic ? planVariants(context, subject, calling) : undefined;
  if (isKept(asPublic)) return asPublic;
  if (!owner.hasSubclass || context.rules.of(subject).get("expose_protected") === false)
    return new Skip("excluded", "it is protected");
  return planVariants(context, subject, {
    invoke: (operands) => protectedInvocations(subject, operands),
    needsAllOperands: true,
    checks: decl.role === "method" ? [run(asSubclass(context, owner.decl))] : [],
  });
}

function otherFindings(context: Context, subject: Subject): Finding[] {
  const { decl } = subject;
  if (decl.kind === "unparsed")
    return declarationOf(context.api, subject).hasInstance
      ? []
      : skippedIfShown(subject, unparsedSkip(decl));
  if (decl.kind !== "alias" || !hasRow(subject)) return [];
  const target = "decl" in decl.type && !isFromLibrary(decl.type.decl) ? decl.type.decl : undefined;
  const place = target && context.bound.get(target);
  if (place) return [{ kind: "bound", subject, name: [place.c] }];
  const form = target && outputForm(context, referenceTo(decl.type));
  const reason = `C names have the type that it stands for, \`${describeType(decl.type)}\``;
  return skippedIfShown(subject, form instanceof Skip ? form : new Skip("converted-alias", reason));
}
