/** What a field or a variable means, by its type, its neighbours and its rules. */
import type { FieldDecl, VariableDecl } from "../model/declarations.ts";
import { describeType, templateName } from "../model/spell.ts";
import type { Subject } from "../model/subject.ts";
import { wordsIn } from "../model/tokens.ts";
import { classOf, isByte, isCharacter, isInteger, isNamed } from "../model/types.ts";
import { Rulebook } from "../rules/rulebook.ts";
import { bindableContainer } from "../rules/type-rules.ts";
import { isFreedWithOwner } from "./abilities.ts";
import type { TypeTable } from "./api-types.ts";
import type { ApiField } from "./api.ts";

export function describeField(
  types: TypeTable,
  subject: Subject & { readonly decl: FieldDecl | VariableDecl },
  rulebook: Rulebook,
): ApiField {
  const [{ decl, owner }, rules] = [subject, rulebook.of(subject)];
  const [access, choice, length] = [
    rules.get("access"),
    rules.choice("container"),
    rules.choice("length"),
  ];
  const held = classOf(decl.type);
  const fits = held !== undefined && bindableContainer.test(templateName(held));
  const objection = (): string =>
    `\`${decl.name}\`: \`${describeType(decl.type)}\` is not a standard container`;
  // A rule may allow storing anyway.
  const mayRefuse = decl.kind === "field" && (access ?? "read_only") === "read_only";
  const counterOf = (field: FieldDecl): FieldDecl | undefined =>
    countingField(types, field, rulebook.of({ decl: field, owner }).get("length"));
  const countedBy = decl.kind === "field" ? counterOf(decl) : undefined;
  const uncounted = `\`${decl.name}\`: it must be a pointer or a flexible array, beside an integer field of that name`;
  return {
    access,
    container: choice && fits ? { name: choice.value, decl: held } : undefined,
    isFreed: mayRefuse && owner !== undefined && isFreedWithOwner(decl, owner),
    countedBy,
    counts: isInteger(decl.type) ? siblingsOf(decl).filter((each) => counterOf(each) === decl) : [],
    verdicts: [
      ...(choice ? [{ choice, objection: fits ? undefined : objection() }] : []),
      ...(length ? [{ choice: length, objection: countedBy ? undefined : uncounted }] : []),
    ],
  };
}

function siblingsOf({ kind, parent }: FieldDecl | VariableDecl): FieldDecl[] {
  const isInStruct = kind === "field" && parent.kind === "class" && parent.keyword !== "union";
  return isInStruct ? parent.members.filter((each) => each.kind === "field") : [];
}

/** The last field of a struct, which is as long as the memory behind it. */
export function isFlexibleArray(field: FieldDecl): boolean {
  return field.type.kind === "array" && !field.type.length && siblingsOf(field).at(-1) === field;
}

function countingField(
  types: TypeTable,
  field: FieldDecl,
  stated: string | undefined,
): FieldDecl | undefined {
  const { type, name, access } = field;
  const element =
    type.kind === "pointer" ? type.to : isFlexibleArray(field) && type.kind === "array" && type.of;
  if (!element || access !== "public") return undefined;
  const integers = siblingsOf(field).filter(
    (each) => isInteger(each.type) && each.access === "public",
  );
  if (stated !== undefined) return integers.find((each) => each.name === stated);
  // A pointer to a class or a text is one object or one string, whatever stands beside it.
  const isOne =
    type.kind === "pointer" &&
    (isCharacter(element) || (element.kind === "class" && !types.related.has(element.decl)));
  if (isOne || element.kind === "function") return undefined;

  const own = plainWords(name).join("");
  const counting =
    isByte(element) || isNamed(element, "char")
      ? /^(count|len|length|n|nb|num|size)$/
      : /^(count|n|nb|num)$/;
  const rests = integers.flatMap((each) => {
    const words = plainWords(each.name);
    const rest = words.filter((word) => !counting.test(word));
    return rest.length === words.length - 1 ? [{ each, rest: rest.join("") }] : [];
  });
  const named = rests.filter(({ rest }) => rest !== "" && (rest === own || `${rest}s` === own));
  const [only, other] =
    named.length > 0 || type.kind === "pointer" ? named : rests.filter(({ rest }) => rest === "");
  return other ? undefined : only?.each;
}

/** Without the `m` of a member. */
function plainWords(name: string): string[] {
  return wordsIn(name).filter((word, index) => index > 0 || word !== "m");
}
