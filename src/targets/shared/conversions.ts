/** Converts between a declared type and the one that a rule puts in its place. */
import type { Adaptation, Length } from "../../api/api-functions.ts";
import type { Type } from "../../model/declarations.ts";
import { call, cast, text, type Code, type Expression } from "../../model/expression.ts";
import { describeType, spellType } from "../../model/spell.ts";
import {
  isNamed,
  referenceTo,
  typeOf,
  unqualified,
  withConst,
  withoutReference,
} from "../../model/types.ts";
import type { Oracle } from "../../probe/questions.ts";
import { isKept, Skip } from "../../report/skip.ts";
import type { TypeConversion } from "../../rules/type-rules.ts";
import { valueOf, type Placeholders } from "./placeholders.ts";

export type ConversionKey = "to_cpp" | "to_python";

interface Converting {
  readonly key: ConversionKey;
  readonly code?: Code;
  /** The variable that holds what is converted. */
  readonly variable: string;
  readonly from: Type;
  readonly to: Type;
  readonly placeholders?: Placeholders;
  readonly adaptation?: Adaptation;
  /** Spells the length of an adaptation. */
  readonly lengthOf?: (length: Length) => Expression;
}

const adapters: Readonly<Record<Adaptation["kind"], string>> = {
  "initializer-list": "listed",
  released: "released",
  text: "text_copy",
  array: "array_copy",
  position: "element_at",
};

/** By the user's code, or else by a cast if the compiler takes one. */
export function converted(
  context: { readonly ask: Oracle },
  { key, code, variable, from, to, placeholders, adaptation, lengthOf }: Converting,
): Expression | Skip {
  if (code) return valueOf(code, to, { ...placeholders, value: variable });
  if (adaptation) {
    const lengths = adaptation.kind === "array" && lengthOf ? [lengthOf(adaptation.length)] : [];
    return call(
      `autobind::${adapters[adaptation.kind]}<${spellType(to)}>`,
      text(variable),
      ...lengths,
      ...(adaptation.kind === "position" ? [rangeIn(placeholders, adaptation.range)] : []),
    );
  }
  if (isOtherText(from, to)) return call(`reinterpret_cast<${spellType(to)}>`, text(variable));
  const sample = text(
    `*static_cast<std::add_pointer_t<${spellType(withoutReference(from))}>>(nullptr)`,
  );
  if (to.kind !== "reference" && !context.ask({ kind: "value", type: to, value: cast(to, sample) }))
    return cast(to, text(variable));
  return new Skip(
    "unsupported-type",
    `\`${describeType(from)}\` cannot be cast to \`${describeType(to)}\`, and its rule has no \`${key}\``,
  );
}

/** C libraries often spell text as `unsigned char*`. */
function isOtherText(given: Type, to: Type): boolean {
  const from = withoutReference(given);
  if (from.kind !== "pointer" || to.kind !== "pointer") return false;
  const [source, target] = [from.to, to.to];
  const are = (one: string, other: string): boolean =>
    isNamed(source, one) && isNamed(target, other);
  return (
    (are("char", "unsigned char") || are("unsigned char", "char")) &&
    (target.const === true || !source.const)
  );
}

function rangeIn(placeholders: Placeholders | undefined, range: "self" | number): Expression {
  return text(placeholders?.[range === "self" ? range : String(range + 1)] ?? "");
}

/** Each direction converts the variable `value`, and is absent where it cannot be done. */
export interface ConversionCode {
  readonly through: Type;
  readonly toCpp?: Expression;
  readonly toCaller?: Expression;
}

/** Undefined for a conversion by the user's own caster. */
export function conversionCode(
  context: { readonly ask: Oracle },
  { decl, through, choices }: TypeConversion,
): ConversionCode | undefined {
  if (!through) return undefined;
  const [type, other] = [typeOf(decl), unqualified(withoutReference(through))];
  const direction = (key: ConversionKey, from: Type, to: Type): Expression | undefined =>
    [converted(context, { key, code: choices[key]?.value, variable: "value", from, to })].find(
      isKept,
    );
  return {
    through: other,
    toCpp: direction("to_cpp", other, type),
    toCaller: direction("to_python", referenceTo(withConst(type)), other),
  };
}
