/** What tells one compilation from another, for the keys of the cache. */
import { statSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { isFile } from "./includes.ts";
import { programsNamed } from "./programs.ts";
import { run } from "./run.ts";

/** Editing a comment moves lines. Whether they are in a system header counts, since that forgives errors. */
export function withoutPositions(preprocessed: string): string {
  const kept: string[] = [];
  let isSystem = false;
  for (const line of preprocessed.split("\n")) {
    const flags = line.startsWith("# ") ? /^# \d+ ".*"([ \d]*)$/.exec(line)?.[1] : undefined;
    if (flags !== undefined) isSystem = flags.includes("3");
    else if (line.trim() !== "") kept.push(`${Number(isSystem)}${line}`);
  }
  return kept.join("\n");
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
