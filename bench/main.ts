/** `npm run bench [WORD...]`: compares AutoBind with its peers. Words pick workloads, tools, `scale`, `first`, `calls`, `c-api` or `reach`. */
import { readdirSync, rmSync, statSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { z } from "zod";
import { benchmarkCApi } from "./c-api.ts";
import { benchmarkAgainstFirstRelease, benchmarkScale } from "./generation.ts";
import { forget, output, python, root, workFolder } from "./machine.ts";
import { benchmarkReach } from "./reach.ts";
import { printTables, type Built, type Result } from "./tables.ts";
import { installPeers, toolsFor, type Tool } from "./tools.ts";
import { synthetic, workloads, type Workload } from "./workloads.ts";

const inspection = z.object({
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

/** In milliseconds: in a bare interpreter, and in one that has loaded `enum`. The tools take turns. */
function timeImports(built: readonly Built[]): Result[] {
  const timed = built.map((each) => ({
    ...each,
    importing: Infinity,
    importingAfterEnum: Infinity,
  }));
  const time = ({ workload, tool }: Built, before: string): number => {
    const code = `${before}; start = time.perf_counter(); import m; print(time.perf_counter() - start)`;
    return 1000 * Number(output(path.join(folderOf(workload, tool), "out"), python, "-c", code));
  };
  for (let round = 0; round < 20; round++) {
    for (const each of timed) {
      each.importing = Math.min(each.importing, time(each, "import time"));
      each.importingAfterEnum = Math.min(each.importingAfterEnum, time(each, "import enum, time"));
    }
  }
  return timed;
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
  forget("probes", "objects");
  workload.install(path.join(folder, "include"));
  return folder;
}

/** A clean build, as of a user's second module or project. */
function withKeptRuntime(workload: Workload, tool: Tool): number {
  const folder = folderOf(workload.name, `${tool.name} again`);
  rmSync(folder, { recursive: true, force: true });
  forget("probes");
  workload.install(path.join(folder, "include"));
  tool.prepare(workload, folder, false);
  return tool.build(workload, folder).total.seconds;
}

function run(workload: Workload, tool: Tool): Built {
  console.error(`${workload.name} with ${tool.name}`);
  const folder = freshFolder(workload, tool.name);
  const out = path.join(folder, "out");
  tool.prepare(workload, folder, false);
  const clean = tool.build(workload, folder);
  const [module = ""] = readdirSync(out).filter((name) => name.endsWith(".so"));
  output(folder, "strip", "-o", "stripped", path.join(out, module));
  const { callables } = inspect(folder);
  workload.edit(path.join(folder, "include"));
  tool.prepare(workload, folder, true);
  const rebuild = tool.build(workload, folder).total.seconds;
  const kilobytes = statSync(path.join(folder, "stripped")).size / 1024;
  return {
    workload: workload.name,
    tool: tool.name,
    ...clean,
    rebuild,
    again:
      workload.handWritten && tool.name.startsWith("AutoBind")
        ? withKeptRuntime(workload, tool)
        : undefined,
    kilobytes,
    callables,
  };
}

const words = process.argv.slice(2);
function chosen<T extends { name: string }>(
  all: readonly T[],
  others: readonly string[] = [],
): T[] {
  const named = all.filter(({ name }) => words.some((word) => name.includes(word)));
  return named.length > 0 || others.some((word) => words.includes(word)) ? named : [...all];
}

const alone = ["scale", "first", "calls", "c-api", "reach"];
const builds = chosen(workloads, alone).flatMap((workload) =>
  chosen(toolsFor(workload)).map((tool) => ({ workload, tool })),
);
if (builds.length > 0) installPeers();
const results = timeImports(builds.map(({ workload, tool }) => run(workload, tool)));
// `calls` alone times the modules of the last run again.
const calls = timeCalls(
  words.includes("calls")
    ? toolsFor(synthetic(60)).map(({ name }) => name)
    : results.filter(({ workload }) => workload === "synthetic").map(({ tool }) => tool),
);
const [compiler] = output(root, "c++", "--version").split("\n");
console.log(`${os.cpus()[0]?.model}, ${compiler}, ${output(root, python, "--version")}\n`);
printTables(results, calls);
if (words.length === 0 || words.includes("first")) benchmarkAgainstFirstRelease();
if (words.length === 0 || words.includes("scale")) benchmarkScale();
if (words.length === 0 || words.includes("c-api")) benchmarkCApi();
if (words.includes("reach")) benchmarkReach();
