/** Tells a wrapper file's own keys from the names of namespaces, which stand beside them. */
import { nearest } from "../diagnostics/suggest.ts";
import { groups } from "./spec.ts";
import { pairOf, type Pair, type YamlNode } from "./yaml-node.ts";

export const scopeKeys = [...groups, "namespaces", "customization"];
export const topKeys = [...scopeKeys, "files", "discover"];
export const qualifiedName = /^(::)?[\p{L}_][\p{L}\d_]*(::[\p{L}_][\p{L}\d_]*)*$/u;

function hasGroup(node: YamlNode): boolean {
  if (node.kind !== "map") return false;
  return node.pairs.some(({ key, value }) => scopeKeys.includes(key.text) || hasGroup(value));
}

/** Any key may be a namespace, so a misspelt `clases` shows only in having no group below it. */
export function isNamespace({ key, value }: Pair, known: readonly string[]): boolean {
  if (value.kind !== "map") return false;
  const resemblesKey = nearest(key.text, known) !== undefined;
  if (!hasGroup(value))
    return !resemblesKey && value.pairs.some((inner) => inner.value.kind === "map");
  return !resemblesKey || value.pairs.every((inner) => qualifiedName.test(inner.key.text));
}

export function isNamespaceNamedFiles(node: YamlNode): boolean {
  return groups.some((group) => pairOf(node, group));
}
