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
import { Diagnostics, type Problem } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import type { Report } from "../diagnostics/report.ts";
import { isGenerated, isModuleFile, type OutputFile } from "../emit/files.ts";
import { describeFileError } from "../spec/text-file.ts";
import { isDepfile } from "./depfile.ts";
import { earlierRendered, obstacleTo } from "./rendered.ts";

export interface Output {
  readonly module: string;
  readonly folder: string;
  /** A name is relative to the folder, or absolute. */
  readonly files: readonly OutputFile[];
  /** Says which of the files came from templates. */
  readonly report?: Pick<Report, "rendered">;
}

/** One file that writing would create, change or remove. */
export interface Change {
  readonly file: string;
  readonly before?: string;
  readonly after?: string;
}

/** Throws an AutoBindError if a file that is not ours stands in the way. */
export function changesOf({ module, folder, files, report }: Output): Change[] {
  const diagnostics = new Diagnostics();
  const changes = attempt(folder, diagnostics, () => {
    const rendered = new Set(report?.rendered);
    const earlier = earlierRendered(module, folder);
    const written = files.map((file) =>
      rendered.has(file.name)
        ? renderedChange(folder, file, earlier, diagnostics)
        : changeOf(path.resolve(folder, file.name), file.text, diagnostics),
    );
    const stale = staleFiles(module, folder, files, earlier).map((file) => ({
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

function foreign(file: string): Problem {
  return {
    code: "foreign-file",
    message: `will not overwrite ${displayPath(file)}, which AutoBind did not write`,
    hint: "move it away, or choose another output folder or module name",
  };
}

function changeOf(file: string, text: string, diagnostics: Diagnostics): Change {
  const existing = existingText(file);
  if (existing !== undefined && !(isDepfile(text) ? isDepfile : isGenerated)(existing))
    diagnostics.error(foreign(file));
  return { file, before: existing, after: text };
}

/** A template's file has no first line to know it by, so the earlier report says whose it is. */
function renderedChange(
  folder: string,
  { name, text }: OutputFile,
  earlier: ReadonlySet<string>,
  diagnostics: Diagnostics,
): Change {
  const file = path.resolve(folder, name);
  const obstacle = obstacleTo(folder, name);
  if (obstacle) diagnostics.error(obstacle);
  const before = obstacle ? undefined : existingText(file);
  if (before !== undefined && before !== text && !earlier.has(name))
    diagnostics.error(foreign(file));
  return { file, before, after: text };
}

/** What an earlier run with other options or templates wrote, and the stubs of submodules that are gone. */
function staleFiles(
  module: string,
  folder: string,
  files: readonly OutputFile[],
  earlier: ReadonlySet<string>,
): string[] {
  if (!files.some(({ name }) => isModuleFile(module, name))) return [];
  const current = new Set(files.map(({ name }) => path.resolve(folder, name)));
  const sources = namesIn(folder, false).filter((name) => isModuleFile(module, name));
  const stubs = namesIn(path.join(folder, module), true)
    .filter((name) => name.endsWith(".pyi") || name === "py.typed")
    .map((name) => path.join(module, name));
  const own = [...sources, ...stubs].filter((name) =>
    isGenerated(existingText(path.resolve(folder, name)) ?? ""),
  );
  return [...new Set([...own, ...earlier])]
    .map((name) => path.resolve(folder, name))
    .filter((file) => !current.has(file));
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
