/** The parameters that have a direction, another type or a length. */
import { can } from "../../../api/abilities.ts";
import type { Length, ParameterRole, SingleValue } from "../../../api/api-functions.ts";
import type { Argument } from "../../../api/lifetimes.ts";
import { isObject } from "../../../api/lookup.ts";
import { declaredPassing } from "../../../api/shapes.ts";
import type { Type } from "../../../model/declarations.ts";
import { call, text, type Expression } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { standardType, stringType } from "../../../model/standard-types.ts";
import {
  isNamed,
  pointerTo,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { converted, type ConversionKey } from "../../shared/conversions.ts";
import { forwarded } from "../../shared/invocations.ts";
import { argumentPlaceholders, fill } from "../../shared/placeholders.ts";
import type { Context } from "../plan/context.ts";
import type { Form } from "../plan/plan.ts";
import { quoted, run, runtimeCall } from "../values/codecs.ts";
import { outputForm } from "../values/forms.ts";
import { scalarOf, unsupported } from "../values/scalars.ts";
import { lengthFor, placeholdersOf, variableOf, type Call, type Step } from "./call.ts";
import { lifetimeOf } from "./lifetimes.ts";
import { inputOf, passedAs, plainStep, statedNullable, type Slot } from "./plain-steps.ts";

type RoleOf<Kind> = ParameterRole & { kind: Kind };

export function singleStep(slot: Slot, role: SingleValue): Step | Skip {
  const { on, parameter } = slot;
  const { referred, isAddress, seenAs } = role;
  const { direction, decl } = parameter;
  if (direction === "out") return outputStep(slot, unqualified(referred), isAddress, seenAs);
  if (seenAs) return convertedStep(slot, role, seenAs);
  const scalar = scalarOf(on.context, referred);
  if (!isAddress || (referred.kind === "class" && !scalar))
    return pointerInOut(slot, referred, plainStep(slot, decl.type));
  if (scalar && (direction === "inout" || scalar.kind === "struct") && !isNamed(referred, "char")) {
    const nullable = statedNullable(parameter) ?? false;
    const input = {
      kind: "place",
      of: scalar,
      isConst: referred.const === true,
      isPointer: true,
      nullable,
    } as const;
    const variables = [
      { name: variableOf(slot.index), type: unqualified(decl.type), value: inputOf(slot) },
    ];
    return {
      index: slot.index,
      passed: passedAs(slot, { input }),
      variables,
      operand: text(variableOf(slot.index)),
      lifetime: bufferLifetime(slot.index, referred),
    };
  }
  return addressedStep(slot, unqualified(referred));
}

/** A rule says that a reference to a pointer is only read, or is also set. */
function pointerInOut(slot: Slot, referred: Type, plain: Step | Skip): Step | Skip {
  return plain instanceof Skip && referred.kind === "pointer"
    ? addressedStep(slot, unqualified(referred))
    : plain;
}

/** C passes a value, and C++ gets the address of a copy. For `char*` that is a string. */
export function addressedStep(slot: Slot, stored: Type): Step | Skip {
  const { on, index, parameter } = slot;
  const name = variableOf(index);
  const isText = isNamed(stored, "char");
  const isOptional = !isText && stored.kind !== "pointer" && statedNullable(parameter) === true;
  const type = isText ? stringType : isOptional ? standardType("optional", stored) : stored;
  const step = plainStep(slot, type);
  const output =
    parameter.direction === "inout" && !isText ? outputForm(on.context, type) : undefined;
  if (step instanceof Skip) return step;
  if (output instanceof Skip) return output;
  const address = isText
    ? `${name}.data()`
    : isOptional
      ? `${name} ? &*${name} : nullptr`
      : `std::addressof(${name})`;
  return {
    ...step,
    passed: passedAs(slot, { input: step.passed?.input, output }, output ? "inout" : "in"),
    operand: text(parameter.decl.type.kind === "pointer" ? address : name),
    returned: output && text(name),
  };
}

function convertedFor(
  slot: Slot,
  key: ConversionKey,
  variable: string,
  from: Type,
  to: Type,
): Expression | Skip {
  const { stated, role } = slot.parameter;
  const code = stated[key]?.value;
  return converted(slot.on.context, {
    adaptation: role.kind === "single" ? role.adaptation : undefined,
    lengthOf: (length) => lengthFor(slot.on, length),
    key,
    code,
    variable,
    from,
    to,
    placeholders: placeholdersOf(slot.on),
  });
}

/** What C gets of a variable after the call. */
function valueBack(
  slot: Slot,
  name: string,
  stored: Type,
  seenAs?: Type,
): { output: Form; returned: Expression; shown: Type } | Skip {
  const isText = stored.kind === "pointer" && isNamed(stored.to, "char");
  const shown = seenAs
    ? unqualified(withoutReference(seenAs))
    : isText
      ? pointerTo(withConst(stored.to))
      : stored;
  const returned = seenAs
    ? convertedFor(slot, "to_python", name, stored, shown)
    : forwarded(stored, text(name));
  const output = outputForm(slot.on.context, shown);
  if (returned instanceof Skip) return returned;
  return output instanceof Skip ? output : { output, returned, shown };
}

export function outputStep(
  slot: Slot,
  stored: Type,
  isAddress: boolean,
  seenAs?: Type,
): Step | Skip {
  const { on, index } = slot;
  if (stored.kind === "class" && !can(on.context, "default-construct", stored))
    return unsupported(stored, "has no default constructor, which an output needs");
  const name = variableOf(index);
  const back = valueBack(slot, name, stored, seenAs);
  if (back instanceof Skip) return back;
  return {
    index,
    passed: passedAs(slot, { output: back.output }, "out"),
    variables: [{ name, type: stored }],
    operand: isAddress ? call("std::addressof", text(name)) : text(name),
    returned: back.returned,
    lifetime: {
      ...lifetimeOf(index, back.shown, declaredPassing(on.context.api.types, back.shown)),
      inOut: true,
    },
  };
}

function convertedStep(
  slot: Slot,
  { referred, isAddress }: SingleValue,
  seenAs: Type,
): Step | Skip {
  const { on, index, parameter } = slot;
  const { decl, direction, stated } = parameter;
  const [name, stored] = [variableOf(index), unqualified(referred)];
  const local = `${name}_cpp`;
  // Code that finds an object gives that object, and no copy.
  const isFound =
    decl.type.kind === "reference" &&
    stated.to_cpp &&
    direction === "in" &&
    isObject(on.context.api.types, referred);
  const held =
    isFound && (!referred.const || !can(on.context, "copy", stored)) ? decl.type : stored;
  const given = plainStep(slot, seenAs);
  const value = convertedFor(slot, "to_cpp", name, seenAs, held);
  const back = direction === "inout" ? valueBack(slot, local, stored, seenAs) : undefined;
  if (given instanceof Skip) return given;
  if (value instanceof Skip) return value;
  if (back instanceof Skip) return back;
  return {
    ...given,
    passed: passedAs(slot, { input: given.passed?.input, output: back?.output }),
    variables: [...given.variables, { name: local, type: held, value, isRuled: true }],
    operand: isAddress ? call("std::addressof", text(local)) : forwarded(decl.type, text(local)),
    returned: back?.returned,
  };
}

/** Of scalars, bytes or C strings, which C++ can use where they are. */
export function arrayForm(
  context: Context,
  element: Type,
  nullable = false,
): (Form & { kind: "array" }) | Skip {
  const common = { kind: "array", element, nullable } as const;
  const qualified = (c: string): string => (element.const ? `const ${c}` : c);
  if (element.kind === "void")
    return {
      ...common,
      c: qualified("void"),
      of: { kind: "number", c: "unsigned char", type: element },
    };
  if (element.kind === "pointer" && isNamed(element.to, "char")) {
    const c = `${element.to.const ? "const " : ""}char *${element.const ? "const" : ""}`;
    return { ...common, c, of: { kind: "cstr", nullable: false } };
  }
  const of = element.volatile ? undefined : scalarOf(context, element);
  return of
    ? { ...common, c: qualified(of.c), of }
    : unsupported(pointerTo(element), "is an array whose elements C cannot hold");
}

/** A length as C would write it, where C passes all that it mentions. */
export function lengthInC(
  { callee, described }: Pick<Call, "callee" | "described">,
  names: readonly string[],
  count: number,
  length: Length,
): string | undefined {
  const shown = described.parameters.map(({ role }, at) => {
    if (role.kind === "fixed") return `(${role.value.text})`;
    return at < count && role.kind !== "removed" ? (names[at] ?? "") : "$";
  });
  const source =
    length.kind === "parameter"
      ? shown[length.index]
      : fill(length.code, argumentPlaceholders(callee, shown)).text;
  return source?.includes("$") ? undefined : source?.replace(/^\((\w+)\)$/, "$1");
}

function bufferLifetime(index: number, element: Type): Argument {
  return lifetimeOf(index, pointerTo(element), {
    shape: { kind: "buffer", element },
    by: "value",
    mutable: false,
  });
}

export function arrayStep(slot: Slot, { element, length }: RoleOf<"array">): Step | Skip {
  const { on, index, parameter, names, count } = slot;
  const form = arrayForm(on.context, element, statedNullable(parameter));
  if (form instanceof Skip) return form;
  const name = variableOf(index);
  const counted = names[length.kind === "parameter" ? length.index : index] ?? "";
  const size = runtimeCall("checked_count", lengthFor(on, length), quoted(counted));
  return {
    index,
    passed: passedAs(slot, { input: { ...form, length: lengthInC(on, names, count, length) } }),
    variables: [{ name, type: unqualified(parameter.decl.type), value: inputOf(slot) }],
    operand: text(name),
    checks: [
      run(
        form.nullable ? size : runtimeCall("check_array", name, size, quoted(names[index] ?? "")),
      ),
    ],
    lifetime: bufferLifetime(index, element),
  };
}

export function spanStep(slot: Slot, { element, extent }: RoleOf<"span">): Step | Skip {
  const { on, index, parameter, names } = slot;
  const form = arrayForm(on.context, element);
  if (form instanceof Skip) return form;
  const [name, shown] = [variableOf(index), names[index] ?? ""];
  const size = runtimeCall("checked_count", `c${index}_len`, quoted(`${shown}_len`));
  const type = unqualified(withoutReference(parameter.decl.type));
  const checked = runtimeCall(
    "checked_span",
    inputOf(slot),
    size,
    extent ?? "SIZE_MAX",
    quoted(shown),
  );
  return {
    index,
    passed: passedAs(
      slot,
      { input: { ...form, hasLength: true, length: `${shown}_len` } },
      element.const ? "in" : "inout",
    ),
    variables: [{ name, type, value: call(spellType(type), checked, text(`c${index}_len`)) }],
    operand: forwarded(parameter.decl.type, text(name)),
    lifetime: bufferLifetime(index, element),
  };
}
