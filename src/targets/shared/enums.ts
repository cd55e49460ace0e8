/** An enum's underlying type and its values, which the parser alone may have wrong. */
import type { EnumDecl, Enumerator } from "../../model/declarations.ts";
import { text } from "../../model/expression.ts";
import { spellName, spellType } from "../../model/spell.ts";
import { typeOf } from "../../model/types.ts";
import type { Oracle } from "../../probe/questions.ts";

interface Asking {
  readonly ask: Oracle;
}

/** By size, the likeliest first. */
const integers: Readonly<Record<number, readonly string[]>> = {
  1: ["unsigned char", "signed char", "char", "bool"],
  2: ["unsigned short", "short"],
  4: ["unsigned int", "int"],
  8: ["unsigned long", "long", "unsigned long long", "long long"],
};

/** An older parser says `int` of every enum, so the compiler confirms it. */
export function underlyingOf({ ask }: Asking, decl: EnumDecl): string {
  const candidates = integers[decl.size ?? 4] ?? ["long long"];
  const [first] = decl.enumerators;
  const said = decl.underlying.kind === "fundamental" ? decl.underlying.name : "";
  if (said !== "int" && candidates.includes(said)) return said;
  if (said === "char32_t") return "unsigned int";
  const type =
    decl.name === "" && first
      ? `decltype(${spellName(decl.parent, first.name)})`
      : spellType(typeOf(decl));
  const isIt = (name: string): boolean =>
    !ask({
      kind: "holds",
      condition: text(`std::is_same_v<std::underlying_type_t<${type}>, ${name}>`),
    });
  const isSigned = decl.scoped || decl.enumerators.some(({ value }) => value < 0n);
  const likeliest = candidates[Number(isSigned && candidates.includes("int"))] ?? "int";
  // The others are asked all at once, which saves rounds.
  return isIt(likeliest) ? likeliest : (candidates.filter(isIt)[0] ?? likeliest);
}

/** The number that C++ has for an enumerator. */
export function valueOf(asking: Asking, decl: EnumDecl, { value }: Enumerator): bigint {
  const bits = 8 * (decl.size ?? 4);
  // Without the top bit the sign does not matter, which spares the compiler a question.
  if (value >= 0n && value < 1n << BigInt(bits - 1)) return value;
  const underlying = underlyingOf(asking, decl);
  if (underlying === "bool") return 1n;
  // Its sign depends on the platform, which the parser knows.
  if (underlying === "char") return value;
  return underlying.startsWith("unsigned")
    ? BigInt.asUintN(bits, value)
    : BigInt.asIntN(bits, value);
}
