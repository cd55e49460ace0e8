/** Finds the parameter names of function types, which CastXML leaves out. */
import type { FunctionDecl, ParameterDecl } from "../model/declarations.ts";
import { isIdentifier } from "../model/tokens.ts";
import { signatureIn } from "../model/types.ts";
import { afterBrackets, splitAtCommas } from "./heads.ts";
import type { Token } from "./preprocessed.ts";

interface Declarator {
  readonly line: number;
  /** Empty for one that has no name, or whose name stands before it, as with `using`. */
  readonly name: string;
  readonly parameters: readonly string[];
}

/** By file, in the order of their lines. */
export type FunctionDeclarators = ReadonlyMap<string, readonly Declarator[]>;

/** How far below the start of its function a parameter may stand. */
const mostLines = 40;

/** Those of `R (*name)(...)` and of `typedef R name(...)`. */
export function functionDeclarators(tokens: readonly Token[]): FunctionDeclarators {
  const found = new Map<string, Declarator[]>();
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  let isInTypedef = false;
  for (const [open, { text, file, line }] of tokens.entries()) {
    if (text === "typedef" || text === ";") isInTypedef = text === "typedef";
    if (text !== "(" || /^[*&]$/.test(textAt(open + 1))) continue;
    const isIndirect =
      textAt(open - 1) === ")" && [2, 3].some((back) => /^[*&]$/.test(textAt(open - back)));
    if (!isIndirect && !isInTypedef) continue;
    const name = textAt(open - (textAt(open - 1) === ")" ? 2 : 1));
    const list = splitAtCommas(tokens.slice(open + 1, afterBrackets(tokens, open) - 1));
    const inFile = found.get(file) ?? [];
    inFile.push({ line, name: isIdentifier(name) ? name : "", parameters: list.map(nameIn) });
    found.set(file, inFile);
  }
  return found;
}

const prefixWord = /^(const|volatile|struct|class|union|enum)$/;
const typeWord = /^(void|bool|char|short|int|long|float|double|(un)?signed|const)$/;

function nameIn(parameter: readonly Token[]): string {
  const all = parameter.map(({ text }) => text);
  const words = all.slice(0, all.includes("[") ? all.indexOf("[") : undefined);
  const last = words.pop();
  const isName =
    isIdentifier(last) &&
    !typeWord.test(last) &&
    words.at(-1) !== "::" &&
    words.some((word) => !prefixWord.test(word));
  return isName ? last : "";
}

export function withCallbackNames(
  decl: FunctionDecl,
  declarators: FunctionDeclarators,
): FunctionDecl {
  if (!decl.parameters.some(({ type }) => signatureIn(type))) return decl;
  const used = new Set<Declarator>();
  const named = (parameter: ParameterDecl): ParameterDecl => {
    const { type } = parameter;
    const signature = signatureIn(type);
    if (!signature || !("to" in type)) return parameter;
    const { name, location } = signature.declaredAs ?? { ...parameter, location: decl.location };
    const near = (declarators.get(location.file) ?? []).filter(
      (each) =>
        each.line >= location.line &&
        each.line < location.line + (signature.declaredAs ? 3 : mostLines) &&
        each.parameters.length === signature.parameters.length &&
        (signature.declaredAs ?? !used.has(each)),
    );
    const found =
      near.find((each) => each.name === name) ??
      (signature.declaredAs && near.find((each) => each.name === ""));
    if (!found) return parameter;
    used.add(found);
    return { ...parameter, type: { ...type, to: { ...signature, names: found.parameters } } };
  };
  return { ...decl, parameters: decl.parameters.map(named) };
}
