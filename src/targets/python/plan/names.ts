/** Python names. */
import { declarationOf } from "../../../api/lookup.ts";
import type { ClassDecl, Declaration, EnumDecl, Scope } from "../../../model/declarations.ts";
import type { Subject } from "../../../model/subject.ts";
import { snakeCase } from "../../shared/words.ts";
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

export function typeName(context: Context, decl: ClassDecl | EnumDecl): string {
  return context.api.instanceNames.get(decl)?.[0] ?? pythonName(withoutPrefix(context, { decl }));
}

/** A method that was a free function loses its class's prefixes too. The longest goes, if a name is left. */
export function withoutPrefix({ api, rules }: Context, subject: Subject): string {
  const name = subject.name ?? subject.decl.name;
  if (rules.all.length === 0) return name;
  const owner = api.declarations.get(subject.decl)?.function?.methodOf;
  const lengths = [subject, ...(owner ? [{ decl: owner }] : [])]
    .flatMap((each) => rules.of(each).all("strip_prefix"))
    .flatMap(({ value }) => value)
    .filter((prefix) => name.startsWith(prefix) && /^[A-Za-z]/.test(name.slice(prefix.length)))
    .map(({ length }) => length);
  return name.slice(Math.max(0, ...lengths));
}

/** For each name that it gets, whether that is in snake_case. */
export function stylesOf({ rules }: Context, subject: Subject): boolean[] {
  const style = rules.of(subject).get("snake_case") ?? false;
  return style === "both" ? [false, true] : [style];
}

/** The name that an entry or a rule gives it. */
export function chosenName({ api }: Context, subject: Subject): string | undefined {
  const { name } = declarationOf(api, subject);
  return name && pythonName(name);
}

export function nameFor(context: Context, subject: Subject, isSnake = false): string {
  const name = withoutPrefix(context, subject);
  return chosenName(context, subject) ?? pythonName(isSnake ? snakeCase(name) : name);
}

/** Where the members of a C++ scope go. Those of an unbound class go where the class would. */
export function pathOf(context: Context, scope: Scope): PythonPath {
  const { bound, options, rules, api } = context;
  if (scope.kind === "class") return bound.get(scope) ?? placeOf(context, scope);
  if (!options.namespacesAreModules || !scope.parent || scope === options.rootNamespace) return [];
  const chosen = rules.of(scope).get("name")?.[0] ?? api.namespaceNames.get(scope);
  const name = pythonName(chosen ?? scope.name);
  return [...pathOf(context, scope.parent), name].filter(Boolean);
}

/** The module or class that a declaration goes into. */
export function placeOf(context: Context, decl: Declaration): PythonPath {
  const moved =
    decl.parent.kind === "namespace" ? context.rules.of({ decl }).get("submodule") : undefined;
  return moved?.split(".").map(pythonName) ?? pathOf(context, decl.parent);
}
