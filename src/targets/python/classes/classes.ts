/** Puts one class together from the passes that each plan a part of it. */
import { visibleMembers } from "../../../api/class-members.ts";
import { groupBy } from "../../../collections.ts";
import type { ClassDecl, Declaration, FunctionDecl, Type } from "../../../model/declarations.ts";
import { isFromLibrary, publicAncestorsOf, withPublicAncestors } from "../../../model/lookup.ts";
import { classOf, typeOf } from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { isReported } from "../../../report/unbound.ts";
import { orderOverloads } from "../calls/overloads.ts";
import { annotationsOf } from "../plan/annotations.ts";
import { Claims, type TakenNames } from "../plan/claims.ts";
import { outerClassOf, type Context, type Decided } from "../plan/context.ts";
import { Members } from "../plan/members.ts";
import type { Callable, Property } from "../plan/plan-callables.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import type { PlannedClass } from "../plan/plan.ts";
import { hashMethod } from "../values/hashing.ts";
import { planAccessorProperties } from "./accessors.ts";
import { builtinExceptionOf, mergedBasesNote } from "./bases.ts";
import { ClassRules } from "./class-features.ts";
import { planConstructors } from "./constructors.ts";
import { planHabits } from "./habits.ts";
import { withClosing } from "./handles.ts";
import { settleIteration } from "./iteration.ts";
import { planProtocols, type Protocols } from "./protocols.ts";
import { planSubclassing } from "./virtuals.ts";

/** What is settled before a class is planned. */
export interface Surroundings {
  readonly path: PythonPath;
  readonly bases: readonly ClassDecl[];
  readonly names: TakenNames;
  /** The operators outside classes, by the type of each operand. */
  readonly operators: ReadonlyMap<Declaration, readonly FunctionDecl[]>;
  /** The free functions that are its methods. */
  readonly methods: readonly FunctionDecl[];
  /** Its bases are among them. */
  readonly earlier: ReadonlyMap<ClassDecl, PlannedClass>;
}

export function planClass(
  context: Context,
  decl: ClassDecl,
  around: Surroundings,
): Decided<PlannedClass> {
  const { path, bases } = around;
  const covered = new Set(bases.flatMap(withPublicAncestors));
  const shown = [decl, ...publicAncestorsOf(decl).filter((base) => !covered.has(base))];
  const isSelf = (type: Type): boolean =>
    shown.some((owner) => owner === classOf(type) && (owner === decl || !context.bound.has(owner)));
  const claims = new Claims(context, around.names);
  const members = new Members(context, claims, path, { owner: decl, isSelf });
  const ruled = new ClassRules(context, decl, around.earlier);
  const exception = builtinExceptionOf(context, decl);
  const parts = {
    context,
    decl,
    shown,
    around,
    members,
    ruled,
    isException: exception !== undefined,
  };
  const body = ruled.rules.has("replace_with") ? replacedBody(parts) : planBody(parts);
  return {
    planned: {
      ...annotationsOf(context, { decl }, [typeOf(decl)]),
      ...body.planned,
      decl,
      path,
      outer: outerClassOf(context, decl),
      bases,
      exception,
    },
    findings: [
      ...mergedBasesNote(context, decl, bases),
      ...members.findings,
      ...body.findings,
      ...ruled.findings,
      ...claims.errors,
    ],
  };
}

interface Parts {
  readonly context: Context;
  readonly decl: ClassDecl;
  /** The class, then the bases whose members it has as its own. */
  readonly shown: readonly ClassDecl[];
  readonly around: Surroundings;
  readonly members: Members;
  readonly ruled: ClassRules;
  readonly isException: boolean;
}

type Body = Omit<PlannedClass, "decl" | "path" | "bases">;

function replacedBody({ decl, members, ruled }: Parts): Decided<Body> {
  const replaced = new Skip("replaced", "`replace_with` binds the members of its class");
  for (const member of decl.members)
    if (member.kind !== "class" && isReported(member))
      members.skip(members.subject(member), replaced);
  const empty = { callables: [], properties: [], aliases: [], copyable: false };
  return { planned: { ...ruled.features([], []), ...empty }, findings: [] };
}

function planBody(parts: Parts): Decided<Body> {
  const { context, decl, around, members, ruled, isException } = parts;
  const protocols = addMembers(parts);
  const subclassing = isException ? undefined : planSubclassing(context, decl);
  const overrides =
    subclassing?.planned.overrides ?? new Skip("not-overridable", "it is an exception");
  const noSubclass = overrides instanceof Skip ? overrides : undefined;
  const constructors = planConstructors(context, decl, {
    path: around.path,
    noSubclass,
    isException,
  });
  const hasOwn = (name: string): boolean => members.callables.some((other) => other.name === name);
  // What rules have added under a special name beats what is inferred.
  const inferred = [...protocols.callables, hashMethod(context, decl)]
    .filter(isKept)
    .filter(({ name, parameters }) => parameters.length > 0 || !hasOwn(name));
  const { callables: own, closing } = withClosing(context, decl, [
    ...constructors.planned.callables,
    ...ruled.truth(),
    ...members.callables,
    ...inferred,
  ]);
  const properties = [...members.properties, ...inferredProperties(parts, own)];
  const features = ruled.features(own, properties);
  const planned = {
    ...features,
    ...(isException
      ? {}
      : planHabits(context, decl, around.earlier, { ...features, callables: own, properties })),
    closing,
    // Without a constructor there is no subclass to override anything.
    overrides:
      isKept(overrides) && constructors.planned.callables.length > 0 ? overrides : undefined,
    trampolineCode: subclassing?.planned.code,
    callables: orderOverloads([
      ...withoutRepeatedConversions(own),
      ...hiddenOperators(own, around),
      ...hiddenMethods(own, decl, around),
    ]),
    properties,
    aliases: members.aliases,
    templates: isException ? [] : members.templates([]),
    copyable:
      constructors.planned.copyable && !isException && !own.some(({ name }) => name === "__copy__"),
    ...settleIteration(context, decl, own, protocols.iteration, around.earlier),
  };
  return { planned, findings: [...(subclassing?.findings ?? []), ...constructors.findings] };
}

