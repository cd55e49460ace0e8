// Finds the codec of a described type. A codec says how values of the type cross:
//
//   rank(value)                     how well it fits, where 0 is best, or a Misfit
//   inputs, put(value, frame)       koffi's types of its C arguments, and those arguments
//   outputs, take(slots, frame)     the sizes of what its out pointers point at, and the value there
//   receive(cArguments, frame)      the value that a callback gets
//   give(value, addresses, frame)   stores what a callback returns
//   size, read, write               for one that can stand in an array or a struct
import { arrayCodec, fieldArrayCodec } from "./arrays.js";
import { functionCodec } from "./callbacks.js";
import { containerCodec } from "./containers.js";
import { peek, pointer, poke } from "./library.js";
import { isAbsent } from "./misfits.js";
import { enumCodec, numberCodec } from "./numbers.js";
import { objectCodec, types } from "./objects.js";
import { structCodec, structPlace } from "./structs.js";
import { textCodec, textElement } from "./text.js";

const fixedCodecs = new Map();

function makeFixedCodec({ kind, c: name }) {
  if (kind === "number") return numberCodec(name);
  return kind === "enum" ? enumCodec(types.get(name)) : structCodec(types.get(name), elementCodec);
}

function elementCodec(type) {
  if (type.kind === "cstr") return textElement(type);
  if (type.kind === "array") return fieldArrayCodec(elementCodec(type.of), Number(type.length));
  if (!fixedCodecs.has(type.c)) fixedCodecs.set(type.c, makeFixedCodec(type));
  return fixedCodecs.get(type.c);
}

/** `isSpan` and `direction` are those of a parameter. */
export function codecOf(type, { direction = "in", isSpan = false } = {}) {
  switch (type.kind) {
    case "string":
    case "cstr":
      return textCodec(type);
    case "optional":
      return optionalCodec(codecOf(type.of));
    case "array":
      return arrayCodec(type, elementCodec(type.of), direction, isSpan);
    case "struct":
      return structPlace(elementCodec(type), type, direction === "inout");
    case "handle": {
      const described = types.get(type.c);
      if (described.class) return objectCodec(type, described);
      return (described.kind === "function" ? functionCodec : containerCodec)(type, described);
    }
    default:
      return elementCodec(type);
  }
}

function optionalCodec(inner) {
  const unread = inner.inputs.map((native) => (native === pointer ? null : 0));
  return {
    name: `${inner.name} | null`,
    inputs: ["bool", ...inner.inputs],
    outputs: [1, ...inner.outputs],
    rank(value) {
      if (isAbsent(value)) return 0;
      const rank = inner.rank(value);
      return typeof rank === "number" ? rank + 0.1 : rank;
    },
    put: (value, frame) =>
      isAbsent(value) ? [false, ...unread] : [true, ...inner.put(value, frame)],
    take: ([has, ...slots], frame) => (has[0] ? inner.take(slots, frame) : null),
    receive: ([has, ...rest], frame) => (has ? inner.receive(rest, frame) : null),
    give(value, [has, ...addresses], frame) {
      if (!isAbsent(value)) inner.give(value, addresses, frame);
      poke(has, Buffer.of(isAbsent(value) ? 0 : 1));
    },
  };
}

/** A number or an enum that passes as one pointer, which serves as its out pointer too. */
export function placeCodec(inner, { nullable }) {
  return {
    name: inner.name,
    inputs: [pointer],
    rank: (value) => (nullable && isAbsent(value) ? 0 : inner.rank(value)),
    put: (value) => [isAbsent(value) ? null : inner.bytesOf(value)],
    take: ([bytes]) => bytes && inner.read(bytes, 0),
    receive: ([address]) => address && inner.read(peek(address, inner.size), 0),
    give(value, [address]) {
      if (address && !isAbsent(value)) inner.give(value, [address]);
    },
  };
}
