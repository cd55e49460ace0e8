// The codecs of plain structs. Each is an ordinary object, which is copied for a call.
import { peek, pointer, poke } from "./library.js";
import { isAbsent, Misfit, worstRank } from "./misfits.js";
import { fixedSize } from "./numbers.js";
import { types } from "./objects.js";

/** On the prototype of each struct, so that one is never taken for another with the same fields. */
export const structType = Symbol("struct");

export function structCodec(type, fieldCodec) {
  const fields = type.fields.map((field) => ({ ...field, codec: fieldCodec(field.type) }));
  const readInto = (target, bytes, start) => {
    for (const { name, codec, offset } of fields) target[name] = codec.read(bytes, start + offset);
    return target;
  };
  const codec = fixedSize({
    name: type.name,
    size: type.size,
    inputs: [pointer],
    rank(value) {
      if (typeof value !== "object" || value === null || (value[structType] ?? type) !== type)
        return new Misfit(`a ${type.name}`, value);
      const rank = worstRank(
        fields,
        (field) => field.codec.rank(value[field.name]),
        (index) => `.${fields[index].name}`,
      );
      if (rank instanceof Misfit) return rank;
      // For a literal, the struct that leaves the fewest of its keys unused.
      return value[structType] ? 0 : 1 + Math.max(0, Object.keys(value).length - fields.length);
    },
    read: (bytes, start) =>
      readInto(Object.create(types.get(type.c).class.prototype), bytes, start),
    write(bytes, start, value) {
      for (const field of fields) field.codec.write(bytes, start + field.offset, value[field.name]);
    },
    update: (value, bytes) => readInto(value, bytes, 0),
    put: (value) => [codec.bytesOf(value)],
    receive: ([address]) => codec.read(peek(address, type.size), 0),
  });
  return codec;
}

/** A struct behind a pointer, which may be null, and which the other side may change. */
export function structPlace(codec, { nullable }, isChanged) {
  return {
    ...codec,
    rank: (value) => (nullable && isAbsent(value) ? 0 : codec.rank(value)),
    put(value, frame) {
      if (isAbsent(value)) return [null];
      const bytes = codec.bytesOf(value);
      if (isChanged) frame.afterwards(() => codec.update(value, bytes));
      return [bytes];
    },
    receive([address], frame) {
      const value = address && codec.receive([address]);
      if (value && isChanged)
        frame.afterwards(() => poke(address, codec.bytesOf(frame.checked(codec, value))));
      return value;
    },
  };
}
