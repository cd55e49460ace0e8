/** The names of Python's special methods for C++ operators. */
import type { FunctionDecl } from "../../../model/declarations.ts";
import {
  arithmeticNames,
  comparisonNames,
  compoundName,
  conversionName,
  unaryNames,
} from "../../shared/words.ts";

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
