/** Default arguments, as text that means the same outside their scope. */
import type { FunctionDecl, ParameterDecl, Scope } from "../model/declarations.ts";
import { enclosingScopes, membersNamed, withAncestors } from "../model/lookup.ts";
import { qualify } from "../model/qualify.ts";
import { isSelfContained, tokenPattern } from "../model/tokens.ts";

const nullPointer =
  /^(nullptr|__null|NULL|0L?|\{\}|\(\(void \*\)0\)|\([\w: ]+\*\) ?(0|nullptr|__null))$/;

export function isNullPointer(source: string): boolean {
  return nullPointer.test(source);
}

export function declaredDefault(
  callee: FunctionDecl,
  { default: source }: ParameterDecl,
): string | undefined {
  if (source === undefined || mayMeanGlobal(source, callee)) return undefined;
  return spellDefault(source, callee.parent, callee);
}

/** The default's text as it must be written outside its scope, if it can stand in code at all. */
export function spellDefault(
  source: string,
  scope: Scope,
  within?: FunctionDecl,
): string | undefined {
  const usesThis = source.match(tokenPattern)?.includes("this");
  return isSelfContained(source) && !usesThis ? qualify(source, scope, within) : undefined;
}

/**
 * The parser prints a variable or function with all of its scopes, and `::limit` as `limit`. So outside
 * templates, a bare name does not mean the nearer declaration that it would find.
 */
function mayMeanGlobal(source: string, callee: FunctionDecl): boolean {
  const scopes = enclosingScopes(callee.parent).slice(0, -1);
  if (
    callee.isAdded ||
    callee.template ||
    scopes.some((each) => "template" in each && each.template)
  )
    return false;
  const searched = scopes.flatMap((each): Scope[] =>
    each.kind === "class" ? withAncestors(each) : [each],
  );
  const tokens = source.match(tokenPattern) ?? [];
  return tokens.some(
    (token, index) =>
      !/^(::|\.|->)$/.test(tokens[index - 1] ?? "") &&
      searched.some(
        (each) =>
          membersNamed(each, token).some(
            (decl) =>
              decl.kind === "variable" ||
              decl.kind === "field" ||
              (decl.kind === "function" && decl.role !== "constructor"),
          ) ||
          each.members.some(
            (decl) =>
              decl.kind === "enum" &&
              !decl.scoped &&
              decl.enumerators.some(({ name }) => name === token),
          ),
      ),
  );
}
