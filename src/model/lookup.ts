/** Finds declarations by name, and walks scopes and bases. */
import { backendNames } from "../backends.ts";
import { groupBy } from "../collections.ts";
import type {
  Base,
  ClassDecl,
  Declaration,
  FunctionDecl,
  Namespace,
  Scope,
  Type,
} from "./declarations.ts";
import { classOf, withoutReference } from "./types.ts";

/** Types of these libraries are converted or refused, and their internals are never bound. */
const libraryNamespaces = ["std", "Eigen", ...backendNames];

export function isLibraryNamespace(name: string): boolean {
  return name.startsWith("__") || libraryNamespaces.includes(name);
}

export function isFromLibrary(decl: Pick<Declaration, "parent">): boolean {
  return enclosingScopes(decl.parent).some(isLibraryScope);
}

function isLibraryScope(scope: Scope): boolean {
  if (scope.kind === "class" || !scope.parent) return false;
  const { name, parent, isSynthetic } = scope;
  if (!parent.parent) return isSynthetic === true || isLibraryNamespace(name);
  // The parser is given this one. The rest of a namespace `autobind` is the user's.
  return name === "py" && parent.name === "autobind" && !parent.parent.parent;
}

/** The scope itself, then each one around it, ending with the global namespace. */
export function enclosingScopes(scope: Scope): Scope[] {
  return scope.parent ? [scope, ...enclosingScopes(scope.parent)] : [scope];
}

export function isInAnonymousNamespace(scope: Scope): boolean {
  return enclosingScopes(scope).some(
    ({ kind, name, parent }) => kind === "namespace" && name === "" && parent,
  );
}

export function* allNamespaces(root: Namespace): Generator<Namespace> {
  yield root;
  for (const inner of root.namespaces) {
    if (!isLibraryScope(inner)) yield* allNamespaces(inner);
  }
}

const indices = new WeakMap<Scope, Map<string, Declaration[]>>();

export function membersNamed(scope: Scope, name: string): readonly Declaration[] {
  let index = indices.get(scope);
  if (!index) {
    index = groupBy(scope.members, (member) => member.name);
    indices.set(scope, index);
  }
  return index.get(name) ?? [];
}

export function innerNamespace(outer: Namespace, name: string): Namespace | undefined {
  const alias = outer.aliases?.get(name);
  if (!alias) return outer.namespaces.find((inner) => inner.name === name);
  let global = outer;
  while (global.parent) global = global.parent;
  return alias.reduce<Namespace | undefined>(
    (found, part) => found?.namespaces.find((inner) => inner.name === part),
    global,
  );
}

/** The namespaces that the parts at the start of a qualified name stand for. */
export function namespacesAlong(global: Namespace, parts: readonly string[]): Namespace[] {
  const [first = "", ...rest] = parts;
  const inner = parts.length > 0 ? innerNamespace(global, first) : undefined;
  return inner ? [inner, ...namespacesAlong(inner, rest)] : [];
}

/** A qualified name or a pattern, with each namespace under its own name and not an alias. */
export function withoutNamespaceAliases(global: Namespace, parts: readonly string[]): string[] {
  const along = namespacesAlong(global, parts);
  const names = enclosingScopes(along.at(-1) ?? global).map(({ name }) => name);
  return [...names.reverse().slice(1), ...parts.slice(along.length)];
}

export function innerScope(scope: Scope, name: string): Scope | undefined {
  const namespace = scope.kind === "namespace" ? innerNamespace(scope, name) : undefined;
  if (namespace) return namespace;
  for (const member of membersNamed(scope, name)) {
    const decl = member.kind === "alias" ? classOf(member.type) : member;
    if (decl?.kind === "class") return decl;
  }
  return undefined;
}

function lineage(decl: ClassDecl, follows: (base: Base) => boolean): ClassDecl[] {
  const found = new Set([decl]);
  for (const next of found) {
    for (const base of next.bases) if (follows(base)) found.add(base.decl);
  }
  return [...found];
}

/** The class itself, then every direct and indirect base, each once, nearest first. */
export function withAncestors(decl: ClassDecl): ClassDecl[] {
  return lineage(decl, () => true);
}

export function withPublicAncestors(decl: ClassDecl): ClassDecl[] {
  return lineage(decl, ({ access }) => access === "public");
}

export function ancestorsOf(decl: ClassDecl): ClassDecl[] {
  return withAncestors(decl).slice(1);
}

export function publicAncestorsOf(decl: ClassDecl): ClassDecl[] {
  return withPublicAncestors(decl).slice(1);
}

/** An `#if` shows it to only one of the parser and the compiler. */
export function isDisputed(decl: Declaration): boolean {
  return decl.kind === "unparsed" && (decl.what === "compiler-only" || decl.what === "parser-only");
}

export function functionsOf(scope: Scope): FunctionDecl[] {
  return scope.members.filter((member) => member.kind === "function");
}

export function declaredConstructors(decl: ClassDecl): FunctionDecl[] {
  return functionsOf(decl).filter(({ role }) => role === "constructor");
}

/** The result's type, then each parameter's. */
export function signatureTypes({ result, parameters }: FunctionDecl): Type[] {
  return [result, ...parameters.map(({ type }) => type)];
}

/** The public methods that `object.name` means: those of the nearest class that has the name. */
export function visibleMethods(decl: ClassDecl, name: string): FunctionDecl[] {
  const owner = withPublicAncestors(decl).find(
    (candidate) => membersNamed(candidate, name).length > 0,
  );
  return (owner ? membersNamed(owner, name) : [])
    .filter((member) => member.kind === "function")
    .filter((method) => method.access === "public" && method.refQualifier !== "&&");
}

export function isCopyConstructor(callee: FunctionDecl): boolean {
  const [first, ...rest] = callee.parameters;
  return (
    callee.role === "constructor" &&
    first?.type.kind === "reference" &&
    classOf(first.type) === callee.parent &&
    rest.every((parameter) => parameter.default !== undefined)
  );
}

/** The classes and enums that a function takes by value or by reference. */
export function operandsOf({ parameters }: FunctionDecl): Declaration[] {
  const types = parameters.map(({ type }) => withoutReference(type));
  return [...new Set(types.flatMap((type) => ("decl" in type ? [type.decl] : [])))];
}

/** Whether the headers declare a class and never define it. A template instance may only be unused. */
export function isIncomplete(decl: ClassDecl): boolean {
  return (
    !decl.complete &&
    decl.size === undefined &&
    decl.name !== "" &&
    decl.location.file !== "" &&
    !isFromLibrary(decl) &&
    !enclosingScopes(decl).some((scope) => scope.kind === "class" && scope.template)
  );
}

/** The functions `name(object)` that stand beside a class, as a range's `begin` and `end` may. */
export function freeFunctionsFor(decl: ClassDecl, name: string): FunctionDecl[] {
  const family = withPublicAncestors(decl);
  const around = (owner: ClassDecl): readonly Declaration[] => {
    const namespace = enclosingScopes(owner).find(({ kind }) => kind === "namespace");
    return [...owner.hiddenFriends, ...(namespace ? membersNamed(namespace, name) : [])];
  };
  return [...new Set(family.flatMap(around))]
    .filter((each) => each.kind === "function")
    .filter((each) => each.name === name && each.parameters.length === 1)
    .filter(({ parameters: [only] }) =>
      family.some((owner) => only && classOf(only.type) === owner),
    );
}

/** What may start an iteration over the class. */
export function beginsOf(decl: ClassDecl): FunctionDecl[] {
  const methods = visibleMethods(decl, "begin");
  return methods.length > 0 ? methods : freeFunctionsFor(decl, "begin");
}
