/** What writing would change, for `--dry_run`, `--diff` and `--check`. */
import { createTwoFilesPatch } from "diff";
import { displayPath } from "../diagnostics/format.ts";
import type { Change } from "./output.ts";

export function describeChange({ file, before, after }: Change): string {
  const writing = before === undefined ? "create" : "change";
  return `would ${after === undefined ? "remove" : writing} ${displayPath(file)}\n`;
}

export function diffOf({ file, before, after }: Change): string {
  const name = (text: string | undefined): string =>
    text === undefined ? "/dev/null" : displayPath(file);
  const patch = createTwoFilesPatch(
    name(before),
    name(after),
    before ?? "",
    after ?? "",
    undefined,
    undefined,
    { context: 3 },
  );
  return patch.slice(patch.indexOf("--- "));
}
