/** Says for each C++ parameter what C passes, and how C++ gets it. */
import type { ApiParameter } from "../../../api/api-functions.ts";
import { holdsPointers } from "../../../api/held-pointers.ts";
import { declaredPassing } from "../../../api/shapes.ts";
import { call, spellExpression, text, type Expression } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { stringViewType } from "../../../model/standard-types.ts";
import {
  isCString,
  isInteger,
  unqualified,
  voidType,
  withoutReference,
} from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { ownDefault } from "../../shared/defaults.ts";
import { forwarded } from "../../shared/invocations.ts";
import { expressionIn } from "../../shared/placeholders.ts";
import { quoted, run, runtimeCall, runtimeName } from "../values/codecs.ts";
import { needsAllVariables, placeholdersOf, variableOf, type Call, type Step } from "./call.ts";
import { lifetimeOf } from "./lifetimes.ts";
import { inputOf, passedAs, plainStep, type Slot } from "./plain-steps.ts";
import { addressedStep, arrayStep, outputStep, singleStep, spanStep } from "./ruled-steps.ts";

export function planStep(slot: Slot): Step | Skip {
  const { on, index, parameter, count } = slot;
  const { role, decl } = parameter;
  if (role.kind === "fixed")
    return ruledStep(slot, expressionIn(role.value, on.callee, placeholdersOf(on)));
  if (role.kind === "removed" || index >= count) return defaultStep(slot);
  if (on.described.parameters[index - 1]?.role.kind === "text-range") return textEndStep(slot);
  switch (role.kind) {
    case "text-range":
      return textStartStep(slot);
    case "object-output":
      return outputStep(slot, role.slot, true);
    case "room":
      return addressedStep(
        { ...slot, parameter: { ...parameter, direction: "inout" } },
        role.counter,
      );
    case "length-output": {
      const name = variableOf(index);
      return {
        index,
        variables: [{ name, type: role.counter }],
        operand: call("std::addressof", text(name)),
      };
    }
    case "span":
      return spanStep(slot, role);
    case "array":
      return arrayStep(slot, role);
    case "single":
      return singleStep(slot, role);
    case "plain":
      if (parameter.extent === "end")
        return new Skip("ambiguous-pointer", "it says how far the pointer before it reaches");
      return withCount(slot, plainStep(slot, decl.type), role.doubt);
    default:
      return plainStep(slot, decl.type);
  }
}

function ruledStep({ index, parameter: { decl } }: Slot, value: Expression): Step {
  const name = variableOf(index);
  const variables = [{ name, type: unqualified(decl.type), value, isRuled: true }];
  return { index, variables, operand: forwarded(decl.type, text(name)) };
}

/** A default has no operand where C++ can supply it. */
function defaultStep(slot: Slot): Step | Skip {
  const { on, index, parameter, count } = slot;
  const isReferred = mayBeReferredTo(on, parameter);
  const chosen = parameter.stated.default?.value;
  if (chosen)
    return (isReferred ? lastingDefault : ruledStep)(slot, expressionIn(chosen, on.callee, {}));
  const isFollowed = on.described.parameters.some((other, at) => {
    const isWritten =
      other.role.kind !== "removed" &&
      (at < count || other.role.kind === "fixed" || other.stated.default);
    return at > index && (isWritten || mayBeReferredTo(on, other));
  });
  const isNeeded = isFollowed || isReferred || on.needsAllOperands === true || on.rules.has("body");
  const value = isNeeded || needsAllVariables(on) ? ownDefault(on.context, parameter) : undefined;
  if (!value)
    return isNeeded
      ? new Skip("unsupported-type", "its default cannot be written out")
      : { index, variables: [] };
  return isReferred
    ? lastingDefault(slot, value.kind === "cast" ? value.operand : value)
    : ruledStep(slot, value);
}

