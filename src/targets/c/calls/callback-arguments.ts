/** What a C callback gets for each argument, by its role. */
import { can } from "../../../api/abilities.ts";
import type { ApiParameter, Direction, SingleValue } from "../../../api/api-functions.ts";
import type { Type } from "../../../model/declarations.ts";
import { call, member, operation, text, type Expression } from "../../../model/expression.ts";
import { stringViewType } from "../../../model/standard-types.ts";
import { referenceTo, unqualified, withConst, withoutReference } from "../../../model/types.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import { converted, type ConversionKey } from "../../shared/conversions.ts";
import { forwarded } from "../../shared/invocations.ts";
import type { Form } from "../plan/plan.ts";
import { declare, run } from "../values/codecs.ts";
import { takesAway } from "../values/layers.ts";
import { scalarOf, unsupported } from "../values/scalars.ts";
import { placeholdersOf, variableOf } from "./call.ts";
import {
  given,
  givenForm,
  lent,
  lentForm,
  nothing,
  type Calledback,
  type Crossed,
} from "./callback-values.ts";
import { isHandleOf } from "./plain-steps.ts";
import { arrayForm, lengthInC } from "./ruled-steps.ts";
import { assignmentOf } from "./synthetic.ts";

export function argumentOf(
  on: Calledback,
  parameter: ApiParameter,
  index: number,
  names: readonly string[],
): Crossed | Skip {
  const { context, described } = on;
  const { role, decl, direction, stated } = parameter;
  const [name, variable] = [`lent${index}`, text(variableOf(index))];
  const as = (input: Form | Skip, value: Expression, way: Direction = direction): Crossed | Skip =>
    input instanceof Skip
      ? input
      : {
          ...lent(name, input, value),
          passed: { name: names[index] ?? "", local: "", direction: way, input },
        };
  if (
    role.kind === "fixed" ||
    role.kind === "removed" ||
    described.parameters[index - 1]?.role.kind === "text-range"
  )
    return nothing;
  switch (role.kind) {
    case "text-range":
      return as(
        { kind: "string", type: stringViewType, nullable: false },
        call("autobind::text_between", variable, text(variableOf(index + 1))),
      );
    case "array": {
      const form = arrayForm(context, role.element, true);
      const length = lengthInC(
        { callee: described.decl, described },
        names,
        names.length,
        role.length,
      );
      return as(form instanceof Skip ? form : { ...form, length }, variable);
    }
    case "span": {
      const form = arrayForm(context, role.element, true);
      const crossed = as(
        form instanceof Skip ? form : { ...form, hasLength: true, length: `${names[index]}_len` },
        call(member(variable, "data")),
        role.element.const ? "in" : "inout",
      );
      return crossed instanceof Skip
        ? crossed
        : { ...crossed, operands: [...crossed.operands, `${variableOf(index)}.size()`] };
    }
    case "object-output":
      return changedArgument(
        on,
        index,
        names,
        { kind: "single", referred: role.slot, isAddress: true },
        "out",
      );
    case "single":
      return changedArgument(on, index, names, role, direction);
    default: {
      if (role.kind === "plain" && role.doubt) return role.doubt;
      const form = lentForm(context, decl.type, stated.invalidate_after_override?.value);
      const isShown =
        form instanceof Skip ||
        form.kind === "place" ||
        (form.kind === "handle" && isHandleOf(form, decl.type));
      if (parameter.passing.mutable && !isShown && "to" in decl.type)
        return changedArgument(
          on,
          index,
          names,
          { kind: "single", referred: decl.type.to, isAddress: decl.type.kind === "pointer" },
          "inout",
        );
      const hasLength =
        isKept(form) &&
        form.kind === "cstr" &&
        described.parameters[index + 1]?.extent === "length";
      const isInOut = isKept(form) && form.kind === "place" && !form.isConst;
      return as(
        hasLength ? { ...form, length: names[index + 1] } : form,
        forwarded(decl.type, variable),
        isInOut ? "inout" : "in",
      );
    }
  }
}

/** An argument that C sees as another type, or gives a new value. */
function changedArgument(
  on: Calledback,
  index: number,
  names: readonly string[],
  { referred, isAddress, seenAs }: SingleValue,
  direction: Direction,
): Crossed | Skip {
  const { context, described, self } = on;
  const { stated = {} } = described.parameters[index] ?? {};
  const [name = "", variable, stored] = [names[index], variableOf(index), unqualified(referred)];
  const passed = { name, local: "", direction };
  const scalar = seenAs ? undefined : scalarOf(context, stored);
  if (scalar && direction !== "out" && (direction === "inout" || isAddress)) {
    const input = {
      kind: "place",
      of: scalar,
      isConst: referred.const === true,
      isPointer: isAddress,
      nullable: isAddress,
    } as const;
    return { ...lent(`lent${index}`, input, text(variable)), passed: { ...passed, input } };
  }
  const shown = seenAs ? unqualified(withoutReference(seenAs)) : stored;
  const [current, placeholders] = [
    `${variable}_value`,
    placeholdersOf({ callee: described.decl, self }),
  ];
  const convert = (
    key: ConversionKey,
    from: string,
    types: readonly [Type, Type],
  ): Expression | Skip =>
    seenAs
      ? converted(context, {
          key,
          code: stated[key]?.value,
          variable: from,
          from: types[0],
          to: types[1],
          placeholders,
        })
      : text(from);
  // C++ may pass a null pointer for a value that it does not want.
  const bound = isAddress
    ? [
        declare(`${variable}_spare`, stored),
        declare(current, "auto&", text(`${variable} ? *${variable} : ${variable}_spare`)),
      ]
    : [declare(current, "auto&", text(variable))];
  if (isAddress && stored.kind === "class" && !can(context, "default-construct", stored))
    return unsupported(stored, "has no default constructor");
  const input = direction === "out" ? undefined : lentForm(context, referenceTo(withConst(shown)));
  const output =
    direction === "in" ? undefined : (assignmentOf(context, stored) ?? givenForm(context, shown));
  const [value, back] = [
    input && convert("to_python", current, [stored, shown]),
    output && convert("to_cpp", `${variable}_new`, [shown, stored]),
  ];
  const refusal = firstSkip([
    input,
    output,
    value,
    back,
    takesAway(isKept(output) ? output.form : undefined) && input
      ? unsupported(stored, "does not say whether it takes the object away")
      : undefined,
  ]);
  if (refusal) return refusal;
  const read =
    isKept(input) && isKept(value)
      ? lent(`lent${index}`, input, text(`${variable}_shown`))
      : nothing;
  const written = isKept(output)
    ? given(on, `given${index}`, name, output.form, output.isKept)
    : nothing;
  const assigned = isKept(back)
    ? [
        declare(`${variable}_new`, shown, text(`given${index}.get()`)),
        run(operation("=", text(current), seenAs ? back : forwarded(stored, back))),
      ]
    : [];
  return {
    passed: {
      ...passed,
      input: isKept(input) ? input : undefined,
      output: isKept(output) ? output.form : undefined,
    },
    before: [
      ...bound,
      ...(isKept(value) ? [declare(`${variable}_shown`, "const auto&", value)] : []),
      ...read.before,
      ...written.before,
    ],
    operands: [...read.operands, ...written.operands],
    after: [...written.after, ...assigned],
  };
}
