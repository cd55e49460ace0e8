/** Default arguments as expressions. */
import type { ApiParameter } from "../../api/api-functions.ts";
import type { Type } from "../../model/declarations.ts";
import { cast, spellAsOneName, text, type Expression } from "../../model/expression.ts";
import { spellType } from "../../model/spell.ts";
import { unqualified, withoutReference } from "../../model/types.ts";
import type { Oracle } from "../../probe/questions.ts";

/** `{4, 8}` as `T{4, 8}`, which keeps its meaning where no parameter gives it a type. */
export function typedBraces(type: Type, source: string): Expression {
  return text(spellAsOneName(spellType(type)) + source);
}

/** The default, written out so that the parameters after it can still be passed. */
export function ownDefault(
  { ask }: { readonly ask: Oracle },
  { decl: { type }, default: source }: ApiParameter,
): Expression | undefined {
  if (source === undefined || withoutReference(type).kind === "function") return undefined;
  const value = source.startsWith("{")
    ? typedBraces(unqualified(withoutReference(type)), source)
    : cast(type, text(source));
  return ask({ kind: "value", type, value }) ? undefined : value;
}
