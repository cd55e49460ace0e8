/** A parameter that C passes as its type says. */
import type { ApiParameter } from "../../../api/api-functions.ts";
import { isNullPointer } from "../../../api/defaults.ts";
import { declaredPassing } from "../../../api/shapes.ts";
import type { Type } from "../../../model/declarations.ts";
import { spellExpression, text, type Expression } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { standardType } from "../../../model/standard-types.ts";
import {
  pointerTo,
  referenceTo,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { forwarded } from "../../shared/invocations.ts";
import type { Form, HandleForm, Passed } from "../plan/plan.ts";
import { inputForm, outputForm } from "../values/forms.ts";
import { handleIn, seenInC } from "../values/layers.ts";
import { unsupported } from "../values/scalars.ts";
import { needsAllVariables, variableOf, type Call, type Local, type Step } from "./call.ts";
import { lifetimeOf } from "./lifetimes.ts";

/** One parameter of one length of call. */
export interface Slot {
  readonly on: Call;
  readonly index: number;
  readonly parameter: ApiParameter;
  /** For all the parameters. */
  readonly names: readonly string[];
  /** How many of them C passes. */
  readonly count: number;
}

export function passedAs(
  { index, names, parameter }: Slot,
  forms: Pick<Passed, "input" | "output">,
  direction = parameter.direction,
): Passed {
  return { name: names[index] ?? "", local: `c${index}`, direction, ...forms };
}

export function inputOf({ index }: Pick<Slot, "index">): Expression {
  return text(`in${index}.get()`);
}

/** What a rule says, or else a null default. */
export function statedNullable({
  decl,
  default: declared,
  stated,
}: ApiParameter): boolean | undefined {
  const source = stated.default?.value.text ?? declared;
  return (
    stated.nullable?.value ??
    (decl.type.kind === "pointer" && source !== undefined && isNullPointer(source)
      ? true
      : undefined)
  );
}

/** C passes it as the type `type`, which is the declared one unless a rule says otherwise. */
export function plainStep(slot: Slot, type: Type): Step | Skip {
  const { on, index, parameter } = slot;
  const name = variableOf(index);
  const input = inputForm(on.context, type, statedNullable(parameter));
  if (input instanceof Skip) return input;
  const passing = declaredPassing(on.context.api.types, type);
  const lifetime = lifetimeOf(index, type, passing);
  const isInPlace =
    input.kind === "place" ||
    (input.kind === "handle" && type.kind !== "class" && isHandleOf(input, type));
  if (passing.mutable && !isInPlace) return copiedBackStep(slot, type, input);
  const step = {
    index,
    lifetime,
    passed: passedAs(slot, { input }, input.kind === "place" && !input.isConst ? "inout" : "in"),
  };
  if (passing.by === "address" && type.kind === "pointer" && !isInPlace)
    return { ...step, variables: pointerToCopy(slot, type.to, input, name), operand: text(name) };
  // The callee makes the one copy, unless the user's code may change the variable.
  const isLent =
    type.kind === "class" &&
    input.kind === "handle" &&
    input.by === "copy" &&
    !needsAllVariables(on);
  const held = isLent
    ? referenceTo(withConst(type))
    : type.kind === "reference" && !type.rvalue
      ? type
      : unqualified(withoutReference(type));
  const operand = isLent ? text(name) : forwarded(type, text(name));
  return { ...step, variables: [{ name, type: held, value: inputOf(slot) }], operand };
}

/** Whether C's `NULL` for a text stands for a null pointer. */
function isNullableText({ parameter }: Slot, input: Form): boolean {
  return (
    parameter.decl.type.kind === "pointer" &&
    statedNullable(parameter) === true &&
    seenInC(input).kind === "string"
  );
}

function pointerToCopy(slot: Slot, pointee: Type, input: Form, name: string): Local[] {
  const [held, given] = [`${name}_value`, `c${slot.index}`];
  const pointer = (value: string): Local => ({
    name,
    type: pointerTo(pointee),
    value: text(value),
  });
  const isNullable = isNullableText(slot, input);
  if (!isNullable || input.kind === "string")
    return [
      { name: held, type: referenceTo(pointee), value: inputOf(slot) },
      pointer(
        isNullable ? `${given} ? std::addressof(${held}) : nullptr` : `std::addressof(${held})`,
      ),
    ];
  // The conversion must not run on a text that is not there.
  const type = standardType("optional", unqualified(pointee));
  const value = text(
    `${given} ? ${spellType(type)}(${spellExpression(inputOf(slot))}) : std::nullopt`,
  );
  return [{ name: held, type, value }, pointer(`${held} ? std::addressof(*${held}) : nullptr`)];
}

/** Whether a reference or pointer is to the handle's own object, and not to something that points at it. */
export function isHandleOf({ decl }: HandleForm, type: Type): boolean {
  return "to" in type && type.to.kind === "class" && type.to.decl === decl;
}

/** C++ changes a copy, which then goes back as an output. */
function copiedBackStep(slot: Slot, type: Type, input: Form): Step | Skip {
  const { on, index } = slot;
  const name = variableOf(index);
  const stored = unqualified("to" in type ? type.to : type);
  if (stored.kind === "pointer")
    return new Skip("ambiguous-pointer", unsupported(type, "may be made to point anywhere").reason);
  if (handleIn(input)?.by.startsWith("unique"))
    return unsupported(type, "does not say whether it takes the object away");
  const [given, output] = [inputForm(on.context, stored), outputForm(on.context, stored)];
  if (given instanceof Skip) return given;
  if (output instanceof Skip) return output;
  const variable = text(name);
  const address = `std::addressof(${name})`;
  // A caller who passes no text may still want one back.
  const pointer = isNullableText(slot, given)
    ? `c${index} || c${index}_out ? ${address} : nullptr`
    : address;
  return {
    index,
    passed: passedAs(slot, { input: given, output }, "inout"),
    variables: [
      { name, type: stored, value: inputOf(slot), isDeduced: !handleIn(given) },
      ...(type.kind === "pointer"
        ? [{ name: `${name}_address`, type: unqualified(type), value: text(pointer) }]
        : []),
    ],
    operand: type.kind === "pointer" ? text(`${name}_address`) : variable,
    returned: variable,
    lifetime: {
      ...lifetimeOf(index, type, declaredPassing(on.context.api.types, type)),
      inOut: true,
    },
  };
}
