/** Turns a function's C++ parameters into Python's, and the arguments that lead back. */
import type { FunctionDecl, ParameterDecl } from "../model/declarations.ts";
import { call, cast, text, type Expression } from "../model/expression.ts";
import {
  isCString,
  referenceTo,
  unqualified,
  withConst,
  withoutReference,
  type Type,
} from "../model/types.ts";
import type { Context } from "./context.ts";
import { planDefault, spellDefault, typedBraces, valueInitialised } from "./defaults.ts";
import { pythonName } from "./names.ts";
import { inputOf, isInOut } from "./passing.ts";
import type { Default, Parameter, Passing, Policy, Variable } from "./plan.ts";
import {
  countOfObjects,
  isCount,
  isObjectRange,
  isTextLength,
  isTextRange,
} from "./pointer-idioms.ts";
import { isKept, Skip } from "./skip.ts";
import { stringViewType } from "./standard-types.ts";

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly output?: Variable;
  readonly arguments: readonly Expression[];
  /** Each C++ parameter is passed on as it is, so the function's address will do. */
  readonly direct: boolean;
  readonly counts: Policy["counts"];
}

export interface Signatures {
  /** The whole one, then a shorter one for each default that only C++ can supply. */
  readonly variants: readonly Signature[];
  /** Why a parameter with a default is not offered. */
  readonly dropped?: Skip;
}

/** One or two C++ parameters, with what Python passes for them. */
interface Step {
  readonly parameter?: Parameter;
  readonly output?: Variable;
  readonly arguments: readonly Expression[];
  /** The call may end before this step, and must for the default to apply. */
  readonly isCut?: boolean;
}

export function parameterNames(callee: FunctionDecl, reserved: readonly string[]): string[] {
  const taken = new Set(reserved);
  return callee.parameters.map(({ name }, index) => {
    let unique = pythonName(name) || `arg${index}`;
    while (taken.has(unique)) unique += "_";
    taken.add(unique);
    return unique;
  });
}

export function makeParameter(
  name: string,
  type: Type,
  passing: Passing,
  value?: Default,
): Parameter {
  const { shape } = passing;
  const inOut = isInOut(passing);
  const isNullDefault =
    value?.kind === "constant" && value.value.kind === "text" && value.value.text === "nullptr";
  return {
    ...passing,
    name,
    // Python's object is copied once, by the callee.
    type:
      shape.kind === "object" && type.kind === "class"
        ? referenceTo(withConst(type))
        : type.kind === "reference"
          ? type
          : unqualified(type),
    default: value,
    inOut,
    refusesNone: shape.kind === "c-string" && !isNullDefault,
  };
}

/** Hands a parameter on, moving it where that saves a copy. */
export function argumentFor({ name, type, shape }: Parameter): Expression {
  const isMoved =
    type.kind === "reference" ? type.rvalue : type.kind === "class" && shape.kind !== "pointer";
  return isMoved ? call("std::move", text(name)) : text(name);
}

export function planSignatures(
  context: Context,
  callee: FunctionDecl,
  hasSelf: boolean,
): Signatures | Skip {
  if (callee.variadic) return new Skip("variadic", "`...` does not say which types it takes");
  const declared = callee.parameters;
  const names = parameterNames(callee, hasSelf ? ["self"] : []);
  const steps: Step[] = [];
  let dropped: Skip | undefined;
  let droppedAt = -2;
  for (let index = 0; index < declared.length; index++) {
    const [current, name = ""] = [declared[index], names[index]];
    if (!current) break;
    const source =
      current.default === undefined
        ? undefined
        : spellDefault(current.default, callee.parent, callee);
    const previous = declared[index - 1];
    const belongsToDropped =
      droppedAt === index - 1 && previous?.type.kind === "pointer" && isCount(current);
    const endsRange = previous !== undefined && isTextRange(previous, current);
    const step =
      belongsToDropped || endsRange
        ? new Skip("ambiguous-pointer", "it says how far the pointer before it reaches")
        : planStep(context, declared, index, name, source);
    if (isKept(step)) {
      steps.push(step);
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

function planStep(
  context: Context,
  declared: readonly ParameterDecl[],
  index: number,
  name: string,
  source: string | undefined,
): Step | Skip {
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
  const pointee =
    type.kind === "pointer" && !type.to.const && type.to.kind === "pointer"
      ? type.to.to
      : undefined;
  const hasCount = declared.some((parameter) => isCount(parameter) && parameter.name !== "");
  if (
    !next &&
    pointee?.kind === "class" &&
    context.bound.has(pointee.decl) &&
    !hasCount &&
    !current.wasArray
  ) {
    return { output: { name, type: unqualified(type) }, arguments: [text(name)] };
  }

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

function signatureOf(
  context: Context,
  all: readonly Step[],
  declared: readonly ParameterDecl[],
  names: readonly string[],
): Signature {
  // C++ supplies the defaults at the end itself.
  const steps = all.slice(0, all.findLastIndex(({ parameter, output }) => parameter ?? output) + 1);
  const required = steps.flatMap(({ parameter }) => parameter ?? []);
  const lastRequired = required.findLastIndex(
    (parameter) => !parameter.inOut && !parameter.default,
  );
  const parameters = required.map((parameter, index) =>
    index > lastRequired && parameter.inOut && !parameter.default
      ? { ...parameter, startValue: valueInitialised(context, parameter.type, parameter) }
      : parameter,
  );
  const offered = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  const counts = declared.flatMap((current, index) => {
    const data = offered.get(names[index] ?? "");
    const textLength = isTextLength(current, declared[index + 1]) ? index + 1 : undefined;
    const count = offered.get(
      names[
        (data?.shape.kind === "pointer" ? countOfObjects(declared, index) : textLength) ?? -1
      ] ?? "",
    );
    return data && count ? [{ count: count.name, data: data.name }] : [];
  });
  return {
    parameters,
    output: steps.at(-1)?.output,
    arguments: steps.flatMap((step) => step.arguments),
    direct:
      steps.length === declared.length &&
      steps.every(({ parameter, output }) => parameter ?? output),
    counts,
  };
}
