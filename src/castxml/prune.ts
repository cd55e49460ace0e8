/**
 * Cuts CastXML's output down to what the focus can reach, before it is parsed.
 *
 * Most of a dump is the standard library. CastXML starts each top-level element on a line of its own,
 * so they can be picked as text.
 */
import { decodeXML } from "entities";
import { isLibraryNamespace } from "../model/lookup.ts";
import { realPath } from "../toolchain/includes.ts";
import type { Focus } from "./focus.ts";
import { requestNamespace } from "./requests.ts";

const references = / (?:type|original_type|basetype|returns|context|comment)="([^"]*)"/g;

function attribute(element: string, name: string): string {
  const start = element.indexOf(` ${name}="`);
  if (start < 0 || start > element.indexOf(">")) return "";
  const value = start + name.length + 3;
  return element.slice(value, element.indexOf('"', value));
}

export function prune(xml: string, focus: Focus): string {
  const [, ...parts] = xml.replace(/<\/CastXML>\s*$/, "").split(/\n {2}(?=<[A-Z])/);
  const elements = new Map(parts.map((element) => [attribute(element, "id"), element]));
  const files = new Map<string, string>();
  for (const [id, element] of elements) {
    if (element.startsWith("<File "))
      files.set(id, realPath(decodeXML(attribute(element, "name"))) ?? "");
  }

  const outermostNames = new Map<string, string | undefined>();
  /** The top-level namespace or class that an element is in, or undefined for the global namespace. */
  const outermost = (id: string): string | undefined => {
    if (!outermostNames.has(id)) {
      const element = elements.get(id) ?? "";
      const context = attribute(element, "context");
      outermostNames.set(
        id,
        context ? (outermost(context) ?? attribute(element, "name")) : undefined,
      );
    }
    return outermostNames.get(id);
  };
  const isRoot = (element: string): boolean => {
    const context = attribute(element, "context");
    if (!elements.get(context)?.startsWith("<Namespace ") || element.startsWith("<Namespace "))
      return false;
    const top = outermost(context);
    if (top !== undefined) return focus.namespaces.has(top) || top === requestNamespace;
    const file = files.get(attribute(element, "file")) ?? "";
    return (
      element.startsWith("<OperatorFunction ") ||
      focus.wantsGlobal(attribute(element, "name"), file)
    );
  };

  const kept = new Set([
    ...files.keys(),
    ...[...elements].filter(([, element]) => isRoot(element)).map(([id]) => id),
  ]);
  keepReachable(kept, elements, (id) => isLibraryNamespace(outermost(id) ?? ""));
  return parts.filter((element) => kept.has(attribute(element, "id"))).join("\n");
}

/** Adds to `kept` all that its elements refer to. */
function keepReachable(
  kept: Set<string>,
  elements: ReadonlyMap<string, string>,
  isFromLibrary: (id: string) => boolean,
): void {
  const opened = new Set<string>();
  // A library's class is opened only where a user's class derives from it.
  const open = (id: string): void => {
    if (opened.has(id)) return;
    opened.add(id);
    kept.add(id);
    const element = elements.get(id) ?? "";
    const inside = `${attribute(element, "members")} ${attribute(element, "befriending")}`;
    for (const member of inside.split(" ")) kept.add(member);
    for (const [base] of attribute(element, "bases").matchAll(/_\d+/g)) open(base);
  };
  for (const id of kept) {
    const element = elements.get(id) ?? "";
    for (const [, referred = ""] of element.matchAll(references)) kept.add(referred);
    if (/^<(Class|Struct|Union) /.test(element) && !isFromLibrary(id)) open(id);
  }
}
