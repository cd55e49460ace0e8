// Ties each handle to one JavaScript object, which holds one reference to it.
import { allocate, c, pointer, pointerSize, poke, readPointer, writePointer } from "./library.js";
import { isAbsent, Misfit } from "./misfits.js";
import { sweepSoon } from "./targets.js";

/** The described enums, structs and classes, by C name. */
export const types = new Map();

const tiesByObject = new WeakMap();
const tiesByHandle = new Map();
const collected = new FinalizationRegistry((tie) => tie.dispose());

export class Tie {
  /** The calls that are using the handle, which a callback's `dispose()` must not pull away. */
  users = 0;
  isDisposed = false;
  /** While an override runs, its `self`. That serves even if C++ has taken the object. */
  loan = null;
  /** Present for an object of a JavaScript subclass. */
  subclass;
  /** The arrays that C++ may still point into, shared with the objects that came from this one. */
  memory;

  constructor(object, type, handle, frame) {
    Object.assign(this, { type, handle: c.retain(handle), object: new WeakRef(object) });
    this.memory = frame.memoryForResult();
    tiesByObject.set(object, this);
    tiesByHandle.set(handle, this);
    collected.register(object, this, this);
  }

  dispose() {
    this.isDisposed = true;
    if (this.users > 0 || this.handle === null) return;
    const { handle } = this;
    if (tiesByHandle.get(handle) === this) tiesByHandle.delete(handle);
    collected.unregister(this);
    this.handle = null;
    c.release(handle);
    sweepSoon();
  }

  /** Runs `work` with the object standing for `handle`. */
  lend(handle, work) {
    const [loan, tie] = [this.loan, tiesByHandle.get(handle)];
    this.loan = handle;
    tiesByHandle.set(handle, this);
    try {
      return work();
    } finally {
      this.loan = loan;
      if (tie?.handle === handle) tiesByHandle.set(handle, tie);
      else if (loan !== handle) tiesByHandle.delete(handle);
    }
  }
}

export function tieOf(object) {
  return tiesByObject.get(object);
}

/** The object that already stands for a handle. */
export function knownObject(handle) {
  const tie = tiesByHandle.get(handle);
  return tie && (tie.loan || !tie.isDisposed) ? tie.object.deref() : undefined;
}

export function objectFor(handle, declared, frame) {
  const known = knownObject(handle);
  if (known && tieOf(known).type.lineage.includes(declared.c)) return known;
  const type = types.get(c.typeName(handle)) ?? declared;
  if (known) {
    // A class with no virtual method can turn out later to be the base of another.
    tieOf(known).type = type;
    return Object.setPrototypeOf(known, type.class.prototype);
  }
  const object = Object.create(type.class.prototype);
  new Tie(object, type, handle, frame);
  return object;
}

export function makeDisposable(target) {
  function dispose() {
    tieOf(this)?.dispose();
  }
  for (const key of ["dispose", Symbol.dispose])
    Object.defineProperty(target, key, { value: dispose, writable: true, configurable: true });
  return target;
}

/** Completes a codec from `toHandle` and `fromHandle`. Neither passes on a reference. */
export function handleCodec({ nullable }, { rank, toHandle, fromHandle, ...rest }) {
  const handleOf = (value, frame) => (isAbsent(value) ? null : toHandle(value, frame));
  const valueOf = (handle, frame) => handle && fromHandle(handle, frame);
  return {
    inputs: [pointer],
    outputs: [pointerSize],
    rank: (value) => (nullable && isAbsent(value) ? 0 : rank(value)),
    put: (value, frame) => [handleOf(value, frame)],
    take: ([slot], frame) => valueOf(frame.own(readPointer(slot)), frame),
    receive: ([handle], frame) => valueOf(handle, frame),
    give: (value, [address], frame) =>
      poke(address, writePointer(allocate(pointerSize), 0, c.retain(handleOf(value, frame)))),
    ...rest,
  };
}

export function objectCodec(use, type) {
  return handleCodec(use, {
    name: type.name,
    rank(value) {
      const distance = tieOf(value)?.type.lineage.indexOf(type.c) ?? -1;
      if (distance < 0) return new Misfit(`a ${type.name}`, value);
      // As in C++: the nearest base, and then what may change it. Giving it away comes last.
      return distance + (use.taken ? 0.5 : use.const ? 0.25 : 0);
    },
    toHandle(value, frame) {
      tieOf(value).subclass?.pin();
      return frame.use(tieOf(value));
    },
    fromHandle: (handle, frame) => objectFor(handle, type, frame),
  });
}
