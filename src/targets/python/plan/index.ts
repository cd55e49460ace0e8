/** Makes the plan: types first, so that every member knows what is bound, and then the members. */
import { can } from "../../../api/abilities.ts";
import { Diagnostics } from "../../../diagnostics/diagnostic.ts";
import type { EnumDecl, FunctionDecl } from "../../../model/declarations.ts";
import { allNamespaces, isFromLibrary } from "../../../model/lookup.ts";
import type { Model } from "../../../model/model.ts";
import { elementOf, typeOf, withoutReference } from "../../../model/types.ts";
import type { Oracle } from "../../../probe/questions.ts";
import { Ledger } from "../../../report/builder.ts";
import { explainer } from "../../../report/explanations.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { checkOutcomes } from "../../../report/warnings.ts";
import { Usage } from "../../../rules/usage.ts";
import type { Selection } from "../../../select/index.ts";
import { choicesOf } from "../../../spec/rules/rule.ts";
import { orderOverloads } from "../calls/overloads.ts";
import { Hierarchy } from "../classes/bases.ts";
import { planClass } from "../classes/classes.ts";
import { planOperator } from "../classes/operators.ts";
import { passingOf } from "../values/passing.ts";
import { conditionsOfTypes } from "./annotations.ts";
import type { Context, PlanOptions } from "./context.ts";
import { planCasters, planContainers } from "./module-types.ts";
import { freeOperators, planExtras, planModules } from "./modules.ts";
import { Claims } from "./names.ts";
import type { Callable } from "./plan-callables.ts";
import type { PythonPath } from "./plan-common.ts";
import type { Plan, PlannedEnum } from "./plan.ts";
import { planSharing } from "./sharing.ts";
import { admitTypes, isOwn, planEnum } from "./types.ts";

export function makePlan(
  model: Model,
  selection: Selection,
  options: PlanOptions,
  ask: Oracle,
): Plan {
  const ledger = new Ledger(options.headerName);
  const diagnostics = new Diagnostics();
  const context: Context = {
    model,
    selection,
    options,
    ask,
    ledger,
    diagnostics,
    bound: new Map(),
    classes: new Map(),
    foreign: new Map(),
    containers: new Map(),
    holders: new Map(),
    features: new Set(),
    conversions: new Set(),
    elementClasses: new Set(),
    usage: new Usage(),
  };
  const claims = new Claims(context);
  admitTypes(context, claims);

  const enums: PlannedEnum[] = [];
  const around = {
    claims,
    hierarchy: new Hierarchy(context),
    freeOperators: freeOperators(context),
  };
  for (const [decl, path] of context.bound) {
    if (!isOwn(context, decl)) {
      if (decl.kind === "class" && !isFromLibrary(decl)) around.hierarchy.basesOf(decl);
    } else if (decl.kind === "class") {
      context.classes.set(decl, planClass(context, decl, path, around));
    } else {
      const operators = enumOperators(context, decl, path, around.freeOperators.get(decl) ?? []);
      enums.push(planEnum(context, decl, { path, operators }));
    }
  }
  const modules = planModules(context, claims);
  const containers = planContainers(context, claims);
  const classes = [...context.classes.values(), ...containers.classes];
  const byDeclaration = new Map(classes.map((planned) => [planned.decl, planned]));
  const ruled = {
    extras: planExtras(context),
    ...planCasters(context),
    ...planSharing(context, classes, enums),
  };
  checkOutcomes(context);

  const uncopyable = [...context.elementClasses].filter(
    (decl) => !decl.abstract && !can(context, "copy", decl),
  );
  return {
    ...ruled,
    classes,
    enums,
    modules: [...modules, ...containers.modules],
    features: context.features,
    inheritedIncludes: choicesOf(selection.inheritedRules, "includes").flatMap(
      ({ value }) => value,
    ),
    conversions: context.conversions,
    uncopyable: uncopyable.map((decl) => ({
      decl,
      movable: can(context, "move", decl),
      conditions: conditionsOfTypes(context, [typeOf(decl)]),
    })),
    shapeOf: (type) => [passingOf({ ...context, ask: () => undefined }, type)].find(isKept)?.shape,
    classOf: (decl) => byDeclaration.get(decl),
    hasFileState: hasFileState(context),
    declaresPy: context.model.declaresPy,
    takenWords: context.model.words,
    rows: ledger.rows(explainer(context)),
    diagnostics: diagnostics.all,
  };
}

/** Operators such as `|` on flags. Python's enums compare and print by themselves. */
function enumOperators(
  context: Context,
  owner: EnumDecl,
  path: PythonPath,
  operators: readonly FunctionDecl[],
): Callable[] {
  const callables = operators.flatMap((decl) => {
    const operands = decl.parameters.map(({ type }) => withoutReference(type));
    if (context.selection.exclusion({ decl }) || operands.some(({ kind }) => kind === "class"))
      return [];
    const planned = planOperator(context, decl, owner, (type) => {
      const operand = withoutReference(type);
      return operand.kind === "enum" && operand.decl === owner;
    });
    if (planned instanceof Skip) context.ledger.skipped({ decl }, planned);
    if (!planned || planned instanceof Skip) return [];
    for (const { name } of planned.callables) context.ledger.bound({ decl }, [...path, name]);
    return planned.callables;
  });
  return orderOverloads(callables);
}

function hasFileState({ model, bound }: Context): boolean {
  const namespaces = [...allNamespaces(model.global)];
  const isMutable = namespaces.some(({ members }) =>
    members.some(
      (decl) => decl.kind === "variable" && decl.internal && !elementOf(decl.type).const,
    ),
  );
  // A type in an anonymous namespace is another type in each file.
  return (
    isMutable ||
    namespaces.some(
      ({ name, parent, members }) =>
        parent &&
        name === "" &&
        members.some((decl) => (decl.kind === "class" || decl.kind === "enum") && bound.has(decl)),
    )
  );
}