/** The result may refer to the temporary that a default makes, which C++ would end with the call. */
function mayBeReferredTo({ callee: { result } }: Call, { decl: { type } }: ApiParameter): boolean {
  const mayRefer = "to" in result || (result.kind === "class" && holdsPointers(result.decl));
  return (
    mayRefer &&
    type.kind === "reference" &&
    !type.rvalue &&
    type.to.const === true &&
    type.to.kind !== "array"
  );
}

function lastingDefault({ index, parameter: { decl } }: Slot, given: Expression): Step {
  const [name, held] = [variableOf(index), `default${index}`];
  const type = spellType(unqualified(withoutReference(decl.type)));
  const value = text(`(${spellExpression(given)})`);
  const make: Expression = {
    kind: "block",
    isDeferred: true,
    result: { kind: "opaque", spelling: "decltype(auto)" },
    statements: [{ kind: "return", value }],
  };
  const variables = [
    {
      name: held,
      type: voidType,
      value: call(runtimeName("Lasting", type), make),
      isDeduced: true,
      isRuled: true,
    },
    { name, type: decl.type, value: text(`${held}.get()`), isRuled: true },
  ];
  return { index, variables, operand: text(name), source: `${held}.handle()` };
}

/** The count that seems to go with the pointer before it must not lead C++ past what C passed. */
function withCount(slot: Slot, step: Step | Skip, doubt: Skip | undefined): Step | Skip {
  if (step instanceof Skip || doubt) return step instanceof Skip ? step : (doubt ?? step);
  const { on, index, parameter, names, count } = slot;
  const isPlainNumber = (at: number): boolean => {
    const other = on.described.parameters[at];
    return at < count && other?.role.kind === "plain" && isInteger(other.decl.type);
  };
  const isText = (at: number): boolean => {
    const [start, length] = on.described.parameters.slice(at, at + 2);
    return (
      start?.role.kind === "plain" &&
      isCString(start.decl.type) &&
      length?.extent === "length" &&
      isPlainNumber(at + 1)
    );
  };
  const { passed } = step;
  if (passed?.input?.kind === "cstr" && isText(index)) {
    const input = { ...passed.input, length: names[index + 1] };
    return {
      ...step,
      passed: { ...passed, input },
      furtherInput: `static_cast<std::size_t>(c${index + 1})`,
    };
  }
  if (index > 0 && isText(index - 1)) {
    const value = runtimeCall(
      "text_length",
      variableOf(index - 1),
      inputOf(slot),
      quoted(names[index] ?? ""),
    );
    return { ...step, variables: step.variables.map((local) => ({ ...local, value })) };
  }
  const { countedBy } = parameter;
  if (
    countedBy === undefined ||
    parameter.passing.shape.kind !== "pointer" ||
    parameter.decl.type.kind !== "pointer" ||
    !isPlainNumber(countedBy)
  )
    return step;
  const check = runtimeCall(
    "check_single",
    variableOf(index),
    variableOf(countedBy),
    quoted(names[countedBy] ?? ""),
  );
  return { ...step, checks: [run(check)] };
}

/** The two ends of a text are one string in C. */
function textStartStep(slot: Slot): Step {
  const { index, parameter } = slot;
  const name = variableOf(index);
  const input = { kind: "string", type: stringViewType, nullable: false } as const;
  return {
    index,
    passed: passedAs(slot, { input }),
    variables: [
      { name: `${name}_text`, type: stringViewType, value: inputOf(slot) },
      { name, type: parameter.decl.type, value: text(`${name}_text.data()`) },
    ],
    operand: text(name),
    lifetime: lifetimeOf(
      index,
      stringViewType,
      declaredPassing(slot.on.context.api.types, stringViewType),
    ),
  };
}

function textEndStep({ index, parameter }: Slot): Step {
  const [name, start] = [variableOf(index), variableOf(index - 1)];
  const value = text(`${start} + ${start}_text.size()`);
  return { index, variables: [{ name, type: parameter.decl.type, value }], operand: text(name) };
}
