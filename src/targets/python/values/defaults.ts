/** Gives an omitted argument the value that C++ would give it. */
import type { Passing, Shape } from "../../../api/api-types.ts";
import { isPolymorphic } from "../../../api/class-members.ts";
import { isNullPointer } from "../../../api/defaults.ts";
import { holdsPointers } from "../../../api/held-pointers.ts";
import { contains } from "../../../api/shapes.ts";
import type { Type } from "../../../model/declarations.ts";
import {
  braces,
  call,
  cast,
  spellExpression,
  text,
  type Expression,
} from "../../../model/expression.ts";
import { spellType, templateName } from "../../../model/spell.ts";
import { stringType } from "../../../model/standard-types.ts";
import {
  isCharacter,
  isFloating,
  isInteger,
  isNamed,
  pointerTo,
  unqualified,
  withoutReference,
} from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { typedBraces } from "../../shared/defaults.ts";
import type { Context } from "../plan/context.ts";
import type { Default } from "../plan/plan-values.ts";
import { outputOf } from "./passing.ts";

export const noneDefault: Default = { kind: "constant", value: text("nullptr") };

const stringLiteral = /^"([^"\\]|\\.)*"$/;

/** Undefined where only C++ itself can supply the value. */
export function planDefault(
  context: Context,
  source: string | undefined,
  type: Type,
  passing: Passing,
): Default | undefined {
  if (source === undefined) return undefined;
  const { shape } = passing;
  const valueType = unqualified(withoutReference(type));
  if (isNull(source, valueType, shape)) return noneDefault;
  const value = text(source);
  const computed = (as: Type): Default & { kind: "computed" } => ({
    kind: "computed",
    value,
    type: as,
    shownAs: source.replace(/(^|[^\w>]):: ?/g, "$1"),
  });
  const failure = context.ask({ kind: "value", type: valueType, value });

  if (shape.kind === "object" && passing.by === "address") {
    const address = call("std::addressof", value);
    const isObjectItself =
      !source.startsWith("{") &&
      !context.ask({ kind: "value", type: pointerTo(withoutReference(type)), value: address });
    if (isObjectItself) return computed(type);
    // A temporary of a derived class would be sliced.
    const name = spellType(valueType);
    if (
      isPolymorphic(shape.decl) &&
      !["{", `${name}(`, `${name}{`].some((start) => source.startsWith(start))
    )
      return undefined;
  }
  if (failure) return undefined;
  if (stringLiteral.test(source) && (shape.kind === "string" || shape.kind === "c-string")) {
    if (!isUtf8(source)) return undefined;
    if (!source.includes("\\000")) return { kind: "constant", value };
  }
  if (shape.kind === "scalar" || shape.kind === "enum") {
    if (isLiteralOf(source, valueType)) return { kind: "constant", value };
    const converted = source.startsWith("{")
      ? typedBraces(valueType, source)
      : cast(valueType, value);
    if (!context.ask({ kind: "constant", type: valueType, value: converted }))
      return { kind: "constant", value: converted };
  }
  if (shape.kind === "string" && shape.view && type.kind !== "pointer") {
    return {
      ...computed(stringType),
      value: cast(stringType, call("std::string_view", ...(source === "{}" ? [] : [value]))),
    };
  }
  if (isInexactDuration(context, source, valueType)) return undefined;
  if (mayViewTemporary(source, valueType, shape)) return undefined;
  return outputOf(context, valueType) instanceof Skip ? undefined : computed(valueType);
}

/** A default goes through Python, and a timedelta has neither nanoseconds nor room for `max()`. */
function isInexactDuration({ ask }: Context, source: string, type: Type): boolean {
  if (type.kind !== "class" || templateName(type.decl) !== "std::chrono::duration") return false;
  const value = source.startsWith("{") ? typedBraces(type, source) : cast(type, text(source));
  const isConstant = (each: Expression): boolean => !ask({ kind: "constant", type, value: each });
  return !isConstant(call("autobind::require_timedelta", value)) && isConstant(value);
}

/** A temporary in a default lives through a C++ call, but not until a computed value is used. */
function mayViewTemporary(source: string, type: Type, shape: Shape): boolean {
  if (type.kind === "pointer") return !/^&?[\w:]+(<.*>::\w+)?(\(\))?$|^"/.test(source);
  const isView = contains(
    shape,
    (inner) =>
      (inner.kind === "matrix" && inner.view !== undefined) ||
      (inner.kind === "object" && holdsPointers(inner.decl)),
  );
  const name = spellType(type);
  return (
    isView &&
    !["{}", `${name}()`, `${name}{}`].includes(source) &&
    !/^[A-Za-z_:][\w:]*$/.test(source)
  );
}

/** What `T{}` gives. */
export function valueInitialised(
  context: Context,
  type: Type,
  passing: Passing,
): Default | undefined {
  const valueType = unqualified(
    type.kind === "pointer" && passing.by === "address" ? type.to : withoutReference(type),
  );
  const { shape } = passing;
  const isEmptyString =
    shape.kind === "string" && /^std::string(_view)?$/.test(spellType(valueType));
  const empty: Expression = valueType.kind === "pointer" ? text("nullptr") : braces([], valueType);
  const source = zeroOf(valueType) ?? (isEmptyString ? '""' : spellExpression(empty));
  return planDefault(context, source, valueType, { shape, by: "value", mutable: false });
}

function zeroOf(type: Type): string | undefined {
  if (isNamed(type, "bool")) return "false";
  if (isFloating(type)) return "0.0";
  return isInteger(type) ? "0" : undefined;
}

function isNull(source: string, type: Type, shape: Shape): boolean {
  if (shape.kind === "container" && shape.family === "optional" && type.kind !== "pointer")
    return /^(std::nullopt|\{\})$/.test(source);
  const isNullable =
    type.kind === "pointer" || ["unique", "shared", "callback"].includes(shape.kind);
  return isNullable && isNullPointer(source);
}

/** Whether Python gets the right value from the text alone, with no cast. */
function isLiteralOf(source: string, type: Type): boolean {
  if (type.kind === "enum")
    return (
      /^[\w:]+$/.test(source) &&
      type.decl.enumerators.some(({ name }) => source.endsWith(`::${name}`))
    );
  if (isNamed(type, "bool")) return source === "true" || source === "false";
  if (isNamed(type, "int")) return /^-?\d{1,9}$/.test(source);
  if (isInteger(type)) return /^\d{1,2}[UL]*$/.test(source);
  if (isCharacter(type)) return /^'[ -~]'$/.test(source);
  return /^-?\d+\.\d*(E[+-]?\d+)?F?$/.test(source);
}

function isUtf8(literal: string): boolean {
  const escaped = literal
    .replaceAll("%", "")
    .replace(/\\([0-7]{3}|.)/g, (_, escape: string) =>
      escape.length === 3 ? `%${parseInt(escape, 8).toString(16).padStart(2, "0")}` : "",
    );
  try {
    decodeURIComponent(escaped);
    return true;
  } catch {
    return false;
  }
}
