// The codecs of containers, which are copied to and from Arrays, Maps and Sets.
import { rankList } from "./arrays.js";
import { builtIn } from "./calls.js";
import { codecOf } from "./codecs.js";
import { Frame } from "./frames.js";
import { peek, readPointer, allocate, c, pointer, pointerSize } from "./library.js";
import { Misfit, worstRank } from "./misfits.js";
import { handleCodec } from "./objects.js";
import { exceptionFor } from "./errors.js";

function needed(type, name) {
  const found = builtIn(type, name);
  if (found) return found;
  throw new TypeError(`a ${type.name} cannot cross to or from JavaScript, since it has no ${name}`);
}

function callBuiltIn(type, name, handle, frame, ...values) {
  return needed(type, name).call(handle, values, frame);
}

/** The codecs of what a function of the container takes. */
function takenBy(type, name) {
  return builtIn(type, name)?.signature.inputs.map(({ codec }) => codec);
}

function construct(type, name, frame, ...values) {
  return frame.own(readPointer(needed(type, name).send(null, values, frame).at(-1)));
}

function unfit(type, value) {
  return new Misfit(`a ${type.name}, which JavaScript cannot make`, value);
}

/** In one piece, through the vector's `data`. */
function readVector(type, handle, count, frame) {
  type.data ??= c.library.func(builtIn(type, "data").described.c, pointer, [pointer, pointer]);
  const [slot, element] = [allocate(pointerSize), codecOf(type.elements[0])];
  const error = frame.own(type.data(handle, slot));
  if (error) throw exceptionFor(error, frame);
  const bytes = peek(readPointer(slot), count * element.size);
  return Array.from({ length: count }, (_, index) => element.read(bytes, index * element.size));
}

// For each kind: `rank`, `read`, `fill` for a container that exists, and `refill` for a JS value.

const sequences = {
  rank(type, value) {
    const element = takenBy(type, "push")?.[0] ?? takenBy(type, "set")?.[1];
    if (!element) return unfit(type, value);
    const rank = rankList(element, value);
    if (rank instanceof Misfit || builtIn(type, "clear")) return rank;
    type.length ??= new Frame(type.name).run((frame) =>
      callBuiltIn(type, "size", construct(type, "new", frame), frame),
    );
    const fits = value.length === type.length;
    return fits ? rank : new Misfit(`an array of ${type.length}`, value, RangeError);
  },
  make(type, value, frame) {
    const { kind, c: element } = type.elements[0];
    // An array of `char` is text, and this is a list of characters.
    if (builtIn(type, "from") && !(kind === "number" && element === "char"))
      return construct(type, "from", frame, value);
  },
  fill(type, handle, value, frame) {
    const grows = builtIn(type, "clear") !== undefined;
    for (let index = 0; index < value.length; index++)
      if (grows) callBuiltIn(type, "push", handle, frame, value[index]);
      else callBuiltIn(type, "set", handle, frame, index, value[index]);
  },
  read(type, handle, frame) {
    const length = callBuiltIn(type, "size", handle, frame);
    if (builtIn(type, "data")) return readVector(type, handle, length, frame);
    return Array.from({ length }, (_, index) => callBuiltIn(type, "get", handle, frame, index));
  },
  refill(value, items) {
    value.length = items.length;
    items.forEach((item, index) => (value[index] = item));
  },
};

const tuples = {
  rank(type, value) {
    const items = takenBy(type, "new");
    if (!Array.isArray(value) || value.length !== items.length)
      return new Misfit(`an array of ${items.length}`, value);
    return worstRank(value, (item, index) => items[index].rank(item));
  },
  make: (type, value, frame) => construct(type, "new", frame, ...value),
  read: (type, handle, frame) =>
    type.elements.map((_, index) => callBuiltIn(type, `get${index}`, handle, frame)),
  refill: sequences.refill,
};

const sets = {
  rank(type, value) {
    const [element] = takenBy(type, "add") ?? [];
    if (!element) return unfit(type, value);
    if (!(value instanceof Set)) return new Misfit("a Set", value);
    return worstRank([...value], (item) => element.rank(item));
  },
  fill(type, handle, value, frame) {
    for (const item of value) callBuiltIn(type, "add", handle, frame, item);
  },
  read: (type, handle, frame) => new Set(callBuiltIn(type, "keys", handle, frame)),
  refill(value, items) {
    value.clear();
    for (const item of items) value.add(item);
  },
};

const maps = {
  rank(type, value) {
    const codecs = takenBy(type, "set");
    if (!codecs) return unfit(type, value);
    if (!(value instanceof Map)) return new Misfit("a Map", value);
    const rankEntry = (entry) =>
      worstRank(
        entry,
        (item, index) => codecs[index].rank(item),
        (index) => (index === 0 ? "'s key" : "'s value"),
      );
    return worstRank([...value], rankEntry);
  },
  fill(type, handle, value, frame) {
    for (const entry of value) callBuiltIn(type, "set", handle, frame, ...entry);
  },
  read(type, handle, frame) {
    const keys = callBuiltIn(type, "keys", handle, frame);
    return new Map(keys.map((key) => [key, callBuiltIn(type, "get", handle, frame, key)]));
  },
  refill(value, entries) {
    value.clear();
    for (const entry of entries) value.set(...entry);
  },
};

const containerKinds = { sequence: sequences, tuple: tuples, set: sets, map: maps };

/** Whether JavaScript could put back what it read, without taking anything from C++. */
function isRefillable(type) {
  const store = builtIn(type, "push") ?? builtIn(type, "set") ?? builtIn(type, "add");
  return store?.described.parameters.every((parameter) => !parameter.type.taken) ?? false;
}

export function containerCodec(use, type) {
  const kind = containerKinds[type.kind];
  const isChanged = !use.const && !use.taken;
  const codec = handleCodec(use, {
    name: type.name,
    rank(value) {
      if (!builtIn(type, "new")) return unfit(type, value);
      const rank = kind.rank(type, value);
      return rank instanceof Misfit ? rank : rank + (use.const ? 0.5 : 0.25);
    },
    toHandle(value, frame) {
      const made = kind.make?.(type, value, frame);
      const handle = made ?? construct(type, "new", frame);
      if (!made) kind.fill(type, handle, value, frame);
      return handle;
    },
    fromHandle: (handle, frame) => kind.read(type, handle, frame),
  });
  if (!isChanged) return codec;
  return {
    ...codec,
    rank: (value) =>
      ArrayBuffer.isView(value)
        ? new Misfit("an Array, since C++ may resize it", value)
        : codec.rank(value),
    put(value, frame) {
      const [handle] = codec.put(value, frame);
      if (handle) frame.afterwards(() => kind.refill(value, kind.read(type, handle, frame)));
      return [handle];
    },
    receive([handle], frame) {
      const value = codec.receive([handle], frame);
      if (value && isRefillable(type))
        frame.afterwards(() => {
          frame.checked(codec, value);
          builtIn(type, "clear")?.call(handle, [], frame);
          kind.fill(type, handle, value, frame);
        });
      return value;
    },
  };
}
