/** What a C callback gets for each argument, by its role. */
import { can } from "../../../api/abilities.ts";
import type { ApiParameter, Direction, SingleValue } from "../../../api/api-functions.ts";
import type { Type } from "../../../model/declarations.ts";
import { call, operation, text, type Expression } from "../../../model/expression.ts";
import { stringViewType } from "../../../model/standard-types.ts";
import { referenceTo, unqualified, withConst, withoutReference } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { converted, type ConversionKey } from "../../shared/conversions.ts";
import { forwarded } from "../../shared/invocations.ts";
import type { Form } from "../plan/plan.ts";
import { declare, run, runtimeCall } from "../values/codecs.ts";
import { seenInC, takesAway } from "../values/layers.ts";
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

export interface CallbackSlot {
  readonly on: Calledback;
  readonly index: number;
  readonly parameter: ApiParameter;
  /** For all the parameters. */
  readonly names: readonly string[];
}

export function argumentOf(slot: CallbackSlot): Crossed | Skip {
  const { on, index, parameter, names } = slot;
  const { context, described } = on;
  const { role, direction } = parameter;
  const variable = text(variableOf(index));
  if (described.parameters[index - 1]?.role.kind === "text-range") return nothing;
  switch (role.kind) {
    case "fixed":
    case "removed":
      return nothing;
    case "text-range": {
      const value = call("autobind::text_between", variable, text(variableOf(index + 1)));
      return lentAs(slot, { kind: "string", type: stringViewType, nullable: false }, value, "in");
    }
    case "array": {
      const form = arrayForm(context, role.element, true);
      const length = lengthInC(
        { callee: described.decl, described },
        names,
        names.length,
        role.length,
      );
      return form instanceof Skip ? form : lentAs(slot, { ...form, length }, variable, direction);
    }
    case "span":
      return spanArgument(slot, role.element);
    case "object-output":
      return changedArgument(slot, { referred: role.slot, isAddress: true }, "out");
    case "single":
      return changedArgument(slot, role, direction);
    default:
      return (role.kind === "plain" && role.doubt) || plainArgument(slot);
  }
}

function lentAs(
  { index, names }: CallbackSlot,
  input: Form,
  value: Expression,
  direction: Direction,
): Crossed {
  return {
    ...lent(`lent${index}`, input, value),
    passed: { name: names[index] ?? "", local: "", direction, input },
  };
}

function spanArgument(slot: CallbackSlot, element: Type): Crossed | Skip {
  const form = arrayForm(slot.on.context, element, true);
  if (form instanceof Skip) return form;
  const variable = variableOf(slot.index);
  const sized = { ...form, hasLength: true, length: `${slot.names[slot.index]}_len` };
  const crossed = lentAs(slot, sized, text(`${variable}.data()`), element.const ? "in" : "inout");
  return { ...crossed, operands: [...crossed.operands, `${variable}.size()`] };
}

function plainArgument(slot: CallbackSlot): Crossed | Skip {
  const { on, index, parameter, names } = slot;
  const { type } = parameter.decl;
  const form = lentForm(on.context, type, parameter.stated.invalidate_after_override?.value);
  if (form instanceof Skip) return form;
  const isInPlace = form.kind === "place" || (form.kind === "handle" && isHandleOf(form, type));
  if (parameter.passing.mutable && !isInPlace && "to" in type)
    return changedArgument(
      slot,
      { referred: type.to, isAddress: type.kind === "pointer" },
      "inout",
    );
  const hasLength = form.kind === "cstr" && on.described.parameters[index + 1]?.extent === "length";
  const direction = form.kind === "place" && !form.isConst ? "inout" : "in";
  return lentAs(
    slot,
    hasLength ? { ...form, length: names[index + 1] } : form,
    forwarded(type, text(variableOf(index))),
    direction,
  );
}

/** A value as C++ stores it, and as C is shown it. */
interface Changed {
  readonly stored: Type;
  readonly shown: Type;
  readonly isConverted: boolean;
}

