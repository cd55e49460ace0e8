/** An enum is a typedef of its underlying type, with a macro for each enumerator. */
import { declarationOf } from "../../../api/lookup.ts";
import type { ClassDecl, EnumDecl } from "../../../model/declarations.ts";
import { noted, type Finding } from "../../../report/findings.ts";
import { hasRow, skippedIfShown } from "../../../report/unbound.ts";
import { underlyingOf, valueOf } from "../../shared/enums.ts";
import type { Context, Decided } from "./context.ts";
import { entryOf } from "./entries.ts";
import { placeOf, within } from "./names.ts";
import type { PlannedEnum } from "./plan.ts";

/** The enumerators of an anonymous enum stand in its scope, or in the class `owner` that shows them. */
export function planEnum(
  context: Context,
  decl: EnumDecl,
  owner?: ClassDecl,
): Decided<PlannedEnum> {
  const own = context.bound.get(decl);
  const place = own ?? placeOf(context, owner ?? decl.parent);
  const underlying = underlyingOf(context, decl);
  const findings: Finding[] = [];
  const values = decl.enumerators.flatMap((enumerator) => {
    const { name } = enumerator;
    const subject = { decl, owner, name };
    const { exclusion, name: chosen = name } = declarationOf(context.api, subject);
    const entry = entryOf(context, subject, within(place, chosen), []);
    const skip = exclusion ?? context.clashes.taken.get(entry.c);
    if (!skip && !own && hasRow(subject))
      findings.push({ kind: "bound", subject, name: [entry.c] });
    if (skip && !own) findings.push(...skippedIfShown(subject, skip));
    if (skip && own && !exclusion)
      findings.push(noted({ decl }, skip.of(`the enumerator \`${name}\``)));
    return skip ? [] : [{ ...entry, value: valueOf(context, decl, enumerator) }];
  });
  const entry = entryOf(context, { decl, owner }, own ?? { c: "", path: [...place.path, ""] }, []);
  return { planned: { ...entry, underlying, values }, findings };
}
