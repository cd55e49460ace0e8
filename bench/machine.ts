/** Runs and measures commands. */
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { execaSync } from "execa";

export const root = process.cwd();
export const workFolder = path.join(root, "build", "bench");
export const python = path.join(root, ".venv", "bin", "python");

const env = {
  AUTOBIND_CACHE: "1",
  CCACHE_DISABLE: "1",
  CMAKE_CXX_COMPILER_LAUNCHER: "",
  XDG_CACHE_HOME: path.join(workFolder, "cache"),
  PATH: `${process.env["PATH"] ?? ""}:${path.dirname(python)}`,
};

export interface Cost {
  readonly seconds: number;
  /** Of the largest single process. */
  readonly megabytes: number;
}

export function output(folder: string, program: string, ...words: string[]): string {
  return execaSync(program, words, { cwd: folder, env }).stdout;
}

/** Runs a command on two cores, however many the machine has. */
export function measure(folder: string, ...command: string[]): Cost {
  const record = path.join(folder, "cost.txt");
  output(folder, "/usr/bin/time", "-o", record, "-f", "%e %M", "taskset", "-c", "0,1", ...command);
  const [seconds = NaN, kilobytes = NaN] = readFileSync(record, "utf8")
    .trim()
    .split(" ")
    .map(Number);
  return { seconds, megabytes: kilobytes / 1024 };
}

/** What AutoBind knows of the machine's tools stays, as it does for a user's second project. */
export function forget(...shelves: ("probes" | "objects")[]): void {
  for (const shelf of shelves)
    rmSync(path.join(env.XDG_CACHE_HOME, "autobind", shelf), { recursive: true, force: true });
}

export function sum(a: Cost, b: Cost): Cost {
  return { seconds: a.seconds + b.seconds, megabytes: Math.max(a.megabytes, b.megabytes) };
}

/** Leaves alone a file that already has its text, as an editor would. */
export function writeFiles(folder: string, files: Readonly<Record<string, string>>): void {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    if (!existsSync(file) || readFileSync(file, "utf8") !== text) writeFileSync(file, text);
  }
}
