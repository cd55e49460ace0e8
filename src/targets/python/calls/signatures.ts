/** Turns a function's C++ parameters into Python's, and the arguments that lead back. */
import {
  countOfObjects,
  isCount,
  isObjectRange,
  isTextLength,
  isTextRange,
} from "../../../api/pointer-idioms.ts";
import type { FunctionDecl, ParameterDecl } from "../../../model/declarations.ts";
import { call, cast, text, type Expression, type Statement } from "../../../model/expression.ts";
import { isCString, unqualified, withoutReference } from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";
import type { Parameter, Policy } from "../plan/plan-callables.ts";
import { isStarred, type Passing, type Variable } from "../plan/plan-values.ts";
import {
  mayMeanGlobal,
  planDefault,
  spellDefault,
  typedBraces,
  valueInitialised,
} from "../values/defaults.ts";
import { inputOf, isInOut } from "../values/passing.ts";
import { stringViewType } from "../values/standard-types.ts";
import { planRuledStep, type Step } from "./argument-conversions.ts";
import type { Call, Returned } from "./arguments.ts";
import { withChosenDefault } from "./chosen-defaults.ts";
import { argumentFor, makeParameter } from "./parameters.ts";

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly output?: Variable;
  readonly arguments: readonly Expression[];
  /** Each C++ parameter is passed on as it is, so the function's address will do. */
  readonly direct: boolean;
  readonly counts: Policy["counts"];
  /** Present, if only empty, where rules have rearranged the arguments. */
  readonly setup?: readonly Statement[];
  readonly returned: readonly Returned[];
}

export interface Signatures {
  /** The whole one, then a shorter one for each default that only C++ can supply. */
  readonly variants: readonly Signature[];
  /** Why a parameter with a default is not offered. */
  readonly dropped?: Skip;
}

export function planSignatures(on: Call): Signatures | Skip {
  const { context, callee, names } = on;
  if (callee.variadic) return new Skip("variadic", "`...` does not say which types it takes");
  const declared = callee.parameters;
  const steps: Step[] = [];
  let dropped: Skip | undefined;
  let droppedAt: number | undefined;
  for (let index = 0; index < declared.length; index++) {
    const [current, name = ""] = [declared[index], names[index]];
    if (!current) break;
    const source =
      current.default === undefined || mayMeanGlobal(current.default, callee)
        ? undefined
        : spellDefault(current.default, callee.parent, callee);
    const previous = declared[index - 1];
    const belongsToDropped =
      droppedAt === index - 1 && previous?.type.kind === "pointer" && isCount(current);
    const endsRange =
      previous !== undefined && isTextRange(previous, current) && !steps.at(-1)?.setup;
    const rules = on.rules.arguments[index];
    const step =
      rules?.get("remove") && !rules.has("value")
        ? new Skip("parameter-dropped", "a rule removes it")
        : (planRuledStep(on, index) ??
          (belongsToDropped || endsRange
            ? new Skip("ambiguous-pointer", "it says how far the pointer before it reaches")
            : planStep(on, index, source)));
    if (isKept(step)) {
      steps.push(withChosenDefault(on, index, step, source));
      index += step.arguments.length - 1;
      continue;
    }
    const skip = step.of(`the parameter \`${name}\``);
    if (current.default === undefined) return skip;
    dropped ??= skip;
    droppedAt = index;
    const value =
      source !== undefined && withoutReference(current.type).kind !== "function"
        ? ownDefault(context, current, source)
        : undefined;
    if (!value) break;
    steps.push({ arguments: [value] });
  }

  const stars = steps
    .flatMap(({ parameter }) => parameter ?? [])
    .map(starsOf)
    .join("");
  if (!/^-*(args)?(kwargs)?$/.test(stars))
    return new Skip(
      "unsupported-type",
      "`py::args` and `py::kwargs` must come last, in that order",
    );
  const lengths = [
    steps.length,
    ...steps.flatMap(({ isCut }, index) => (isCut ? [index] : [])).reverse(),
  ];
  return {
    variants: lengths.map((length) =>
      signatureOf(context, steps.slice(0, length), declared, names),
    ),
    dropped:
      dropped && new Skip("parameter-dropped", `${dropped.reason}, so it always has its default`),
  };
}

function starsOf({ shape }: Parameter): string {
  return isStarred(shape) ? shape.name : "-";
}

/** The C++ function's own parameters, as far as the signature passes them, and as its arguments. */
export function declaredCall(
  callee: FunctionDecl,
  signature: Signature,
): Pick<Signature, "parameters" | "arguments"> {
  const parameters = callee.parameters
    .slice(0, signature.arguments.length)
    .map(({ type }, index): Parameter => ({
      name: `a${index}`,
      type: unqualified(type),
      shape: { kind: "none" },
      by: "value",
      mutable: false,
      inOut: false,
      refusesNone: false,
    }));
  return { parameters, arguments: parameters.map(argumentFor) };
}

function ownDefault(
  context: Context,
  { type }: ParameterDecl,
  source: string,
): Expression | undefined {
  const value = source.startsWith("{")
    ? typedBraces(unqualified(withoutReference(type)), source)
    : cast(type, text(source));
  return context.ask({ kind: "value", type, value }) ? undefined : value;
}

