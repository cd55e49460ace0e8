/** What Python gets for a function's result, where rules change that. */
import { can } from "../../../api/abilities.ts";
import type { Length } from "../../../api/api-functions.ts";
import type { Type } from "../../../model/declarations.ts";
import { call, text, type Expression } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { standardType } from "../../../model/standard-types.ts";
import {
  isByte,
  isNamed,
  pointerTo,
  unqualified,
  voidType,
  withConst,
} from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { converted } from "../../shared/conversions.ts";
import { expressionIn, lengthIn } from "../../shared/placeholders.ts";
import type { Context } from "../plan/context.ts";
import { filledArray, shownArray, viewedMatrix } from "../values/arrays.ts";
import { unsupported } from "../values/shapes.ts";
import { sharedContainer } from "../values/standard-types.ts";
import type { Call } from "./call.ts";

export interface Result {
  readonly type: Type;
  /** Absent for `void`, and where the C++ result is returned as it is. */
  readonly value?: Expression;
  readonly isSelf?: boolean;
}

/** `variable` holds the C++ result. Undefined where it goes to Python as it is. */
export function planResult(on: Call, declared: Type, variable: string): Result | Skip | undefined {
  const { context, callee, placeholders } = on;
  const { role, stated } = on.described.result;
  const result = text(variable);
  switch (role.kind) {
    case "self":
      return { type: voidType, isSelf: true };
    case "fixed":
      return { type: role.type, value: expressionIn(role.value, callee, placeholders) };
    case "removed":
      return { type: voidType };
    case "converted": {
      const conversion = {
        key: "to_python",
        code: stated.to_python?.value,
        variable,
        placeholders,
        adaptation: role.adaptation,
        lengthOf: (length: Length) => lengthIn(on, length),
      } as const;
      const value = converted(context, { ...conversion, from: declared, to: role.seenAs });
      return value instanceof Skip ? value : { type: role.seenAs, value };
    }
    case "container":
      return { type: sharedContainer(role.container, declared), value: result };
    case "array":
      return declared.kind === "pointer"
        ? copiedArray(context, declared.to, result, lengthIn(on, role.length))
        : undefined;
    case "copied":
      return copied(context, declared, result, role.how);
    case "plain":
      return context.options.eigenResultsAreViews
        ? undefined
        : copiedMatrix(context, declared, result);
  }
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
