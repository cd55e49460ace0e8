/** Turns a function's C++ parameters into Python's, and the arguments that lead back. */
import type { ApiParameter } from "../../../api/api-functions.ts";
import type { FunctionDecl } from "../../../model/declarations.ts";
import type { Expression, Statement, Variable } from "../../../model/expression.ts";
import { unqualified } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import type { Parameter, Policy } from "../plan/plan-callables.ts";
import { isStarred } from "../plan/plan-values.ts";
import { valueInitialised } from "../values/defaults.ts";
import type { Call, Returned } from "./call.ts";
import { argumentFor } from "./parameters.ts";
import type { Step } from "./step.ts";
import { planSteps } from "./steps.ts";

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
  if (on.callee.variadic) return new Skip("variadic", "`...` does not say which types it takes");
  const planned = planSteps(on);
  if (planned instanceof Skip) return planned;
  const { steps, dropped } = planned;
  const stars = steps
    .flatMap(({ parameter }) => parameter ?? [])
    .map(starsOf)
    .join("");
  if (!/^-*(args)?(kwargs)?$/.test(stars))
    return new Skip(
      "unsupported-type",
      "`py::args` and `py::kwargs` must come last, in that order",
    );
  const cuts = steps.flatMap(({ isCut }, index) => (isCut ? [index] : [])).reverse();
  return {
    variants: [steps.length, ...cuts].map((length) => signatureOf(on, steps.slice(0, length))),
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

function signatureOf(on: Call, all: readonly Step[]): Signature {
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
      ? { ...parameter, startValue: valueInitialised(on.context, parameter.type, parameter) }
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
      steps.length === on.callee.parameters.length &&
      steps.every(({ parameter, output }) => parameter ?? output),
    counts: countsAmong(on, parameters),
  };
}

/** The pairs of a pointer and its count, where Python passes both. */
function countsAmong(
  { described, names }: Call,
  parameters: readonly Parameter[],
): Policy["counts"] {
  const offered = names.map((name) => parameters.findLast((each) => each.name === name));
  const countFor = ({ countedBy }: ApiParameter, index: number): number | undefined => {
    const kind = offered[index]?.shape.kind;
    if (kind === "pointer") return countedBy;
    return kind === "c-string" && described.parameters[index + 1]?.extent === "length"
      ? index + 1
      : undefined;
  };
  return described.parameters.flatMap((current, index) => {
    const [data, count] = [offered[index], offered[countFor(current, index) ?? -1]];
    return data && count ? [{ count: count.name, data: data.name }] : [];
  });
}
