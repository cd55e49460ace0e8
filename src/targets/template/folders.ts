/** Finds the files of template folders. Nothing outside those folders is ever read. */
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import type { Diagnostics, Position } from "../../diagnostics/diagnostic.ts";
import { displayPath } from "../../diagnostics/format.ts";
import { describeFileError } from "../../spec/text-file.ts";

export interface TemplateFile {
  /** Its path below its folder, with `/`. */
  readonly name: string;
  readonly file: string;
}

export interface TemplateFolder {
  readonly files: ReadonlyMap<string, TemplateFile>;
  /** It and the folders below it, whose times tell when a template comes or goes. */
  readonly folders: readonly string[];
}

export const suffix = ".njk";

/** What version control, npm and editors put there. */
const foreign = /^(\.git|node_modules|\.#.*|\._.*)$/;

export function findTemplates(
  tops: readonly string[],
  { output, namedAt }: { readonly output: string; readonly namedAt?: Position },
  diagnostics: Diagnostics,
): TemplateFolder[] {
  const realOf = (file: string): string => (existsSync(file) ? realpathSync(file) : file);
  const homes = tops.map(realOf);
  const isInside = (real: string): boolean =>
    homes.some((home) => real === home || real.startsWith(path.join(home, path.sep)));
  const refuse = (file: string, reason: string, hint: string): void =>
    diagnostics.error({
      code: "unreadable-file",
      message: `cannot read templates from ${displayPath(file)}: ${reason}`,
      position: namedAt,
      hint,
    });

  return [...new Set(tops)].map((top) => {
    const files = new Map<string, TemplateFile>();
    const folders: string[] = [];
    const visit = (name: string, above: readonly string[]): void => {
      const file = path.join(top, name);
      const mustExist = name === "" || name.endsWith(suffix);
      if (!mustExist && !existsSync(file)) return;
      const [real, status] = [realpathSync(file), statSync(file)];
      const isFolder = name === "" || status.isDirectory();
      if (!isInside(real)) {
        if (isFolder || mustExist)
          refuse(file, "the link leads out of the template folders", outsideHint);
      } else if (!isFolder) {
        if (status.isFile()) files.set(name, { name, file });
      } else if (name === "" || !(above.includes(real) || isBuilt(real, realOf(output)))) {
        folders.push(file);
        for (const entry of readdirSync(file).sort())
          if (!foreign.test(entry)) attempt(path.posix.join(name, entry), [...above, real]);
      }
    };
    const attempt = (name: string, above: readonly string[]): void => {
      try {
        visit(name, above);
      } catch (error) {
        refuse(path.join(top, name), describeFileError(error), missingHint);
      }
    };
    attempt("", []);
    return { files, folders };
  });
}

const outsideHint = "copy what it points at, or name that folder with `--templates_dir` too";
const missingHint =
  "`templates_dir` names a folder of *.njk files; in a config file, its path starts at that file's folder";

/** A build changes such a folder, so depending on it would make every build stale. */
function isBuilt(folder: string, output: string): boolean {
  return folder === output || existsSync(path.join(folder, "CMakeFiles"));
}
