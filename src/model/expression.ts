/**
 * The C++ expressions that a plan is made of.
 *
 * Probes and back ends spell them with the same function, so what was test-compiled is exactly
 * what is emitted.
 */
import { spellType } from "./spell.ts";
import type { Type } from "./types.ts";

export type Expression =
  /** A name, or text from a header. */
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "member"; readonly object: Expression; readonly name: string }
  | {
      readonly kind: "call";
      readonly callee: Expression;
      readonly arguments: readonly Expression[];
    }
  | { readonly kind: "operator"; readonly symbol: string; readonly operands: readonly Expression[] }
  | { readonly kind: "cast"; readonly type: Type; readonly operand: Expression }
  | { readonly kind: "braces"; readonly type?: Type; readonly items: readonly Expression[] };

export function text(source: string): Expression {
  return { kind: "text", text: source };
}

export const self = text("self");

export function member(object: Expression, name: string): Expression {
  return { kind: "member", object, name };
}

export function call(callee: Expression | string, ...operands: Expression[]): Expression {
  return {
    kind: "call",
    callee: typeof callee === "string" ? text(callee) : callee,
    arguments: operands,
  };
}

export function operation(symbol: string, ...operands: Expression[]): Expression {
  return { kind: "operator", symbol, operands };
}

export function cast(type: Type, operand: Expression): Expression {
  return { kind: "cast", type, operand };
}

export function braces(items: readonly Expression[], type?: Type): Expression {
  return { kind: "braces", type, items };
}

export function spellList(expressions: readonly Expression[]): string {
  return expressions.map(spellExpression).join(", ");
}

export function spellExpression(expression: Expression): string {
  switch (expression.kind) {
    case "text":
      return expression.text;
    case "member":
      return `${spellExpression(expression.object)}.${expression.name}`;
    case "call":
      return `${spellExpression(expression.callee)}(${spellList(expression.arguments)})`;
    case "cast":
      return `static_cast<${spellType(expression.type)}>(${spellExpression(expression.operand)})`;
    case "braces":
      return `${expression.type ? spellAsOneName(spellType(expression.type)) : ""}{${spellList(expression.items)}}`;
    case "operator": {
      const [left = "", right] = expression.operands.map(spellExpression);
      if (right === undefined) return expression.symbol + left;
      return expression.symbol === "[]"
        ? `${left}[${right}]`
        : `${left} ${expression.symbol} ${right}`;
    }
  }
}

/** `unsigned int{}` and `char*()` are not C++: a type before its arguments must be one name. */
export function spellAsOneName(type: string): string {
  return /^[\w:]+(<.*>)?$/.test(type) ? type : `std::enable_if_t<true, ${type}>`;
}
