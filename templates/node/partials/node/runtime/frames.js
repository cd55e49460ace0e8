// What one call holds until it ends, whichever way it goes.
import { forgetExceptions, refusal } from "./errors.js";
import { c } from "./library.js";
import { Misfit } from "./misfits.js";
import { sweepSoon } from "./targets.js";

/** What C++ keeps when no object is there to say for how long. */
const lastingMemory = new Set();
let openFrames = 0;

export class Frame {
  handles = [];
  ties = [];
  updates = [];
  kept = [];
  /** The tie of the object whose method this is. */
  self;
  /** What `Tie.memory` is for the objects that the call makes. */
  memory;
  /** The status, once C has refused the call. */
  refusal;

  /** `subject` starts each message. */
  constructor(subject) {
    this.subject = subject;
  }

  run(work) {
    openFrames++;
    try {
      return work(this);
    } finally {
      this.close();
    }
  }

  own(handle) {
    if (handle) this.handles.push(handle);
    return handle;
  }

  use(tie) {
    if (tie.isDisposed && !tie.loan)
      throw refusal("GONE", `${this.subject}: the ${tie.type.name} has been disposed`);
    tie.users++;
    this.ties.push(tie);
    return tie.loan ?? tie.handle;
  }

  keep(bytes) {
    this.kept.push(bytes);
  }

  memoryForResult() {
    return (this.memory ??= this.self?.memory ?? new Set());
  }

  /** Has a change copied back to where the value came from, if the call succeeds. */
  afterwards(update) {
    this.updates.push(update);
  }

  update() {
    for (const update of this.updates) update();
  }

  checked(codec, value, what = "the changed argument") {
    const rank = codec.rank(value);
    if (rank instanceof Misfit) throw rank.at(what).toError(this.subject);
    return value;
  }

  close() {
    const memory = this.self?.memory ?? this.memory;
    for (const bytes of this.kept) (memory ?? lastingMemory).add(bytes);
    for (const tie of this.ties) {
      // Whatever may hold on to an argument must hold on to its arrays too.
      if (tie.memory.size > 0 && tie.memory !== memory) memory?.add(tie.memory);
      if (--tie.users === 0 && tie.isDisposed) tie.dispose();
    }
    for (const handle of this.handles) c.release(handle);
    if (--openFrames === 0) forgetExceptions();
    sweepSoon();
  }
}
