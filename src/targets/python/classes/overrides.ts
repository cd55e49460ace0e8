/** Plans the C++ method that calls a Python override. */
import { declarationOf } from "../../../api/lookup.ts";
import { isNoexcept, notOverridable, whyNotCompiled } from "../../../api/virtuals.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import { call, text, type Variable } from "../../../model/expression.ts";
import { stringViewType } from "../../../model/standard-types.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { Skip } from "../../../report/skip.ts";
import { fill } from "../../shared/placeholders.ts";
import { fallbackOf, overrideVariables, wantsOverride } from "../../shared/subclassing.ts";
import type { Call } from "../calls/call.ts";
import { callOf } from "../calls/ruled-calls.ts";
import { annotationsOf } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { chosenName, nameFor, pythonName, stylesOf } from "../plan/names.ts";
import type { Override } from "../plan/plan-callables.ts";
import { callbackArgumentOf } from "../values/passing.ts";
import { unsupported } from "../values/shapes.ts";
import { OverrideArguments, type Passed } from "./override-arguments.ts";
import { specialMethodName } from "./special-methods.ts";

/** Each name under which a Python subclass may define the method: those of linked bases, then its own. */
export function overrideNames(context: Context, subject: FunctionSubject): string[] {
  const { decl: method } = subject;
  const isOperator = method.operator !== undefined || method.role === "conversion";
  const name = isOperator ? specialMethodName(method) : pythonName(method.name);
  const plain = !name || (isOperator && /^__i(?!nvert|nt)/.test(name)) ? [] : [name];
  const own =
    isOperator && chosenName(context, subject) === undefined
      ? plain
      : stylesOf(context, subject).map((isSnake) => nameFor(context, subject, isSnake));
  const linked = (declarationOf(context.api, subject).linked ?? []).flatMap(
    (each) => each?.names ?? plain,
  );
  return [...new Set([...linked, ...own])];
}

/** Undefined where there is nothing to report. */
export function planOverride(
  context: Context,
  owner: ClassDecl,
  method: FunctionDecl,
): Override | Skip | undefined {
  const subject = { decl: method, owner };
  const called = callOf(context, subject, { reserved: ["python"] });
  const on = { ...called, placeholders: { ...called.placeholders, self: "(*this)" } };
  const parameters = overrideVariables(method, on.names);
  const declared = (): Override => ({
    ...annotationsOf(context, subject, [method.result, ...parameters.map(({ type }) => type)]),
    // Without its pure virtuals the subclass could not exist.
    ...(method.pure ? { conditions: [] } : {}),
    method,
    parameters,
    noexcept: isNoexcept(context, owner, method),
  });
  const code = on.rules.get("trampoline");
  if (code) return { ...declared(), code: fill(code, on.placeholders) };

  const wanted = wantsOverride(context, subject, "Python");
  if (wanted !== true) return wanted || undefined;
  const python = planPythonCall(on, subject, parameters);
  if (python instanceof Skip) return python;
  const override = { ...declared(), python, fallback: fallbackOf(method, parameters) };
  return whyNotCompiled(context, owner, override, cannotOverride) ?? override;
}

function planPythonCall(
  on: Call,
  subject: FunctionSubject,
  parameters: readonly Variable[],
): NonNullable<Override["python"]> | Skip {
  const [name, ...otherNames] = overrideNames(on.context, subject);
  if (name === undefined) return notOverridable("Python has no matching special method");
  const obstacle = declarationOf(on.context.api, subject).linked?.find(
    (each) => each?.obstacle,
  )?.obstacle;
  if (obstacle && !on.rules.has("arguments", "result", "inject"))
    return notOverridable(`${obstacle}, so repeat the rule here`);
  const ruled = new OverrideArguments(on);
  const passed = argumentsForPython(on, ruled, parameters);
  if (passed instanceof Skip) return cannotOverride(passed);
  const around = ruled.around();
  return around instanceof Skip
    ? cannotOverride(around)
    : { name, otherNames, arguments: passed, around };
}

function cannotOverride({ reason }: Skip): Skip {
  return notOverridable(`Python cannot override it: ${reason}`);
}

function argumentsForPython(
  { context, described }: Call,
  ruled: OverrideArguments,
  parameters: readonly Variable[],
): Passed[] | Skip {
  const passed: Passed[] = [];
  for (const [index, current] of described.parameters.entries()) {
    const { name, type } = parameters[index] ?? current.decl;
    if (current.yields && current.decl.default !== undefined && !described.yields) continue;
    const chosen = ruled.argument(current, name);
    if (chosen instanceof Skip) return chosen.of(`the parameter \`${name}\``);
    passed.push(...(chosen ?? []));
    if (chosen || current.extent === "end") continue;
    // Such text need not have a terminator.
    const extent = described.parameters[index + 1]?.extent;
    if (extent === "end" || extent === "length") {
      const operands = parameters.slice(index, index + 2).map((each) => text(each.name));
      const helper = extent === "end" ? "text_between" : "text_of_length";
      passed.push({ type: stringViewType, value: call(`autobind::${helper}`, ...operands) });
      continue;
    }
    const passing = callbackArgumentOf(context, type);
    if (current.role.kind === "room" || current.role.kind === "length-output")
      return passing instanceof Skip ? passing : unsupported(type);
    if (!(passing instanceof Skip)) passed.push({ type, value: text(name) });
    else if (current.decl.default === undefined) return passing.of(`the parameter \`${name}\``);
  }
  return passed;
}
