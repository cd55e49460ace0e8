/** Reads the rules that mean the same for an argument and for a result. */
import type { FunctionDecl, Type } from "../model/declarations.ts";
import type { Code } from "../model/expression.ts";
import { byteType, standardType, stringType } from "../model/standard-types.ts";
import { isByte, isInteger, isNamed, unqualified } from "../model/types.ts";
import { argumentNamed, countOf } from "../rules/argument-selectors.ts";
import { ResolvedTypes } from "../rules/resolved-types.ts";
import type { NamedContainer } from "../rules/type-rules.ts";
import type { Adaptation, Length, Stated } from "./api-functions.ts";
import type { TypeTable } from "./api-types.ts";

/** What describing a function must know of the types. */
export interface KnownTypes {
  readonly types: TypeTable;
  readonly resolved: ResolvedTypes;
}

/** The type that the caller sees in place of the declared one. */
export function statedType(
  resolved: ResolvedTypes,
  { type }: Stated,
  callee: FunctionDecl,
): Type | undefined {
  return type && resolved.type(type.value, callee.parent, type.position);
}

export function containerRole(
  { container }: Stated,
  type: Type,
): { kind: "container"; container: NamedContainer } | undefined {
  if (!container || !("to" in type) || type.to.kind !== "class") return undefined;
  return { kind: "container", container: { name: container.value, decl: type.to.decl } };
}

const operand = String.raw`[\s(]*(\$\w+|\d+|sizeof\([\w\s:]+\))[\s)]*`;
const arithmetic = new RegExp(`^${operand}([-+*/%]${operand})+$`);

export function lengthOf(code: Code, callee: FunctionDecl): Length {
  const index = countOf(code, callee);
  if (index !== undefined) return { kind: "parameter", index };
  const operands = code.text.match(/\$\w+/g) ?? [];
  const areIntegers = operands.every((name) => {
    const type = callee.parameters[argumentNamed(name, callee) ?? -1]?.type;
    return type !== undefined && isInteger(type);
  });
  const isArithmetic = operands.length > 0 && areIntegers && arithmetic.test(code.text);
  return { kind: "expression", code, isArithmetic };
}

/** What the caller gets of a text or an array that is freed as the call ends. */
export function copiedOut(
  pointer: Type,
  { length }: Stated,
  callee: FunctionDecl,
): { seenAs: Type; adaptation: Adaptation } {
  if (!length || pointer.kind !== "pointer")
    return { seenAs: standardType("optional", stringType), adaptation: { kind: "text" } };
  const element = isByte(pointer.to) ? byteType : unqualified(pointer.to);
  const items = isNamed(element, "char") ? stringType : standardType("vector", element);
  return {
    seenAs: standardType("optional", items),
    adaptation: { kind: "array", length: lengthOf(length.value, callee) },
  };
}
