// The JavaScript values that C++ can still call, each under the address that C++ has as `data`.
//
// `data_free` cannot be JavaScript. C++ may drop a callback on a thread that this one is waiting
// for, or in a static destructor after Node has shut down. So `data` is a zeroed cell, `data_free`
// is the C library's `time`, which writes to it, and the cells are looked at from time to time.
import koffi from "koffi";
import { c } from "./library.js";

const targets = new Map();
let sweepAtSize = 64;
let sweepTimer;

function sweep() {
  for (const [cell, { onFree }] of targets) {
    if (koffi.decode.int64(cell) === 0) continue;
    targets.delete(cell);
    c.free(cell);
    onFree?.();
  }
  sweepAtSize = 2 * targets.size + 64;
}

/** For whenever C++ has run. The more there are to look at, the longer it waits. */
export function sweepSoon() {
  if (targets.size === 0 || sweepTimer) return;
  sweepTimer = setTimeout(() => {
    sweepTimer = undefined;
    sweep();
  }, targets.size / 50).unref();
}

/** Gives the arguments `data` and `data_free`. */
export function userData(target, onFree) {
  if (targets.size >= sweepAtSize) sweep();
  const cell = c.calloc(1, 8);
  targets.set(cell, { target, onFree });
  return [cell, c.time];
}

export function targetAt(data) {
  return targets.get(data).target;
}
