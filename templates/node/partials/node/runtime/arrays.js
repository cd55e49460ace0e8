// The codecs of C arrays: those that a pointer stands for, and those inside a plain struct.
import koffi from "koffi";
import { allocate, peek, pointer, pointerSize, poke, writePointer } from "./library.js";
import { isAbsent, isList, Misfit, worstRank } from "./misfits.js";
import { decodeText, decodeToNul, encodeText, isText } from "./text.js";

function readItems(element, bytes, offset, count) {
  return Array.from({ length: count }, (_, at) => element.read(bytes, offset + at * element.size));
}

function writeItems(element, bytes, offset, items) {
  for (let at = 0; at < items.length; at++)
    element.write(bytes, offset + at * element.size, items[at]);
  return bytes;
}

function isNative(element, value) {
  const TypedArray = element.isChar ? Uint8Array : element.TypedArray;
  return TypedArray !== undefined && value instanceof TypedArray;
}

export function rankList(element, value) {
  if (element.TypedArray && value instanceof element.TypedArray) return 0;
  if (!isList(value)) return new Misfit("an array", value);
  const rank = worstRank(value, (item) => element.rank(item));
  return rank instanceof Misfit ? rank : rank + 1;
}

/** A table of addresses that ends in NULL, as `argv` does. The texts follow it. */
function textTable(items) {
  const texts = Array.from(items, encodeText);
  let offset = (texts.length + 1) * pointerSize;
  const bytes = allocate(texts.reduce((sum, text) => sum + text.length + 1, offset));
  const start = koffi.address(bytes);
  texts.forEach((text, index) => {
    writePointer(bytes, index * pointerSize, start + BigInt(offset));
    offset += text.copy(bytes, offset) + 1;
  });
  return bytes.subarray(0, texts.length * pointerSize);
}

/** `isSpan` says that the count follows the pointer, and is no argument of its own. */
export function arrayCodec(type, element, direction, isSpan) {
  const isBytes = element.TypedArray === Uint8Array && type.of.kind === "number";
  const takesText = element.isChar && direction !== "inout";
  const countOf = ([bytes]) => (bytes?.byteLength ?? 0) / element.size;
  const itemsIn = (bytes) => readItems(element, bytes, 0, countOf([bytes]));

  function bytesOf(value) {
    if (isAbsent(value)) return null;
    if (takesText) return encodeText(value);
    if (isNative(element, value)) return value.length > 0 ? value : allocate(0);
    if (type.of.kind === "cstr") return textTable(value);
    return writeItems(element, allocate(value.length * element.size), 0, value);
  }

  return {
    name: `${element.name}[]`,
    inputs: isSpan ? [pointer, "size_t"] : [pointer],
    countOf,
    rank(value) {
      if (type.nullable && isAbsent(value)) return 0;
      if (takesText) return isText(value) ? 1 : new Misfit("a string", value);
      if (element.isChar) return value instanceof Uint8Array ? 0 : new Misfit("a Buffer", value);
      // Another typed array could not hold all that C++ may write.
      if (direction === "inout" && ArrayBuffer.isView(value) && !isNative(element, value))
        return new Misfit(`an Array, or a typed array of ${element.name}`, value);
      return rankList(element, value);
    },
    put(value, frame) {
      const bytes = bytesOf(value);
      if (type.kept) frame.keep(bytes);
      if (direction === "inout" && Array.isArray(value))
        frame.afterwards(() => itemsIn(bytes).forEach((item, index) => (value[index] = item)));
      return isSpan ? [bytes, countOf([bytes])] : [bytes];
    },
    /** For an out array, whose memory is the caller's to provide. */
    room(count, frame) {
      const bytes = allocate(count * element.size);
      if (type.kept) frame.keep(bytes);
      return bytes;
    },
    take: ([bytes]) => (element.isChar ? decodeToNul(bytes) : isBytes ? bytes : itemsIn(bytes)),
    receive([address, size], frame, count = size) {
      if (address === null && count > 0) return null;
      const bytes = peek(address, Number(count) * element.size);
      if (takesText) return decodeText(bytes);
      const value = element.isChar || isBytes ? bytes : itemsIn(bytes);
      if (direction === "inout" && element.write)
        frame.afterwards(() => this.giveInto(frame.checked(this, value), address, count));
      return value;
    },
    giveInto(value, address, count) {
      const bytes = bytesOf(value);
      if (address === null || bytes === null) return;
      if (countOf([bytes]) > count) throw new RangeError(`there is room for only ${count} items`);
      const room = allocate(Number(count) * element.size);
      room.set(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
      poke(address, room);
    },
  };
}

/** In a plain struct. One of `char` is the text before its first NUL. */
export function fieldArrayCodec(element, count) {
  const size = count * element.size;
  if (element.isChar)
    return {
      size,
      read: (bytes, offset) => decodeToNul(bytes.subarray(offset, offset + size)),
      write: (bytes, offset, value) => bytes.set(encodeText(value), offset),
      rank(value) {
        if (!isText(value)) return new Misfit("a string", value);
        const fits = encodeText(value).length <= count;
        return fits ? 0 : new Misfit(`at most ${count} bytes`, value, RangeError);
      },
    };
  return {
    size,
    read: (bytes, offset) => readItems(element, bytes, offset, count),
    write: (bytes, offset, value) => writeItems(element, bytes, offset, value),
    rank: (value) =>
      isList(value) && value.length !== count
        ? new Misfit(`an array of ${count}`, value, RangeError)
        : rankList(element, value),
  };
}