/** An argument that C sees as another type, or gives a new value. */
function changedArgument(
  slot: CallbackSlot,
  { referred, isAddress, seenAs }: Omit<SingleValue, "kind">,
  direction: Direction,
): Crossed | Skip {
  const { on, index, names } = slot;
  const [variable, stored] = [variableOf(index), unqualified(referred)];
  const of = seenAs ? undefined : scalarOf(on.context, stored);
  if (of && direction !== "out" && (direction === "inout" || isAddress)) {
    const place = {
      kind: "place",
      of,
      isConst: referred.const === true,
      isPointer: isAddress,
      nullable: isAddress,
    } as const;
    return lentAs(slot, place, text(variable), direction);
  }
  if (isAddress && stored.kind === "class" && !can(on.context, "default-construct", stored))
    return unsupported(stored, "has no default constructor");
  const changed = {
    stored,
    shown: seenAs ? unqualified(withoutReference(seenAs)) : stored,
    isConverted: seenAs !== undefined,
  };
  const read = direction === "out" ? nothing : oldValue(slot, changed);
  const written = direction === "in" ? nothing : newValue(slot, changed);
  if (read instanceof Skip) return read;
  if (written instanceof Skip) return written;
  if (read.passed && takesAway(written.passed?.output))
    return unsupported(stored, "does not say whether it takes the object away");
  // C++ may pass a null pointer for a value that it does not want.
  const spare = isAddress ? [declare(`${variable}_spare`, stored)] : [];
  const current = text(isAddress ? `${variable} ? *${variable} : ${variable}_spare` : variable);
  return {
    passed: { ...read.passed, ...written.passed, name: names[index] ?? "", local: "", direction },
    before: [
      ...spare,
      declare(`${variable}_value`, "auto&", current),
      ...read.before,
      ...written.before,
    ],
    operands: [...read.operands, ...written.operands],
    after: written.after,
  };
}

function convertedFor(
  { on, parameter }: CallbackSlot,
  key: ConversionKey,
  variable: string,
  [from, to]: readonly [Type, Type],
): Expression | Skip {
  const placeholders = placeholdersOf({ callee: on.described.decl, self: on.self });
  return converted(on.context, {
    key,
    code: parameter.stated[key]?.value,
    variable,
    from,
    to,
    placeholders,
  });
}

function oldValue(slot: CallbackSlot, { stored, shown, isConverted }: Changed): Crossed | Skip {
  const variable = variableOf(slot.index);
  const input = lentForm(slot.on.context, referenceTo(withConst(shown)));
  const value = isConverted
    ? convertedFor(slot, "to_python", `${variable}_value`, [stored, shown])
    : text(`${variable}_value`);
  if (input instanceof Skip) return input;
  if (value instanceof Skip) return value;
  const isPointerToText =
    input.kind === "string" && !isConverted && slot.parameter.decl.type.kind === "pointer";
  if (isPointerToText) return lentAs(slot, { ...input, nullable: true }, text(variable), "in");
  const crossed = lentAs(slot, input, text(`${variable}_shown`), "in");
  return {
    ...crossed,
    before: [declare(`${variable}_shown`, "const auto&", value), ...crossed.before],
  };
}

function newValue(slot: CallbackSlot, { stored, shown, isConverted }: Changed): Crossed | Skip {
  const { on, index, names } = slot;
  const [variable, name = ""] = [variableOf(index), names[index]];
  const output = assignmentOf(on.context, stored) ?? givenForm(on.context, shown);
  const value = isConverted
    ? convertedFor(slot, "to_cpp", `${variable}_new`, [shown, stored])
    : forwarded(stored, text(`${variable}_new`));
  if (output instanceof Skip) return output;
  if (value instanceof Skip) return value;
  const crossed = given(on, `given${index}`, name, output.form, output.isKept);
  const assignment = [
    declare(`${variable}_new`, shown, text(`given${index}.get()`)),
    run(operation("=", text(`${variable}_value`), value)),
  ];
  const after = [...crossed.after, ...assignment];
  // A string that the callback does not set stays as it was.
  const isText = seenInC(output.form).kind === "string";
  const whenSet = runtimeCall("when", `given${index}_slot.value`, {
    kind: "block",
    isDeferred: true,
    statements: after,
  });
  return {
    ...crossed,
    passed: { name, local: "", direction: "out", output: output.form },
    after: isText ? [run(whenSet)] : after,
  };
}
