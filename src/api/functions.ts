/** Says what a function's parameters and result mean, by its declaration and its rules. */
import type { ClassDecl, FunctionDecl, Type } from "../model/declarations.ts";
import { operandsOf } from "../model/lookup.ts";
import type { FunctionSubject } from "../model/subject.ts";
import { referenceTo, selfType, typeOf } from "../model/types.ts";
import type { Rules } from "../rules/rulebook.ts";
import type { ApiFunction } from "./api-functions.ts";
import { fitRules } from "./fitting-rules.ts";
import { idiomResult } from "./idioms.ts";
import { ownershipOf } from "./ownership.ts";
import { interpretParameters } from "./parameters.ts";
import { positionResult } from "./positions.ts";
import { interpretResult } from "./results.ts";
import type { KnownTypes } from "./stated-values.ts";
import { saysNothingMore, statusOf } from "./statuses.ts";
import { functionYields } from "./yielding.ts";

/** An operator that `isNamed` is an ordinary function. */
export function describeFunction(
  known: KnownTypes,
  { decl, owner }: FunctionSubject,
  rules: Rules,
  isNamed: boolean,
): ApiFunction {
  const isOperator = !isNamed && (decl.role === "conversion" || (decl.operator ?? "()") !== "()");
  const self = selfOf(decl, owner, isOperator);
  const fitted = fitRules(known.types, rules, { callee: decl, self, isOperator });
  const parameters = interpretParameters(known, decl, fitted);
  const { status, verdicts } = statusOf(decl, rules);
  const isDropped = status !== undefined && saysNothingMore(decl, status);
  const { result, problems } = interpretResult(known.resolved, decl, fitted.result, {
    hasSelf: self !== undefined,
    inferred: isDropped
      ? { kind: "removed" }
      : (idiomResult(known.types, decl, parameters) ?? positionResult(known, decl, self)),
  });
  const described = { decl, self: self && { stated: fitted.self }, parameters, result };
  return {
    ...described,
    status,
    yields: functionYields(known.types, described),
    ownership: ownershipOf(described, {
      types: known.types,
      infers: rules.get("infer_lifetimes") !== false,
      infersParent: rules.get("infer_parent") === true,
    }),
    verdicts: [...fitted.verdicts, ...verdicts],
    problems,
  };
}

function selfOf(
  callee: FunctionDecl,
  owner: ClassDecl | undefined,
  isOperator: boolean,
): Type | undefined {
  if (callee.role !== "free")
    return owner && callee.role !== "static" ? selfType(owner, callee.const) : undefined;
  const [operand] = isOperator ? operandsOf(callee) : [];
  return operand?.kind === "class" || operand?.kind === "enum"
    ? referenceTo(typeOf(operand))
    : undefined;
}

/** For a call whose result the target drops. */
export function withoutResultRules(described: ApiFunction): ApiFunction {
  const { ownership } = described;
  const transfers = ownership.transfers.filter(({ subject }) => subject !== "result");
  return {
    ...described,
    result: { role: { kind: "plain" }, stated: {} },
    status: undefined,
    ownership: { ...ownership, transfers, resultKeeps: "inferred" },
  };
}
