import type { Selection } from "./index.ts";

/** The headers to include, without each whose declaration has another `header` in its place. */
export function replacedHeaders(
  headers: ReadonlyMap<string, string>,
  { declarations, rules }: Selection,
): string[] {
  const replaced = new Set<string>();
  const replacing = new Set<string | undefined>();
  for (const decl of declarations) {
    const header = rules.of({ decl }).get("header");
    if (header === undefined) continue;
    replaced.add(decl.location.file);
    replacing.add(headers.get(header));
  }
  return [...headers]
    .filter(([, file]) => !replaced.has(file) || replacing.has(file))
    .map(([name]) => name);
}
