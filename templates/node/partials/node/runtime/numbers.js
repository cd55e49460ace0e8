// The codecs of numbers, `bool`, `char` and enums. codecs.js says what a codec is.
import koffi from "koffi";
import { allocate, poke } from "./library.js";
import { Misfit } from "./misfits.js";

/** Completes a codec from `size`, `read` and `write`. */
export function fixedSize(codec) {
  const bytesOf = (value) => {
    const bytes = allocate(codec.size);
    codec.write(bytes, 0, value);
    return bytes;
  };
  return {
    bytesOf,
    outputs: [codec.size],
    take: ([slot]) => codec.read(slot, 0),
    give: (value, [address]) => poke(address, bytesOf(value)),
    ...codec,
  };
}

function scalar({ native, access, size, toC = (value) => value, fromC = toC, ...rest }) {
  const suffix = access + (size > 1 ? "LE" : "");
  const [read, write] = [Buffer.prototype[`read${suffix}`], Buffer.prototype[`write${suffix}`]];
  return fixedSize({
    size,
    inputs: [native],
    put: (value) => [toC(value)],
    receive: ([value]) => fromC(value),
    read: (bytes, offset) => fromC(read.call(bytes, offset)),
    write: (bytes, offset, value) => write.call(bytes, toC(value), offset),
    ...rest,
  });
}

/** A number goes to `int`, then to wider types, then to narrower ones. */
const integerOrder = ["int32", "int64", "uint32", "uint64", "int16", "uint16", "int8", "uint8"];
const bigintOrder = ["int64", "uint64", ...integerOrder];
const ranks = { enumerator: 10, enum: 11, double: 12, float: 13, char: 2 };

function integerCodec(type) {
  const size = koffi.sizeof(nativeAliases.get(type) ?? type);
  const isUnsigned = /^u|^size_t$/.test(type);
  const native = `${isUnsigned ? "u" : ""}int${8 * size}`;
  const least = isUnsigned ? 0n : -(2n ** BigInt(8 * size - 1));
  const most = least + 2n ** BigInt(8 * size) - 1n;
  const expected = `an integer from ${least} to ${most}`;
  const [numberRank, bigintRank] = [integerOrder.indexOf(native), bigintOrder.indexOf(native)];
  const access = `${size === 8 ? "Big" : ""}${isUnsigned ? "U" : ""}Int${8 * size}`;
  const narrowed = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value));
  return scalar({
    native,
    access,
    size,
    name: type,
    TypedArray: globalThis[`${access.replace("UInt", "Uint")}Array`],
    toC: size === 8 ? BigInt : Number,
    fromC: size < 8 ? Number : /^(size|ptrdiff)_t$/.test(type) ? narrowed : BigInt,
    rank(value) {
      const isBig = typeof value === "bigint";
      if (!isBig && typeof value !== "number") return new Misfit("an integer", value);
      if (!(value >= least && value <= most && (isBig || Number.isInteger(value))))
        return new Misfit(expected, value, RangeError);
      if (isBig) return bigintRank;
      // It may have been rounded before it came here.
      if (!Number.isSafeInteger(value)) return new Misfit("a bigint", value, RangeError);
      return numberRank;
    },
  });
}

/** For the integers that koffi has no name for. */
const nativeAliases = new Map([
  ["signed char", "int8"],
  ["wchar_t", "int32"],
  ["ptrdiff_t", "intptr_t"],
  ["intmax_t", "int64"],
  ["uintmax_t", "uint64"],
  ...["", "u"].flatMap((sign) =>
    [8, 16, 32, 64].flatMap((bits) => [
      [`${sign}int_least${bits}_t`, `int${bits}`],
      [
        `${sign}int_fast${bits}_t`,
        process.platform === "linux" && (bits === 16 || bits === 32) ? "long" : `int${bits}`,
      ],
    ]),
  ),
]);

function floatingCodec(type) {
  const isSingle = type === "float";
  return scalar({
    name: type,
    native: type,
    access: isSingle ? "Float" : "Double",
    size: isSingle ? 4 : 8,
    TypedArray: isSingle ? Float32Array : Float64Array,
    rank(value) {
      if (typeof value !== "number") return new Misfit("a number", value);
      if (isSingle && Number.isFinite(value) && !Number.isFinite(Math.fround(value)))
        return new Misfit("within the range of a float", value, RangeError);
      return ranks[type];
    },
  });
}

function byteCodec(name, rest) {
  return scalar({ name, native: "int8", access: "Int8", size: 1, ...rest });
}

/** koffi cannot pass it. Only the calls that would have to are refused. */
function unusableCodec(name) {
  const refuse = () => {
    throw new TypeError(`a ${name} cannot cross to JavaScript`);
  };
  const rank = (value) => new Misfit(`a ${name}, which JavaScript lacks`, value);
  return scalar({ name, native: "double", access: "Double", size: 16, rank, toC: refuse });
}

export function numberCodec(type) {
  if (type === "float" || type === "double") return floatingCodec(type);
  if (/double|128|_Float|_Complex/.test(type)) return unusableCodec(type);
  if (type === "bool")
    return byteCodec(type, {
      toC: Number,
      fromC: Boolean,
      rank: (value) => (typeof value === "boolean" ? 0 : new Misfit("a boolean", value)),
    });
  if (type !== "char") return integerCodec(type);
  return byteCodec(type, {
    isChar: true,
    toC: (value) => (value.charCodeAt(0) << 24) >> 24,
    fromC: (value) => String.fromCharCode(value & 0xff),
    rank(value) {
      if (typeof value === "string" && value.length === 1 && value <= "\xff") return ranks.char;
      const Kind = typeof value === "string" ? RangeError : TypeError;
      return new Misfit("one character, up to U+00FF", value, Kind);
    },
  });
}

export function enumCodec({ name, type, values }) {
  // Whether `char` has a sign depends on the machine.
  const isSigned = values.some(({ value }) => value.startsWith("-"));
  const small = { bool: "uint8_t", char: isSigned ? "int8_t" : "uint8_t" };
  const codec = integerCodec(small[type.c] ?? type.c);
  const known = new Set(values.map(({ value }) => value));
  return {
    ...codec,
    name,
    rank(value) {
      const rank = codec.rank(value);
      if (rank instanceof Misfit) return rank;
      return known.has(String(value)) ? ranks.enumerator : ranks.enum;
    },
  };
}
