/** Fills the `$name` placeholders of the user's code. */
import type { Length } from "../../api/api-functions.ts";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { startOfLine } from "../../diagnostics/position.ts";
import { quotedList } from "../../diagnostics/suggest.ts";
import type { FunctionDecl, Type } from "../../model/declarations.ts";
import { cast, text, type Code, type Expression, type Statement } from "../../model/expression.ts";
import { qualify } from "../../model/qualify.ts";
import { tokenPattern } from "../../model/tokens.ts";
import { Applied } from "../../rules/applied.ts";
import { parameterSpellings } from "../../rules/overridden-methods.ts";
import type { Rules } from "../../rules/rulebook.ts";
import type { Injections } from "../../spec/rules/rule.ts";

/** From each placeholder, without its `$`, to the variable that it stands for. */
export type Placeholders = Readonly<Record<string, string>>;

const commentOrToken = new RegExp(`//.*|/\\*[^]*?(?:\\*/|$)|${tokenPattern.source}`, "g");

/** By position and by C++ name. `variables` has one name for each parameter. */
export function argumentPlaceholders(
  callee: FunctionDecl,
  variables: readonly string[],
): Placeholders {
  const pairs = variables.flatMap((variable, index): [string, string][] => [
    ...parameterSpellings(callee, index).map((name): [string, string] => [name, variable]),
    [String(index + 1), variable],
  ]);
  return Object.fromEntries(pairs);
}

export function fill(code: Code, placeholders: Placeholders): Code {
  const faults: NonNullable<Code["faults"]>[number][] = [];
  const text = code.text.replace(commentOrToken, (token: string, _delimiter, offset: number) => {
    const name = token.slice(1);
    if (!token.startsWith("$")) return token;
    if (Object.hasOwn(placeholders, name)) return placeholders[name] ?? token;
    const known = Object.keys(placeholders).map((each) => `$${each}`);
    faults.push({
      token,
      known,
      line: code.line + code.text.slice(0, offset).split("\n").length - 1,
    });
    return token;
  });
  return { ...code, text, faults };
}

export function statementsOf(
  codes: readonly Code[] | undefined,
  placeholders: Placeholders,
): Statement[] {
  return (codes ?? []).map((code) => ({ kind: "code", code: fill(code, placeholders) }));
}

/** An expression that may use the names of the function's scope, as a default argument does. */
export function expressionIn(
  code: Code,
  callee: FunctionDecl,
  placeholders: Placeholders,
): Expression {
  const qualified = { ...code, text: qualify(code.text, callee.parent, callee) };
  return { kind: "code", code: fill(qualified, placeholders) };
}

/** The value of code that is an expression, or statements that return one. */
export function valueOf(
  code: Code,
  result: Type | undefined,
  placeholders: Placeholders,
): Expression {
  const filled = fill(code, placeholders);
  const hasStatements = [...code.text.matchAll(commentOrToken)].some(([token]) => token === ";");
  const value: Expression = { kind: "code", code: filled };
  if (hasStatements) return { kind: "block", result, statements: [value] };
  return result?.kind === "void"
    ? cast(result, value)
    : { kind: "block", result, statements: [{ kind: "return", value }] };
}

/** A variable's name that no other has. */
export function freshName(wanted: string, taken: readonly string[]): string {
  return taken.includes(wanted) ? freshName(`${wanted}_`, taken) : wanted;
}

export function placeholderFaults(codes: readonly Code[]): Problem[] {
  return codes.flatMap(({ file, faults = [] }) =>
    faults.map(({ token, line, known }): Problem => ({
      code: "bad-rule",
      message: `there is no placeholder \`${token}\` here`,
      position: startOfLine({ file, line }),
      hint: known.length > 0 ? `this code has ${quotedList(known)}` : "this code has none",
    })),
  );
}

export function injectionsOf(rules: Rules): Applied<Injections> {
  return new Applied(rules.all("inject").map(({ value }) => value));
}

/** The code of several files adds up, in the order in which it was written. */
export function injectedCode(
  rules: Rules,
  place: "start" | "end" | "file_start" | "file_end",
  placeholders: Placeholders = {},
): Code[] {
  return injectionsOf(rules)
    .all(place)
    .toReversed()
    .flatMap(({ value }) => value.map((code) => fill(code, placeholders)));
}

/** `names` has a variable for each parameter. */
export function lengthIn(
  {
    callee,
    names,
    placeholders,
  }: { callee: FunctionDecl; names: readonly string[]; placeholders: Placeholders },
  length: Length,
): Expression {
  if (length.kind === "parameter") return text(names[length.index] ?? "");
  const { code, isArithmetic } = length;
  const checked = `(${code.text.replace(/\$\w+/g, "autobind::Exact($&)")}).value`;
  return expressionIn(isArithmetic ? { ...code, text: checked } : code, callee, placeholders);
}
