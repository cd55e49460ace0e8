/** Short answers about this machine's tools, kept between runs. Losing one costs only time. */
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";

function fileFor(key: unknown): string {
  const home = process.env["XDG_CACHE_HOME"] || path.join(os.homedir(), ".cache");
  const name = createHash("sha256").update(JSON.stringify(key)).digest("hex").slice(0, 32);
  return path.join(home, "autobind", "toolchains", name);
}

export function recall(key: unknown): string | undefined {
  try {
    return readFileSync(fileFor(key), "utf8");
  } catch {
    return undefined;
  }
}

export function remember(key: unknown, answer: string): void {
  try {
    const file = fileFor(key);
    mkdirSync(path.dirname(file), { recursive: true });
    // Parallel builds may get here together, and none must see half a file.
    writeFileSync(`${file}.${process.pid}`, answer);
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // With no home to write to, the next run asks again.
  }
}
