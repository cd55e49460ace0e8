/** Gives a function's result its role. */
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { FunctionDecl, Type } from "../model/declarations.ts";
import { meansSelf, typeOfFixedValue } from "../rules/fixed-values.ts";
import { ResolvedTypes } from "../rules/resolved-types.ts";
import type { ApiResult, ResultRole, Stated } from "./api-functions.ts";
import { containerRole, copiedOut, lengthOf, statedType } from "./stated-values.ts";

export function interpretResult(
  resolved: ResolvedTypes,
  callee: FunctionDecl,
  stated: Stated,
  { hasSelf, inferred }: { hasSelf: boolean; inferred: ResultRole | undefined },
): { result: ApiResult; problems: Problem[] } {
  const seenAs = statedType(resolved, stated, callee);
  const as = (role: ResultRole, ...problems: Problem[]): ReturnType<typeof interpretResult> => ({
    result: { role, stated },
    problems,
  });
  const role = roleOf(callee, stated, seenAs);
  if (!stated.value) return as(role.kind === "plain" ? (inferred ?? role) : role);
  const { value, position } = stated.value;
  if (meansSelf(value) && hasSelf) return as({ kind: "self" });
  const type = stated.type ? seenAs : typeOfFixedValue(resolved, value, callee);
  if (type) return as({ kind: "fixed", type, value });
  return as(role, {
    code: "bad-rule",
    message: "the type of this `value` is not known",
    position,
    hint: "write a `type` beside it",
  });
}

function roleOf(callee: FunctionDecl, stated: Stated, seenAs: Type | undefined): ResultRole {
  if (stated.remove?.value) return { kind: "removed" };
  if (seenAs) return { kind: "converted", seenAs };
  if (stated.free) return { kind: "converted", ...copiedOut(callee.result, stated, callee) };
  const container = containerRole(stated, callee.result);
  if (container) return container;
  if (stated.length) return { kind: "array", length: lengthOf(stated.length.value, callee) };
  const how = stated.policy?.value;
  return how === "copy" || how === "move" ? { kind: "copied", how } : { kind: "plain" };
}
