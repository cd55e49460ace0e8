/** Answers of this machine's tools, kept between runs. Losing one costs only time. */
import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";

export type Shelf = "toolchains" | "probes" | "objects";

/** Of each shelf. Beyond it, what was used longest ago goes. */
const mostBytes = 64 * 1024 ** 2;

/** A small file takes this much of a disk too. */
const blockBytes = 4096;

/** How exactly the last use of a file is noted. */
const hour = 3600 * 1000;

/** A process shows this often, in milliseconds, that it still has its turn. */
const heartbeat = 500;
const missedBeats = 10;

/** The switch is for what depends on a project. What is known of the machine's tools stays. */
export function isCaching(): boolean {
  return process.env["AUTOBIND_CACHE"] !== "0";
}

export function digestOf(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex").slice(0, 32);
}

function fileFor(shelf: Shelf, key: unknown): string {
  const home = process.env["XDG_CACHE_HOME"] || path.join(os.homedir(), ".cache");
  return path.join(home, "autobind", shelf, `${digestOf(JSON.stringify(key))}.gz`);
}

export function recall(shelf: Shelf, key: unknown): string | undefined {
  return recallBytes(shelf, key)?.toString();
}

export function recallBytes(shelf: Shelf, key: unknown): Buffer | undefined {
  const file = fileFor(shelf, key);
  orNothing(() => {
    const now = new Date();
    if (now.getTime() - fs.statSync(file).mtimeMs > hour) fs.utimesSync(file, now, now);
  });
  // gzip has a checksum, so a damaged file is no answer.
  const bytes = orNothing(() => gunzipSync(fs.readFileSync(file)));
  return bytes?.length ? bytes : undefined;
}

export function remember(shelf: Shelf, key: unknown, answer: string | Uint8Array): void {
  const file = fileFor(shelf, key);
  // Parallel builds may get here together, and none must see half a file.
  const draft = `${file}.${randomUUID()}`;
  orNothing(() => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, gzipSync(answer, { level: 1 }));
    fs.renameSync(draft, file);
    trim(path.dirname(file));
  });
  orNothing(() => fs.rmSync(draft, { force: true }));
}

/** Waits for another process that works on the same answer. It saves time, and nothing relies on it. */
export async function inTurn<T>(shelf: Shelf, key: unknown, work: () => Promise<T>): Promise<T> {
  const lock = `${fileFor(shelf, key)}.lock`;
  const take = (): boolean => {
    fs.mkdirSync(path.dirname(lock), { recursive: true });
    fs.writeFileSync(lock, "", { flag: "wx" });
    return true;
  };
  const isHeld = (): boolean =>
    Math.abs(Date.now() - fs.statSync(lock).mtimeMs) < missedBeats * heartbeat;
  while (!orNothing(take) && orNothing(isHeld)) await setTimeout(heartbeat / 5);
  const beating = setInterval(() => orNothing(() => fs.writeFileSync(lock, "")), heartbeat);
  try {
    return await work();
  } finally {
    clearInterval(beating);
    orNothing(() => fs.rmSync(lock));
  }
}

function trim(folder: string): void {
  const newestFirst = fs
    .readdirSync(folder)
    .map((name) => path.join(folder, name))
    .flatMap((file) => orNothing(() => ({ file, stats: fs.statSync(file) })) ?? [])
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let bytes = 0;
  for (const { file, stats } of newestFirst) {
    bytes += Math.max(stats.size, blockBytes);
    if (bytes > mostBytes) fs.rmSync(file, { force: true });
  }
}

/** With no home to write to, or a file gone, the tools are asked again. */
function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
