/** What Python expects of a class that is plain data, or that can be printed: `repr`, pickling, tuples. */
import { can } from "../../../api/abilities.ts";
import { initialisedFields } from "../../../api/class-members.ts";
import { holdsPointers } from "../../../api/held-pointers.ts";
import { declaredShape } from "../../../api/shapes.ts";
import type { ClassDecl, FieldDecl } from "../../../model/declarations.ts";
import { publicAncestorsOf, withAncestors } from "../../../model/lookup.ts";
import { elementOf, typeOf } from "../../../model/types.ts";
import { mayAddMembers } from "../calls/injections.ts";
import type { Context } from "../plan/context.ts";
import { nameFor, stylesOf } from "../plan/names.ts";
import type { ClassFeatures, PlannedClass } from "../plan/plan.ts";
import { planPickling } from "./pickling.ts";

type Members = ClassFeatures & Pick<PlannedClass, "callables" | "properties">;

export function planHabits(
  context: Context,
  owner: ClassDecl,
  earlier: ReadonlyMap<ClassDecl, PlannedClass>,
  own: Members,
): Pick<PlannedClass, "record" | "isPrintable" | "pickling"> {
  const bases = publicAncestorsOf(owner).flatMap((base) => earlier.get(base) ?? []);
  const family = [own, ...bases];
  const has = (special: RegExp): boolean =>
    family.some(({ callables }) => callables.some(({ name }) => special.test(name)));
  // The user's own code may define any of these.
  if (family.some(({ injected }) => injected && mayAddMembers(injected))) return {};
  const constructor = own.callables.find(({ target }) => target.kind === "aggregate");
  if (!constructor || has(/^__repr__$/))
    return {
      isPrintable: !has(/^__repr__$/) && own.callables.some(({ name }) => name === "__str__"),
    };

  const fields = withAncestors(owner).toReversed().flatMap(initialisedFields);
  const properties = family.toReversed().flatMap((each) => each.properties);
  const shown = fields.flatMap((decl) => {
    const subject = { decl, owner };
    const name = nameFor(context, subject, stylesOf(context, subject)[0]);
    const getter = properties.findLast(
      (each) => each.name === name && each.kind === "field",
    )?.getter;
    return getter && !getter.policy.warning && isPlainData(context, decl) ? name : [];
  });
  // The constructor of what cannot be copied would take the original's parts.
  const isWhole =
    shown.length === fields.length &&
    constructor.parameters.length === fields.length &&
    can(context, "copy", typeOf(owner));
  const converts =
    isWhole && context.rules.of({ decl: owner }).get("implicit_conversions") !== false;
  const record = {
    shown,
    hasMore: shown.length < fields.length,
    items: converts ? constructor.parameters : undefined,
  };
  const isOpen =
    !context.rules.of({ decl: owner }).has("pickle") &&
    !has(/^__(reduce|reduce_ex|[gs]etstate)__$/);
  const { pickling, fault } = planPickling(earlier, owner, true, own);
  return isWhole && isOpen && fault === undefined ? { record, pickling } : { record };
}

/** Reading it follows no pointer, which may dangle, and no member of a union, which may not be the one in use. */
function isPlainData({ api }: Context, { type, parent }: FieldDecl): boolean {
  const element = elementOf(type);
  const isInUnion = parent.kind === "class" && parent.keyword === "union";
  if (isInUnion || "to" in element) return false;
  if (element.kind !== "class") return true;
  return !holdsPointers(element.decl) && declaredShape(api.types, element).kind !== "callback";
}
