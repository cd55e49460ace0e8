/** The `value` that a rule puts in the place of a result. */
import type { FunctionDecl, Type } from "../model/declarations.ts";
import type { Code } from "../model/expression.ts";
import { qualify } from "../model/qualify.ts";
import type { ResolvedTypes } from "./resolved-types.ts";

export function meansSelf({ text }: Code): boolean {
  return /^\$?self$/.test(text);
}

/** For one that has no `type` beside it. Its type cannot depend on the arguments. */
export function typeOfFixedValue(
  resolved: ResolvedTypes,
  value: Code,
  callee: FunctionDecl,
): Type | undefined {
  if (value.text.includes("$") || meansSelf(value)) return undefined;
  const reply = resolved.typeOfValue(qualify(value.text, callee.parent, callee));
  return reply?.kind === "type" ? reply.type : undefined;
}
