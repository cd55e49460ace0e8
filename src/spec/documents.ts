/** A wrapper file's YAML documents, each after those of the files that it imports. */
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import type { Position } from "../diagnostics/diagnostic.ts";
import { limits, pastLimit } from "./limits.ts";
import { badValue, itemsOf, pairsOf } from "./rules/keys.ts";
import type { RuleReader } from "./rules/reader.ts";
import { readTextFile } from "./text-file.ts";
import { writtenPath } from "./written-path.ts";
import { nodeAt, pairOf, type YamlNode } from "./yaml-node.ts";
import { parseDocuments } from "./yaml.ts";

export interface Documents {
  readonly roots: readonly YamlNode[];
  readonly files: readonly string[];
}

/** Also gives `rules` the code templates, which any document may use. */
export function readDocuments(
  file: string,
  searchPath: readonly string[],
  rules: RuleReader,
): Documents | undefined {
  const { diagnostics } = rules;
  const roots: YamlNode[] = [];
  const files = new Set<string>();
  let depth = 0;

  const importFrom = (item: YamlNode): void => {
    const name = item.kind === "scalar" ? writtenPath(item.text) : undefined;
    if (name === undefined) return badValue(rules, "`imports` must list files", item.position);
    const found = [path.dirname(item.position.file), ...searchPath]
      .map((folder) => path.resolve(folder, name))
      .find((candidate) => existsSync(candidate));
    if (found === undefined) {
      diagnostics.error({
        code: "unreadable-file",
        message: `cannot find ${name} beside this file or in \`import_dirs\``,
        position: item.position,
        hint: "add its folder with `--import_dirs`",
      });
    } else if (depth === limits.nesting) {
      const hint = "import the files from one place";
      diagnostics.error(pastLimit("nesting", "this import", item.position, hint));
    } else if (!files.has(realpathSync(found))) {
      depth++;
      read(found, item.position);
      depth--;
    }
  };

  const read = (name: string, namedAt?: Position): boolean => {
    const source = readTextFile(name, "wrapper file", diagnostics, namedAt);
    if (source) files.add(realpathSync(name));
    const documents = source && parseDocuments(source, diagnostics);
    for (const root of documents ?? []) {
      const modules = [root, nodeAt(root, ["files"])].flatMap(
        (node) => pairOf(node, "customization") ?? [],
      );
      for (const rule of new Set(modules.flatMap(({ value }) => itemsOf(value)))) {
        if (!rules.holds(rule)) continue;
        const [imports, templates] = [pairOf(rule, "imports"), pairOf(rule, "templates")];
        if (imports) itemsOf(imports.value).forEach(importFrom);
        for (const { key, value } of templates
          ? pairsOf(templates.value, "`templates`", rules)
          : [])
          rules.codes.templates.set(key.text, value);
      }
      roots.push(root);
    }
    return documents !== undefined;
  };

  return read(file) ? { roots, files: [...files] } : undefined;
}
