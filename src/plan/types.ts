/** Admits classes and enums to the module, and settles their names and bases. */
import type { ClassDecl, Declaration, EnumDecl } from "../model/declarations.ts";
import { text } from "../model/expression.ts";
import { ancestorsOf, enclosingScopes } from "../model/lookup.ts";
import { nameIn, qualifiedName, spellName, spellType } from "../model/spell.ts";
import { typeOf } from "../model/types.ts";
import { docOf, type Context } from "./context.ts";
import { excluded, leaveOut } from "./leftovers.ts";
import { className, enumeratorName, pathOf, pythonName, type Claims } from "./names.ts";
import type { PlannedEnum } from "./plan.ts";
import { Skip, skipFor } from "./skip.ts";

/** Why a declaration is not for this module at all. */
export function exclusionOf(context: Context, decl: Declaration): Skip | undefined {
  if (context.selection.isExcluded(decl)) return excluded;
  const isAnonymous = enclosingScopes(decl.parent).some(
    (scope) => scope.kind === "namespace" && scope.name === "" && scope.parent,
  );
  const isListed = (): boolean =>
    [...context.selection.listed.values()].some((decls) => decls.includes(decl));
  return isAnonymous && !isListed()
    ? new Skip("internal", "it is in an anonymous namespace")
    : undefined;
}

/** Fills `context.bound`, each class after its bases and the class around it. */
export function admitTypes(context: Context, claims: Claims): void {
  const { selection, bound, ledger } = context;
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
      selection.names.get(decl)?.[0] ??
      (decl.kind === "class" ? className(decl) : pythonName(decl.name));
    const path = [...pathOf(context, decl.parent), name];
    const skip =
      exclusionOf(context, decl) ?? obstacleTo(context, decl) ?? claims.claim(path, decl);
    if (skip) return leaveOut(context, decl, skip);
    bound.set(decl, path);
    ledger.bound({ decl }, path);
    if (decl.kind === "enum" && !decl.scoped) {
      for (const enumerator of decl.enumerators)
        claims.claim(
          [...path.slice(0, -1), enumeratorName(enumerator.name)],
          decl,
          nameIn(decl.parent, enumerator.name),
        );
    }
  };
  for (const decl of selection.declarations)
    if (decl.kind === "class" || decl.kind === "enum") admit(decl);
}

function obstacleTo(context: Context, decl: ClassDecl | EnumDecl): Skip | undefined {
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

function valuesOf(context: Context, decl: EnumDecl): PlannedEnum["values"] {
  const taken = new Set(decl.enumerators.map(({ name }) => name));
  return decl.enumerators
    .filter(({ name }) => !context.selection.isExcluded(decl, `${qualifiedName(decl)}::${name}`))
    .map((enumerator) => {
      let name = enumeratorName(enumerator.name);
      while (name !== enumerator.name && taken.has(name)) name += "_";
      return {
        name,
        value: text(`${spellName(decl.parent, decl.name)}::${enumerator.name}`),
        doc: docOf(context, enumerator),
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
  const isPlain = !decl.scoped;
  return {
    ...rest,
    decl,
    outer: outerClassOf(context, decl),
    isInteger: isPlain,
    exportsValues: isPlain,
    values: valuesOf(context, decl),
    doc: docOf(context, decl),
  };
}
