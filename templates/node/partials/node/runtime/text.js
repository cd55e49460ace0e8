// The codecs of strings. A byte that is not UTF-8 is a lone surrogate, so that it can go back.
import { isUtf8 } from "node:buffer";
import { allocate, c, peek, pointer, pointerSize, poke } from "./library.js";
import { readPointer, writePointer } from "./library.js";
import { isAbsent, Misfit } from "./misfits.js";

export function decodeText(bytes) {
  if (isUtf8(bytes)) return bytes.toString();
  let text = "";
  for (let at = 0; at < bytes.length;) {
    const size = [1, 2, 3, 4].find((length) => isUtf8(bytes.subarray(at, at + length)));
    text += size ? bytes.toString("utf8", at, at + size) : String.fromCharCode(0xdc00 + bytes[at]);
    at += size ?? 1;
  }
  return text;
}

export function decodeToNul(bytes) {
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end));
}

/** A NUL follows the bytes that it gives. */
export function encodeText(value) {
  if (typeof value === "string" && value.isWellFormed()) {
    const bytes = allocate(Buffer.byteLength(value));
    bytes.write(value);
    return bytes;
  }
  const source =
    typeof value === "string"
      ? Buffer.concat(
          value
            .split(/([\udc80-\udcff])/u)
            .map((part, index) => Buffer.from(part, index % 2 ? "latin1" : "utf8")),
        )
      : value;
  const bytes = allocate(source.length);
  bytes.set(source);
  return bytes;
}

export function isText(value) {
  return typeof value === "string" || value instanceof Uint8Array;
}

function textAt(address, size) {
  return address === null ? null : decodeText(peek(address, Number(size ?? c.strlen(address))));
}

export function textCodec({ kind, nullable, length }) {
  const hasSize = kind === "string";
  const endsAtNul = !hasSize && length === undefined;
  return {
    name: "string",
    inputs: hasSize ? [pointer, "size_t"] : [pointer],
    outputs: [pointerSize],
    rank(value) {
      if (nullable && isAbsent(value)) return 0;
      if (!isText(value)) return new Misfit("a string", value);
      const isString = typeof value === "string";
      if (endsAtNul && value.includes(isString ? "\0" : 0))
        return new Misfit("free of NUL characters", value, RangeError);
      // An overload that takes an array has the first claim on bytes.
      return (isString ? 0 : 20) + (hasSize ? 1 : 0);
    },
    put(value) {
      const bytes = isAbsent(value) ? null : encodeText(value);
      return hasSize ? [bytes, bytes?.length ?? 0] : [bytes];
    },
    countOf: ([bytes]) => bytes?.length ?? 0,
    take([slot], frame) {
      const handle = frame.own(readPointer(slot));
      return handle && textAt(c.stringData(handle), c.stringSize(handle));
    },
    receive: ([address, size], frame, count) => textAt(address, size ?? count),
    give(value, [address]) {
      const bytes = isAbsent(value) ? null : encodeText(value);
      const handle = bytes && c.stringNew(bytes, bytes.length);
      poke(address, writePointer(allocate(pointerSize), 0, handle));
    },
  };
}

/** A `const char*` as the element of an array. */
export function textElement(type) {
  return {
    ...textCodec(type),
    size: pointerSize,
    read: (bytes, offset) => textAt(readPointer(bytes, offset)),
  };
}
