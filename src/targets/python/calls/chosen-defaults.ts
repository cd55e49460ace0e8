/** What rules say of an argument that Python passes: its default, None, and the type that is shown. */
import type { Code } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { unqualified, withoutReference } from "../../../model/types.ts";
import type { Choice } from "../../../spec/rules/rule.ts";
import type { Parameter } from "../plan/plan-callables.ts";
import type { Default } from "../plan/plan-values.ts";
import { isNullPointer, noneDefault, planDefault, spellDefault } from "../values/defaults.ts";
import type { Step } from "./argument-conversions.ts";
import type { Call } from "./arguments.ts";
import { expressionIn } from "./placeholders.ts";

/** `source` is the declared default, as it is written outside its scope. */
export function withChosenDefault(
  on: Call,
  index: number,
  step: Step,
  source: string | undefined,
): Step {
  const { parameter } = step;
  const [rules, declared] = [on.rules.arguments[index], on.callee.parameters[index]];
  if (!parameter || !rules || !declared) return step;
  const chosen = rules.choice("default");
  const nullable = rules.get("nullable");
  const isArray = step.setup !== undefined && rules.has("length");
  const isNull = declared.type.kind === "pointer" && source !== undefined && isNullPointer(source);
  const isRequired = rules.get("required") === true || (nullable === false && isNull && !chosen);

  const ofDeclared = (): Default | undefined => {
    if (!step.setup) return parameter.default;
    if (isNull && !rules.has("type") && mayBeNone(parameter)) return noneDefault;
    const isSameType =
      declared.type.kind !== "pointer" && !rules.has("type") && !isHelper(parameter);
    return isSameType ? planDefault(on.context, source, parameter.type, parameter) : undefined;
  };
  const value = isRequired
    ? undefined
    : chosen
      ? chosenDefault(on, chosen, parameter)
      : ofDeclared();
  const refusesNone =
    nullable === undefined ? parameter.refusesNone && value !== noneDefault : !nullable;
  const isCut = step.setup ? declared.default !== undefined && !isArray : step.isCut;
  return {
    ...step,
    parameter: {
      ...parameter,
      default: value,
      refusesNone,
      source: index,
      stubType: rules.get("stub_type"),
    },
    isCut: isCut && !value && !isRequired,
    isRequired: isRequired || isArray,
  };
}

function mayBeNone({ shape }: Parameter): boolean {
  return (
    shape.kind === "buffer" ||
    shape.kind === "pointer" ||
    (shape.kind === "container" && shape.family === "optional")
  );
}

/** Its type comes with the binding library, so the compiler cannot be asked about it. */
function isHelper({ type }: Parameter): boolean {
  return /\bautobind::/.test(spellType(type));
}

function chosenDefault(
  { context, callee }: Call,
  choice: Choice<Code>,
  parameter: Parameter,
): Default | undefined {
  const { text } = choice.value;
  if (isNullPointer(text) && text !== "{}" && mayBeNone(parameter)) return noneDefault;
  if (
    parameter.shape.kind === "buffer" ||
    /^(const )?autobind::Opaque</.test(spellType(parameter.type))
  ) {
    const message = "the only default that a buffer or a shared container can have is `nullptr`";
    context.diagnostics.error({ code: "bad-rule", message, position: choice.position });
    return undefined;
  }
  const source = isHelper(parameter) ? undefined : spellDefault(text, callee.parent, callee);
  // What the probes reject may need the module's `includes`, and is left to the build.
  return (
    planDefault(context, source, parameter.type, parameter) ?? {
      kind: "computed",
      value: expressionIn(context, choice.value, callee, {}),
      type: unqualified(withoutReference(parameter.type)),
      shownAs: text,
    }
  );
}
