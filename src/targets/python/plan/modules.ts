/** Plans what stands directly in the module and its submodules. */
import { groupBy } from "../../../collections.ts";
import type { Declaration, FunctionDecl } from "../../../model/declarations.ts";
import {
  allNamespaces,
  functionsOf,
  operandsOf,
  publicAncestorsOf,
} from "../../../model/lookup.ts";
import { withoutReference } from "../../../model/types.ts";
import { firstSkip, Skip } from "../../../report/skip.ts";
import { leaveOut } from "../../../report/unbound.ts";
import { injectedBy } from "../calls/injections.ts";
import { orderOverloads } from "../calls/overloads.ts";
import { noPythonOperator } from "../classes/operators.ts";
import { inputOf } from "../values/passing.ts";
import { attributesOf, documented, variablesIn } from "./annotations.ts";
import type { Context } from "./context.ts";
import { Members } from "./members.ts";
import { chosenName, pathOf, placeOf, pythonName, type Claims } from "./names.ts";
import type { ModuleExtras, PlannedModule } from "./plan.ts";
import { exclusionOf, isOwn, outerClassOf } from "./types.ts";

/** An operator with a Python name is an ordinary function. */
function operatorsIn(context: Context, declarations: Iterable<Declaration>): FunctionDecl[] {
  return [...declarations]
    .filter((decl) => decl.kind === "function")
    .filter((decl) => decl.operator !== undefined && chosenName(context, { decl }) === undefined);
}

function hiddenFriends(context: Context): FunctionDecl[] {
  return [...context.bound.keys()].flatMap((decl) =>
    decl.kind === "class" && isOwn(context, decl) ? decl.hiddenFriends : [],
  );
}

/** The operators outside classes, by the class or enum of each operand. They come with that type. */
export function freeOperators(context: Context): Map<Declaration, FunctionDecl[]> {
  const { model, selection, bound } = context;
  const inherited = [...bound.keys()]
    .flatMap((decl) => (decl.kind === "class" ? publicAncestorsOf(decl) : []))
    .flatMap((base) => base.hiddenFriends);
  const all = [
    ...[...allNamespaces(model.global)].flatMap(functionsOf),
    ...selection.declarations,
    ...hiddenFriends(context),
    ...inherited,
  ];
  const operands = operatorsIn(context, new Set(all)).flatMap((callee) =>
    operandsOf(callee).map((operand) => ({ operand, callee })),
  );
  return new Map(
    [...groupBy(operands, ({ operand }) => operand)].map(([operand, uses]) => [
      operand,
      uses.map(({ callee }) => callee),
    ]),
  );
}

export function planModules(context: Context, claims: Claims): PlannedModule[] {
  const { selection, bound, ledger } = context;
  const remaining = [...new Set([...selection.declarations, ...hiddenFriends(context)])].filter(
    (decl) => {
      if (
        decl.parent.kind === "class" ||
        ("members" in decl && decl.name === "") ||
        ledger.outcome({ decl })
      )
        return false;
      const skip =
        exclusionOf(context, decl) ??
        operatorsIn(context, [decl]).map((callee) => unusedOperator(context, callee))[0];
      if (skip) leaveOut(context, decl, skip);
      return !skip;
    },
  );

  const modules = new Map<string, Members>();
  const moduleOf = (decl: Declaration): Members => {
    const path = placeOf(context, decl);
    const members = modules.get(path.join()) ?? new Members(context, claims, path);
    modules.set(path.join(), members);
    return members;
  };
  for (const [members, declarations] of groupBy(remaining, moduleOf)) members.addAll(declarations);
  // A class that is listed twice, as by two aliases, has both names.
  for (const [decl, [, ...names]] of selection.names) {
    if (
      (decl.kind !== "class" && decl.kind !== "enum") ||
      !bound.has(decl) ||
      decl.parent.kind === "class"
    )
      continue;
    for (const name of names) moduleOf(decl).addAlias(pythonName(name), decl, decl);
  }
  for (const decl of selection.instanceNames.keys()) {
    if (decl.kind === "class" && bound.has(decl) && !outerClassOf(context, decl))
      moduleOf(decl).addSpareNames(decl);
  }
  return [...modules.values()]
    .map(({ path, callables, properties, aliases }) => ({
      path,
      functions: orderOverloads(callables),
      properties,
      aliases,
    }))
    .filter(
      ({ functions, properties, aliases }) =>
        functions.length + properties.length + aliases.length > 0,
    );
}

/** What rules say of the module and its submodules themselves. */
export function planExtras(context: Context): ModuleExtras[] {
  return [...allNamespaces(context.model.global)].flatMap((namespace) => {
    const rules = context.selection.rules.of(namespace);
    if (
      !rules.has("doc", "attributes", "inject", "extend_with", "variables") ||
      rules.own.length === 0
    )
      return [];
    const injected = injectedBy(context, rules, { module: "module" });
    return [
      {
        path: pathOf(context, namespace),
        doc: documented(context, rules, undefined),
        attributes: attributesOf(rules),
        variables: variablesIn(context, rules),
        injected,
      },
    ];
  });
}

/** Why no bound type took an operator. */
function unusedOperator(context: Context, callee: FunctionDecl): Skip {
  const types = callee.parameters.map(({ type }) => withoutReference(type));
  const shared = types
    .map((type) => ("decl" in type ? context.foreign.get(type.decl) : undefined))
    .find(Boolean);
  if (shared)
    return new Skip(
      "other-module",
      `operators come with their class, which the module \`${shared.module}\` binds`,
    );
  const operands = callee.parameters.map(({ type }) => inputOf(context, type));
  return (
    firstSkip(
      operands.filter((operand) => operand instanceof Skip && operand.code === "unbound-type"),
    ) ??
    firstSkip(operands) ??
    noPythonOperator(callee)
  );
}
