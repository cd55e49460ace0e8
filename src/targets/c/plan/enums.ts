/** An enum is a typedef of its underlying type, with a macro for each enumerator. */
import { declarationOf } from "../../../api/lookup.ts";
import type { ClassDecl, EnumDecl } from "../../../model/declarations.ts";
import { text } from "../../../model/expression.ts";
import { spellName, spellType } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import { noted, type Finding } from "../../../report/findings.ts";
import { hasRow, skippedIfShown } from "../../../report/unbound.ts";
import type { Context, Decided, Sources } from "./context.ts";
import { entryOf } from "./entries.ts";
import { placeOf, within } from "./names.ts";
import type { PlannedEnum } from "./plan.ts";

/** By size, the likeliest first. */
const integers: Readonly<Record<number, readonly string[]>> = {
  1: ["unsigned char", "signed char", "char", "bool"],
  2: ["unsigned short", "short"],
  4: ["unsigned int", "int"],
  8: ["unsigned long", "long", "unsigned long long", "long long"],
};

/** An older parser says `int` of every enum, so the compiler confirms it. */
export function underlyingOf({ ask }: Sources, decl: EnumDecl): string {
  const candidates = integers[decl.size ?? 4] ?? ["long long"];
  const [first] = decl.enumerators;
  const said = decl.underlying.kind === "fundamental" ? decl.underlying.name : "";
  if (said !== "int" && candidates.includes(said)) return said;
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

/** The enumerators of an anonymous enum stand in its scope, or in the class `owner` that shows them. */
export function planEnum(
  context: Context,
  decl: EnumDecl,
  owner?: ClassDecl,
): Decided<PlannedEnum> {
  const own = context.bound.get(decl);
  const place = own ?? placeOf(context, owner ?? decl.parent);
  const underlying = underlyingOf(context, decl);
  const bits = 8 * (decl.size ?? 4);
  const findings: Finding[] = [];
  const values = decl.enumerators.flatMap(({ name, value }) => {
    const subject = { decl, owner, name };
    const { exclusion, name: chosen = name } = declarationOf(context.api, subject);
    const entry = entryOf(context, subject, within(place, chosen), []);
    const skip = exclusion ?? context.clashes.taken.get(entry.c);
    if (!skip && !own && hasRow(subject))
      findings.push({ kind: "bound", subject, name: [entry.c] });
    if (skip && !own) findings.push(...skippedIfShown(subject, skip));
    if (skip && own && !exclusion)
      findings.push(noted({ decl }, skip.of(`the enumerator \`${name}\``)));
    const exact = /^(unsigned|bool)/.test(underlying)
      ? BigInt.asUintN(bits, value)
      : BigInt.asIntN(bits, value);
    return skip ? [] : [{ ...entry, value: exact }];
  });
  const entry = entryOf(context, { decl, owner }, own ?? { c: "", path: [...place.path, ""] }, []);
  return { planned: { ...entry, underlying, values }, findings };
}
