import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { live_handles } from "./out/m.mjs";

/** Collects garbage until `isDone`, for at most a few seconds. */
export async function collect(isDone = () => true) {
  for (let round = 0; round < 100; round++) {
    await setTimeout(round);
    globalThis.gc();
    if (isDone()) return;
  }
  assert.fail(`after collecting, ${isDone} is still false`);
}

/** A test that must leave no handle behind. */
export function check(name, body) {
  test(name, async () => {
    await body();
    await collect(() => live_handles() === 0);
  });
}

export function throws(work, Kind, message) {
  assert.throws(work, (error) => {
    assert.equal(error.constructor, Kind, error.stack);
    assert.match(error.message, message);
    return true;
  });
}
