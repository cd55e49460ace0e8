/** Asks the API what a call keeps alive, given that C holds a container by a handle and does not copy it. */
import type { DeclaredShape, Passing, Shape, Unclassified } from "../../../api/api-types.ts";
import {
  isBorrowedText,
  keptByObject,
  keptByResult,
  type Argument,
  type KeptAlive,
} from "../../../api/lifetimes.ts";
import { declaredPassing } from "../../../api/shapes.ts";
import type { Type } from "../../../model/declarations.ts";
import type { Form } from "../plan/plan.ts";
import { handleIn } from "../values/layers.ts";
import { variableOf, type Call, type Step } from "./call.ts";
import type { Shown } from "./results.ts";

export function lifetimeOf(
  index: number,
  type: Type,
  { shape, ...passing }: Passing<Unclassified>,
): Argument {
  return { ...passing, shape: classified(shape), name: variableOf(index), type, inOut: false };
}

/** What has a form has no part that is unclassified, but for a span. */
function classified(shape: DeclaredShape): Shape {
  if (shape.kind === "container") return { ...shape, elements: shape.elements.map(classified) };
  return shape.kind === "unknown" || shape.kind === "function" || shape.kind === "unusable"
    ? { kind: "none" }
    : shape;
}

/** As the API sees it, a container is either its elements or an object that C++ may point at. */
type Seen = "elements" | "object";

function seenAs<Passed extends Passing>(
  seen: Seen,
  passing: Passed,
  form: Form | undefined,
): Passed & { isUncopied: boolean } {
  const handle = handleIn(form);
  const isObject =
    seen === "object" && form === handle && handle?.isStandard && passing.by === "address";
  return {
    ...passing,
    isUncopied: handle?.isStandard === true,
    shape: isObject ? { kind: "object", decl: handle.decl } : passing.shape,
  };
}

function argumentsAs(seen: Seen, steps: readonly Step[]): Argument[] {
  return steps.flatMap(({ lifetime, passed }) =>
    lifetime ? seenAs(seen, lifetime, passed?.input ?? passed?.output) : [],
  );
}

export function inferredLifetimes(
  on: Call,
  steps: readonly Step[],
  shown: Shown | undefined,
): KeptAlive {
  const passing =
    shown && lifetimeOf(0, shown.type, declaredPassing(on.context.api.types, shown.type));
  const result = passing && !on.constructs ? { ...passing, views: false } : undefined;
  const inferred = (seen: Seen, given: readonly Argument[]): KeptAlive => ({
    ...keptByResult(
      result && seenAs(seen, result, shown?.form),
      given,
      on.self !== undefined,
      false,
    ),
    ...keptByObject(on.effect, given),
  });
  const asElements = argumentsAs("elements", steps);
  const ofElements = inferred("elements", asElements);
  const ofObjects = inferred("object", argumentsAs("object", steps));
  const containers = asElements.flatMap(({ name, isUncopied, shape }) =>
    isUncopied && shape.kind === "container" ? name : [],
  );
  // The object needs what the elements point at, and not the container that brought them.
  const isBrought = (name: string): boolean => containers.includes(name);
  const byAddress = asElements.flatMap(({ name, by }) => (by === "address" ? name : []));
  const kept = [
    ...(ofElements.selfKeeps ?? []).filter((name) => !isBrought(name)),
    ...(ofObjects.selfKeeps ?? []).filter((name) => !isBrought(name) || byAddress.includes(name)),
  ];
  // A smart pointer or an optional that is only referred to lends its object.
  const isLent =
    handleIn(shown?.form)?.by.endsWith("reference") === true && !on.constructs && on.self;
  const union = (...lists: (readonly string[] | undefined)[]): string[] => [
    ...new Set(lists.flatMap((list) => list ?? [])),
  ];
  return {
    resultKeeps: union(isLent ? ["self"] : [], ofElements.resultKeeps, ofObjects.resultKeeps),
    selfKeeps: union(kept),
    selfCopies: union(ofElements.selfCopies, ofElements.selfKeeps?.filter(isBrought)),
  };
}

/** For each argument that the call may fill with pointers or views: what those may point into. */
export function keptByArguments(on: Call, steps: readonly Step[]): Map<string, readonly string[]> {
  const all = on.described.ownership.infers ? argumentsAs("elements", steps) : [];
  const keptBy = (filled: Argument): readonly string[] => {
    const others = all.filter((other) => other !== filled);
    if (filled.shape.kind === "object") {
      const texts = others.filter(({ shape }) => isBorrowedText(shape));
      return (
        keptByObject({ kind: "changes", owner: filled.shape.decl, isSetter: false }, texts)
          .selfKeeps ?? []
      );
    }
    const result = { ...filled, views: false };
    return filled.isUncopied
      ? (keptByResult(result, others, on.self !== undefined, false).resultKeeps ?? [])
      : [];
  };
  return new Map(
    all
      .filter(({ mutable, inOut }) => mutable && !inOut)
      .map((filled) => [filled.name, keptBy(filled)]),
  );
}
