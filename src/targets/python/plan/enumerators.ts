/** The members of a Python enum. */
import { exclusionOf } from "../../../api/lookup.ts";
import type { EnumDecl } from "../../../model/declarations.ts";
import { text } from "../../../model/expression.ts";
import { spellEnumerator } from "../../../model/spell.ts";
import { valueOf } from "../../shared/enums.ts";
import { annotationsOf } from "./annotations.ts";
import type { Context } from "./context.ts";
import { chosenName, enumeratorName, withoutPrefix } from "./names.ts";
import type { PlannedEnum } from "./plan.ts";

export function exportsValues({ rules }: Context, decl: EnumDecl): boolean {
  return rules.of({ decl }).get("export_values") ?? !decl.scoped;
}

export function enumeratorsOf(context: Context, decl: EnumDecl): PlannedEnum["values"] {
  const subjects = decl.enumerators
    .map((enumerator) => ({ enumerator, subject: { decl, name: enumerator.name } }))
    .filter(({ subject }) => !exclusionOf(context.api, subject));
  const wanted = subjects.map(
    ({ subject }) => chosenName(context, subject) ?? withoutPrefix(context, subject),
  );
  const given = new Set<string>();
  return subjects.map(({ enumerator, subject }, index) => {
    const plain = wanted[index] ?? "";
    let name = enumeratorName(plain);
    while (given.has(name) || (name !== plain && wanted.includes(name))) name += "_";
    given.add(name);
    return {
      ...annotationsOf(context, subject, []),
      name,
      value: text(spellEnumerator(decl, subject.name)),
      number: valueOf(context, decl, enumerator),
    };
  });
}
