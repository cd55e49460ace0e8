/** What rules say of the arguments of one call. Calls from Python and overrides both read it. */
import {
  argumentNamed,
  countOf,
  type FunctionRules,
  type ValueRules,
} from "../../../api/fitting-rules.ts";
import type { FunctionDecl, Type } from "../../../model/declarations.ts";
import { text, type Expression } from "../../../model/expression.ts";
import { isInteger, isMutableReference, withoutReference } from "../../../model/types.ts";
import type { ValueRule } from "../../../spec/rules/rule.ts";
import type { Context } from "../plan/context.ts";
import { expressionIn, type Placeholders } from "./placeholders.ts";

export type Direction = ValueRule["direction"];

/** A value that the call gives back besides its result. */
export interface Returned {
  /** The position of the C++ parameter that it comes from. */
  readonly source: number;
  readonly type: Type;
  readonly value: Expression;
}

export interface Call {
  readonly context: Context;
  readonly callee: FunctionDecl;
  readonly rules: FunctionRules;
  /** The variable for each C++ parameter. */
  readonly names: readonly string[];
  readonly placeholders: Placeholders;
}

/** The arrays that the parameter at `index` counts, so that Python need not pass it. */
export function arraysCountedBy({ callee, rules }: Call, index: number): number[] {
  return rules.arguments.flatMap((each, at) =>
    countOf(each, callee) === index && each.get("direction") !== "out" ? [at] : [],
  );
}

const operand = String.raw`[\s(]*(\$\w+|\d+|sizeof\([\w\s:]+\))[\s)]*`;
/** A formula that can be worked out with a check for overflow. */
const arithmetic = new RegExp(`^${operand}([-+*/%]${operand})+$`);

export function lengthOf(
  { context, callee, names, placeholders }: Call,
  rules: ValueRules,
): Expression | undefined {
  const [code, count] = [rules.get("length"), names[countOf(rules, callee) ?? -1]];
  if (count !== undefined || !code) return count === undefined ? undefined : text(count);
  const operands = code.text.match(/\$\w+/g) ?? [];
  const areIntegers = operands.every((name) => {
    const type = callee.parameters[argumentNamed(name, callee) ?? -1]?.type;
    return type !== undefined && isInteger(type);
  });
  const isExact = operands.length > 0 && areIntegers && arithmetic.test(code.text);
  const exact = `(${code.text.replace(/\$\w+/g, "autobind::Exact($&)")}).value`;
  return expressionIn(context, isExact ? { ...code, text: exact } : code, callee, placeholders);
}

/** Whether the new value of the argument goes back to the caller. */
export function directionOf(context: Context, type: Type, rules: ValueRules): Direction {
  const chosen = rules.get("direction");
  if (chosen) return chosen;
  if (rules.has("length")) return type.kind === "pointer" && !type.to.const ? "inout" : "in";
  const isConvertedBack = rules.has("type") && rules.has("to_python") && isMutableReference(type);
  return isConvertedBack && !isObject(context, withoutReference(type)) ? "inout" : "in";
}

export function isObject({ bound, selection }: Context, type: Type): boolean {
  return type.kind === "class" && (bound.has(type.decl) || selection.types.isOpaque(type.decl));
}

/** What a direction is about: the object behind a pointer or reference. */
export function referredBy(type: Type, rules: ValueRules): Type {
  return type.kind === "pointer" && rules.has("direction") ? type.to : withoutReference(type);
}
