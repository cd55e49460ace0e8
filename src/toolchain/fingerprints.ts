/** What tells one compilation from another, for the keys of the cache. */
import { statSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { isFile } from "./includes.ts";
import { programsNamed } from "./programs.ts";
import { run } from "./run.ts";

export interface Line {
  readonly file: string;
  readonly text: string;
}

const rawString = /R"([^(\s"]{0,16})\((.*?\)\1")?/g;

/** What ends a raw string that this text leaves open. */
function openRawString(text: string): string | undefined {
  const open = text.includes('R"')
    ? [...text.matchAll(rawString)].find(([, , rest]) => !rest)
    : undefined;
  return open && `)${open[1]}"`;
}

/**
 * Without blank lines and indentation, but in raw strings. Each text starts with whether it is in a
 * system header, since that forgives errors.
 */
export function linesOfText(preprocessed: string): Line[] {
  const lines: Line[] = [];
  let [file, isSystem] = ["", false];
  let closing: string | undefined;
  for (const line of preprocessed.split("\n")) {
    const marker = !closing && line.startsWith("# ") ? /^# \d+ "(.*)"([ \d]*)$/.exec(line) : null;
    const text = closing ? line : line.trimStart();
    if (marker) [file, isSystem] = [marker[1] ?? "", marker[2]?.includes("3") ?? false];
    else if (closing || text) lines.push({ file, text: `${Number(isSystem)}${text}` });
    if (!closing) closing = openRawString(line);
    else if (line.includes(closing)) closing = openRawString(line.slice(line.indexOf(closing)));
  }
  return lines;
}

export function joinLines(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join("\n");
}

/** Editing a comment moves lines. */
export function withoutPositions(preprocessed: string): string {
  return joinLines(linesOfText(preprocessed));
}

/** An upgrade may keep the name and the release. */
export function programFingerprints(names: readonly string[]): unknown[] {
  return names
    .flatMap((name) => (name.includes(path.sep) ? [name] : programsNamed(name)))
    .filter(isFile)
    .map((file) => {
      const { size, mtimeMs, ctimeMs } = statSync(file);
      return [file, size, mtimeMs, ctimeMs];
    });
}

/** The driver's own account shows what a wrapper, the environment and `-march=native` add. */
export async function compilerFingerprint(
  program: string,
  flags: readonly string[],
): Promise<unknown> {
  const dryRun = [...flags, "-###", "-S", "-x", "c++", os.devNull, "-o", "-"];
  const [{ stderr }, ...inner] = await Promise.all([
    run(program, dryRun),
    ...["as", "ld"].map((name) => run(program, [...flags, `-print-prog-name=${name}`])),
  ]);
  const proper = [...stderr.matchAll(/^ "?(\/[^" ]+)/gm)].map(([, file = ""]) => file);
  return {
    commands: stderr.replace(/"-f(debug|coverage)-compilation-dir[^"]*"( "\/[^"]*")?/g, ""),
    programs: programFingerprints([program, ...proper, ...inner.map(({ stdout }) => stdout)]),
  };
}
