/** Reads a type from the way that clang prints it. Template arguments exist in no other form. */
import type { Type } from "../model/declarations.ts";
import { splitOutsideBrackets } from "../model/tokens.ts";
import { fundamental, voidType, withConst } from "../model/types.ts";
import { limits } from "../spec/limits.ts";

const fundamentalWords =
  /^((un)?signed|char|short|int|long|float|double|bool|wchar_t|char(8|16|32)_t|__int128| )+$/;

/** `Grid<float, 2>` is `Grid`, with `float` and `2`. */
export function splitTemplateName(name: string): { name: string; arguments: string[] } | undefined {
  const [, base, list] = /^([^<]+)<(.*)>$/s.exec(name) ?? [];
  if (base === undefined || list === undefined) return undefined;
  return { name: base, arguments: splitOutsideBrackets(list, ",").filter(Boolean) };
}

/** What is nested too deeply stays opaque, and so is skipped with a reason. */
export function parseTypeName(printed: string, named: (name: string) => Type, depth = 0): Type {
  const text = printed.trim();
  const inner = (part: string): Type => parseTypeName(part, named, depth + 1);
  const opaque: Type = { kind: "opaque", spelling: text };
  if (depth > limits.nesting) return opaque;
  const [declarator = ""] = /(\*|&&|&|(?<=[*\s])const)$/.exec(text.slice(-" const".length)) ?? [];
  const pointee = text.slice(0, -declarator.length).trimEnd();
  if (pointee !== "") {
    const to = inner(pointee);
    if (to.kind === "opaque" || pointee.endsWith("::")) return opaque;
    if (declarator === "const") return withConst(to);
    return declarator === "*"
      ? { kind: "pointer", to }
      : { kind: "reference", to, rvalue: declarator === "&&" };
  }
  if (text.endsWith(")")) return functionType(text, inner) ?? opaque;
  if (text.startsWith("const ")) return withConst(inner(text.slice("const ".length)));
  if (text === "void") return voidType;
  if (/^(std::)?nullptr_t$/.test(text)) return fundamental("std::nullptr_t");
  if (fundamentalWords.test(text)) return fundamental(text);
  return /^(?!true$|false$|volatile |nullptr$)[A-Za-z_].*[\w>]$|^[A-Za-z_]$/s.test(text)
    ? named(text)
    : opaque;
}

function functionType(text: string, inner: (part: string) => Type): Type | undefined {
  let [open, depth] = [text.length, 0];
  do {
    open--;
    depth += Number(text[open] === ")") - Number(text[open] === "(");
  } while (depth > 0 && open > 0);
  const result = text.slice(0, open).trim();
  // A pointer to a function has a second pair of parentheses.
  if (result === "" || result.endsWith(")")) return undefined;
  const parameters = splitOutsideBrackets(text.slice(open + 1, -1), ",").filter(
    (part) => part !== "" && part !== "void",
  );
  return { kind: "function", result: inner(result), parameters: parameters.map(inner) };
}
