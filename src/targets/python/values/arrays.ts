/** Pointers that a rule gives a length, and `std::span`. */
import type { Type } from "../../../model/declarations.ts";
import { call, cast, member, type Expression } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { standardType, stringType } from "../../../model/standard-types.ts";
import {
  classOf,
  isByte,
  isCharacter,
  isFloating,
  isInteger,
  isNamed,
  referenceTo,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { isKept } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";
import { shapeOf } from "./shapes.ts";
import { helperType, pythonType } from "./standard-types.ts";

/** Whether a Python buffer can hold such elements. */
export function fitsBuffer(element: Type): boolean {
  return (
    isByte(element) ||
    isInteger(element) ||
    isFloating(element) ||
    isNamed(element, "bool") ||
    isNamed(element, "char")
  );
}

export function isText(element: Type): boolean {
  return element.kind === "pointer" && isNamed(element.to, "char");
}

/** A list, whichever containers are bound as classes. */
export function listOf(element: Type): Type {
  return helperType(
    "Elements",
    standardType("vector", isText(element) ? stringType : unqualified(element)),
  );
}

/** What Python passes for an array. */
export function givenArray(element: Type, isChanged: boolean): Type {
  return fitsBuffer(element)
    ? helperType("Array", isChanged ? element : withConst(element))
    : referenceTo(withConst(listOf(element)));
}

/** What holds an array that C++ fills. */
export function filledArray(element: Type): Type | undefined {
  if (isByte(element) || isNamed(element, "char")) return stringType;
  return isNamed(element, "bool") || isCharacter(element) || isText(element)
    ? undefined
    : listOf(element);
}

/** What Python gets of a variable of that type: text for `char`, bytes for bytes, or a list. */
export function shownArray(
  element: Type,
  filled: Type,
  variable: Expression,
): { type: Type; value: Expression } {
  if (isByte(element))
    return { type: pythonType("bytes"), value: call(spellType(pythonType("bytes")), variable) };
  return {
    type: filled,
    value: isNamed(element, "char")
      ? call("autobind::terminated", variable)
      : call("std::move", variable),
  };
}

/** The first element, as the pointer that C++ takes. */
export function dataOf(variable: Expression, pointer: Type): Expression {
  return cast(unqualified(pointer), call("autobind::untyped", call(member(variable, "data"))));
}

/** The matrix that a reference, an `Eigen::Ref` or an `Eigen::Map` shows. */
export function viewedMatrix(context: Context, type: Type): Type | undefined {
  const value = withoutReference(type);
  const shape = value.kind === "class" ? shapeOf(context, value) : undefined;
  if (!isKept(shape) || shape.kind !== "matrix") return undefined;
  const matrix = shape.view
    ? classOf(value)?.template?.arguments[0]
    : type.kind === "reference"
      ? value
      : undefined;
  return matrix && unqualified(matrix);
}
