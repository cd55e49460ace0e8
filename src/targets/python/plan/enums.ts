/** Plans an enum, with operators such as `|` on flags. Python's enums compare and print by themselves. */
import { exclusionOf } from "../../../api/lookup.ts";
import type { EnumDecl, FunctionDecl, Type } from "../../../model/declarations.ts";
import { classOf, typeOf, withoutReference } from "../../../model/types.ts";
import { boundAs, skipped } from "../../../report/findings.ts";
import { isKept } from "../../../report/skip.ts";
import { orderOverloads } from "../calls/overloads.ts";
import { planOperator } from "../classes/operators.ts";
import { annotationsOf, attributesOf } from "./annotations.ts";
import { isLocal, outerClassOf, type Context, type Decided } from "./context.ts";
import { enumeratorsOf, exportsValues } from "./enumerators.ts";
import type { Callable } from "./plan-callables.ts";
import type { PythonPath } from "./plan-common.ts";
import type { PlannedEnum } from "./plan.ts";

export function planEnum(
  context: Context,
  decl: EnumDecl,
  path: PythonPath,
  freeOperators: readonly FunctionDecl[],
): Decided<PlannedEnum> {
  const rules = context.rules.of({ decl });
  const operators = freeOperators.map((callee) => planEnumOperator(context, decl, path, callee));
  return {
    planned: {
      ...annotationsOf(context, { decl }, [typeOf(decl)]),
      decl,
      path,
      outer: outerClassOf(context, decl),
      isInteger: !decl.scoped,
      exportsValues: exportsValues(context, decl),
      values: enumeratorsOf(context, decl),
      operators: orderOverloads(operators.flatMap(({ planned }) => planned)),
      isLocal: isLocal(context, decl),
      attributes: attributesOf(rules),
    },
    findings: operators.flatMap(({ findings }) => findings),
  };
}

function planEnumOperator(
  context: Context,
  owner: EnumDecl,
  path: PythonPath,
  decl: FunctionDecl,
): Decided<readonly Callable[]> {
  const subject = { decl };
  const hasObject = decl.parameters.some(({ type }) => classOf(type));
  const isOwner = (type: Type): boolean => {
    const operand = withoutReference(type);
    return operand.kind === "enum" && operand.decl === owner;
  };
  const planned =
    hasObject || exclusionOf(context.api, subject)
      ? undefined
      : planOperator(context, decl, owner, isOwner);
  if (!isKept(planned))
    return { planned: [], findings: planned ? [skipped(subject, planned)] : [] };
  const rows = planned.callables.flatMap(({ name }) => boundAs(subject, [...path, name]));
  return { planned: planned.callables, findings: [{ kind: "tried", subject }, ...rows] };
}
