/** Finds what `discover:` takes in. */
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Declaration, Namespace, Scope } from "../model/declarations.ts";
import { allNamespaces, enclosingScopes } from "../model/lookup.ts";
import type { Model } from "../model/model.ts";
import { qualifiedName } from "../model/spell.ts";
import { pathMatcher } from "../spec/patterns.ts";
import type { Discovery } from "../spec/spec.ts";
import type { Written } from "../spec/written.ts";
import { resolveScope } from "./listed.ts";

export interface Discovered {
  /** What stands directly in a namespace, without template instances. */
  readonly declarations: readonly Declaration[];
  readonly isInScope: (decl: Declaration) => boolean;
}

export function discover(
  discovery: Discovery,
  headers: ReadonlyMap<string, string>,
  model: Model,
  diagnostics: Diagnostics,
): Discovered {
  const namespaces = new Set<Scope>(
    discovery.namespaces.flatMap((written) => findNamespace(written, model, diagnostics) ?? []),
  );
  const files = new Set(discovery.headers.map((header) => headers.get(header)));
  const paths = discovery.paths.map((pattern) => ({ pattern, matcher: pathMatcher(pattern.text) }));
  const isInScope = ({ parent, location: { file } }: Declaration): boolean => {
    if (discovery.namespaces.length === 0 && paths.length === 0) return files.has(file);
    const inNamespace =
      discovery.namespaces.length === 0 ||
      enclosingScopes(parent).some((scope) => namespaces.has(scope));
    return inNamespace && (paths.length === 0 || paths.some(({ matcher }) => matcher.test(file)));
  };

  const all = [...allNamespaces(model.global)].flatMap(({ members }) => members);
  for (const { pattern, matcher } of paths) {
    if (all.some(({ location }) => matcher.test(location.file))) continue;
    diagnostics.warn({
      code: "unmatched-pattern",
      message: `no included header that declares something ends like \`${pattern.text}\``,
      position: pattern.position,
      hint: "`paths` chooses among the files that `headers` includes, and `*` stays within one folder",
    });
  }
  const declarations = all.filter(
    (decl) =>
      isInScope(decl) && !(decl.kind === "class" && decl.template && !decl.template.isWrittenOut),
  );
  return { declarations, isInScope };
}

export function findNamespace(
  { text, position }: Partial<Written> & { text: string },
  model: Model,
  diagnostics: Diagnostics,
): Namespace | undefined {
  const { scope, rest } = resolveScope(model, text.split("::").filter(Boolean));
  if (rest.length === 0 && scope.kind === "namespace") return scope;
  diagnostics.error({
    code: "unknown-namespace",
    message: `no namespace \`${text}\` in the listed headers`,
    position,
    hint:
      didYouMean(text, [...allNamespaces(model.global)].map(qualifiedName)) ??
      "give its full name, such as `geo::io`",
  });
  return undefined;
}
