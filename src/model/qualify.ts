/** Rewrites text from inside a scope, such as a default argument, to mean the same outside it. */
import type { ClassDecl, FunctionDecl, Scope, Type } from "./declarations.ts";
import { spellAsOneName } from "./expression.ts";
import { enclosingScopes, membersNamed, withAncestors } from "./lookup.ts";
import { bareName, qualifiedName, spellName, spellType, templateName } from "./spell.ts";
import { isIdentifier, tokenPattern } from "./tokens.ts";

export function qualify(
  source: string,
  scope: Scope,
  within?: Pick<FunctionDecl, "template">,
): string {
  const scopes = enclosingScopes(scope);
  const instances = scopes
    .filter((outer) => outer.kind === "class")
    .filter((outer) => outer.template);
  const substitutes = templateArguments(instances, scope, within);
  let previous = "";
  let rewritten = source;
  // The parser prints `geo::Grid::N`, without the arguments that `Grid` needs from outside.
  for (const instance of instances) {
    const bare = enclosingScopes(instance).reverse().slice(1).map(bareName);
    const prefix = new RegExp(
      `(?<![\\w:"])(?:${bare.join("::")}|${escape(templateName(instance))})::(?=(\\w+))`,
      "g",
    );
    rewritten = rewritten.replace(prefix, (_, next: string) =>
      substitutes.has(next) ? "" : `${qualifiedName(instance)}::`,
    );
  }
  return rewritten.replace(tokenPattern, (token: string, _delimiter, offset: number) => {
    const isInner = ["::", ".", "->"].includes(previous);
    previous = token;
    if (isInner) return token;
    const substitute = substitutes.get(token);
    if (substitute !== undefined) return substitute;
    const hasArguments = rewritten[offset + token.length] === "<";
    return (isIdentifier(token) && declaredName(token, scopes, hasArguments)) || token;
  });
}

function escape(literal: string): string {
  return literal.replace(/[^\w: ,<>]/g, "\\$&");
}

function templateArguments(
  instances: readonly ClassDecl[],
  scope: Scope,
  within?: Pick<FunctionDecl, "template">,
): Map<string, string> {
  const substitutes = new Map<string, string>();
  const add = (depth: number, names: readonly string[], values: readonly string[]): void => {
    values.slice(0, names.length).forEach((value, index) => {
      substitutes.set(`type-parameter-${depth}-${index}`, value).set(names[index] ?? "", value);
    });
  };
  instances.toReversed().forEach(({ template }, depth) => {
    add(depth, template?.parameters ?? [], (template?.arguments ?? []).map(spellArgument));
  });
  if (within?.template) {
    const values = within.template.arguments.map((argument) => {
      const qualified = qualify(argument, scope);
      return /^[\d(-]/.test(qualified) ? `(${qualified})` : spellAsOneName(qualified);
    });
    add(instances.length, within.template.parameters, values);
  }
  return substitutes;
}

function spellArgument(argument: Type): string {
  if (argument.kind !== "opaque") return spellAsOneName(spellType(argument));
  return /^\w+$/.test(argument.spelling) ? argument.spelling : `(${argument.spelling})`;
}

function declaredName(
  name: string,
  scopes: readonly Scope[],
  hasArguments: boolean,
): string | undefined {
  for (const scope of scopes) {
    if (scope.kind === "class" && scope.template?.name === name) {
      return spellName(scope.parent, hasArguments ? name : scope.name);
    }
    const searched = scope.kind === "class" ? withAncestors(scope) : [scope];
    if (searched.some((candidate) => declares(candidate, name))) return spellName(scope, name);
    if (scope.kind === "namespace" && scope.namespaces.some((inner) => inner.name === name)) {
      if (scope.parent) return spellName(scope, name);
      return name === "py" || name === "autobind" ? `::${name}` : name;
    }
  }
  return undefined;
}

function declares(scope: Scope, name: string): boolean {
  const isConstructor = scope.kind === "class" && bareName(scope) === name;
  if (membersNamed(scope, name).length > 0) return !isConstructor;
  return scope.members.some(
    (member) =>
      member.kind === "enum" &&
      !member.scoped &&
      member.enumerators.some((enumerator) => enumerator.name === name),
  );
}
