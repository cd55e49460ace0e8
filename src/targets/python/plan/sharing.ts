/** What this module takes from the modules that it links, and what it offers to those that link it. */
import { isOpaque, linkedAs } from "../../../api/lookup.ts";
import { groupBy } from "../../../collections.ts";
import type { SharedType } from "../../../diagnostics/report.ts";
import { typeOf } from "../../../model/types.ts";
import { identityOf, type NamedContainer } from "../../../rules/type-rules.ts";
import { registeredType } from "../values/standard-types.ts";
import type { Context } from "./context.ts";
import type { PlanContents, PlannedClass, PlannedEnum, Sharing } from "./plan.ts";
import { sharedVirtuals } from "./shared-virtuals.ts";

export function planSharing(
  context: Context,
  { classes, enums }: PlanContents,
  containers: readonly NamedContainer[],
): Sharing {
  const { types } = context.api;
  const usedContainers = containers.flatMap(({ decl }) => {
    const shared = linkedAs(types, decl);
    return shared ? [[decl, shared] as const] : [];
  });
  // A type may have several records, of which one is enough.
  const used = new Map(
    [...context.foreign, ...usedContainers].map(([decl, shared]) => [shared, decl]),
  );
  const linked = [...groupBy(used, ([{ module }]) => module)].map(([name, all]) => ({
    name,
    adopted: all
      .filter(([{ local }]) => local)
      .map(([{ python, conditions }, decl]) => ({
        type: registeredType(decl),
        python,
        conditions,
      })),
    exceptions: all
      .filter(([{ exception }]) => exception !== undefined)
      .map(([{ conditions }, decl]) => ({ type: typeOf(decl), conditions })),
  }));
  const own = [...classes, ...enums].map((planned) => sharedTypeOf(context, planned));
  return { linked, sharedTypes: [...types.linked.values(), ...own] };
}

function sharedTypeOf(context: Context, planned: PlannedClass | PlannedEnum): SharedType {
  const { types } = context.api;
  const { decl, path, conditions, isLocal } = planned;
  const holder = decl.kind === "class" ? types.holders.get(decl) : undefined;
  const isContainer = "container" in planned && planned.container !== undefined;
  const reach = isOpaque(types, typeOf(decl)) ? "everywhere" : "chosen";
  return {
    name: identityOf(decl),
    module: context.options.importName,
    python: path.join("."),
    local: isLocal || undefined,
    related:
      decl.kind === "class" && types.handles.has(decl)
        ? "opaque"
        : types.related.has(decl)
          ? "defined"
          : undefined,
    container: isContainer ? reach : undefined,
    exception: "exception" in planned ? planned.exception : undefined,
    holder: holder && { template: holder.template, intrusive: holder.intrusive },
    conditions: conditions?.length ? conditions : undefined,
    ...(decl.kind === "class" && !isContainer ? sharedVirtuals(context, decl) : {}),
  };
}
