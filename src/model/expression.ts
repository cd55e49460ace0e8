/**
 * The C++ expressions that a plan is made of.
 *
 * Probes and back ends spell them with the same function, so what was test-compiled is exactly
 * what is emitted.
 */
import type { Type } from "./declarations.ts";
import { spellType, spellVariables } from "./spell.ts";

/** C++ that the user wrote, and where. */
export interface Code {
  readonly text: string;
  readonly file: string;
  readonly line: number;
  /** The mistakes that showed when its placeholders were filled. */
  readonly faults?: readonly {
    readonly token: string;
    readonly line: number;
    readonly known: readonly string[];
  }[];
}

export interface Variable {
  readonly name: string;
  readonly type: Type;
}

export type Statement =
  | { readonly kind: "code"; readonly code: Code }
  /** Without a value, it is value-initialised. */
  | {
      readonly kind: "declare";
      readonly type: Type;
      readonly name: string;
      readonly value?: Expression;
    }
  | { readonly kind: "run" | "return"; readonly value: Expression }
  | { readonly kind: "scope"; readonly statements: readonly Statement[] }
  /** A local subclass, through which a protected member can be named. */
  | {
      readonly kind: "expose";
      readonly name: string;
      readonly base: string;
      readonly member: string;
    };

export type Expression =
  /** A name, or text from a header. */
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "code"; readonly code: Code }
  /** Statements that return a value or, deferred, a function that runs them. */
  | {
      readonly kind: "block";
      readonly isDeferred?: boolean;
      readonly result?: Type;
      readonly statements: readonly Statement[];
    }
  /** A function that captures nothing and throws nothing, as a pointer. */
  | {
      readonly kind: "function";
      readonly variables: readonly Variable[];
      readonly result: Type;
      readonly statements: readonly Statement[];
    }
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

/** A lambda that evaluates it, and sees the variables around it. */
export function deferred(value: Expression): Expression {
  return { kind: "block", isDeferred: true, statements: [{ kind: "return", value }] };
}

export function spellList(expressions: readonly Expression[]): string {
  return expressions.map(spellExpression).join(", ");
}

export function spellExpression(expression: Expression): string {
  switch (expression.kind) {
    case "text":
      return expression.text;
    case "code":
      return spellCode(expression.code);
    case "block":
      return `[&]()${expression.result ? ` -> ${spellType(expression.result)}` : ""} ${spellScope(expression.statements)}${expression.isDeferred ? "" : "()"}`;
    case "function":
      return `+[](${spellVariables(expression.variables)}) noexcept -> ${spellType(expression.result)} ${spellScope(expression.statements)}`;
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

export function spellStatement(statement: Statement): string {
  switch (statement.kind) {
    case "code":
      return spellCode(statement.code);
    case "declare": {
      const { type, name, value } = statement;
      return `[[maybe_unused]] ${spellType(type, name)}${value ? ` = ${spellExpression(value)}` : "{}"};`;
    }
    case "run":
      return `${spellExpression(statement.value)};`;
    case "return":
      return `return ${spellExpression(statement.value)};`;
    case "scope":
      return spellScope(statement.statements);
    case "expose":
      return `struct ${statement.name} : ${statement.base} { using ${statement.member}; };`;
  }
}

function spellScope(statements: readonly Statement[]): string {
  return `{\n${statements.map(spellStatement).join("\n").replace(/^/gm, "    ")}\n}`;
}

/** Stands on both sides of the user's code, which no indenting or tidying may change. */
export const codeMark = "\u0001";

/** One word that stands for the code until a file is finished: see emit/user-code.ts. */
export function spellCode({ file, line, text: source }: Code): string {
  return codeMark + JSON.stringify([file, line, source]) + codeMark;
}

/** `unsigned int{}` and `char*()` are not C++: a type before its arguments must be one name. */
export function spellAsOneName(type: string): string {
  return /^[\w:]+(<.*>)?$/.test(type) ? type : `std::enable_if_t<true, ${type}>`;
}

/** The user's code in a statement or an expression, at any depth. */
export function codesIn(part: Statement | Expression | undefined): Code[] {
  switch (part?.kind) {
    case "code":
      return [part.code];
    case "declare":
    case "run":
    case "return":
      return codesIn(part.value);
    case "scope":
    case "function":
    case "block":
      return part.statements.flatMap(codesIn);
    case "member":
      return codesIn(part.object);
    case "call":
      return [part.callee, ...part.arguments].flatMap(codesIn);
    case "operator":
      return part.operands.flatMap(codesIn);
    case "cast":
      return codesIn(part.operand);
    case "braces":
      return part.items.flatMap(codesIn);
    default:
      return [];
  }
}
