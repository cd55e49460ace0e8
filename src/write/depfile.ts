/** A Make rule that lists all that the output depends on. */
import { readdirSync } from "node:fs";
import path from "node:path";
import { displayPath } from "../diagnostics/format.ts";
import { codeFolder, packageRoot } from "../package-root.ts";

const ownManifest = path.join(packageRoot, "package.json");

function escape(file: string): string {
  return file.replace(/[ #]/g, "\\$&").replaceAll("$", "$$$$");
}

/** AutoBind's own files count too, so that editing a default block or updating regenerates. */
function ownFiles(): string[] {
  return [codeFolder, "text_blocks", "include"].flatMap((folder) =>
    readdirSync(path.join(packageRoot, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => path.join(entry.parentPath, entry.name))
      .sort(),
  );
}

export function depfileText(target: string, inputs: readonly string[]): string {
  const all = new Set([ownManifest, ...inputs, ...ownFiles()]);
  // Ninja knows the files in its build folder by relative names only.
  const names = [...all].map((file) => (path.isAbsolute(target) ? file : displayPath(file)));
  return `${[`${escape(target)}:`, ...names.map(escape)].join(" \\\n  ")}\n`;
}

export function isDepfile(text: string): boolean {
  return /^.*: \\\n {2}.*package\.json \\\n/.test(text);
}
