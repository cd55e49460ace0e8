import { readdirSync } from "node:fs";
import path from "node:path";
import type { Diagnostics, Position } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import type { BlockOverride } from "./layers.ts";
import { isBlockName } from "./options.ts";
import { describeFileError, readTextFile } from "./text-file.ts";

/** Editors leave these beside the files that they edit. */
const leftover = /^[.#]|~$|\.(bak|orig|swp)$/;

/** Each file named after a block, with any extension, overrides that block. */
export function readBlockFolder(
  folder: string,
  namedAt: Position | undefined,
  diagnostics: Diagnostics,
): BlockOverride[] {
  let files: string[];
  try {
    files = readdirSync(folder).sort();
  } catch (error) {
    diagnostics.error({
      code: "unreadable-file",
      message: `cannot read the block folder ${displayPath(folder)}: ${describeFileError(error)}`,
      position: namedAt,
      hint: "`blocks_dir` names a folder of files such as member_func_fmt.njk",
    });
    return [];
  }
  return files.flatMap((file) => {
    const [name = ""] = file.split(".");
    if (leftover.test(file) || !(isBlockName(name) || file.endsWith(".njk"))) return [];
    const source = readTextFile(path.join(folder, file), "text block", diagnostics, namedAt);
    return source ? [{ name, text: source.text, position: source.at(0), isWholeFile: true }] : [];
  });
}
