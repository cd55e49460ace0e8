/** All that a probe's answer depends on, apart from its own code. */
import { readFileSync, statSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { version } from "../package-root.ts";
import { digestOf } from "../toolchain/cache.ts";
import type { Linker } from "../toolchain/compiler.ts";
import {
  compilerFingerprint,
  programFingerprints,
  withoutPositions,
} from "../toolchain/fingerprints.ts";
import { isFile } from "../toolchain/includes.ts";
import { run } from "../toolchain/run.ts";
import { Scratch } from "../toolchain/scratch.ts";
import type { ToolContext } from "../toolchain/tool-context.ts";
import { ProbeCompiler } from "./compile.ts";

/** A digest, or undefined where some of it cannot be known. */
export async function circumstancesOf(
  { compiler, scratch }: ToolContext,
  probes: ProbeCompiler,
): Promise<string | undefined> {
  const [text, programs, libraries] = await Promise.all([
    probes.preprocessed(),
    compilerFingerprint(compiler.program, compiler.flags.flat()),
    compiler.linker ? librariesOf(compiler.linker, scratch) : [],
  ]);
  if (text === undefined || !libraries) return undefined;
  const linker = programFingerprints(compiler.linker ? [compiler.linker.program] : []);
  const headers = digestOf(withoutPositions(text));
  // The cores decide the batches, and those which of a probe's errors is told.
  const cores = os.availableParallelism();
  return digestOf(
    JSON.stringify({ version, compiler, programs, linker, headers, libraries, cores }),
  );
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
