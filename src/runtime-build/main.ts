/**
 * The two steps by which a CMake build compiles the runtime while the bindings are generated.
 *
 * `write BACKEND FOLDER` puts its sources in a folder below, whose name it prints.
 * `compile COMMAND...` is a compiler launcher that keeps the objects.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { backendNames, backends } from "../backends.ts";
import { coreRuntime, runtimeVersion } from "../targets/python/bindings/runtime.ts";
import { compileOnce } from "./kept-objects.ts";

function writeSources(name: string | undefined, parent: string): string {
  const backend = backendNames.find((each) => each === name);
  if (!backend) throw new Error(`there is no back end ${name}`);
  const version = runtimeVersion();
  const { source } = backends[backend];
  const files = {
    "runtime.ipp": coreRuntime(backend),
    // Only an included file can be a system header.
    "runtime.cpp": '#include "runtime.ipp"\n',
    ...(source && { "library.cpp": `#include <${source}>\n` }),
  };
  mkdirSync(path.join(parent, version), { recursive: true });
  for (const [each, text] of Object.entries(files)) {
    const file = path.join(parent, version, each);
    if (!existsSync(file) || readFileSync(file, "utf8") !== text) writeFileSync(file, text);
  }
  return version;
}

export async function main(): Promise<void> {
  const [step, first = "", ...others] = process.argv.slice(2);
  if (step === "write") {
    process.stdout.write(writeSources(first, others[0] ?? "."));
    return;
  }
  const { ok, stdout, stderr } = await compileOnce(first, others);
  if (stdout) process.stdout.write(`${stdout}\n`);
  if (stderr) process.stderr.write(`${stderr}\n`);
  process.exitCode = ok ? 0 : 1;
}
