/** What a run tells bin/supervise.js, so that a signal can end it cleanly. A library call has no supervisor. */
import { parentPort, workerData } from "node:worker_threads";
import { z } from "zod";

const supervisor = z
  .object({ state: z.instanceof(Int32Array), isTerminal: z.boolean() })
  .safeParse(workerData).data;

export const isSupervised = supervisor !== undefined;
export const isTerminal = supervisor?.isTerminal ?? false;

export function tell(what: "out" | "err" | "hold" | "release", value: string | number): void {
  if (supervisor) parentPort?.postMessage([what, value]);
}

/** A signal waits until `work` is done. After one, it is never begun. */
export function uninterrupted<Result>(work: () => Result): Result {
  if (!supervisor) return work();
  const { state } = supervisor;
  while (Atomics.compareExchange(state, 0, 0, 1) === 2) Atomics.wait(state, 0, 2);
  try {
    return work();
  } finally {
    Atomics.store(state, 0, 0);
    Atomics.notify(state, 0);
  }
}
