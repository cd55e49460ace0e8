/** Puts one class together from the passes that each plan a part of it. */
import { hashMethod } from "../../../api/abilities.ts";
import type { ClassDecl, Declaration, FunctionDecl, Type } from "../../../model/declarations.ts";
import { isFromLibrary, publicAncestorsOf, withPublicAncestors } from "../../../model/lookup.ts";
import { classOf, typeOf } from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { isReported } from "../../../report/unbound.ts";
import { orderOverloads } from "../calls/overloads.ts";
import { annotationsOf } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { Members } from "../plan/members.ts";
import type { Claims } from "../plan/names.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import type { PlannedClass } from "../plan/plan.ts";
import { outerClassOf } from "../plan/types.ts";
import { planAccessorProperties } from "./accessors.ts";
import { builtinExceptionOf, noteMergedBases, type Hierarchy } from "./bases.ts";
import { ClassRules } from "./class-features.ts";
import { planConstructors } from "./constructors.ts";
import { planProtocols } from "./protocols.ts";
import { planSubclassing, type Subclassing } from "./virtuals.ts";

export interface Surroundings {
  readonly claims: Claims;
  readonly hierarchy: Hierarchy;
  readonly freeOperators: ReadonlyMap<Declaration, readonly FunctionDecl[]>;
}

export function planClass(
  context: Context,
  decl: ClassDecl,
  path: PythonPath,
  around: Surroundings,
): PlannedClass {
  const bases = around.hierarchy.basesOf(decl);
  noteMergedBases(context, decl, bases);
  const covered = new Set(bases.flatMap(withPublicAncestors));
  const shown = [decl, ...publicAncestorsOf(decl).filter((base) => !covered.has(base))];
  const isSelf = (type: Type): boolean =>
    shown.some((owner) => owner === classOf(type) && (owner === decl || !context.bound.has(owner)));
  const members = new Members(context, around.claims, path, { owner: decl, isSelf });

  const ruled = new ClassRules(context, decl);
  const exception = builtinExceptionOf(context, decl);
  const shell = {
    ...annotationsOf(context, { decl }, [typeOf(decl)]),
    decl,
    path,
    outer: outerClassOf(context, decl),
    bases,
    exception,
  };
  if (ruled.rules.has("replace_with")) {
    const replaced = new Skip("replaced", "`replace_with` binds the members of its class");
    for (const member of decl.members)
      if (member.kind !== "class" && isReported(member))
        members.skip(members.subject(member), replaced);
    return {
      ...shell,
      ...ruled.features([], []),
      callables: [],
      properties: [],
      aliases: [],
      copyable: false,
    };
  }

  members.properties.push(...ruled.properties());
  const added = (context.selection.added.get(decl) ?? []).filter(
    (member) => member.kind !== "function" || member.role !== "constructor",
  );
  const declarations = [...added, ...visibleMembers(shown)];
  const operators = shown
    .filter((owner) => !isFromLibrary(owner))
    .flatMap((owner) => around.freeOperators.get(owner) ?? []);
  const protocols = planProtocols(context, decl, (method) => declarations.includes(method));
  const isSubscript = (member: Declaration): boolean =>
    member.kind === "function" && member.operator === "[]" && protocols.outcomes.has(member);
  // These rows come first, so that a skipped `begin()` says why the class is not iterable.
  for (const [method, outcome] of protocols.outcomes) {
    if (outcome instanceof Skip && declarations.includes(method))
      members.skip(members.subject(method), outcome);
  }
  members.addAll([...declarations.filter((member) => !isSubscript(member)), ...new Set(operators)]);
  for (const [method, outcome] of protocols.outcomes) {
    if (!(outcome instanceof Skip) && declarations.includes(method))
      members.bind(members.subject(method), outcome);
  }

  for (const [inner, names] of context.selection.instanceNames)
    if (names.length > 1 && inner.kind === "class" && outerClassOf(context, inner) === decl)
      members.addSpareNames(inner);

  const subclassing = exception ? undefined : planSubclassing(context, decl);
  if (subclassing) reportSubclassing(context, decl, subclassing);
  const overrides = subclassing?.overrides ?? new Skip("not-overridable", "it is an exception");
  const constructors = planConstructors(
    context,
    decl,
    path,
    overrides instanceof Skip ? overrides : undefined,
    exception !== undefined,
  );

  const own = [
    ...constructors.callables,
    ...ruled.truth(),
    ...members.callables,
    // What rules have added under a special name beats what is inferred.
    ...[...protocols.callables, hashMethod(context, decl)]
      .filter(isKept)
      .filter(
        ({ name, parameters }) =>
          parameters.length > 0 || !members.callables.some((other) => other.name === name),
      ),
  ];
  const taken = new Set(
    [
      ...own,
      ...members.properties,
      ...members.aliases,
      ...decl.members.filter(({ access }) => access === "public"),
    ].map(({ name }) => name),
  );
  const accessors = context.options.accessorProperties
    ? planAccessorProperties(context, decl, members.methods, taken)
    : [];
  const properties = [...members.properties, ...accessors];
  const iterates = members.callables.some(({ name }) => name === "__iter__");
  return {
    ...shell,
    ...ruled.features(own, properties),
    // Without a constructor there is no subclass to override anything.
    overrides: isKept(overrides) && constructors.callables.length > 0 ? overrides : undefined,
    trampolineCode: subclassing?.code,
    callables: orderOverloads([
      ...withoutRepeatedConversions(own),
      ...hiddenOperators(own, bases, context.classes),
    ]),
    properties,
    aliases: members.aliases,
    copyable: constructors.copyable && !exception && !own.some(({ name }) => name === "__copy__"),
    iteration: iterates ? undefined : protocols.iteration,
  };
}

