/** Makes the plan: types first, so that every member knows what is bound, and then the members. */
import { Diagnostics } from "../diagnostics/diagnostic.ts";
import type { ClassDecl, EnumDecl, FunctionDecl, Model } from "../model/declarations.ts";
import { allNamespaces } from "../model/lookup.ts";
import { elementOf, withoutReference } from "../model/types.ts";
import { can } from "./abilities.ts";
import { Hierarchy } from "./bases.ts";
import { planClass } from "./classes.ts";
import type { Context, PlanOptions } from "./context.ts";
import { checkOutcomes } from "./outcomes.ts";
import { Ledger } from "./ledger.ts";
import { freeOperators, planModules } from "./modules.ts";
import { Claims } from "./names.ts";
import { planOperator } from "./operators.ts";
import { orderOverloads } from "./overloads.ts";
import type { Callable, Plan, PlannedClass, PlannedEnum, PythonPath } from "./plan.ts";
import type { Oracle } from "./questions.ts";
import type { Selection } from "./select.ts";
import { Skip } from "./skip.ts";
import { admitTypes, planEnum } from "./types.ts";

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
    conversions: new Set(),
    elementClasses: new Set(),
  };
  const claims = new Claims(context);
  admitTypes(context, claims);

  const classes = new Map<ClassDecl, PlannedClass>();
  const enums: PlannedEnum[] = [];
  const around = {
    claims,
    hierarchy: new Hierarchy(context),
    planned: classes,
    freeOperators: freeOperators(context),
  };
  for (const [decl, path] of context.bound) {
    if (decl.kind === "class") {
      classes.set(decl, planClass(context, decl, path, around));
    } else {
      const operators = enumOperators(context, decl, path, around.freeOperators.get(decl) ?? []);
      enums.push(planEnum(context, decl, { path, operators }));
    }
  }
  const modules = planModules(context, claims);
  checkOutcomes(context);

  const uncopyable = [...context.elementClasses].filter(
    (decl) => !decl.abstract && !can(context, "copy", decl),
  );
  return {
    classes: [...classes.values()],
    enums,
    modules,
    conversions: context.conversions,
    uncopyable: uncopyable.map((decl) => ({ decl, movable: can(context, "move", decl) })),
    hasFileState: hasFileState(context),
    rows: ledger.rows(),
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
    if (context.selection.isExcluded(decl) || operands.some(({ kind }) => kind === "class"))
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
