/** Which argument a rule names. */
import type { FunctionDecl } from "../model/declarations.ts";
import type { Code } from "../model/expression.ts";
import { wildcardMatcher } from "../spec/patterns.ts";
import { parameterSpellings } from "./overridden-methods.ts";

/** Positions count from 1, or from -1 at the end. */
export function picksArgument(selector: string, callee: FunctionDecl, index: number): boolean {
  const { parameters } = callee;
  if (/^-?\d+$/.test(selector))
    return [index + 1, index - parameters.length].includes(Number(selector));
  const matcher = wildcardMatcher(selector);
  return parameterSpellings(callee, index).some((name) => matcher.test(name));
}

/** The position of the argument that a rule names, with or without a `$`. */
export function argumentNamed(written: string, callee: FunctionDecl): number | undefined {
  const index = callee.parameters.findIndex(
    (_, at) => /^\$?\w+$/.test(written) && picksArgument(written.replace("$", ""), callee, at),
  );
  return index < 0 ? undefined : index;
}

/** The argument that `length` names. A plain number is a number of elements, and no position. */
export function countOf(length: Code | undefined, callee: FunctionDecl): number | undefined {
  return !length || /^\d/.test(length.text) ? undefined : argumentNamed(length.text, callee);
}
