/**
 * Runs the program in a worker thread, so that this one is free to answer a signal at once.
 * src/supervised.ts is the other side.
 */
import { rmSync } from "node:fs";
import os from "node:os";
import { Worker } from "node:worker_threads";

/** @param {URL} entry */
export function supervise(entry) {
  // Its one element is 0, or 1 while the output is being written, or 2 once the run is being ended.
  const state = new Int32Array(new SharedArrayBuffer(4));
  const isTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  const worker = new Worker(entry, {
    argv: process.argv.slice(2),
    workerData: { state, isTerminal: Boolean(isTerminal) },
  });
  /** @type {Set<number | string>} process groups and temporary folders */
  const held = new Set();
  worker.on("message", (/** @type {[string, number | string]} */ [what, value]) => {
    if (what === "hold") held.add(value);
    else if (what === "release") held.delete(value);
    else process[what === "out" ? "stdout" : "stderr"].write(String(value));
  });
  process.stdout.on("error", () => undefined); // a reader such as `head` may leave early

  /** @type {number | undefined} */
  let ending;
  worker.on("exit", (code) => {
    for (const group of held) if (typeof group === "number") kill(group);
    for (const folder of held)
      if (typeof folder === "string")
        rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    process.exitCode = ending ?? code;
  });
  worker.on("error", (error) => {
    process.stderr.write(`autobind: internal error: ${error.message}\n`);
    ending = 70;
  });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    process.on(signal, () => {
      ending = 128 + os.constants.signals[signal];
      while (Atomics.compareExchange(state, 0, 0, 2) === 1) Atomics.wait(state, 0, 1);
      void worker.terminate();
    });
  }
}

/** @param {number} group */
function kill(group) {
  try {
    process.kill(process.platform === "win32" ? group : -group, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}
