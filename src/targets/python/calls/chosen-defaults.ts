/** What rules say of an argument that Python passes: its default, None, and the type that is shown. */
import type { ApiParameter } from "../../../api/api-functions.ts";
import type { Api } from "../../../api/api.ts";
import { isNullPointer, spellDefault } from "../../../api/defaults.ts";
import { declarationOf } from "../../../api/lookup.ts";
import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Code } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import type { Subject } from "../../../model/subject.ts";
import { unqualified, withoutReference } from "../../../model/types.ts";
import { expressionIn } from "../../shared/placeholders.ts";
import type { Parameter } from "../plan/plan-callables.ts";
import type { Default } from "../plan/plan-values.ts";
import { fitsBuffer } from "../values/arrays.ts";
import { noneDefault, planDefault } from "../values/defaults.ts";
import type { Call } from "./call.ts";
import type { Step } from "./step.ts";

export function withChosenDefault(
  on: Call,
  described: ApiParameter,
  index: number,
  step: Step,
): Step {
  const { parameter } = step;
  if (!parameter) return step;
  const { decl: declared, default: source, stated } = described;
  const [chosen, nullable] = [stated.default?.value, stated.nullable?.value];
  const isArray =
    step.setup !== undefined && (stated.length !== undefined || described.role.kind === "array");
  const isNull = declared.type.kind === "pointer" && source !== undefined && isNullPointer(source);
  const isRequired = stated.required?.value === true || (nullable === false && isNull && !chosen);

  const ofDeclared = (): Default | undefined => {
    if (!step.setup) return parameter.default;
    if (isNull && !stated.type && mayBeNone(parameter)) return noneDefault;
    const isSameType =
      declared.type.kind !== "pointer" && !stated.type && !isHelper(parameter) && !described.yields;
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
      stubType: stated.stub_type?.value,
    },
    isCut: isCut && !value && !isRequired,
    isRequired: isRequired || isArray,
  };
}

function mayBeNone({ shape }: Parameter): boolean {
  return (
    shape.kind === "buffer" ||
    shape.kind === "pointer" ||
    shape.kind === "stream" ||
    shape.kind === "callback" ||
    (shape.kind === "container" && shape.family === "optional")
  );
}

/** Its type comes with the binding library, so the compiler cannot be asked about it. */
function isHelper({ type }: Parameter): boolean {
  return /\bautobind::/.test(spellType(type));
}

function chosenDefault(
  { context, callee }: Call,
  code: Code,
  parameter: Parameter,
): Default | undefined {
  const { text } = code;
  if (isNullPointer(text) && text !== "{}" && mayBeNone(parameter)) return noneDefault;
  const source = isHelper(parameter) ? undefined : spellDefault(text, callee.parent, callee);
  // What the probes reject may need the module's `includes`, and is left to the build.
  return (
    planDefault(context, source, parameter.type, parameter) ?? {
      kind: "computed",
      value: expressionIn(code, callee, {}),
      type: unqualified(withoutReference(parameter.type)),
      shownAs: text,
    }
  );
}

/** Such an argument shows the caller's memory, and a default has none. */
export function refusedDefaults(api: Api, subjects: readonly Subject[]): Problem[] {
  const isRefused = ({ decl, role, direction }: ApiParameter, source: string): boolean => {
    const isNull = isNullPointer(source) && source !== "{}";
    if (role.kind === "container") return !isNull || decl.type.kind !== "pointer";
    return !isNull && "element" in role && direction !== "out" && fitsBuffer(role.element);
  };
  const message = "the only default that a buffer or a shared container can have is `nullptr`";
  return subjects
    .flatMap((subject) => declarationOf(api, subject).function?.parameters ?? [])
    .flatMap((parameter): Problem[] => {
      const choice = parameter.stated.default;
      return choice && isRefused(parameter, choice.value.text)
        ? [{ code: "bad-rule", message, position: choice.position }]
        : [];
    });
}
