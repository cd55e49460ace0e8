/** Makes the `Call` of a function, and applies its rules to what calls it. */
import { describeFunction, withoutResultRules } from "../../../api/functions.ts";
import { functionOf } from "../../../api/lookup.ts";
import type { FunctionDecl } from "../../../model/declarations.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { Skip } from "../../../report/skip.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { argumentPlaceholders } from "../../shared/placeholders.ts";
import { snakeCase } from "../../shared/words.ts";
import { annotated } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { withBody } from "./bodies.ts";
import type { Call } from "./call.ts";
import { withOwnership } from "./ownership.ts";
import { parameterNames } from "./parameters.ts";

export interface CallOptions {
  readonly isSnake?: boolean;
  /** In place of those that the rulebook has, to try a hint. */
  readonly rules?: Rules;
  /** The variables that the parameters must not hide. */
  readonly reserved?: readonly string[];
  /** Its first parameter is the object. */
  readonly takesSelf?: boolean;
}

export function callOf(
  context: Context,
  subject: FunctionSubject,
  options: CallOptions = {},
): Call {
  const { api, rules: rulebook } = context;
  const callee = asPythonSees(subject.decl);
  const rules = options.rules ?? rulebook.of(subject);
  const described = options.rules
    ? describeFunction({ types: api.types, resolved: rulebook.resolved }, subject, rules, true)
    : functionOf(api, subject);
  const hasSelf = callee.role === "method" || callee.role === "constructor";
  const own = hasSelf
    ? ["self"]
    : callee.role === "static" && rules.get("class_method")
      ? ["cls"]
      : [];
  const names = parameterNames(
    callee,
    options.reserved ?? own,
    (name, index) =>
      (options.takesSelf && index === 0 ? "self" : undefined) ??
      described.parameters[index]?.stated.name?.value ??
      (options.isSnake ? snakeCase(name) : name),
  );
  const placeholders = {
    ...argumentPlaceholders(callee, names),
    ...Object.fromEntries(own.map((name) => [name, name])),
    ...(options.takesSelf ? { self: "self" } : {}),
  };
  return { context, callee, described, rules, names, placeholders };
}

function asPythonSees(decl: FunctionDecl): FunctionDecl {
  // A conversion that has a Python name is an ordinary method.
  if (decl.role === "conversion") return { ...decl, role: "method" };
  const [first] = decl.role === "constructor" && decl.implicit ? decl.parameters : [];
  return first ? { ...decl, parameters: [{ ...first, name: "other" }] } : decl;
}

/** Applies a function's rules to the operator or accessor that calls it. `names` has a variable for each parameter. */
function withRuledBody(
  context: Context,
  subject: FunctionSubject,
  planned: Callable,
  names = planned.parameters.map(({ name }) => name),
): Callable | Skip {
  const rules = context.rules.of(subject);
  const { target, policy } = planned;
  const whole = functionOf(context.api, subject);
  const isUnchanged =
    rules.isEmpty && context.options.eigenResultsAreViews && whole.ownership.transfers.length === 0;
  if (isUnchanged || target.kind !== "expression") return planned;
  const callee = subject.decl;
  const described =
    planned.result.kind === "void" || policy.returnsSelf ? withoutResultRules(whole) : whole;
  const placeholders = { ...argumentPlaceholders(callee, names), self: "self" };
  const on = { context, callee, described, rules, names, placeholders };
  const parameters = planned.parameters.map((parameter) => ({
    ...parameter,
    source: names.indexOf(parameter.name),
  }));
  const callable = { ...planned, parameters };
  const built = withBody(on, { callable, invocation: target.expression });
  return built instanceof Skip
    ? built
    : withOwnership(on, built ?? { callable, items: ["result"] });
}

/** An operator or accessor with the rules, docstring and conditions of the function that it calls. */
export function withRulesOf(
  context: Context,
  subject: FunctionSubject,
  planned: Callable | Skip,
  names?: string[],
): Callable | Skip {
  const callable =
    planned instanceof Skip ? planned : withRuledBody(context, subject, planned, names);
  return callable instanceof Skip
    ? callable
    : annotated(context, subject, callable, names ?? callable.parameters.map(({ name }) => name));
}
