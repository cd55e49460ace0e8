/** A type that a rule converts wherever it occurs. */
import { typeOf } from "../../../model/types.ts";
import type { TypeConversion } from "../../../rules/type-rules.ts";
import { conversionCode } from "../../shared/conversions.ts";
import type { Context } from "../plan/context.ts";
import type { CustomConversion } from "../plan/plan-values.ts";

export function planCustomConversion(
  context: Context,
  conversion: TypeConversion,
): CustomConversion {
  const { decl, choices } = conversion;
  return {
    type: typeOf(decl),
    stubType: choices.stub_type?.value,
    caster: choices.caster?.value,
    ...conversionCode(context, conversion),
  };
}
