/** Which declarations a selector picks, and how exactly. */
import type { FunctionDecl, Namespace, Scope, Type } from "../model/declarations.ts";
import {
  enclosingScopes,
  innerScope,
  membersNamed,
  withoutNamespaceAliases,
} from "../model/lookup.ts";
import type { Model } from "../model/model.ts";
import { bareName, typeIdentity, withShortStrings } from "../model/spell.ts";
import type { Subject } from "../model/subject.ts";
import { classOf } from "../model/types.ts";
import { compilePattern, literalSource, wildcardSource, type Pattern } from "../spec/patterns.ts";
import type { Selector } from "../spec/rules/rule.ts";
import type { ResolvedTypes } from "./resolved-types.ts";

/** What a rule can stand on. */
export type Ruled = Subject | Namespace;

function pathOf(scope: Scope): string[] {
  return enclosingScopes(scope)
    .map(({ name }) => name)
    .filter(Boolean)
    .reverse();
}

/** Each name by which it can be picked. The first is the one to show. */
export function pathsOf(ruled: Ruled): string[][] {
  if (!("decl" in ruled)) return [pathOf(ruled)];
  const { decl, owner, name } = ruled;
  const around = pathOf(decl.parent);
  if (name !== undefined) {
    const inScope = decl.kind === "enum" && !decl.scoped ? [[...around, name]] : [];
    return [[...around, decl.name, name].filter(Boolean), ...inScope];
  }
  const isConstructor = decl.kind === "function" && decl.role === "constructor";
  const inside = (scope: Scope): string[] => [
    ...pathOf(scope),
    isConstructor ? bareName(scope) : decl.name,
  ];
  // A free operator becomes a member of its operands' classes.
  const operands =
    decl.kind === "function" && decl.role === "free" && decl.operator !== undefined
      ? decl.parameters.flatMap(({ type }) => classOf(type) ?? [])
      : [];
  return [...new Set([owner ?? decl.parent, decl.parent, ...operands])].map(inside);
}

/** One line for each scope, without spaces. */
export function spellPath(path: readonly string[]): string {
  return path.map((name) => withShortStrings(name).replace(/\s/g, "")).join("\n");
}

function patternOf(path: readonly string[]): string {
  const names = spellPath(path)
    .split("\n")
    .map((name, index) => {
      const end = index < path.length - 1 ? "\\n" : "";
      if (name === "**") return end ? "(?:.*\\n)*" : "[\\s\\S]+";
      if (/^operator(?!\w*[*?]\w)./.test(name) && /^operator\b/.test(path[index] ?? ""))
        return literalSource(name) + end;
      // In `Box<int*>` the star is a pointer, and in `Box<*>` a wildcard.
      const [head = "", list] = name.split(/(?=<)(.*)/s);
      const templateArguments = list
        ? literalSource(list).replace(/(?<=[<,])\\\*/g, ".*")
        : "(?:<.*>)?";
      return wildcardSource(head) + templateArguments + end;
    });
  return names.join("");
}

export class Matcher {
  /** Of two rules on one declaration, the more exact wins. */
  readonly exactness: number;
  private readonly byName: Pattern;
  private readonly byAlias: Pattern | undefined;

  constructor(
    private readonly selector: Selector,
    model: Model,
    private readonly resolved: ResolvedTypes,
  ) {
    const { signature } = selector;
    const path = withoutNamespaceAliases(model.global, selector.path);
    const wildcards = path.filter((name) => /^(?!operator\b).*[*?]/.test(name.replace(/<.*/, "")));
    const isInstance = path.some((name) => name.endsWith(">"));
    this.exactness =
      (signature ? 1000 + Number(signature.const) : 0) +
      2 * Number(isInstance) -
      4 * wildcards.length -
      4 * Number(path.includes("**"));
    const scopes = this.resolve(path.slice(0, -1), model);
    const named = [path, [...scopes, ...path.slice(-1)]];
    const aliased = this.resolve(path, model);
    const anyOf = (paths: readonly (readonly string[])[]): Pattern =>
      compilePattern(`^(?:${paths.map(patternOf).join("|")})$`, path.join());
    const isInstanceItself = path.at(-1)?.endsWith(">") === true;
    this.byName = anyOf(isInstanceItself ? [...named, aliased] : named);
    this.byAlias = isInstanceItself ? undefined : anyOf([aliased]);
  }

  /** `alias` where the selector names an alias of the type, and not the type. */
  match(ruled: Ruled, paths: readonly string[]): "name" | "alias" | undefined {
    const { signature, isStatic } = this.selector;
    const decl = "decl" in ruled && ruled.name === undefined ? ruled.decl : undefined;
    if (!paths.some((path) => this.byName.test(path))) {
      const isType = decl?.kind === "class" || decl?.kind === "enum";
      return isType && !signature && paths.some((path) => this.byAlias?.test(path))
        ? "alias"
        : undefined;
    }
    if (!signature) return "name";
    if (decl?.kind !== "function") return undefined;
    const hasSelf = decl.role !== "static" && decl.role !== "free";
    return isStatic !== hasSelf && this.hasSignature(decl) ? "name" : undefined;
  }

  private hasSignature(callee: FunctionDecl): boolean {
    const { parameters = [], const: isConst } = this.selector.signature ?? {};
    if (parameters.length !== callee.parameters.length || (isConst && !callee.const)) return false;
    const agreements = callee.parameters.map(({ type }, index) => {
      const written = parameters[index]?.type ?? "*";
      const meant =
        written === "*" ? type : this.resolved.type(written, callee.parent, undefined, callee);
      return (
        meant !== undefined &&
        typeIdentity({ ...meant, const: false }) === typeIdentity({ ...type, const: false })
      );
    });
    return agreements.every(Boolean);
  }

  /** The path with its aliases, inline namespaces and template arguments as the parser has them. */
  private resolve(path: readonly string[], model: Model): string[] {
    let scope: Scope = model.global;
    for (const [index, name] of path.entries()) {
      const isInstance = /^\w+\s*<(?!.*[<,]\s*\*)(?!\s*\*).*>$/.test(name);
      const instance: Type | undefined = isInstance ? this.resolved.type(name, scope) : undefined;
      const inner: Scope | undefined = instance ? classOf(instance) : innerScope(scope, name);
      if (!inner && !model.inlineNamespaces.has(name)) {
        const alias = membersNamed(scope, name).find((decl) => decl.kind === "alias")?.type;
        const rest = path.slice(index + 1);
        return alias?.kind === "enum"
          ? [...pathOf(alias.decl.parent), alias.decl.name, ...rest]
          : [...pathOf(scope), name, ...rest];
      }
      scope = inner ?? scope;
    }
    return pathOf(scope);
  }
}
