/** Goes through a function's parameters, and says for each what Python passes. */
import type { ApiFunction, ApiParameter } from "../../../api/api-functions.ts";
import { isHandlePointer } from "../../../api/lookup.ts";
import type { Type } from "../../../model/declarations.ts";
import { call, text } from "../../../model/expression.ts";
import { stringViewType } from "../../../model/standard-types.ts";
import { signatureIn, unqualified } from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { ownDefault } from "../../shared/defaults.ts";
import type { Context } from "../plan/context.ts";
import { planDefault, valueInitialised } from "../values/defaults.ts";
import { inputOf, isInOut } from "../values/passing.ts";
import { planRuledStep } from "./argument-conversions.ts";
import type { Call } from "./call.ts";
import { withChosenDefault } from "./chosen-defaults.ts";
import { argumentFor, makeParameter } from "./parameters.ts";
import type { Step } from "./step.ts";

/** A parameter that Python cannot pass is `dropped` if it has a default, and else skips the function. */
export function planSteps(on: Call): { steps: Step[]; dropped?: Skip } | Skip {
  const { parameters } = on.described;
  const steps: Step[] = [];
  let dropped: Skip | undefined;
  let droppedAt: number | undefined;
  for (let index = 0, current; (current = parameters[index]); index++) {
    const isStray =
      current.extent === "end"
        ? !steps.at(-1)?.setup
        : current.extent !== undefined && droppedAt === index - 1;
    const step = mustGiveWay(on.described, index)
      ? givesWay
      : planStep(on, current, index, isStray);
    if (isKept(step)) {
      steps.push(withChosenDefault(on, current, index, step));
      index += step.arguments.length - 1;
      continue;
    }
    const skip = step.of(`the parameter \`${on.names[index]}\``);
    if (current.decl.default === undefined) return skip;
    dropped ??= skip;
    droppedAt = index;
    const value = ownDefault(on.context, current);
    if (!value) break;
    steps.push({ arguments: [value] });
  }
  return { steps, dropped };
}

const givesWay = new Skip(
  "unsupported-type",
  "it would move the arguments after it, unless it is `required`",
);

/** An optional parameter that yields is offered only at the end. */
function mustGiveWay({ parameters, yields }: ApiFunction, index: number): boolean {
  const isRuled = ({ stated }: ApiParameter): boolean => Object.keys(stated).length > 0;
  const current = parameters[index];
  if (yields || !current?.yields || current.decl.default === undefined) return false;
  const isPassed = ({ yields: also, passing, role }: ApiParameter): boolean =>
    !also && (role.kind !== "plain" || !/unusable|unknown|function/.test(passing.shape.kind));
  const isWanted = parameters.some((each) => each.yields && isRuled(each));
  return !isWanted && parameters.slice(index + 1).some(isPassed);
}

/** `isStray` is for the extent of a pointer that Python does not pass with it. */
function planStep(on: Call, current: ApiParameter, index: number, isStray: boolean): Step | Skip {
  const { role } = current;
  if (role.kind === "removed") return new Skip("parameter-dropped", "a rule removes it");
  const ruled = planRuledStep(on, current, index);
  if (ruled) return ruled;
  if (isStray)
    return new Skip("ambiguous-pointer", "it says how far the pointer before it reaches");
  const name = on.names[index] ?? "";
  if (role.kind === "text-range") return textRangeStep(name);
  if (role.kind === "object-output" && on.context.bound.has(role.of))
    return outputStep(on, index, role.slot);
  return plainStep(on.context, current, name);
}

function textRangeStep(name: string): Step {
  const shape = { kind: "string", view: true, type: stringViewType } as const;
  const parameter = makeParameter(name, stringViewType, { shape, by: "value", mutable: false });
  return {
    parameter: { ...parameter, isRange: true },
    arguments: [call("autobind::range_begin", text(name)), call("autobind::range_end", text(name))],
  };
}

/** The runtime returns the object itself, unless rules give the call a body. */
function outputStep({ callee, described, rules, names }: Call, index: number, slot: Type): Step {
  const [name = "", type = slot] = [names[index], callee.parameters[index]?.type];
  const hasRules =
    described.parameters.some(({ stated }) => Object.keys(stated).length > 0) ||
    described.parameters.some(({ role }) => role.kind === "single") ||
    rules.has("result_order", "result", "inject", "status");
  if (!hasRules) return { output: { name, type: unqualified(type) }, arguments: [text(name)] };
  return {
    setup: [{ kind: "declare", type: slot, name }],
    arguments: [call("std::addressof", text(name))],
    returned: { source: index, type: slot, value: text(name) },
  };
}

function plainStep(context: Context, current: ApiParameter, name: string): Step | Skip {
  const { type, default: written } = current.decl;
  if (current.role.kind === "plain" && current.role.doubt && signatureIn(type))
    return current.role.doubt;
  const passing = inputOf(context, type, current.passing);
  if (passing instanceof Skip) return passing;
  if (current.role.kind === "plain" && current.role.doubt) return current.role.doubt;
  // Such a pointer's default is null, and stands for "not wanted".
  const isOptionalOutput = isInOut(passing) && type.kind === "pointer" && written !== undefined;
  const value = isOptionalOutput
    ? valueInitialised(context, type, passing)
    : planDefault(context, current.default, type, passing);
  const made = makeParameter(name, type, passing, value);
  // A C library seldom checks a handle.
  const parameter = isHandlePointer(context.api.types, type)
    ? { ...made, refusesNone: true }
    : made;
  return { parameter, arguments: [argumentFor(parameter)], isCut: written !== undefined && !value };
}
