/** Gives each parameter its role: by its rules, or else by its type and its neighbours. */
import type { FunctionDecl, ParameterDecl, Type } from "../model/declarations.ts";
import { spellType, templateName } from "../model/spell.ts";
import {
  classOf,
  isCString,
  isMutableReference,
  unqualified,
  voidType,
  withoutReference,
} from "../model/types.ts";
import { Skip } from "../report/skip.ts";
import { countOf } from "../rules/argument-selectors.ts";
import { ResolvedTypes } from "../rules/resolved-types.ts";
import type { ApiParameter, Direction, ParameterRole, Stated } from "./api-functions.ts";
import type { TypeTable } from "./api-types.ts";
import { callbackRoles } from "./callbacks.ts";
import { declaredDefault } from "./defaults.ts";
import type { FittedRules } from "./fitting-rules.ts";
import { idiomRole } from "./idioms.ts";
import { isHandlePointer, isObject } from "./lookup.ts";
import {
  countOfObjects,
  isCount,
  isObjectRange,
  isTextLength,
  isTextRange,
} from "./pointer-idioms.ts";
import { declaredPassing } from "./shapes.ts";
import {
  containerRole,
  copiedOut,
  lengthOf,
  statedType,
  type KnownTypes,
} from "./stated-values.ts";
import { parameterYields } from "./yielding.ts";

export function interpretParameters(
  known: KnownTypes,
  callee: FunctionDecl,
  { arguments: all, result }: Pick<FittedRules, "arguments" | "result">,
): ApiParameter[] {
  const { types, resolved } = known;
  const statedRoles = callee.parameters.map(
    (_, index) =>
      countingRole(callee, all, result, index) ?? statedRole(resolved, callee, all, index),
  );
  const callbacks = callbackRoles(callee, (index) => !statedRoles[index]);
  const roleAt = (decl: ParameterDecl, index: number): ParameterRole => {
    const idiom = callbacks.get(index) ?? idiomRole(types, callee, index);
    // A rule on one half of a pair leaves the other as it is declared.
    const other = idiom?.kind === "array" ? index + 1 : idiom?.kind === "count" ? index - 1 : index;
    const plain = inferredRole(types, callee, decl, index);
    const isEstablished = plain.kind === "object-output" && !types.closers.has(plain.of);
    return idiom && !statedRoles[other] && !isEstablished ? idiom : plain;
  };
  return callee.parameters.map((decl, index) => {
    const stated = all[index] ?? {};
    const role = statedRoles[index] ?? roleAt(decl, index);
    const isStated = statedRoles[index] !== undefined;
    return {
      decl,
      passing: declaredPassing(types, decl.type),
      role,
      direction: isStated ? directionOf(types, decl.type, stated) : inferredDirection(role),
      default: declaredDefault(callee, decl),
      extent: extentOf(callee.parameters[index - 1], decl),
      countedBy: isHandlePointer(types, decl.type)
        ? undefined
        : countOfObjects(callee.parameters, index),
      stated,
      yields: parameterYields(types, decl.type, role, isStated),
    };
  });
}

function inferredDirection(role: ParameterRole): Direction {
  if (role.kind === "array") return role.element.const ? "in" : "inout";
  return role.kind === "single" && role.isAddress ? "out" : "in";
}

/** For a pointer to an integer that a `length` names. */
function countingRole(
  callee: FunctionDecl,
  all: readonly Stated[],
  result: Stated,
  index: number,
): ParameterRole | undefined {
  const type = callee.parameters[index]?.type;
  const counted = [...all, result].find(({ length }) => countOf(length?.value, callee) === index);
  if (type?.kind !== "pointer" || !counted) return undefined;
  const counter = unqualified(type.to);
  return counted === result || counted.free
    ? { kind: "length-output", counter }
    : { kind: "room", counter, value: all[index]?.value?.value };
}

