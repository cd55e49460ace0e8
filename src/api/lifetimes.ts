/**
 * Infers who must keep whom alive, from the types alone.
 *
 * That depends on what a target copies and on the functions that it makes up, so each target asks
 * with the signature that its callers see.
 */
import type { ClassDecl, FunctionDecl, Type } from "../model/declarations.ts";
import type { Passing, Shape } from "./api-types.ts";
import { holdsPointerInto, holdsPointers, holdsPointerTo, holdsText } from "./held-pointers.ts";
import { contains } from "./shapes.ts";

export interface Argument extends Passing {
  readonly name: string;
  readonly type: Type;
  /** The call returns its new value. */
  readonly inOut: boolean;
  /** It is a list that C++ gets as a pointer to its first element. */
  readonly isArray?: boolean;
  /** The caller holds the container itself, so text in it still points where C++ put it. */
  readonly isUncopied?: boolean;
}

export interface Returning extends Passing {
  /** The caller sees the C++ memory or objects, because a copy is impossible or not expected. */
  readonly views: boolean;
  readonly isUncopied?: boolean;
}

/** Arguments go by their names, and the object is `self`. */
export interface KeptAlive {
  readonly resultKeeps?: readonly string[];
  readonly viewsResult?: boolean;
  readonly selfKeeps?: readonly string[];
  /** The object stores copies of these, and so needs what they keep alive. */
  readonly selfCopies?: readonly string[];
}

/** What a call may do with its arguments. */
export type Effect =
  | { readonly kind: "reads" }
  | { readonly kind: "constructs" | "copies"; readonly owner: ClassDecl }
  /** A method that returns nothing is there to change the object, and so a setter. */
  | { readonly kind: "changes"; readonly owner: ClassDecl; readonly isSetter: boolean }
  /** A pure virtual, whose classes are unknown, or the assignment of a field or element. */
  | { readonly kind: "may-store" | "assigns" };

export function effectOf(callee: FunctionDecl, owner: ClassDecl | undefined): Effect {
  if (!owner || callee.const || callee.role === "static") return { kind: "reads" };
  return callee.pure
    ? { kind: "may-store" }
    : { kind: "changes", owner, isSetter: callee.result.kind === "void" };
}

function namesOf(
  parameters: readonly Argument[],
  test: (parameter: Argument) => boolean,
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

export function isBorrowedText(shape: Shape): boolean {
  return shape.kind === "c-string" || (shape.kind === "string" && shape.view);
}

/** C++ gets an address into something that exists only for the caller's sake. */
function isLent({ shape, by }: Argument): boolean {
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

function holdsHandleByValue(shape: Shape): boolean {
  return contains(shape, (inner) => inner.kind === "object" && isHandle(inner));
}

function isCopiedHandle({ shape, by }: Argument): boolean {
  return (by === "value" || shape.kind === "container") && holdsHandleByValue(shape);
}

export function keptByResult(
  result: Returning | undefined,
  parameters: readonly Argument[],
  hasSelf: boolean,
  hasOutput: boolean,
): KeptAlive {
  const outputs = [...(result ? [result] : []), ...parameters.filter(({ inOut }) => inOut)];
  const returned = outputs.map(({ shape }) => shape);
  const isReference = result?.shape.kind === "object" && result.by === "address";
  const borrows =
    hasOutput ||
    isReference ||
    result?.views === true ||
    returned.some((shape) => contains(shape, isPointer));
  // A returned std::function may have captured its source.
  const isBuilt =
    !isReference &&
    outputs.some(
      ({ shape, isUncopied }) =>
        shape.kind === "callback" ||
        contains(shape, isHandle) ||
        (isUncopied && contains(shape, isBorrowedText)),
    );
  if (!borrows && !isBuilt) return {};
  const isSource = (parameter: Argument): boolean => {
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

export function keptByObject(effect: Effect, parameters: readonly Argument[]): KeptAlive {
  const hasPointers = ({ shape }: Argument): boolean => contains(shape, isPointer);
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
        selfCopies: namesOf(parameters, ({ shape }) => holdsHandleByValue(shape)),
      };
    case "changes": {
      const { owner } = effect;
      const mayBeStored = (parameter: Argument): boolean => {
        const { shape, by, mutable } = parameter;
        if (shape.kind === "object")
          return (
            by === "address" && (mutable || effect.isSetter) && holdsPointerTo(owner, shape.decl)
          );
        if (shape.kind === "buffer") return holdsPointerInto(owner, shape.element);
        const [element] = shape.kind === "container" && parameter.isArray ? shape.elements : [];
        if (element?.kind === "object" && holdsPointerTo(owner, element.decl)) return true;
        return hasPointers(parameter) || (contains(shape, isBorrowedText) && holdsText(owner));
      };
      return {
        selfKeeps: namesOf(parameters, mayBeStored),
        selfCopies: namesOf(parameters, isCopiedHandle),
      };
    }
  }
}
