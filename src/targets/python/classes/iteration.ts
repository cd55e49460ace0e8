/** How a class is iterated, once all its methods are known: by iterators, by index, or as a base is. */
import { isIterable, isSequenceClass } from "../../../api/protocols.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import { publicAncestorsOf } from "../../../model/lookup.ts";
import { isInteger, withoutReference } from "../../../model/types.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { PlannedClass } from "../plan/plan.ts";

/** `inferred` is what the class's own `begin()`, `end()` and `[]` say. */
export function settleIteration(
  context: Context,
  decl: ClassDecl,
  own: readonly Callable[],
  inferred: PlannedClass["iteration"],
  earlier: ReadonlyMap<ClassDecl, PlannedClass>,
): Pick<PlannedClass, "iteration" | "indexedBy"> {
  if (has(own, "__iter__")) return {};
  if (inferred) return { iteration: inferred };
  const ancestors = publicAncestorsOf(decl).flatMap((base) => earlier.get(base) ?? []);
  const iterating = ancestors.find(
    ({ iteration, container, callables }) =>
      typeof iteration === "object" || container !== undefined || has(callables, "__iter__"),
  );
  if (iterating) {
    // Python takes the first base's `__iter__`, where C++ takes the iterators of any.
    const isContested = ancestors.some(
      (base) => base.indexedBy && !publicAncestorsOf(iterating.decl).includes(base.decl),
    );
    return isContested && isIterable(context, decl) ? { iteration: iterating.iteration } : {};
  }
  if (!has(own, "__getitem__") && !has(own, "__len__")) return {};
  // A base's `[]` that checks no bounds would never end the loop.
  const isRefused = ancestors.some(({ iteration }) => iteration === "refused");
  if (isRefused && !isSequenceClass(context, decl)) return {};
  const nearest = (name: string): readonly Callable[] =>
    [own, ...ancestors.map(({ callables }) => callables)].find((each) => has(each, name)) ?? [];
  return has(nearest("__len__"), "__len__")
    ? { indexedBy: nearest("__getitem__").find(getsByIndex) }
    : {};
}

function has(callables: readonly Callable[], name: string): boolean {
  return callables.some((callable) => callable.name === name);
}

function getsByIndex({ name, parameters: [index, ...others] }: Callable): boolean {
  return (
    name === "__getitem__" &&
    index !== undefined &&
    isInteger(withoutReference(index.type)) &&
    others.every((each) => each.default !== undefined)
  );
}
