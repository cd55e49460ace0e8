/** All that a probe's answer depends on, apart from its own code. */
import { readFileSync, statSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { version } from "../package-root.ts";
import { digestOf } from "../toolchain/cache.ts";
import type { Compiler, Linker } from "../toolchain/compiler.ts";
import { isFile } from "../toolchain/includes.ts";
import { askCompiler } from "../toolchain/predefined.ts";
import { programsNamed } from "../toolchain/programs.ts";
import { run } from "../toolchain/run.ts";
import type { Scratch } from "../toolchain/scratch.ts";
import type { ToolContext } from "../toolchain/tool-context.ts";
import type { ProbeCompiler } from "./compile.ts";

/** A digest, or undefined where some of it cannot be known. */
export async function circumstancesOf(
  { compiler, scratch }: ToolContext,
  probes: ProbeCompiler,
): Promise<string | undefined> {
  const [text, programs, libraries] = await Promise.all([
    probes.preprocessed(),
    programsOf(compiler),
    compiler.linker ? librariesOf(compiler.linker, scratch) : [],
  ]);
  if (text === undefined || !libraries) return undefined;
  const headers = digestOf(withoutPositions(text));
  // The cores decide the batches, and those which of a probe's errors is told.
  const cores = os.availableParallelism();
  return digestOf(JSON.stringify({ version, compiler, programs, headers, libraries, cores }));
}

/** Editing a comment moves lines. Whether they are in a system header counts, since that forgives errors. */
function withoutPositions(preprocessed: string): string {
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
async function programsOf(compiler: Compiler): Promise<unknown[]> {
  const inner = ["cc1plus", "as", "ld"].map((name) =>
    askCompiler(compiler, `-print-prog-name=${name}`),
  );
  const names = [compiler.program, compiler.linker?.program ?? [], await Promise.all(inner)].flat();
  return names
    .flatMap((name) => (name.includes(path.sep) ? [name] : programsNamed(name)))
    .filter(isFile)
    .map((file) => {
      const { size, mtimeMs, ctimeMs } = statSync(file);
      return [file, size, mtimeMs, ctimeMs];
    });
}

/** The digest of each file that the linker reads. Only it knows which those are. */
async function librariesOf(
  { program, words, directory }: Linker,
  scratch: Scratch,
): Promise<string[] | undefined> {
  const [list, output] = [scratch.path("libraries.d"), scratch.path("empty.so")];
  const own = ["-Xlinker", `--dependency-file=${list}`, "-o", output];
  const { ok } = await run(program, [scratch.write("empty.s", ""), ...words, ...own], directory);
  if (!ok || !isFile(list)) return undefined;
  // After the first rule, each file is a target of its own. Some linkers escape its name, and some do not.
  const targets = [...readFileSync(list, "utf8").matchAll(/^\n(.+):$/gm)];
  const files = [...new Set(targets.map(([, name = ""]) => name))].map((name) =>
    [name, name.replace(/\\([ #])|\$(\$)/g, "$1$2")]
      .map((each) => path.resolve(directory, each))
      .find(isFile),
  );
  // The driver has removed the object of the empty source.
  const present = files.filter((file) => file !== undefined);
  if (present.length === 0 || files.length - present.length > 1) return undefined;
  const digests = present.map(contentsOf);
  return digests.every((digest) => digest !== undefined) ? digests : undefined;
}

function contentsOf(file: string): string | undefined {
  if (statSync(file).size > 2 ** 30) return undefined;
  const bytes = readFileSync(file);
  // A thin archive only names its members.
  return bytes.subarray(0, 7).toString() === "!<thin>" ? undefined : digestOf(bytes);
}
