/** Admits classes and enums to the module, and settles their names and bases. */
import { can } from "../../../api/abilities.ts";
import type { ClassDecl, Declaration, EnumDecl } from "../../../model/declarations.ts";
import { text } from "../../../model/expression.ts";
import { ancestorsOf, enclosingScopes, isFromLibrary } from "../../../model/lookup.ts";
import { nameIn, qualifiedName, spellName, spellType } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import { withClashHint } from "../../../report/hints.ts";
import { Skip, skipFor } from "../../../report/skip.ts";
import { leaveOut } from "../../../report/unbound.ts";
import { identityOf } from "../../../rules/type-rules.ts";
import { nameContainer } from "../values/container-names.ts";
import { annotationsOf, attributesOf } from "./annotations.ts";
import type { Context } from "./context.ts";
import {
  chosenName,
  className,
  enumeratorName,
  placeOf,
  pythonName,
  type Claims,
} from "./names.ts";
import type { PlannedEnum } from "./plan.ts";

/** Why a declaration is not for this module at all. */
export function exclusionOf(context: Context, decl: Declaration): Skip | undefined {
  const chosen = context.selection.exclusion({ decl }) ?? context.selection.types.whyNotOwn(decl);
  if (chosen) return chosen;
  const isAnonymous = enclosingScopes(decl.parent).some(
    (scope) => scope.kind === "namespace" && scope.name === "" && scope.parent,
  );
  return isAnonymous && !context.selection.isListed(decl)
    ? new Skip("internal", "it is in an anonymous namespace")
    : undefined;
}

/** Admits the containers that are classes everywhere, and the types that linked modules bind. */
function admitOthers(context: Context): void {
  const { selection, model, bound, foreign } = context;
  const { types } = selection;
  for (const { name, decl } of types.containers) nameContainer(context, name, decl);
  if (types.containers.length + types.linkedTypes.length === 0) return;
  const depth = (decl: ClassDecl | EnumDecl): number =>
    decl.kind === "class" ? ancestorsOf(decl).length : 0;
  for (const decl of model.types.toSorted((a, b) => depth(a) - depth(b))) {
    const shared = decl.name === "" ? undefined : types.linkedAs(decl);
    const [own] = context.containers.get(identityOf(decl))?.names ?? [];
    if (own !== undefined) bound.set(decl, [own]);
    // A class that these headers only declare cannot be identified.
    if (
      !shared ||
      shared.container === "chosen" ||
      (decl.kind === "class" && !decl.complete && !can(context, "bind", decl))
    )
      continue;
    bound.set(decl, shared.python.split("."));
    foreign.set(decl, shared);
  }
}

/** Whether this module has the members of a bound type to plan. */
export function isOwn({ foreign }: Context, decl: ClassDecl | EnumDecl): boolean {
  return !foreign.has(decl) && !isFromLibrary(decl);
}

/** Fills `context.bound`, each class after its bases and the class around it. */
export function admitTypes(context: Context, claims: Claims): void {
  const { selection, bound, ledger } = context;
  admitOthers(context);
  const seen = new Set<Declaration>();
  const admit = (decl: ClassDecl | EnumDecl): void => {
    if (seen.has(decl) || !selection.declarations.has(decl) || decl.name === "") return;
    seen.add(decl);
    const before = [
      ...enclosingScopes(decl.parent),
      ...(decl.kind === "class" ? ancestorsOf(decl).reverse() : []),
    ];
    for (const other of before) if (other.kind === "class") admit(other);
    if (ledger.outcome({ decl })) return;
    const name =
      chosenName(context, { decl }) ??
      (decl.kind === "class" ? className(context, decl) : pythonName(decl.name));
    const path = [...placeOf(context, decl), name];
    const skip =
      exclusionOf(context, decl) ?? obstacleTo(context, decl) ?? claims.claim(path, decl);
    if (skip) return leaveOut(context, decl, withClashHint(skip, { decl }, name));
    bound.set(decl, path);
    ledger.bound({ decl }, path);
    if (decl.kind === "enum" && exportsValues(context, decl)) {
      for (const value of valuesOf(context, decl))
        claims.claim([...path.slice(0, -1), value.name], decl, nameIn(decl.parent, value.name));
    }
  };
  for (const decl of selection.declarations)
    if (decl.kind === "class" || decl.kind === "enum") admit(decl);
}

function obstacleTo(context: Context, decl: ClassDecl | EnumDecl): Skip | undefined {
  const outermost = enclosingScopes(decl.parent).findLast(({ kind }) => kind === "class");
  if (outermost?.name === "")
    return new Skip("unsupported-type", "the class around it has no name");
  if (decl.kind === "enum")
    return skipFor(
      context.ask({
        kind: "enum",
        decl,
        values: valuesOf(context, decl).map(({ value }) => value),
      }),
    );
  if (!decl.complete) {
    const reply = context.model.replyTo({ kind: "definition", type: spellType(typeOf(decl)) });
    if (reply?.kind === "error") return skipFor({ stage: "compile", message: reply.message });
    return new Skip("incomplete-type", "it is declared, but no included header defines it");
  }
  if (
    ancestorsOf(decl).some((base) =>
      /^Eigen::(Dense|SparseMatrix|Eigen)Base</.test(qualifiedName(base)),
    )
  ) {
    return new Skip(
      "unsupported-type",
      "it derives from an Eigen type, which converts to an array instead",
    );
  }
  return skipFor(context.ask({ kind: "can", type: typeOf(decl), ability: "bind" }));
}

function exportsValues({ selection }: Context, decl: EnumDecl): boolean {
  return selection.rules.of({ decl }).get("export_values") ?? !decl.scoped;
}

function valuesOf(context: Context, decl: EnumDecl): PlannedEnum["values"] {
  const subjects = decl.enumerators
    .map(({ name }) => ({ decl, name }))
    .filter((subject) => !context.selection.exclusion(subject));
  const wanted = subjects.map((subject) => chosenName(context, subject) ?? subject.name);
  const given = new Set<string>();
  return subjects.map((subject, index) => {
    const plain = wanted[index] ?? "";
    let name = enumeratorName(plain);
    while (given.has(name) || (name !== plain && wanted.includes(name))) name += "_";
    given.add(name);
    return {
      ...annotationsOf(context, subject, []),
      name,
      value: text(`${spellName(decl.parent, decl.name)}::${subject.name}`),
    };
  });
}

export function outerClassOf(
  { bound }: Context,
  decl: ClassDecl | EnumDecl,
): ClassDecl | undefined {
  return enclosingScopes(decl.parent)
    .filter((scope) => scope.kind === "class")
    .find((scope) => bound.has(scope));
}

export function planEnum(
  context: Context,
  decl: EnumDecl,
  rest: Pick<PlannedEnum, "path" | "operators">,
): PlannedEnum {
  const rules = context.selection.rules.of({ decl });
  return {
    ...rest,
    ...annotationsOf(context, { decl }, [typeOf(decl)]),
    decl,
    outer: outerClassOf(context, decl),
    isInteger: !decl.scoped,
    exportsValues: exportsValues(context, decl),
    values: valuesOf(context, decl),
    isLocal: rules.get("module_local") ?? false,
    attributes: attributesOf(rules),
  };
}