function planStep(on: Call, index: number, source: string | undefined): Step | Skip {
  const { context, callee } = on;
  const [declared, name = ""] = [callee.parameters, on.names[index]];
  const [current, next] = declared.slice(index);
  if (!current) return { arguments: [] };
  const { type } = current;
  if (isTextRange(current, next) && next.default === undefined) {
    const passing: Passing = { shape: { kind: "string", view: true }, by: "value", mutable: false };
    const parameter = { ...makeParameter(name, stringViewType, passing), isRange: true };
    return {
      parameter,
      arguments: [
        call("autobind::range_begin", text(name)),
        call("autobind::range_end", text(name)),
      ],
    };
  }
  const output = next ? undefined : planObjectOutput(on, current, index);
  if (output) return output;

  const passing = inputOf(context, type);
  if (passing instanceof Skip) return passing;
  if (isObjectRange(current, next))
    return new Skip("ambiguous-pointer", "it may be the start of an array");
  if (current.wasArray && !isCString(type) && countOfObjects(declared, index) === undefined) {
    return new Skip("ambiguous-pointer", "it is declared as an array");
  }
  // Such a pointer's default is null, and stands for "not wanted".
  const isOptionalOutput =
    isInOut(passing) && type.kind === "pointer" && current.default !== undefined;
  const value = isOptionalOutput
    ? valueInitialised(context, type, passing)
    : planDefault(context, source, type, passing);
  const parameter = makeParameter(name, type, passing, value);
  return {
    parameter,
    arguments: [argumentFor(parameter)],
    isCut: current.default !== undefined && !value,
  };
}

/** A last parameter `T**` receives an object, unless something suggests an array of pointers. */
function planObjectOutput(
  { context, callee, rules, names }: Call,
  { type, wasArray }: ParameterDecl,
  index: number,
): Step | undefined {
  if (type.kind !== "pointer" || type.to.kind !== "pointer" || type.to.const) return undefined;
  const pointee = type.to.to;
  if (pointee.kind !== "class" || !context.bound.has(pointee.decl)) return undefined;
  const hasCount = callee.parameters.some((other) => isCount(other) && other.name !== "");
  if (hasCount || wasArray) return undefined;

  const name = names[index] ?? "";
  const hasNoRules =
    rules.arguments.every(({ isEmpty }) => isEmpty) &&
    !rules.all.has("result_order", "result", "inject");
  if (hasNoRules) return { output: { name, type: unqualified(type) }, arguments: [text(name)] };
  return {
    setup: [{ kind: "declare", type: type.to, name }],
    arguments: [call("std::addressof", text(name))],
    returned: { source: index, type: type.to, value: text(name) },
  };
}

function signatureOf(
  context: Context,
  all: readonly Step[],
  declared: readonly ParameterDecl[],
  names: readonly string[],
): Signature {
  // C++ supplies the defaults at the end itself.
  const steps = all.slice(
    0,
    all.findLastIndex(({ parameter, output, setup }) => parameter ?? output ?? setup) + 1,
  );
  const required = steps.flatMap(({ parameter }) => parameter ?? []);
  const mayBeOmitted = (parameter: Parameter): boolean =>
    parameter.inOut &&
    !parameter.default &&
    !steps.find((step) => step.parameter === parameter)?.isRequired;
  const lastRequired = required.findLastIndex(
    (parameter) => !mayBeOmitted(parameter) && !parameter.default,
  );
  const parameters = required.map((parameter, index) =>
    index > lastRequired && mayBeOmitted(parameter)
      ? { ...parameter, startValue: valueInitialised(context, parameter.type, parameter) }
      : parameter,
  );
  const ruled = steps
    .filter(({ setup }) => setup)
    .sort((a, b) => Number(b.isEarly ?? false) - Number(a.isEarly ?? false));
  return {
    setup: ruled.length > 0 ? ruled.flatMap(({ setup = [] }) => setup) : undefined,
    returned: steps.flatMap(({ returned }) => returned ?? []),
    parameters,
    output: steps.at(-1)?.output,
    arguments: steps.flatMap((step) => step.arguments),
    direct:
      ruled.length === 0 &&
      steps.length === declared.length &&
      steps.every(({ parameter, output }) => parameter ?? output),
    counts: countsAmong(parameters, declared, names),
  };
}

/** The pairs of a pointer and its count, where Python passes both. */
function countsAmong(
  parameters: readonly Parameter[],
  declared: readonly ParameterDecl[],
  names: readonly string[],
): Policy["counts"] {
  const offered = names.map((name) => parameters.findLast((each) => each.name === name));
  const countFor = (current: ParameterDecl, index: number): number | undefined => {
    const kind = offered[index]?.shape.kind;
    if (kind === "pointer") return countOfObjects(declared, index);
    return kind === "c-string" && isTextLength(current, declared[index + 1])
      ? index + 1
      : undefined;
  };
  return declared.flatMap((current, index) => {
    const [data, count] = [offered[index], offered[countFor(current, index) ?? -1]];
    return data && count ? [{ count: count.name, data: data.name }] : [];
  });
}
