/** The types that rules add to a module or convert throughout it, once all signatures are known. */
import { describeType } from "../../../model/spell.ts";
import { classOf, typeOf } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { identityOf } from "../../../rules/type-rules.ts";
import { planContainer } from "../classes/containers.ts";
import { planCustomConversion } from "../values/conversions.ts";
import { conditionsOfTypes } from "./annotations.ts";
import type { Context } from "./context.ts";
import type { Claims } from "./names.ts";
import type { Plan, PlannedClass, PlannedModule } from "./plan.ts";

/** A container with several names is a class under the first, and has the others as aliases. */
export function planContainers(
  context: Context,
  claims: Claims,
): { classes: PlannedClass[]; modules: PlannedModule[] } {
  const classes: PlannedClass[] = [];
  const modules: PlannedModule[] = [];
  for (const { decl, names } of context.containers.values()) {
    const [name = "", ...others] = names;
    const planned = planContainer(context, decl, [name]);
    const clashes = [...names].map((each) =>
      claims.claim([each], decl, describeType(typeOf(decl))),
    );
    const skip = [planned, ...clashes].find((outcome) => outcome instanceof Skip);
    if (skip)
      context.diagnostics.error({
        code: "bad-rule",
        message: `cannot bind the container \`${name}\`: ${skip.reason}`,
        position: context.selection.types.containers.find((each) => each.name === name)?.position,
      });
    if (planned instanceof Skip) continue;
    classes.push(planned);
    const aliases = others.map((other) => ({
      name: other,
      target: decl,
      conditions: planned.conditions,
    }));
    if (aliases.length > 0) modules.push({ path: [], functions: [], properties: [], aliases });
  }
  return { classes, modules };
}

export function planCasters(
  context: Context,
): Pick<Plan, "customConversions" | "holders" | "opaque"> {
  const { types } = context.selection;
  const customConversions = [...types.conversions.values()].map((written) => ({
    ...planCustomConversion(context, written),
    conditions: conditionsOfTypes(context, [typeOf(written.decl)]),
  }));
  const holders = [...context.holders.values()].flatMap((type) => {
    const [pointee] = classOf(type)?.template?.arguments ?? [];
    const holder = pointee?.kind === "class" ? types.holderOf(pointee.decl) : undefined;
    if (!pointee || !holder) return [];
    const conditions = conditionsOfTypes(context, [type]);
    return [{ type, pointee, intrusive: holder.intrusive, conditions }];
  });
  const everywhere = [...context.bound.keys()].filter(
    (decl) => decl.kind === "class" && types.isOpaque(decl),
  );
  const opaque = [...new Map(everywhere.map((decl) => [identityOf(decl), typeOf(decl)])).values()];
  if (customConversions.length + holders.length > 0) context.features.add("conversions");
  return {
    customConversions,
    holders,
    opaque: opaque.map((type) => ({ type, conditions: conditionsOfTypes(context, [type]) })),
  };
}