/** The class's own members, then those of its unbound bases that no nearer one hides. */
function visibleMembers(shown: readonly ClassDecl[]): Declaration[] {
  const hidden = new Set<string>();
  return shown.flatMap((owner, depth) => {
    const members = withAnonymousFields(owner).filter((member) => !hidden.has(member.name));
    for (const { name } of members) if (name !== "") hidden.add(name);
    return members.filter((member) => {
      if (isFromLibrary(member) && (member.access !== "public" || member.name.startsWith("_")))
        return false;
      if (member.kind !== "function") {
        const isOwnOnly = member.kind === "alias" || member.kind === "unparsed";
        return (
          (member.access === "public" || member.parent !== owner) &&
          member.kind !== "class" &&
          !(isOwnOnly && depth > 0)
        );
      }
      const isSpecial =
        member.role === "constructor" ||
        member.role === "destructor" ||
        (member.operator === "=" && (member.implicit || member.parent !== shown[0]));
      const isOperator = member.role === "conversion" || (member.operator ?? "()") !== "()";
      return (
        !isSpecial && (member.access === "public" || (member.access === "protected" && !isOperator))
      );
    });
  });
}

/** The members of an anonymous union or struct are fields of the class around it. */
function withAnonymousFields(owner: ClassDecl): Declaration[] {
  return owner.members.flatMap((member) => {
    if (member.kind === "enum" && member.name !== "") return [];
    if (member.kind !== "field" || member.name !== "") return [member];
    const isOpen = member.type.kind === "class" && member.access === "public";
    return isOpen
      ? withAnonymousFields(member.type.decl).filter(({ kind }) => kind === "field")
      : [];
  });
}

function reportSubclassing(
  { ledger }: Context,
  owner: ClassDecl,
  { overrides, isLoss, leftAlone }: Subclassing,
): void {
  if (overrides instanceof Skip && isLoss) {
    ledger.note(
      { decl: owner },
      new Skip(
        "not-overridable",
        `Python subclasses cannot override its methods: ${overrides.reason}`,
      ),
    );
  }
  for (const [decl, skip] of leftAlone) {
    if (decl.access === "private" && decl.parent === owner) ledger.skipped({ decl }, skip);
    else ledger.note({ decl, owner }, skip);
  }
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
function hiddenOperators(
  own: readonly Callable[],
  bases: readonly ClassDecl[],
  planned: Context["classes"],
): Callable[] {
  const names = new Set(own.filter(({ policy }) => policy.isOperator).map(({ name }) => name));
  return bases.flatMap(
    (base) => planned.get(base)?.callables.filter(({ name }) => names.has(name)) ?? [],
  );
}
