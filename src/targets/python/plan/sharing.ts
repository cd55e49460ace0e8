/** What this module takes from the modules that it links, and what it offers to those that link it. */
import { groupBy } from "../../../collections.ts";
import type { SharedType } from "../../../diagnostics/report.ts";
import { typeOf } from "../../../model/types.ts";
import { identityOf } from "../../../rules/type-rules.ts";
import { conditionsOfTypes } from "./annotations.ts";
import type { Context } from "./context.ts";
import type { Plan, PlannedClass, PlannedEnum } from "./plan.ts";
import { sharedVirtuals } from "./shared-virtuals.ts";

export function planSharing(
  context: Context,
  classes: readonly PlannedClass[],
  enums: readonly PlannedEnum[],
): Pick<Plan, "linked" | "boundTypes" | "sharedTypes" | "placeOf"> {
  const { foreign, bound, containers, selection, options } = context;
  const { types } = selection;
  const own = [...classes, ...enums].map((planned): SharedType => {
    const { decl, path, conditions, isLocal } = planned;
    const holder = decl.kind === "class" ? types.holderOf(decl) : undefined;
    const isContainer =
      decl.kind === "class" && "container" in planned && planned.container !== undefined;
    return {
      name: identityOf(decl),
      module: options.importName,
      python: path.join("."),
      local: isLocal || undefined,
      container: isContainer ? (types.isOpaque(decl) ? "everywhere" : "chosen") : undefined,
      exception: "exception" in planned ? planned.exception : undefined,
      holder: holder && { template: holder.template, intrusive: holder.intrusive },
      conditions: conditions?.length ? conditions : undefined,
      ...(decl.kind === "class" && !isContainer ? sharedVirtuals(context, decl) : {}),
    };
  });
  // A type may have several records, of which one is enough.
  const used = new Map([...foreign].map(([decl, shared]) => [shared, decl]));
  const linked = [...groupBy(used, ([{ module }]) => module)].map(([name, all]) => ({
    name,
    adopted: all
      .filter(([{ local }]) => local)
      .map(([{ python, conditions }, decl]) => ({ type: typeOf(decl), python, conditions })),
    exceptions: all
      .filter(([{ exception }]) => exception !== undefined)
      .map(([{ conditions }, decl]) => ({ type: typeOf(decl), conditions })),
  }));
  if (linked.length > 0) context.features.add("linking");
  return {
    linked,
    boundTypes: [...new Map([...bound.keys()].map((decl) => [identityOf(decl), decl])).values()]
      .filter((decl) => decl.kind === "enum" || !types.isOpaque(decl))
      .map((decl) => ({ decl, conditions: conditionsOfTypes(context, [typeOf(decl)]) })),
    sharedTypes: [...types.linkedTypes, ...own],
    placeOf(decl) {
      const shared = types.linkedAs(decl);
      if (shared) return { path: shared.python.split("."), module: shared.module };
      const [container] =
        containers.size > 0 ? (containers.get(identityOf(decl))?.names ?? []) : [];
      const path = container === undefined ? bound.get(decl) : [container];
      return path && { path };
    },
  };
}
