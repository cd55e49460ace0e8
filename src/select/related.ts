/** The types that nobody chose, but that the chosen declarations cannot be used without. */
import path from "node:path";
import type { ClassDecl, Declaration, EnumDecl, Type } from "../model/declarations.ts";
import {
  ancestorsOf,
  enclosingScopes,
  isFromLibrary,
  isInAnonymousNamespace,
  isIncomplete,
  withPublicAncestors,
} from "../model/lookup.ts";
import { templateName } from "../model/spell.ts";
import { classOf, mentionedIn, signatureIn } from "../model/types.ts";

/** The public members of classes, and what stands outside them. */
export function usersAmong(
  declarations: Iterable<Declaration>,
  isExcluded: (decl: Declaration) => boolean,
): Declaration[] {
  const membersOf = (decl: ClassDecl): Declaration[] =>
    withPublicAncestors(decl)
      .filter((owner) => !isFromLibrary(owner))
      .flatMap((owner) => [...owner.members, ...owner.hiddenFriends]);
  const all = [...declarations]
    .filter((decl) => !isExcluded(decl))
    .flatMap((decl) => (decl.kind === "class" ? membersOf(decl) : [decl]));
  return [...new Set(all)].filter(
    (decl) => decl.access === "public" && decl.kind !== "class" && !isExcluded(decl),
  );
}

/** The classes that are never defined, and of which a caller can get an object. */
export function handlesOf(users: readonly Declaration[]): Set<ClassDecl> {
  const handedOut = (decl: Declaration): Type[] => {
    if (decl.kind === "field" || decl.kind === "variable") return [decl.type];
    if (decl.kind !== "function") return [];
    const given = decl.parameters.map(({ type }) => type);
    return [
      decl.result,
      ...given.flatMap((type) => ("to" in type && type.to.kind === "pointer" ? type.to : [])),
      ...given.flatMap((type) => signatureIn(type)?.parameters ?? []),
    ];
  };
  const pointees = (type: Type): ClassDecl[] => {
    const decl = "to" in type && type.to.kind === "class" ? type.to.decl : undefined;
    if (decl && isIncomplete(decl)) return [decl];
    return (classOf(type)?.template?.arguments ?? []).flatMap(pointees);
  };
  return new Set(users.flatMap(handedOut).flatMap(pointees).filter(isNameable));
}

/** Finds the enums, and the classes of the same folders, that discovered declarations use. */
export class RelatedTypes {
  private readonly folders: ReadonlySet<string>;
  private readonly bases: ReadonlySet<Declaration>;
  private readonly names: ReadonlySet<string>;
  /** Those that have an instance already. `Vec<N>` may use `Vec<N+1>`, without end. */
  private readonly templates = new Set<string>();

  constructor(chosen: readonly Declaration[]) {
    this.folders = new Set(chosen.map(({ location }) => path.dirname(location.file)));
    // A class shows the members of an unbound base as its own, and rules name them so.
    this.bases = new Set(
      chosen.flatMap((decl) => (decl.kind === "class" ? ancestorsOf(decl) : [])),
    );
    this.names = new Set(
      chosen
        .filter(({ kind, parent }) => kind !== "alias" && parent.kind === "namespace")
        .flatMap(namesOf),
    );
    this.noteTemplates(chosen);
  }

  usedBy(users: readonly Declaration[]): (ClassDecl | EnumDecl)[] {
    const used = new Set(users.flatMap(neededTypes).flatMap((type) => [...mentionedIn(type)]));
    const found = [...used].map(outermostType).filter((decl) => this.fits(decl));
    this.noteTemplates(found);
    return found;
  }

  private noteTemplates(declarations: readonly Declaration[]): void {
    for (const decl of declarations)
      if (decl.kind === "class" && decl.template) this.templates.add(templateName(decl));
  }

  private fits(decl: ClassDecl | EnumDecl): boolean {
    if (!isNameable(decl) || namesOf(decl).some((name) => this.names.has(name))) return false;
    return (
      decl.kind === "enum" ||
      (!isIncomplete(decl) &&
        !this.bases.has(decl) &&
        !(decl.template && this.templates.has(templateName(decl))) &&
        this.folders.has(path.dirname(decl.location.file)))
    );
  }
}

/** A function does without a parameter that has a default. */
function neededTypes(decl: Declaration): Type[] {
  if (decl.kind !== "function") return "type" in decl ? [decl.type] : [];
  const required = decl.parameters.filter((parameter) => parameter.default === undefined);
  return [decl.result, ...required.map(({ type }) => type)];
}

function outermostType(decl: ClassDecl | EnumDecl): ClassDecl | EnumDecl {
  return decl.parent.kind === "class" ? outermostType(decl.parent) : decl;
}

function namesOf(decl: Declaration): string[] {
  const values = decl.kind === "enum" && !decl.scoped ? decl.enumerators : [];
  return [decl, ...values].map(({ name }) => name);
}

function isNameable(decl: ClassDecl | EnumDecl): boolean {
  return (
    /^(?!_[_A-Z])./.test(decl.name) &&
    decl.location.file !== "" &&
    !isFromLibrary(decl) &&
    !isInAnonymousNamespace(decl.parent) &&
    [decl, ...enclosingScopes(decl.parent)].every(
      (scope) => scope.kind === "namespace" || scope.access === "public",
    )
  );
}
