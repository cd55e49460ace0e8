/** Python names, and who has which. */
import { startOfLine } from "../../../diagnostics/position.ts";
import type { ClassDecl, Declaration, Namespace, Scope } from "../../../model/declarations.ts";
import { enclosingScopes } from "../../../model/lookup.ts";
import { describeSignature, nameIn, parametersKey, qualifiedName } from "../../../model/spell.ts";
import type { Subject } from "../../../model/subject.ts";
import { Skip } from "../../../report/skip.ts";
import type { Context } from "./context.ts";
import type { PythonPath } from "./plan-common.ts";

const keywords = new Set(
  `False None True and as assert async await break class continue def del elif else except finally
   for from global if import in is lambda nonlocal not or pass raise return try while with yield`.split(
    /\s+/,
  ),
);

/** Python's own attributes of a class or module. */
const reserved =
  /^__(bases|class|dict|doc|init|module|mro|name|new|qualname|slots|spec|weakref)__$/;

export function pythonName(name: string): string {
  const identifier = name.replaceAll("$", "_");
  return keywords.has(identifier) || reserved.test(identifier) ? `${identifier}_` : identifier;
}

/** Python's enum module also reserves `mro`, `_sunder_` and `__dunder__`. */
export function enumeratorName(name: string): string {
  return /^(mro|_[^_](.*[^_])?_|__[^_](.*[^_])?__)$/.test(name) ? `${name}_` : pythonName(name);
}

export function className({ selection }: Context, decl: ClassDecl): string {
  return selection.instanceNames.get(decl)?.[0] ?? pythonName(decl.name);
}

/** The other names of an instance, where nothing else has them. */
export function spareNamesOf(context: Context, claims: Claims, decl: ClassDecl): string[] {
  const path = context.bound.get(decl);
  const [own, ...others] = context.selection.instanceNames.get(decl) ?? [];
  if (!path || path.at(-1) !== own || context.foreign.has(decl)) return [];
  return others.filter((name) => claims.isFree([...path.slice(0, -1), name]));
}

/** `parseXMLFile` is `parse_xml_file`. */
export function snakeCase(name: string): string {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s(?![a-z]))[a-z])/g, "_")
    .toLowerCase();
}

/** For each name that it gets, whether that is in snake_case. */
export function stylesOf({ selection }: Context, subject: Subject): boolean[] {
  const style = selection.rules.of(subject).get("snake_case") ?? false;
  return style === "both" ? [false, true] : [style];
}

/** The name that an entry or a rule gives it. */
export function chosenName({ selection }: Context, subject: Subject): string | undefined {
  const listed = subject.name === undefined ? selection.names.get(subject.decl)?.[0] : undefined;
  const name = listed ?? selection.rules.of(subject).get("name")?.[0];
  return name && pythonName(name);
}

export function nameFor(context: Context, subject: Subject, isSnake = false): string {
  const name = subject.name ?? subject.decl.name;
  return chosenName(context, subject) ?? pythonName(isSnake ? snakeCase(name) : name);
}

/** Where the members of a C++ scope go. Those of an unbound class go where the class would. */
export function pathOf(context: Context, scope: Scope): PythonPath {
  const { bound, options, selection } = context;
  if (scope.kind === "class") return bound.get(scope) ?? placeOf(context, scope);
  if (!options.namespacesAreModules || !scope.parent || scope === options.rootNamespace) return [];
  const chosen = selection.rules.of(scope).get("name")?.[0] ?? selection.namespaceNames.get(scope);
  const name = pythonName(chosen ?? scope.name);
  return [...pathOf(context, scope.parent), name].filter(Boolean);
}

/** The module or class that a declaration goes into. */
export function placeOf(context: Context, decl: Declaration): PythonPath {
  const moved =
    decl.parent.kind === "namespace"
      ? context.selection.rules.of({ decl }).get("submodule")
      : undefined;
  return moved?.split(".").map(pythonName) ?? pathOf(context, decl.parent);
}

interface Claim {
  readonly owner: Declaration | Namespace;
  readonly label: string;
}

/** The names that are taken in each module and class. */
export class Claims {
  private readonly taken = new Map<string, Claim[]>();

  constructor(private readonly context: Context) {}

  isFree(path: PythonPath): boolean {
    return !this.taken.has(path.join("."));
  }

  /** Takes the last name of `path`, and the submodules on the way to it. */
  claim(path: PythonPath, owner: Declaration, label = qualifiedName(owner)): Skip | undefined {
    const namespaces = enclosingScopes(owner.parent).filter((scope) => scope.kind === "namespace");
    // The submodules on the way to a member were taken with its class.
    const isMember = this.taken.get(path.slice(0, -1).join("."))?.[0]?.owner.kind === "class";
    for (let length = 1; length < path.length && !isMember; length++) {
      const outer = path.slice(0, length);
      const namespace = namespaces.findLast(
        (scope) => pathOf(this.context, scope).join() === outer.join(),
      );
      const module = namespace ?? { ...this.context.model.global, name: outer.join(".") };
      const clash = this.take(outer, { owner: module, label: qualifiedName(module) });
      if (clash) return clash;
    }
    return this.take(path, { owner, label });
  }

  private take(path: PythonPath, claim: Claim): Skip | undefined {
    const name = path.join(".");
    const earlier = this.taken.get(name) ?? [];
    const rival = earlier.find(({ owner }) => !canShare(owner, claim.owner));
    if (!rival) {
      if (!earlier.some(({ owner }) => owner === claim.owner))
        this.taken.set(name, [...earlier, claim]);
      return undefined;
    }
    // Names that C++ keeps apart by their namespaces meet only because of the user's settings.
    if (namespaceOf(rival.owner) !== namespaceOf(claim.owner)) {
      const { owner } = claim;
      this.context.diagnostics.error({
        code: "name-clash",
        message: `${this.describe(rival)} and ${this.describe(claim)} would both be \`${name}\``,
        position: owner.kind === "namespace" ? undefined : startOfLine(owner.location),
        hint: "rename or exclude one, or leave `enforce_namespace_structure` on and `root_namespace` unset",
      });
    }
    return new Skip("name-clash", `\`${rival.label}\` already has the Python name \`${name}\``);
  }

  private describe({ owner, label }: Claim): string {
    if (owner.kind === "namespace") return `the namespace \`${label}\``;
    const signature = owner.kind === "function" ? `${describeSignature(owner)}, ` : "";
    return `\`${label}\` (${signature}${this.context.options.headerName(owner.location.file)}:${owner.location.line})`;
  }
}

function namespaceOf(owner: Declaration | Namespace): string {
  const scopes = owner.parent ? enclosingScopes(owner.parent) : [];
  return nameIn(
    scopes.find(({ kind }) => kind === "namespace"),
    "",
  );
}

/** Functions share a name as overloads, and namespaces as one module. */
function canShare(a: Declaration | Namespace, b: Declaration | Namespace): boolean {
  if (a === b || (a.kind === "namespace" && b.kind === "namespace")) return true;
  if (a.kind !== "function" || b.kind !== "function") return false;
  if ((a.role === "static") !== (b.role === "static")) return false;
  const areOverloads = a.name === b.name && (a.parent === b.parent || a.parent.kind === "class");
  return areOverloads || a.isAdded === true || parametersKey(a) !== parametersKey(b);
}
