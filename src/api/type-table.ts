/** Settles what holds for each type wherever it occurs. */
import type { ClassDecl, Declaration, EnumDecl, Scope } from "../model/declarations.ts";
import {
  allNamespaces,
  isFromLibrary,
  isInAnonymousNamespace,
  isIncomplete,
  membersNamed,
  withPublicAncestors,
} from "../model/lookup.ts";
import type { Model } from "../model/model.ts";
import { classOf } from "../model/types.ts";
import { Skip } from "../report/skip.ts";
import { ResolvedTypes } from "../rules/resolved-types.ts";
import type { Rules } from "../rules/rulebook.ts";
import { followingInstances } from "../select/following-instances.ts";
import type { Selection } from "../select/index.ts";
import type { TypeTable } from "./api-types.ts";
import { closersOf } from "./handles.ts";

export function typeTableOf(model: Model, selection: Selection): TypeTable {
  const { types, rules, declarations } = selection;
  const selected = [...declarations].filter(
    (decl) => decl.kind === "class" || decl.kind === "enum",
  );
  const all = [...new Set([...model.types, ...selected])];
  const classes = all.filter((decl) => decl.kind === "class");
  const isObjectClass = (decl: ClassDecl): boolean => {
    const shared = decl.name === "" ? undefined : types.linkedAs(decl);
    if (shared) return shared.container !== "chosen";
    return declarations.has(decl) && !absenceOf(selection, decl);
  };
  const objects = new Set(classes.filter(isObjectClass));
  const conditionsOf = (decl: ClassDecl | EnumDecl): string[] | undefined => {
    if (!selection.hasConditions || isFromLibrary(decl)) return undefined;
    return [...(types.linkedAs(decl)?.conditions ?? []), ...statedConditions(rules.of({ decl }))];
  };
  const linkedRelated =
    types.linked.size > 0 ? all.filter((decl) => types.linkedAs(decl)?.related) : [];
  const isHandle = (decl: ClassDecl): boolean => {
    const shared = types.linkedAs(decl);
    return shared ? shared.related === "opaque" : selection.handles.has(decl);
  };
  const handles = new Set([...objects].filter((decl) => isIncomplete(decl) && isHandle(decl)));
  return {
    objects,
    related: new Set([...selection.related, ...linkedRelated, ...handles]),
    handles,
    closers: closersOf(model, selection),
    conversions: types.conversions,
    containers: types.containers,
    opaque: types.opaque,
    linked: types.linked,
    holders: tableOf(classes, (decl) => types.holderOf(decl)),
    held: tableOf(classes, (decl) => types.heldBy(decl)),
    conditions: tableOf(all, conditionsOf),
    comparedAs: tableOf([...objects], equalityFinder(model, selection.resolved)),
  };
}

function tableOf<Key, Value>(
  keys: readonly Key[],
  valueOf: (key: Key) => Value | undefined,
): Map<Key, Value> {
  const table = new Map<Key, Value>();
  for (const key of keys) {
    const value = valueOf(key);
    if (value !== undefined) table.set(key, value);
  }
  return table;
}

/** The outermost first. */
export function statedConditions(rules: Rules): string[] {
  return rules
    .all("condition")
    .map(({ value }) => value)
    .reverse();
}

/** Why a declaration is not for this module at all. */
export function absenceOf(selection: Selection, decl: Declaration): Skip | undefined {
  const chosen = selection.exclusion({ decl }) ?? selection.types.whyNotOwn(decl);
  if (chosen) return chosen;
  return isInAnonymousNamespace(decl.parent) && !selection.isListed(decl)
    ? new Skip("internal", "it is in an anonymous namespace")
    : undefined;
}

/** Finds the class, itself or a base, that a class has `==` from. */
function equalityFinder(
  { global }: Model,
  resolved: ResolvedTypes,
): (decl: ClassDecl) => ClassDecl | undefined {
  const operandsOfEquality = (functions: readonly Declaration[]): (Scope | undefined)[] =>
    functions.flatMap((callee) =>
      callee.kind === "function" && callee.operator === "=="
        ? [callee.parent, ...callee.parameters.map(({ type }) => classOf(type))]
        : [],
    );
  const free = [...allNamespaces(global)].flatMap((each) => membersNamed(each, "operator=="));
  const compared = new Set(operandsOfEquality(free));
  return (decl) => {
    const family = withPublicAncestors(decl);
    const instances = family.flatMap((owner) => followingInstances(owner, resolved));
    return family.find((owner) => {
      const own = [...membersNamed(owner, "operator=="), ...owner.hiddenFriends, ...instances];
      return compared.has(owner) || operandsOfEquality(own).includes(owner);
    });
  };
}
