/** Infers who must keep whom alive, from the types alone. */
import type { ClassDecl } from "../model/declarations.ts";
import { classOf } from "../model/types.ts";
import type { Parameter, Policy } from "../targets/python/plan/plan-callables.ts";
import type { Shape } from "../targets/python/plan/plan-values.ts";
import type { Returning } from "../targets/python/values/passing.ts";
import { contains } from "../targets/python/values/shapes.ts";
import { holdsPointerInto, holdsPointers, holdsPointerTo, holdsText } from "./abilities.ts";

/** What a call may do with its arguments. */
export type Effect =
  | { readonly kind: "reads" }
  | { readonly kind: "constructs" | "copies"; readonly owner: ClassDecl }
  /** A method that returns nothing is there to change the object, and so a setter. */
  | { readonly kind: "changes"; readonly owner: ClassDecl; readonly isSetter: boolean }
  /** A pure virtual, whose classes are unknown, or the assignment of a field or element. */
  | { readonly kind: "may-store" | "assigns" };

function namesOf(
  parameters: readonly Parameter[],
  test: (parameter: Parameter) => boolean,
): string[] {
  return parameters.filter(test).map(({ name }) => name);
}

function isPointer({ kind }: Shape): boolean {
  return kind === "pointer";
}

/** A value that holds pointers: a handle, a view or an iterator. */
export function isHandle(shape: Shape): boolean {
  return (
    (shape.kind === "object" || shape.kind === "unique" || shape.kind === "shared") &&
    holdsPointers(shape.decl)
  );
}

function isBorrowedText(shape: Shape): boolean {
  return shape.kind === "c-string" || (shape.kind === "string" && shape.view);
}

/** C++ gets an address into something that exists only for Python's sake. */
function isLent({ shape, by }: Parameter): boolean {
  return (
    by === "address" ||
    contains(
      shape,
      (inner) =>
        isPointer(inner) ||
        isBorrowedText(inner) ||
        inner.kind === "buffer" ||
        (inner.kind === "matrix" && inner.view !== undefined),
    )
  );
}

/** A list that C++ gets as a pointer to its first element. */
function isArray({ type }: Parameter): boolean {
  return classOf(type)?.template?.name === "Elements";
}

function isCopiedHandle({ shape, by }: Parameter): boolean {
  return (
    (by === "value" || shape.kind === "container") &&
    contains(shape, (inner) => inner.kind === "object" && isHandle(inner))
  );
}

export function resultPolicy(
  result: Returning | undefined,
  parameters: readonly Parameter[],
  hasSelf: boolean,
  hasOutput: boolean,
): Policy {
  const returned = [
    ...(result ? [result.shape] : []),
    ...parameters.filter(({ inOut }) => inOut).map(({ shape }) => shape),
  ];
  const isReference = result?.shape.kind === "object" && result.by === "address";
  const borrows =
    hasOutput ||
    isReference ||
    result?.views === true ||
    returned.some((shape) => contains(shape, isPointer));
  // A returned std::function may have captured its source.
  const isBuilt =
    !isReference &&
    returned.some((shape) => shape.kind === "callback" || contains(shape, isHandle));
  if (!borrows && !isBuilt) return {};
  const isSource = (parameter: Parameter): boolean => {
    const { shape, by } = parameter;
    if (isBuilt)
      return (
        (isLent(parameter) && shape.kind !== "scalar" && shape.kind !== "enum") ||
        isCopiedHandle(parameter)
      );
    const isTemporary =
      shape.kind === "matrix" ||
      (shape.kind === "container" &&
        by === "address" &&
        contains(shape, ({ kind }) => kind === "object" || kind === "matrix"));
    const isObject =
      contains(shape, (inner) => isPointer(inner) || inner.kind === "shared") ||
      (shape.kind === "object" && by === "address") ||
      (shape.kind === "unique" && by === "address");
    return isTemporary || (!hasSelf && (isObject || isCopiedHandle(parameter)));
  };
  return {
    resultKeeps: [...(hasSelf ? ["self"] : []), ...namesOf(parameters, isSource)],
    viewsResult: result?.views,
  };
}

export function argumentPolicy(effect: Effect, parameters: readonly Parameter[]): Policy {
  const hasPointers = ({ shape }: Parameter): boolean => contains(shape, isPointer);
  if ("owner" in effect && !holdsPointers(effect.owner)) return {};
  switch (effect.kind) {
    case "reads":
      return {};
    case "constructs":
      return {
        selfKeeps: namesOf(parameters, isLent),
        selfCopies: namesOf(parameters, isCopiedHandle),
      };
    case "copies":
      return { selfCopies: namesOf(parameters.slice(0, 1), () => true) };
    case "may-store":
      return { selfKeeps: namesOf(parameters, hasPointers) };
    case "assigns":
      return {
        selfKeeps: namesOf(
          parameters,
          (parameter) =>
            parameter.type.kind === "pointer" ||
            contains(parameter.shape, (shape) => isPointer(shape) || isBorrowedText(shape)),
        ),
        selfCopies: namesOf(parameters, ({ shape }) =>
          contains(shape, (inner) => inner.kind === "object" && isHandle(inner)),
        ),
      };
    case "changes": {
      const { owner } = effect;
      const mayBeStored = (parameter: Parameter): boolean => {
        const { shape, by, mutable } = parameter;
        if (shape.kind === "object")
          return (
            by === "address" && (mutable || effect.isSetter) && holdsPointerTo(owner, shape.decl)
          );
        if (shape.kind === "buffer") return holdsPointerInto(owner, shape.element);
        const [element] = shape.kind === "container" && isArray(parameter) ? shape.elements : [];
        if (element?.kind === "object" && holdsPointerTo(owner, element.decl)) return true;
        return hasPointers(parameter) || (isBorrowedText(shape) && holdsText(owner));
      };
      return {
        selfKeeps: namesOf(parameters, mayBeStored),
        selfCopies: namesOf(parameters, isCopiedHandle),
      };
    }
  }
}
