/** `npm run bench [WORD...]`: compares AutoBind with its peers. Words pick workloads, tools, `scale`, `calls`, `c-api` or `reach`. */
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { z } from "zod";
import { benchmarkCApi } from "./c-api.ts";
import {
  forgetProbes,
  measure,
  output,
  python,
  root,
  workFolder,
  writeFiles,
  type Cost,
} from "./machine.ts";
import { benchmarkReach } from "./reach.ts";
import { printTables, type Result } from "./tables.ts";
import { binderProgram, toolsFor, wrapperFor, type Tool } from "./tools.ts";
import { synthetic, workloads, type Workload } from "./workloads.ts";

const inspection = z.object({
  importing: z.number(),
  callables: z.number(),
  calls: z.record(z.string(), z.number()),
});

function folderOf(workload: string, name: string): string {
  return path.join(workFolder, workload, name.replaceAll(" ", "-"));
}

function inspect(folder: string): z.output<typeof inspection> {
  const script = path.join(root, "bench", "inspect_module.py");
  return inspection.parse(JSON.parse(output(path.join(folder, "out"), python, script)));
}

/** The tools take turns, since a machine's speed drifts in the minutes between their builds. */
function timeCalls(tools: readonly string[]): Map<string, Record<string, number>> {
  const best = new Map(tools.map((tool): [string, Record<string, number>] => [tool, {}]));
  for (let round = 0; round < 5; round++) {
    for (const [tool, calls] of best) {
      for (const [call, time] of Object.entries(inspect(folderOf("synthetic", tool)).calls))
        calls[call] = Math.min(time, calls[call] ?? Infinity);
    }
  }
  return best;
}

function freshFolder(workload: Workload, name: string): string {
  const folder = folderOf(workload.name, name);
  rmSync(folder, { recursive: true, force: true });
  forgetProbes();
  workload.install(path.join(folder, "include"));
  return folder;
}

function run(workload: Workload, tool: Tool): Result {
  console.error(`${workload.name} with ${tool.name}`);
  const folder = freshFolder(workload, tool.name);
  const out = path.join(folder, "out");
  tool.prepare(workload, folder, false);
  const clean = tool.build(workload, folder);
  const [module = ""] = readdirSync(out).filter((name) => name.endsWith(".so"));
  output(folder, "strip", "-o", "stripped", path.join(out, module));
  const { importing, callables } = inspect(folder);
  workload.edit(path.join(folder, "include"));
  tool.prepare(workload, folder, true);
  const rebuild = tool.build(workload, folder).total.seconds;
  const kilobytes = statSync(path.join(folder, "stripped")).size / 1024;
  return {
    workload: workload.name,
    tool: tool.name,
    ...clean,
    rebuild,
    kilobytes,
    importing,
    callables,
  };
}

function generation(classes: number): Cost {
  console.error(`generating ${classes} classes`);
  const workload = synthetic(classes);
  const folder = freshFolder(workload, `scale ${classes}`);
  writeFiles(folder, wrapperFor(workload));
  const words = ["-y", "wrapper_input.yml", "--module_name", "m", "-Iinclude", "-o", "out", "-lm"];
  return measure(folder, process.execPath, path.join(root, "bin", "autobind.js"), ...words);
}

const words = process.argv.slice(2);
function chosen<T extends { name: string }>(
  all: readonly T[],
  others: readonly string[] = [],
): T[] {
  const named = all.filter(({ name }) => words.some((word) => name.includes(word)));
  return named.length > 0 || others.some((word) => words.includes(word)) ? named : [...all];
}

if (!["c-api", "reach"].includes(words.join()) && !existsSync(binderProgram)) {
  output(root, python, "-m", "venv", path.join(workFolder, "venv"));
  output(root, path.join(workFolder, "venv", "bin", "pip"), "install", "cppbinder==1.4.3");
}
const results = chosen(workloads, ["scale", "calls", "c-api", "reach"]).flatMap((workload) =>
  chosen(toolsFor(workload)).map((tool) => run(workload, tool)),
);
const scale =
  words.length === 0 || words.includes("scale")
    ? ([generation(200), generation(2000)] as const)
    : undefined;
// `calls` alone times the modules of the last run again.
const calls = timeCalls(
  words.includes("calls")
    ? toolsFor(synthetic(60)).map(({ name }) => name)
    : results.filter(({ workload }) => workload === "synthetic").map(({ tool }) => tool),
);
const [compiler] = output(root, "c++", "--version").split("\n");
console.log(`${os.cpus()[0]?.model}, ${compiler}, ${output(root, python, "--version")}\n`);
printTables(results, calls, scale);
if (words.length === 0 || words.includes("c-api")) benchmarkCApi();
if (words.includes("reach")) benchmarkReach();
