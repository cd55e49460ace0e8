/** The words that names are made of, in every language. Those for operators are Python's. */
import type { FunctionDecl } from "../../model/declarations.ts";
import { isFloating, isInteger, isNamed, withoutReference } from "../../model/types.ts";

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

export function conversionName(callee: FunctionDecl): string | undefined {
  const to = withoutReference(callee.result);
  const isSafeBool =
    to.kind === "member-pointer" ||
    (to.kind === "pointer" && (to.to.kind === "function" || to.to.kind === "void"));
  if (isSafeBool || isNamed(to, "bool")) return "bool";
  if (isInteger(to)) return "int";
  return isFloating(to) ? "float" : undefined;
}

/** `parseXMLFile` is `parse_xml_file`. */
export function snakeCase(name: string): string {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s(?![a-z]))[a-z])/g, "_")
    .toLowerCase();
}
