/** Puts generated files in their folder: only those that changed, and all of them or none. */
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { Diagnostics } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { isGenerated, isPartOf, type OutputFile } from "../emit/files.ts";
import { describeFileError } from "../spec/text-file.ts";
import { isDepfile } from "./depfile.ts";

export interface Output {
  readonly module: string;
  readonly folder: string;
  /** A name is relative to the folder, or absolute. */
  readonly files: readonly OutputFile[];
}

/** Returns the paths of the files that it wrote. Throws an AutoBindError, having changed nothing. */
export function writeOutput({ module, folder, files }: Output): string[] {
  const diagnostics = new Diagnostics();
  const staged = new Map<string, string>();
  try {
    const changed = files
      .map(({ name, text }) => ({ file: path.resolve(folder, name), text }))
      .filter(({ file, text }) => needsWriting(file, text, diagnostics));
    if (!diagnostics.failed) {
      for (const { file, text } of changed) {
        mkdirSync(path.dirname(file), { recursive: true });
        const temporary = `${file}.${process.pid}.tmp`;
        writeFileSync(temporary, text, { flag: "wx" });
        staged.set(temporary, file);
      }
      // Nothing here waits, so no signal handler can run between the first rename and the last.
      for (const [temporary, file] of staged) renameSync(temporary, file);
      for (const file of staleParts(module, folder, files)) rmSync(file);
    }
  } catch (error) {
    for (const temporary of staged.keys()) rmSync(temporary, { force: true });
    diagnostics.error({
      code: "write-failed",
      message: `cannot write to ${displayPath(folder)}: ${describeFileError(error)}`,
      hint: "choose a folder that you can write to with `-o`",
    });
  }
  diagnostics.stopIfFailed();
  return [...staged.values()];
}

/** The text of a plain file, and empty for a link or a folder. Undefined where there is nothing. */
function existingText(file: string): string | undefined {
  const status = lstatSync(file, { throwIfNoEntry: false });
  return status && (status.isFile() ? readFileSync(file, "utf8") : "");
}

function needsWriting(file: string, text: string, diagnostics: Diagnostics): boolean {
  const existing = existingText(file);
  if (existing !== undefined && !(isDepfile(text) ? isDepfile : isGenerated)(existing)) {
    diagnostics.error({
      code: "foreign-file",
      message: `will not overwrite ${displayPath(file)}, which AutoBind did not write`,
      hint: "move it away, or choose another output folder or module name",
    });
  }
  return existing !== text;
}

/** The parts that an earlier run with more shards wrote. */
function staleParts(module: string, folder: string, files: readonly OutputFile[]): string[] {
  return readdirSync(folder)
    .filter((name) => isPartOf(module, name) && !files.some((file) => file.name === name))
    .map((name) => path.join(folder, name))
    .filter((file) => isGenerated(existingText(file) ?? ""));
}
