/** Puts together the body of a C function: check everything, then change things, call, and hand out the results. */
import { call, text, type Statement } from "../../../model/expression.ts";
import { spellClass } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import { firstSkip, isKept, Skip, skipFor } from "../../../report/skip.ts";
import { valueOf } from "../../shared/placeholders.ts";
import type { Body, Form, Passed } from "../plan/plan.ts";
import {
  cParameters,
  inputPieces,
  outName,
  outputPieces,
  spellParameters,
} from "../values/c-parameters.ts";
import { codecOf, declare, quoted, run, runtimeName } from "../values/codecs.ts";
import { inputForm } from "../values/forms.ts";
import { changesOwner, takesAway } from "../values/layers.ts";
import { placeholdersOf, type Call, type Invocation, type Step } from "./call.ts";
import { callAndResults } from "./calling.ts";
import { inferencesOf, planKeeping, type Keeping } from "./keeping.ts";
import { withParameterNames } from "./parameter-names.ts";
import { planResult, type Shown } from "./results.ts";
import { planStep } from "./steps.ts";
import { planTransfers } from "./transfers.ts";

/** For the call that passes the first `count` parameters. */
export function planBody(on: Call, count = on.callee.parameters.length): Body | Skip {
  const reserved = on.extra?.map(({ name }) => name) ?? [];
  return withParameterNames(on, reserved, (names) => {
    const planned = on.described.parameters.map((parameter, index) => {
      const step = planStep({ on, index, parameter, names, count });
      return step instanceof Skip ? step.of(`the parameter \`${names[index]}\``) : step;
    });
    return firstSkip(planned) ?? bodyWith(on, planned.filter(isKept));
  });
}

function bodyWith(on: Call, given: readonly Step[]): Body | Skip {
  const selfForm = on.self && inputForm(on.context, on.self);
  if (selfForm instanceof Skip) return selfForm;
  const shown = planResult(on);
  if (shown instanceof Skip) return shown.of("the result");
  const keeping = planKeeping(on, given, shown, selfForm);
  if (keeping instanceof Skip) return keeping;
  const invocation = chooseInvocation(on, given);
  if (invocation instanceof Skip) return invocation;

  const { steps, self } = keeping;
  const transfers = planTransfers(on, keeping, shown !== undefined);
  const [late, early] = [true, false].map((isLate) =>
    steps.filter(({ passed }) => changesOwner(passed?.input) === isLate),
  );
  const statements = [
    ...readInputs(on, keeping),
    ...declarations(early ?? []),
    ...steps.flatMap(({ checks = [] }) => checks),
    ...(on.checks ?? []),
    ...transfers.checks,
    ...declarations(late ?? []),
    ...(on.preparations ?? []),
    ...transfers.before,
    ...callAndResults(on, keeping, invocation, shown),
    ...transfers.after,
    ...writeOutputs(on, steps, shown),
  ];
  const passed = [...steps.flatMap((step) => withTaken(on, step) ?? []), ...(on.extra ?? [])];
  return { self, passed, result: shown?.form, statements, inferred: inferencesOf(on, keeping) };
}

function withTaken({ described }: Call, { passed, index }: Step): Passed | undefined {
  const isGiven = described.ownership.transfers.some(
    ({ subject, action }) => subject === index && action === "give-to-cpp",
  );
  return passed && { ...passed, isTaken: takesAway(passed.input) || isGiven };
}

/** A body may hold the user's code, so the compiler is asked about the bare call. */
function chooseInvocation(on: Call, steps: readonly Step[]): Invocation | Skip {
  const { context, callee, rules, constructs } = on;
  const result = { ...callee.result, const: false };
  const body = rules.get("body");
  if (body) {
    const isOnHeap = constructs && !context.plain.has(constructs);
    const value = valueOf(
      body,
      constructs ? (isOnHeap ? undefined : typeOf(constructs)) : result,
      placeholdersOf(on),
    );
    const isDeferred = isOnHeap && value.kind === "block";
    return {
      expression: isDeferred
        ? call(runtimeName("constructed", spellClass(constructs)), { ...value, isDeferred })
        : value,
    };
  }
  const variables = [
    ...(on.self ? [{ name: "self", type: on.self }] : []),
    ...steps.flatMap((step) => step.variables).filter(({ type }) => type.kind !== "void"),
  ];
  let refusal: Skip | undefined;
  for (const invocation of on.invoke(steps.flatMap(({ operand }) => operand ?? []))) {
    const { expression, probe = { kind: "expression", expression } } = invocation;
    const failure = probe
      ? context.ask({ kind: "call", variables, result, target: probe })
      : undefined;
    if (!failure) return invocation;
    refusal ??= skipFor(failure);
    // Another spelling helps only where this one did not reach the function.
    if (
      callee.role !== "conversion" &&
      !/ambiguous|no match|no member|no viable|deleted|private|protected/.test(failure.message)
    )
      break;
  }
  return (
    refusal ??
    new Skip("unsupported-type", "it is protected, and so must be given all its arguments")
  );
}

function readInputs({ context, self: selfType }: Call, { steps, self }: Keeping): Statement[] {
  const read = (
    name: string,
    shown: string,
    local: string,
    form: Form,
    further?: string,
  ): Statement => {
    const pieces =
      form.kind === "array"
        ? [local]
        : inputPieces(context.options.module, form).map(({ suffix }) => local + suffix);
    return declare(
      name,
      "auto",
      call(
        `${codecOf(form)}::In`,
        quoted(shown),
        ...[...pieces, ...(further ? [further] : [])].map(text),
      ),
    );
  };
  return [
    ...(self && selfType
      ? [read("in_self", "self", "c_self", self), declare("self", selfType, text("in_self.get()"))]
      : []),
    ...steps.flatMap(({ index, passed, furtherInput }) =>
      passed?.input
        ? read(`in${index}`, passed.name, passed.local, passed.input, furtherInput)
        : [],
    ),
  ];
}

function declarations(steps: readonly Step[]): Statement[] {
  return steps
    .flatMap(({ variables }) => variables)
    .toSorted((a, b) => Number(a.isRuled ?? false) - Number(b.isRuled ?? false))
    .map(({ name, type, value, isDeduced }) => declare(name, isDeduced ? "auto&&" : type, value));
}

function writeOutputs(
  { context }: Call,
  steps: readonly Step[],
  shown: Shown | undefined,
): Statement[] {
  const write = (name: string, local: string, form: Form): Statement =>
    run(
      call(
        `${name}.to`,
        ...outputPieces(context.options.module, form).map(({ suffix }) => text(local + suffix)),
      ),
    );
  return [
    ...steps.flatMap(({ index, passed }) =>
      passed?.output ? write(`made${index}`, outName(passed, passed.local), passed.output) : [],
    ),
    ...(shown ? [write("made", "c_out", shown.form)] : []),
  ];
}

/** One body for const twins, where C sees no difference between them. */
export function mergedTwins(module: string, changing: Body, reading: Body): Body | undefined {
  const shapeOf = (body: Body): string =>
    spellParameters(cParameters(module, { ...body, self: undefined }, "local"));
  if (shapeOf(changing) !== shapeOf(reading)) return undefined;
  // A plain struct has no handle to say whether it is const.
  return reading.self?.kind === "handle"
    ? { ...changing, self: reading.self, constStatements: reading.statements }
    : reading;
}
