/** Which part of the translation unit a wrapper file is about. The rest is never read. */
import { pathMatcher } from "../spec/patterns.ts";
import type { Spec } from "../spec/spec.ts";
import type { Headers } from "../toolchain/headers.ts";
import { followNamespaces, innerNamespace, type Outline, type OutlineScope } from "./outline.ts";

export interface Focus {
  /** Top-level namespaces. */
  readonly namespaces: ReadonlySet<string>;
  /** CastXML can be narrowed to namespaces, but not to a part of the global one. */
  readonly needsGlobal: boolean;
  /** Most of those whose declarations are read. */
  readonly files: ReadonlySet<string>;
  readonly wantsGlobal: (name: string, file: string) => boolean;
}

function filesOf({ files, scopes }: OutlineScope): string[] {
  return [...files, ...scopes.flatMap(filesOf)];
}

export function focusOf(
  spec: Spec,
  headers: Headers,
  outline: Outline,
  linked: readonly string[],
): Focus {
  const { global } = outline;
  const outermost = (name: string): string => {
    const { path, rest } = followNamespaces(outline, name.split("::").filter(Boolean));
    return path[0] ?? rest[0] ?? "";
  };
  const listed = new Set(headers.values());
  const paths = spec.discoveries
    .flatMap((discovery) => discovery.paths)
    .map(({ text }) => pathMatcher(text));
  const isWanted = (file: string): boolean =>
    listed.has(file) || paths.some((matcher) => matcher.test(file));
  const hasWanted = (scope: OutlineScope): boolean => filesOf(scope).some(isWanted);

  const names = new Set([
    ...spec.entries.map(({ name }) => outermost(name)),
    ...spec.discoveries
      .flatMap((discovery) => discovery.namespaces)
      .map(({ text }) => outermost(text)),
    ...linked.map(outermost).filter((name) => innerNamespace(global, name)),
  ]);
  const byFile = spec.discoveries.some((discovery) => discovery.namespaces.length === 0);
  // The namespaces of the listed headers are read in any case, for suggestions.
  const namespaces = global.scopes.filter(
    (scope) => scope.kind === "namespace" && (names.has(scope.name) || hasWanted(scope)),
  );
  return {
    namespaces: new Set(namespaces.map(({ name }) => name)),
    files: new Set([...[...global.files].filter(isWanted), ...namespaces.flatMap(filesOf)]),
    needsGlobal:
      outline.hasGlobalOperator ||
      namespaces.some(({ name }) => name === "") ||
      [...names].some((name) => !innerNamespace(global, name)) ||
      (byFile && [...global.files].some(isWanted)),
    wantsGlobal: (name, file) => names.has(name) || isWanted(file),
  };
}