function statedRole(
  resolved: ResolvedTypes,
  callee: FunctionDecl,
  all: readonly Stated[],
  index: number,
): ParameterRole | undefined {
  const [stated = {}, type = voidType] = [all[index], callee.parameters[index]?.type];
  const arrays = all.flatMap((each, at) =>
    countOf(each.length?.value, callee) === index ? at : [],
  );
  if (stated.value) return { kind: "fixed", value: stated.value.value, isCount: arrays.length > 0 };
  if (stated.remove?.value) return { kind: "removed" };
  // The caller says how much room an output has.
  const given = arrays.filter((at) => all[at]?.direction?.value !== "out" && !all[at]?.free);
  if (given.length > 0) return { kind: "count", of: given };
  if (stated.free && type.kind === "pointer")
    return {
      kind: "single",
      referred: type.to,
      isAddress: true,
      ...copiedOut(type.to, stated, callee),
    };
  const span = stated.type ? undefined : spanOf(type);
  if (span) return span;
  if (stated.length && type.kind === "pointer")
    return { kind: "array", element: type.to, length: lengthOf(stated.length.value, callee) };
  const container = containerRole(stated, type);
  if (container) return container;
  if (!stated.type && !stated.direction) return undefined;
  const isAddress = type.kind === "pointer" && stated.direction !== undefined;
  const referred = isAddress ? type.to : withoutReference(type);
  return { kind: "single", referred, isAddress, seenAs: statedType(resolved, stated, callee) };
}

function inferredRole(
  types: TypeTable,
  { parameters }: FunctionDecl,
  current: ParameterDecl,
  index: number,
): ParameterRole {
  const next = parameters[index + 1];
  if (isTextRange(current, next) && next.default === undefined) return { kind: "text-range" };
  const output = next ? undefined : objectOutput(types, parameters, current);
  if (output) return output;
  const doubt = (reason: string): ParameterRole => ({
    kind: "plain",
    doubt: new Skip("ambiguous-pointer", reason),
  });
  if (isObjectRange(current, next)) return doubt("it may be the start of an array");
  const isUncounted =
    current.wasArray && !isCString(current.type) && countOfObjects(parameters, index) === undefined;
  return isUncounted ? doubt("it is declared as an array") : { kind: "plain" };
}

/** A last parameter `T**` receives an object, unless something suggests an array of pointers. */
function objectOutput(
  { objects, handles }: TypeTable,
  parameters: readonly ParameterDecl[],
  { type, wasArray }: ParameterDecl,
): ParameterRole | undefined {
  if (type.kind !== "pointer" || type.to.kind !== "pointer" || type.to.const) return undefined;
  const pointee = type.to.to;
  if (pointee.kind !== "class" || !objects.has(pointee.decl) || wasArray) return undefined;
  if (handles.has(pointee.decl)) return undefined;
  const hasCount = parameters.some((other) => isCount(other) && other.name !== "");
  return hasCount ? undefined : { kind: "object-output", of: pointee.decl, slot: type.to };
}

export function spanOf(type: Type): (ParameterRole & { kind: "span" }) | undefined {
  const decl = classOf(type);
  if (decl?.template?.name !== "span" || templateName(decl) !== "std::span") return undefined;
  const [element, size] = decl.template.arguments;
  const extent = size && /^\d{1,15}(?=[UL]*$)/.exec(spellType(size))?.[0];
  return element && { kind: "span", element, extent };
}

/** Whether the new value of the argument goes back to the caller. */
function directionOf(types: TypeTable, type: Type, stated: Stated): Direction {
  if (stated.free) return "out";
  if (stated.direction) return stated.direction.value;
  if (stated.length) return type.kind === "pointer" && !type.to.const ? "inout" : "in";
  const isConvertedBack = stated.type && stated.to_python && isMutableReference(type);
  return isConvertedBack && !isObject(types, withoutReference(type)) ? "inout" : "in";
}

function extentOf(
  previous: ParameterDecl | undefined,
  current: ParameterDecl,
): ApiParameter["extent"] {
  if (previous?.type.kind !== "pointer") return undefined;
  if (isTextRange(previous, current)) return "end";
  if (isTextLength(previous, current)) return "length";
  return isCount(current) ? "count" : undefined;
}
