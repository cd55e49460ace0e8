/** The names of Python's special methods for C++ operators. */
import type { FunctionDecl } from "../../../model/declarations.ts";
import { isFloating, isInteger, isNamed, withoutReference } from "../../../model/types.ts";

export const arithmeticNames = new Map(
  Object.entries({
    "+": "add",
    "-": "sub",
    "*": "mul",
    "/": "truediv",
    "%": "mod",
    "&": "and",
    "|": "or",
    "^": "xor",
    "<<": "lshift",
    ">>": "rshift",
  }),
);
export const unaryNames = new Map(Object.entries({ "-": "neg", "+": "pos", "~": "invert" }));
/** Each with its name when the operands are swapped. */
export const comparisonNames = new Map<string, readonly [string, string]>([
  ["==", ["eq", "eq"]],
  ["!=", ["ne", "ne"]],
  ["<", ["lt", "gt"]],
  ["<=", ["le", "ge"]],
  [">", ["gt", "lt"]],
  [">=", ["ge", "le"]],
]);

/** `add` for `+=`. */
export function compoundName(symbol: string): string | undefined {
  return symbol.endsWith("=") ? arithmeticNames.get(symbol.slice(0, -1)) : undefined;
}

/** The special method that a member operator is, apart from `<=>`, which is several. */
export function specialMethodName(callee: FunctionDecl): string | undefined {
  const { operator = "", parameters } = callee;
  const conversion =
    callee.role === "conversion" && callee.result.kind === "fundamental" && conversionName(callee);
  if (conversion) return `__${conversion}__`;
  const compound = compoundName(operator);
  const binary =
    arithmeticNames.get(operator) ??
    comparisonNames.get(operator)?.[0] ??
    (compound && `i${compound}`);
  const name =
    { "()": "call", "[]": "getitem" }[operator] ??
    (parameters.length === 0 ? unaryNames.get(operator) : binary);
  return name && `__${name}__`;
}

export function conversionName(callee: FunctionDecl): string | undefined {
  const to = withoutReference(callee.result);
  const isSafeBool =
    to.kind === "member-pointer" ||
    (to.kind === "pointer" && (to.to.kind === "function" || to.to.kind === "void"));
  if (isSafeBool || isNamed(to, "bool")) return "bool";
  if (isInteger(to)) return "int";
  return isFloating(to) ? "float" : undefined;
}
