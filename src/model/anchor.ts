/** Puts `::` before the names in a spelling, for code in a scope where they would mean something else. */
import type { ClassDecl, Type } from "./declarations.ts";
import { membersNamed, withAncestors } from "./lookup.ts";
import { bareName, spellType } from "./spell.ts";

const languageWord =
  /^(std|autobind|_\w*|const|volatile|(un)?signed|void|bool|w?char(\d*_t)?|short|int|long|float|double|struct|class|union|enum|true|false|nullptr|noexcept|decltype)$/;

/** For a type in the binding library's namespace, which has a `detail`, an `object` and many more. */
export function spellAnchored(type: Type): string {
  return spellType(type).replace(
    /(?<![\w$:'\\\u0080-\uffff])[A-Za-z_][\w$\u0080-\uffff]*\b(?!')/g,
    (name) => (languageWord.test(name) ? name : `::${name}`),
  );
}

/** For code in a class derived from `owner`: inside `log::log`, `log::` starts at the class. */
export function anchoredIn(owner: ClassDecl, code: string): string {
  const family = withAncestors(owner);
  const isHidden = (name: string): boolean =>
    family.some((decl) => bareName(decl) === name || membersNamed(decl, name).length > 0);
  return code.replace(/(?<![\w:])\w+(?=::)/g, (name) => (isHidden(name) ? `::${name}` : name));
}
