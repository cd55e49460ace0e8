/** Plans what stands directly in the module and its submodules. */
import { declarationOf } from "../../../api/lookup.ts";
import { statedVariables } from "../../../api/variables.ts";
import { groupBy } from "../../../collections.ts";
import type { Declaration, FunctionDecl } from "../../../model/declarations.ts";
import {
  allNamespaces,
  functionsOf,
  operandsOf,
  publicAncestorsOf,
} from "../../../model/lookup.ts";
import { withoutReference } from "../../../model/types.ts";
import { subjectsIn, type Finding } from "../../../report/findings.ts";
import { firstSkip, Skip } from "../../../report/skip.ts";
import { leaveOut } from "../../../report/unbound.ts";
import { injectedBy } from "../calls/injections.ts";
import { orderOverloads } from "../calls/overloads.ts";
import { noPythonOperator } from "../classes/operators.ts";
import { inputOf } from "../values/passing.ts";
import { attributesOf, documented } from "./annotations.ts";
import { Claims } from "./claims.ts";
import { isOwn, outerClassOf, type Context, type Decided } from "./context.ts";
import { Members } from "./members.ts";
import { chosenName, pathOf, placeOf, pythonName } from "./names.ts";
import type { ModuleExtras, PlannedModule } from "./plan.ts";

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
  const { api, bound } = context;
  const inherited = [...bound.keys()]
    .flatMap((decl) => (decl.kind === "class" ? publicAncestorsOf(decl) : []))
    .flatMap((base) => base.hiddenFriends);
  const all = [
    ...[...allNamespaces(api.model.global)].flatMap(functionsOf),
    ...api.selected,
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

/** `earlier` are the findings of the types, which have taken their operators. */
export function planModules(
  context: Context,
  claims: Claims,
  earlier: readonly Finding[],
): Decided<PlannedModule[]> {
  const { api, bound } = context;
  const { planned: offered, findings } = offeredIn(context, earlier);
  const modules = new Map<string, Members>();
  const moduleOf = (decl: Declaration): Members => {
    const path = placeOf(context, decl);
    const members = modules.get(path.join()) ?? new Members(context, claims, path);
    modules.set(path.join(), members);
    return members;
  };
  for (const [members, declarations] of groupBy(offered, moduleOf)) members.addAll(declarations);
  // A class that is listed twice, as by two aliases, has both names.
  for (const [decl, [, ...names]] of api.names) {
    const isType = decl.kind === "class" || decl.kind === "enum";
    if (!isType || !bound.has(decl) || decl.parent.kind === "class") continue;
    for (const name of names) moduleOf(decl).addAlias(pythonName(name), decl, decl);
  }
  for (const decl of api.instanceNames.keys()) {
    if (decl.kind === "class" && bound.has(decl) && !outerClassOf(context, decl))
      moduleOf(decl).addSpareNames(decl);
  }
  const instances = groupBy(
    [...bound.keys()]
      .filter((decl) => decl.kind === "class")
      .filter((decl) => decl.template && isOwn(context, decl) && decl.parent.kind === "namespace"),
    moduleOf,
  );
  const all = [...modules.values()];
  return {
    planned: all
      .map((members) => ({
        path: members.path,
        functions: orderOverloads(members.callables),
        properties: members.properties,
        aliases: members.aliases,
        templates: members.templates(instances.get(members) ?? []),
      }))
      .filter(({ functions, properties, aliases, templates }) =>
        [functions, properties, aliases, templates].some(({ length }) => length > 0),
      ),
    findings: [...findings, ...all.flatMap((members) => members.findings)],
  };
}

/** What stands in a namespace, has no row yet, and is not left out. */
function offeredIn(context: Context, earlier: readonly Finding[]): Decided<Declaration[]> {
  const { api } = context;
  const done = new Set(subjectsIn(earlier, "bound", "skipped").map(({ decl }) => decl));
  // Iteration has given these a row, and they are functions all the same.
  for (const decl of done)
    if (
      decl.kind === "function" &&
      /^(begin|end)$/.test(decl.name) &&
      !api.declarations.get(decl)?.function?.methodOf
    )
      done.delete(decl);
  const remaining = [...new Set([...api.selected, ...hiddenFriends(context)])]
    .filter(
      (decl) =>
        decl.parent.kind !== "class" && !("members" in decl && decl.name === "") && !done.has(decl),
    )
    .map((decl) => {
      const absence = declarationOf(api, { decl }).absence;
      const [operator] = absence ? [] : operatorsIn(context, [decl]);
      return { decl, skip: operator ? unusedOperator(context, operator) : absence };
    });
  return {
    planned: remaining.flatMap(({ decl, skip }) => (skip ? [] : decl)),
    findings: remaining.flatMap(({ decl, skip }) => (skip ? leaveOut(api, decl, skip) : [])),
  };
}

/** What rules say of the module and its submodules themselves. */
export function planExtras(context: Context): ModuleExtras[] {
  const { global } = context.api.model;
  return [...allNamespaces(global)].flatMap((namespace) => {
    const rules = context.rules.of(namespace);
    if (
      !rules.has("doc", "attributes", "inject", "extend_with", "variables") ||
      rules.own.length === 0
    )
      return [];
    const injected = injectedBy(rules, { module: "module" });
    return [
      {
        path: pathOf(context, namespace),
        doc: documented(context, rules, undefined),
        attributes: attributesOf(rules),
        variables: statedVariables(rules, context.rules.of(global)),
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
