/** Puts generated files in their folder: only those that changed, and all of them or none. */
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { Diagnostics } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { isGenerated, isOptionalSource, type OutputFile } from "../emit/files.ts";
import { describeFileError } from "../spec/text-file.ts";
import { isDepfile } from "./depfile.ts";

export interface Output {
  readonly module: string;
  readonly folder: string;
  /** A name is relative to the folder, or absolute. */
  readonly files: readonly OutputFile[];
}

/** One file that writing would create, change or remove. */
export interface Change {
  readonly file: string;
  readonly before?: string;
  readonly after?: string;
}

/** Throws an AutoBindError if a file that is not ours stands in the way. */
export function changesOf({ module, folder, files }: Output): Change[] {
  const diagnostics = new Diagnostics();
  const changes = attempt(folder, diagnostics, () => {
    const written = files.map(({ name, text }) =>
      changeOf(path.resolve(folder, name), text, diagnostics),
    );
    const stale = staleFiles(module, folder, files).map((file) => ({
      file,
      before: existingText(file),
    }));
    return [...written.filter(({ before, after }) => before !== after), ...stale];
  });
  diagnostics.stopIfFailed();
  return changes;
}

/** Returns the paths of the files that it wrote. Throws an AutoBindError, having changed nothing. */
export function writeOutput(output: Output): string[] {
  const changes = changesOf(output);
  const staged = new Map<string, string>();
  try {
    attempt(output.folder, new Diagnostics(), () => {
      for (const { file, after } of changes) {
        if (after === undefined) continue;
        mkdirSync(path.dirname(file), { recursive: true });
        const temporary = `${file}.${process.pid}.tmp`;
        writeFileSync(temporary, after, { flag: "wx" });
        staged.set(temporary, file);
      }
      for (const [temporary, file] of staged) renameSync(temporary, file);
      for (const { file, after } of changes)
        if (after === undefined) removeWithEmptyFolders(file, output.folder);
    });
  } finally {
    for (const temporary of staged.keys()) rmSync(temporary, { force: true });
  }
  return [...staged.values()];
}

function attempt<Result>(folder: string, diagnostics: Diagnostics, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return diagnostics.stop({
      code: "write-failed",
      message: `cannot write to ${displayPath(folder)}: ${describeFileError(error)}`,
      hint: "choose a folder that you can write to with `-o`",
    });
  }
}

/** The text of a plain file, and empty for a link or a folder. Undefined where there is nothing. */
function existingText(file: string): string | undefined {
  const status = lstatSync(file, { throwIfNoEntry: false });
  return status && (status.isFile() ? readFileSync(file, "utf8") : "");
}

function changeOf(file: string, text: string, diagnostics: Diagnostics): Change {
  const existing = existingText(file);
  if (existing !== undefined && !(isDepfile(text) ? isDepfile : isGenerated)(existing)) {
    diagnostics.error({
      code: "foreign-file",
      message: `will not overwrite ${displayPath(file)}, which AutoBind did not write`,
      hint: "move it away, or choose another output folder or module name",
    });
  }
  return { file, before: existing, after: text };
}

/** The sources that an earlier run with other options wrote, and the stubs of submodules that are gone. */
function staleFiles(module: string, folder: string, files: readonly OutputFile[]): string[] {
  if (!files.some(({ name }) => isOptionalSource(module, name))) return [];
  const current = new Set(files.map(({ name }) => path.resolve(folder, name)));
  const parts = namesIn(folder, false).filter((name) => isOptionalSource(module, name));
  const stubs = namesIn(path.join(folder, module), true)
    .filter((name) => name.endsWith(".pyi") || name === "py.typed")
    .map((name) => path.join(module, name));
  return [...parts, ...stubs]
    .map((name) => path.resolve(folder, name))
    .filter((file) => !current.has(file) && isGenerated(existingText(file) ?? ""));
}

function namesIn(folder: string, recursive: boolean): string[] {
  const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? readdirSync(folder, { recursive, encoding: "utf8" }) : [];
}

/** Type checkers would take an empty folder for a package. */
function removeWithEmptyFolders(file: string, top: string): void {
  rmSync(file);
  let folder = path.dirname(file);
  while (folder !== path.resolve(top) && readdirSync(folder).length === 0) {
    rmdirSync(folder);
    folder = path.dirname(folder);
  }
}
