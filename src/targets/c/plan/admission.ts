/** Admits classes and enums to the module, and settles their names. */
import type { Api } from "../../../api/api.ts";
import { declarationOf, exclusionOf } from "../../../api/lookup.ts";
import { obstacleToType } from "../../../api/obstacles.ts";
import type { ClassDecl, Declaration, EnumDecl } from "../../../model/declarations.ts";
import { text, type Expression } from "../../../model/expression.ts";
import { spellEnumerator } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import { noted, type Finding } from "../../../report/findings.ts";
import { Skip } from "../../../report/skip.ts";
import { leaveOut } from "../../../report/unbound.ts";
import { basesFirst, originOf } from "../../shared/admission.ts";
import { unsupported } from "../values/scalars.ts";
import type { Clashes, Context, Decided, Place, Sources } from "./context.ts";
import { coreNames, typePlace, within } from "./names.ts";
import { withCNameHint } from "./outcomes.ts";
import { plainStructs } from "./structs.ts";

export function admitTypes(sources: Sources, clashes: Clashes): Decided<Context> {
  const { api, options } = sources;
  const bound = new Map<ClassDecl | EnumDecl, Place>();
  const refused = new Map<Declaration, Skip>();
  const naming = { ...sources, bound };
  const findings = basesFirst(api.selected).flatMap((decl): Finding[] => {
    if (refused.has(decl)) return [];
    const place = typePlace(naming, decl);
    const clash = clashes.taken.get(place.c);
    const skip =
      declarationOf(api, { decl }).absence ??
      (decl.kind === "enum" && (decl.size ?? 0) > 8
        ? unsupported(typeOf(decl), "is wider than any integer of C")
        : undefined) ??
      obstacleToType(sources, decl, decl.kind === "enum" ? enumeratorValues(api, decl) : []) ??
      (clash && withCNameHint(sources, clash, { decl }, place.c));
    if (!skip) {
      bound.set(decl, place);
      const { note, inferred } = originOf(api, decl);
      return [
        { kind: "bound", subject: { decl }, name: [place.c], inferred },
        ...(note ? [noted({ decl }, note)] : []),
      ];
    }
    const left = leaveOut(api, decl, skip);
    for (const each of left)
      if (each.kind === "skipped" && !refused.has(each.subject.decl))
        refused.set(each.subject.decl, each.skip);
    return left;
  });
  const { types, macros } = coreNames(options.module);
  const typeNames = new Set([
    ...types,
    ...macros,
    ...[...bound].flatMap(([decl, place]) => namesIn(decl, place)),
  ]);
  const admitted = { ...naming, clashes, refused, typeNames };
  return { planned: { ...admitted, plain: plainStructs(admitted) }, findings };
}

function enumeratorValues(api: Api, decl: EnumDecl): Expression[] {
  return decl.enumerators
    .filter(({ name }) => !exclusionOf(api, { decl, name }))
    .map(({ name }) => text(spellEnumerator(decl, name)));
}

function namesIn(decl: ClassDecl | EnumDecl, place: Place): string[] {
  const values = decl.kind === "enum" ? decl.enumerators : [];
  return [place.c, ...values.map(({ name }) => within(place, name).c)];
}