/** Adds all but the constructors and the special methods of the protocols, which it returns. */
function addMembers({ context, decl, shown, around, members, ruled }: Parts): Protocols {
  members.properties.push(...ruled.properties());
  const added = (context.api.added.get(decl) ?? []).filter(
    (member) => member.kind !== "function" || member.role !== "constructor",
  );
  const declarations = [...added, ...visibleMembers(shown)];
  const operators = shown
    .filter((owner) => !isFromLibrary(owner))
    .flatMap((owner) => around.operators.get(owner) ?? []);
  const isShown = (method: FunctionDecl): boolean =>
    declarations.includes(method) ||
    (method.role === "free" &&
      method.parameters.some(({ type }) => shown.some((each) => each === classOf(type))));
  const protocols = planProtocols(context, decl, isShown);
  const outcomes = [...protocols.outcomes].filter(([method, outcome]) =>
    method.role === "free"
      ? isKept(outcome) && context.api.selected.has(method)
      : declarations.includes(method),
  );
  const isSubscript = (member: Declaration): boolean =>
    member.kind === "function" && member.operator === "[]" && protocols.outcomes.has(member);
  // These rows come first, so that a skipped `begin()` says why the class is not iterable.
  for (const [method, outcome] of outcomes) {
    members.findings.push({ kind: "tried", subject: members.subject(method) });
    if (outcome instanceof Skip) members.skip(members.subject(method), outcome);
  }
  members.addAll([
    ...declarations.filter((member) => !isSubscript(member)),
    ...new Set(operators),
    ...around.methods,
  ]);
  for (const [method, outcome] of outcomes)
    if (!(outcome instanceof Skip)) members.bind(members.subject(method), outcome);
  for (const [inner, names] of context.api.instanceNames)
    if (names.length > 1 && inner.kind === "class" && outerClassOf(context, inner) === decl)
      members.addSpareNames(inner);
  return protocols;
}

/** Those of `private_members`, under the names that are still free. */
function inferredProperties(
  { context, decl, members }: Parts,
  own: readonly Callable[],
): Property[] {
  if (!context.options.accessorProperties) return [];
  const declared = decl.members.filter(({ access }) => access === "public");
  const taken = [...own, ...members.properties, ...members.aliases, ...declared].map(
    ({ name }) => name,
  );
  return planAccessorProperties(context, decl, members.methods, new Set(taken));
}

/** `operator int` and `operator long` are one `__int__`, and the widest loses nothing. */
function withoutRepeatedConversions(callables: readonly Callable[]): Callable[] {
  const width = ({ result }: Callable): number =>
    result.kind === "fundamental" ? result.name.split(/long|double/).length : 0;
  return callables.filter((callable) => {
    if (!/^__(int|float|bool|str)__$/.test(callable.name)) return true;
    return (
      callables
        .filter(({ name }) => name === callable.name)
        .sort((a, b) => width(b) - width(a))[0] === callable
    );
  });
}

/** In C++ a base's free operators still apply. In Python a special method hides the base's. */
function hiddenOperators(own: readonly Callable[], { bases, earlier }: Surroundings): Callable[] {
  const names = new Set(own.filter(({ policy }) => policy.isOperator).map(({ name }) => name));
  return bases.flatMap(
    (base) => earlier.get(base)?.callables.filter(({ name }) => names.has(name)) ?? [],
  );
}

/** A method that yields must leave those of a base within reach. */
function hiddenMethods(
  own: readonly Callable[],
  decl: ClassDecl,
  { earlier }: Surroundings,
): Callable[] {
  const named = groupBy(
    own.filter(({ role, policy }) => role !== "constructor" && !policy.isOperator),
    ({ name }) => name,
  );
  return [...named]
    .filter(([, all]) => all.every(({ yields }) => yields))
    .flatMap(([name, [first]]) => {
      const inBases = publicAncestorsOf(decl).map(
        (base) => earlier.get(base)?.callables.filter((each) => each.name === name) ?? [],
      );
      return (inBases.find(({ length }) => length > 0) ?? []).filter(
        ({ yields, role, target }) =>
          !yields && role === first?.role && !(target.kind === "address" && target.accessThrough),
      );
    });
}
