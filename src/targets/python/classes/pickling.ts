/** Which attributes a pickle holds, and how an object is made again from them. */
import type { ClassDecl } from "../../../model/declarations.ts";
import { publicAncestorsOf, withAncestors } from "../../../model/lookup.ts";
import type { ClassFeatures, PlannedClass } from "../plan/plan.ts";

type Members = Pick<PlannedClass, "callables" | "properties">;

/** `wanted` is true for all the fields. `fault` says why such a pickle would not work. */
export function planPickling(
  earlier: ReadonlyMap<ClassDecl, PlannedClass>,
  owner: ClassDecl,
  wanted: true | readonly string[],
  own: Members,
): { pickling: ClassFeatures["pickling"]; fault?: string } {
  const inherited = publicAncestorsOf(owner).flatMap((base) => earlier.get(base)?.properties ?? []);
  const properties = [...own.properties, ...inherited].filter(
    ({ kind, isSecondName }) => (kind === "field" || kind === "accessors") && !isSecondName,
  );
  const fields = properties.filter(({ kind }) => kind === "field");
  const attributes = wanted === true ? [...new Set(fields.map(({ name }) => name))] : wanted;
  const chosen = attributes.map((name) => properties.find((property) => property.name === name));
  const byAssignment = isConstructibleFrom([], own) && chosen.every((property) => property?.setter);
  const missing = attributes.find((_, index) => !chosen[index]?.getter);
  const faults = [
    missing !== undefined && `it has no readable attribute \`${missing}\``,
    wanted === true &&
      fieldCount(owner) > fields.length &&
      "Python does not see all its fields, so list the attributes that hold its state",
    !byAssignment &&
      !isConstructibleFrom(attributes, own) &&
      "it needs a default constructor and writable attributes, or a constructor whose arguments are named like them",
  ];
  return {
    pickling: { attributes, byConstructor: !byAssignment },
    fault: faults.find((fault) => fault !== false),
  };
}

/** With the fields that Python does not see. */
function fieldCount(decl: ClassDecl): number {
  return withAncestors(decl)
    .flatMap(({ members }) => members)
    .filter(({ kind }) => kind === "field").length;
}

function isConstructibleFrom(keywords: readonly string[], { callables }: Members): boolean {
  return callables.some(
    ({ role, parameters }) =>
      role === "constructor" &&
      keywords.every((name) => parameters.some((each) => each.name === name)) &&
      parameters.every((each) => each.default ?? keywords.includes(each.name)),
  );
}
