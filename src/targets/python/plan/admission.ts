/** Admits classes and enums to the module, and settles their names. */
import { can } from "../../../api/abilities.ts";
import { declarationOf, linkedAs } from "../../../api/lookup.ts";
import { obstacleToType } from "../../../api/obstacles.ts";
import { groupBy } from "../../../collections.ts";
import type { SharedType } from "../../../diagnostics/report.ts";
import type { ClassDecl, Declaration, EnumDecl } from "../../../model/declarations.ts";
import { ancestorsOf } from "../../../model/lookup.ts";
import { nameIn } from "../../../model/spell.ts";
import { boundAs, type Finding } from "../../../report/findings.ts";
import { withClashHint } from "../../../report/hints.ts";
import { Skip } from "../../../report/skip.ts";
import { leaveOut } from "../../../report/unbound.ts";
import { identityOf } from "../../../rules/type-rules.ts";
import { basesFirst, originOf } from "../../shared/admission.ts";
import { Claims, type TakenNames } from "./claims.ts";
import type { Admitted, Sources } from "./context.ts";
import { enumeratorsOf, exportsValues } from "./enumerators.ts";
import { chosenName, placeOf, typeName } from "./names.ts";
import type { PythonPath } from "./plan-common.ts";

export interface Admission extends Admitted {
  readonly names: TakenNames;
  readonly findings: readonly Finding[];
}

type Named = ClassDecl | EnumDecl;

export function admitTypes(sources: Sources): Admission {
  const { api } = sources;
  const { bound, foreign } = admitOthers(sources);
  const refused = new Map<Declaration, Skip>();
  const context = { ...sources, bound, foreign, refused };
  const claims = new Claims(context);
  const findings: Finding[] = [];
  const refuse = (decl: Named, skip: Skip): void => {
    for (const finding of leaveOut(api, decl, skip)) {
      findings.push(finding);
      if (finding.kind === "skipped" && !refused.has(finding.subject.decl))
        refused.set(finding.subject.decl, finding.skip);
    }
  };
  for (const decl of basesFirst(api.selected)) {
    if (refused.has(decl)) continue;
    const name = chosenName(context, { decl }) ?? typeName(context, decl);
    const path = [...placeOf(context, decl), name];
    const values = decl.kind === "enum" ? enumeratorsOf(context, decl) : [];
    const skip =
      declarationOf(api, { decl }).absence ??
      obstacleToType(
        context,
        decl,
        values.map(({ value }) => value),
      ) ??
      claims.claim(path, decl);
    if (skip) {
      refuse(decl, withClashHint(skip, { decl }, name));
      continue;
    }
    bound.set(decl, path);
    const { note, inferred } = originOf(api, decl);
    findings.push(...boundAs({ decl }, path, note, inferred));
    for (const value of decl.kind === "enum" && exportsValues(context, decl) ? values : [])
      claims.claim([...path.slice(0, -1), value.name], decl, nameIn(decl.parent, value.name));
  }
  return {
    bound,
    foreign,
    refused,
    names: claims.taken,
    findings: [...findings, ...claims.errors],
  };
}

/** The containers that are classes everywhere, and the types that linked modules bind. */
function admitOthers(sources: Sources): {
  bound: Map<Named, PythonPath>;
  foreign: Map<Named, SharedType>;
} {
  const { types, model } = sources.api;
  const [bound, foreign] = [new Map<Named, PythonPath>(), new Map<Named, SharedType>()];
  if (types.containers.length + types.linked.size === 0) return { bound, foreign };
  const depth = (decl: Named): number => (decl.kind === "class" ? ancestorsOf(decl).length : 0);
  const containers = groupBy(types.containers, ({ decl }) => identityOf(decl));
  for (const decl of model.types.toSorted((a, b) => depth(a) - depth(b))) {
    const shared = decl.name === "" ? undefined : linkedAs(types, decl);
    const [own] = shared ? [] : (containers.get(identityOf(decl)) ?? []);
    if (own) bound.set(decl, [own.name]);
    // A class that these headers only declare cannot be identified.
    const isUnknown = (): boolean =>
      decl.kind === "class" &&
      !decl.complete &&
      !types.handles.has(decl) &&
      !can(sources, "bind", decl);
    const isDefinedHere = shared?.related === "opaque" && decl.kind === "class" && decl.complete;
    if (isDefinedHere) continue;
    if (!shared || shared.container === "chosen" || isUnknown()) continue;
    bound.set(decl, shared.python.split("."));
    foreign.set(decl, shared);
  }
  return { bound, foreign };
}
