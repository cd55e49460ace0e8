/** Gathers what planning one call needs to know of its rules. */
import { functionRules } from "../../../api/fitting-rules.ts";
import type { FunctionDecl } from "../../../model/declarations.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { selfType } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { Applied } from "../../../rules/applied.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import type { ValueRule } from "../../../spec/rules/rule.ts";
import { annotated } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { snakeCase } from "../plan/names.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { Call } from "./arguments.ts";
import { withBody } from "./bodies.ts";
import { withOwnership } from "./ownership.ts";
import { parameterNames } from "./parameters.ts";
import { argumentPlaceholders } from "./placeholders.ts";

export interface CallOptions {
  readonly isSnake?: boolean;
  /** In place of those that the rulebook has. */
  readonly rules?: Rules;
  /** The variables that the parameters must not hide. */
  readonly reserved?: readonly string[];
}

export function callOf(
  context: Context,
  subject: FunctionSubject,
  options: CallOptions = {},
): Call {
  const { decl, owner } = subject;
  // A conversion that has a Python name is an ordinary method.
  const callee: FunctionDecl = decl.role === "conversion" ? { ...decl, role: "method" } : decl;
  const hasSelf = callee.role === "method" || callee.role === "constructor";
  const all = options.rules ?? context.selection.rules.of(subject);
  const rules = functionRules(
    context,
    all,
    callee,
    owner && hasSelf ? selfType(owner, callee.const) : undefined,
  );
  const own = hasSelf
    ? ["self"]
    : callee.role === "static" && all.get("class_method")
      ? ["cls"]
      : [];
  const names = parameterNames(
    callee,
    options.reserved ?? own,
    (name, index) =>
      rules.arguments[index]?.get("name") ?? (options.isSnake ? snakeCase(name) : name),
  );
  const placeholders = {
    ...argumentPlaceholders(callee, names),
    ...Object.fromEntries(own.map((name) => [name, name])),
  };
  return { context, callee, rules, names, placeholders };
}

/** Applies a function's rules to the operator or accessor that calls it. `names` has a variable for each parameter. */
function withRuledBody(
  context: Context,
  subject: FunctionSubject,
  planned: Callable,
  names = planned.parameters.map(({ name }) => name),
): Callable | Skip {
  const all = context.selection.rules.of(subject);
  const { target, policy } = planned;
  if ((all.isEmpty && context.options.eigenResultsAreViews) || target.kind !== "expression")
    return planned;
  const callee = subject.decl;
  const fitting = functionRules(context, all, callee, planned.self, true);
  const rules =
    planned.result.kind === "void" || policy.returnsSelf
      ? { ...fitting, result: new Applied<ValueRule>() }
      : fitting;
  const on = {
    context,
    callee,
    rules,
    names,
    placeholders: { ...argumentPlaceholders(callee, names), self: "self" },
  };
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
