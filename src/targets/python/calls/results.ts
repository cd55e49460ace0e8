/** What Python gets for a function's result, where rules change that. */
import { can } from "../../../api/abilities.ts";
import type { ValueRules } from "../../../api/fitting-rules.ts";
import type { FunctionDecl, Type } from "../../../model/declarations.ts";
import { call, text, type Expression } from "../../../model/expression.ts";
import { qualify } from "../../../model/qualify.ts";
import { spellType } from "../../../model/spell.ts";
import { isNamed, pointerTo, unqualified, voidType, withConst } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import type { ResolvedTypes } from "../../../rules/resolved-types.ts";
import type { Context } from "../plan/context.ts";
import { filledArray, isByte, shownArray, viewedMatrix } from "../values/arrays.ts";
import { useContainer } from "../values/container-names.ts";
import { converted, replacedType } from "../values/conversions.ts";
import { unsupported } from "../values/shapes.ts";
import { standardType } from "../values/standard-types.ts";
import { lengthOf, type Call } from "./arguments.ts";
import { expressionIn } from "./placeholders.ts";

export interface Result {
  readonly type: Type;
  /** Absent for `void`, and where the C++ result is returned as it is. */
  readonly value?: Expression;
  readonly isSelf?: boolean;
}

const meansSelf = /^\$?self$/;

/** The type of a `value` that has no `type` beside it. It cannot depend on the arguments. */
export function typeOfFixedValue(
  resolved: ResolvedTypes,
  rules: ValueRules,
  callee: FunctionDecl,
): Type | undefined {
  const value = rules.get("value")?.text;
  if (value === undefined || rules.has("type") || value.includes("$") || meansSelf.test(value))
    return undefined;
  const reply = resolved.typeOfValue(qualify(value, callee.parent, callee));
  return reply?.kind === "type" ? reply.type : undefined;
}

/** `variable` holds the C++ result. Undefined where it goes to Python as it is. */
export function planResult(on: Call, declared: Type, variable: string): Result | Skip | undefined {
  const { context, callee, placeholders } = on;
  const rules = on.rules.result;
  const replaced = replacedType(context, rules, callee.parent);
  const result = text(variable);
  const fixed = rules.choice("value");
  if (fixed && meansSelf.test(fixed.value.text) && "self" in placeholders)
    return { type: voidType, isSelf: true };
  if (fixed) {
    const type = replaced ?? typeOfFixedValue(context.selection.resolved, rules, callee);
    if (type) return { type, value: expressionIn(context, fixed.value, callee, placeholders) };
    const message = "the type of this `value` is not known";
    context.diagnostics.error({
      code: "bad-rule",
      message,
      position: fixed.position,
      hint: "write a `type` beside it",
    });
  }
  if (rules.get("remove")) return { type: voidType };
  if (replaced) {
    const value = converted(context, {
      key: "to_python",
      code: rules.get("to_python"),
      variable,
      from: declared,
      to: replaced,
      placeholders,
    });
    return value instanceof Skip ? value : { type: replaced, value };
  }
  const container = rules.get("container");
  if (container !== undefined)
    return { type: useContainer(context, container, declared), value: result };
  const length = lengthOf(on, rules);
  if (length && declared.kind === "pointer")
    return copiedArray(context, declared.to, result, length);
  const policy = rules.get("policy");
  if (policy === "copy" || policy === "move") return copied(context, declared, result, policy);
  return context.options.eigenResultsAreViews ? undefined : copiedMatrix(context, declared, result);
}

function copiedArray(
  context: Context,
  element: Type,
  result: Expression,
  length: Expression,
): Result | Skip {
  const filled = filledArray(element);
  if (!filled || (element.kind === "class" && !can(context, "copy", element)))
    return unsupported(pointerTo(element), "is an array that cannot be copied");
  const copy = call(`autobind::copied<${spellType(filled)}>`, result, length);
  return isByte(element) ? shownArray(element, filled, copy) : { type: filled, value: copy };
}

function copied(
  context: Context,
  declared: Type,
  result: Expression,
  how: "copy" | "move",
): Result | Skip {
  const referred = "to" in declared ? declared.to : declared;
  if (declared.kind === "pointer" && isNamed(referred, "char"))
    return { type: pointerTo(withConst(referred)), value: result };
  const type = unqualified(referred);
  if (type.kind === "class" && !can(context, referred.const ? "copy" : how, type))
    return unsupported(type, `cannot be ${how === "copy" ? "copied" : "moved"}`);
  if (declared.kind === "pointer")
    return { type: standardType("optional", type), value: call(`autobind::${how}_from`, result) };
  return { type, value: how === "move" ? call("std::move", result) : result };
}

function copiedMatrix(context: Context, declared: Type, result: Expression): Result | undefined {
  const type = viewedMatrix(context, declared);
  return type && { type, value: result };
}
