// The C library, and the functions that every such library has.
import { fileURLToPath } from "node:url";
import koffi from "koffi";

export const pointer = "void *";
export const pointerSize = koffi.sizeof(pointer);

/** Filled by `loadLibrary`. A pointer is a bigint or null, and a Buffer stands for its address. */
export const c = {};

export function loadLibrary({ module, library }, besideUrl) {
  const file = `lib${library}.${process.platform === "darwin" ? "dylib" : "so"}`;
  const loaded = koffi.load(fileURLToPath(new URL(file, besideUrl)));
  const own = (name, result, ...parameters) => loaded.func(`${module}_${name}`, result, parameters);
  const system = koffi.load(null);
  Object.assign(c, {
    library: loaded,
    retain: own("retain", pointer, pointer),
    release: own("release", "void", pointer),
    liveHandles: own("live_handles", "size_t"),
    typeName: own("type_name", "str", pointer),
    stringNew: own("string_new", pointer, pointer, "size_t"),
    stringData: own("string_data", pointer, pointer),
    stringSize: own("string_size", "size_t", pointer),
    errorNew: own("error_new", pointer, "int", "str"),
    errorStatus: own("error_status", "int", pointer),
    errorMessage: own("error_message", "str", pointer),
    errorType: own("error_type", "str", pointer),
    calloc: system.func("calloc", pointer, ["size_t", "size_t"]),
    free: system.func("free", "void", [pointer]),
    time: system.symbol("time"),
    memcpy: system.func("memcpy", pointer, [pointer, pointer, "size_t"]),
    strlen: system.func("strlen", "size_t", [pointer]),
  });
}

/** Zeroed, aligned for any number, and never at NULL, as an empty Buffer may be. */
export function allocate(size) {
  return Buffer.allocUnsafe(size + 1)
    .fill(0)
    .subarray(0, size);
}

/** A copy of C's memory. */
export function peek(address, size) {
  const bytes = allocate(size);
  if (size > 0) c.memcpy(bytes, address, size);
  return bytes;
}

export function poke(address, bytes) {
  if (bytes.length > 0) c.memcpy(address, bytes, bytes.length);
}

export function readPointer(bytes, offset = 0) {
  const address = pointerSize === 8 ? bytes.readBigUInt64LE(offset) : bytes.readUInt32LE(offset);
  return BigInt(address) || null;
}

export function writePointer(bytes, offset, address) {
  if (pointerSize === 8) bytes.writeBigUInt64LE(address ?? 0n, offset);
  else bytes.writeUInt32LE(Number(address), offset);
  return bytes;
}
