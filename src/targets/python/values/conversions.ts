/** Converts between a declared type and the one that a rule puts in its place. */
import type { Type } from "../../../model/declarations.ts";
import { cast, text, type Code, type Expression } from "../../../model/expression.ts";
import { describeType, spellType } from "../../../model/spell.ts";
import {
  referenceTo,
  typeOf,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import type { TypeConversion } from "../../../rules/type-rules.ts";
import { valueOf, type Placeholders } from "../calls/placeholders.ts";
import type { Context } from "../plan/context.ts";
import type { CustomConversion } from "../plan/plan-values.ts";

export type ConversionKey = "to_cpp" | "to_python";

interface Converting {
  readonly key: ConversionKey;
  readonly code?: Code;
  /** The variable that holds what is converted. */
  readonly variable: string;
  readonly from: Type;
  readonly to: Type;
  readonly placeholders?: Placeholders;
}

/** By the user's code, or else by a cast if the compiler takes one. */
export function converted(
  context: Context,
  { key, code, variable, from, to, placeholders }: Converting,
): Expression | Skip {
  if (code) return valueOf(code, to, { ...placeholders, value: variable });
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

export function planCustomConversion(
  context: Context,
  { decl, through, choices }: TypeConversion,
): CustomConversion {
  const type = typeOf(decl);
  const common = { type, stubType: choices.stub_type?.value, caster: choices.caster?.value };
  if (!through) return common;
  const other = unqualified(withoutReference(through));
  const direction = (key: ConversionKey, from: Type, to: Type): Expression | undefined =>
    [converted(context, { key, code: choices[key]?.value, variable: "value", from, to })].find(
      isKept,
    );
  return {
    ...common,
    through: other,
    toCpp: direction("to_cpp", other, type),
    toPython: direction("to_python", referenceTo(withConst(type)), other),
  };
}
