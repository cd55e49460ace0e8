// Calls one C function. Nothing is looked up or laid out before its first call.
import { codecOf } from "./codecs.js";
import { exceptionFor } from "./errors.js";
import { allocate, c, pointer, pointerSize } from "./library.js";
import { Misfit } from "./misfits.js";
import { tieOf } from "./objects.js";
import { Signature } from "./signatures.js";
import { encodeText } from "./text.js";

/** As the length of a `const char*`, it means up to the NUL. */
const untilNul = 2n ** BigInt(8 * pointerSize) - 1n;

export class CFunction {
  #signature;
  #native;
  #selfCodec;

  /** `owner` is the described class or struct. */
  constructor(described, owner) {
    Object.assign(this, { described, owner });
  }

  get signature() {
    return (this.#signature ??= new Signature(this.described, this.described.static ? 0 : 1));
  }

  get selfCodec() {
    const kind = this.owner.fields ? "struct" : "handle";
    const direction = this.described.c_parameters[0].type.startsWith("const ") ? "in" : "inout";
    return (this.#selfCodec ??= codecOf({ kind, c: this.owner.c }, { direction }));
  }

  /** The sum of the arguments' ranks, a Misfit, or undefined for the wrong number of them. */
  rank(values) {
    const { inputs, measured } = this.signature;
    const lacksCount = measured.length > 0 && values.length === inputs.length - 1;
    if (values.length !== inputs.length && !lacksCount) return undefined;
    let sum = lacksCount ? 100 : 0;
    for (let index = 0; index < values.length; index++) {
      const rank = inputs[index].codec.rank(values[index]);
      if (rank instanceof Misfit) return rank.at(inputs[index].name);
      sum += rank;
    }
    // An overload that may move from an object is never chosen over one that copies it.
    return sum + (this.described.c.includes("_rref") ? 0.5 : 0);
  }

  /** For a method of a class or a struct. */
  callOn(self, values, frame) {
    frame.checked(this.selfCodec, self, "this");
    const tie = (frame.self = tieOf(self));
    // What the method hands out may outlive the object in JavaScript.
    if (this.described.result?.type.kind === "handle") tie?.subclass?.pin();
    const address = tie ? frame.use(tie) : this.selfCodec.put(self, frame)[0];
    return this.call(address, values, frame);
  }

  /** The values must fit. Several outputs make an array, with the result first. */
  call(self, values, frame) {
    const passed = this.send(self, values, frame);
    const results = this.signature.outputs.map(({ back, output }) =>
      back.take(passed.slice(...output), frame),
    );
    return results.length > 1 ? results : results[0];
  }

  /**
   * Calls it, and gives its C arguments. `raw` gives the callback and its data. That is asked for
   * last, since only a call that reaches C frees the data.
   */
  send(self, given, frame, raw) {
    const { parts, natives, counted } = this.signature;
    const values = this.#withCount(given, frame);
    const passed = this.described.static ? [] : [self];
    for (const part of parts) {
      if (part.isArgument) passed.push(...part.codec.put(values[part.index], frame));
      else if (part.input) passed.push(null);
      if (part.output && part.output !== part.input)
        passed.push(...part.back.outputs.map(allocate));
    }
    for (const part of counted) this.#makeRoom(part, values, passed, frame);
    this.#native ??= c.library.func(this.described.c, pointer, natives);
    const places = raw && parts.filter(({ isRaw }) => isRaw);
    raw?.().forEach((value, index) => (passed[places[index].input[0]] = value));
    const error = frame.own(this.#native(...passed));
    if (error) throw exceptionFor(error, frame);
    return passed;
  }

  #withCount(values, frame) {
    const { inputs, measured } = this.signature;
    if (values.length === inputs.length) return values;
    const lengths = measured.map(({ index }) => {
      const value = values[index] ?? [];
      return (typeof value === "string" ? encodeText(value) : value).length;
    });
    const { codec, name } = inputs.at(-1);
    return [...values, frame.checked(codec, Math.max(...lengths), name)];
  }

  #makeRoom(part, values, passed, frame) {
    const [start] = part.input;
    const count = this.signature.countFor(part, values, frame.subject);
    if (!part.isArgument) {
      passed[start] = part.codec.room(Number(count), frame);
      return;
    }
    const has = part.codec.countOf([passed[start]]);
    const isText = part.type.kind === "cstr";
    if (count <= has || (isText ? count === untilNul : passed[start] === null)) return;
    const unit = isText ? "bytes" : "items";
    throw new RangeError(`${frame.subject}: ${part.name} has ${has} ${unit}, and needs ${count}`);
  }
}

/** One of the functions that the C API gives a container or a `std::function`, if it has it. */
export function builtIn(type, name) {
  type.builtIns ??= new Map(type.functions.map((each) => [each.name, new CFunction(each, type)]));
  return type.builtIns.get(name);
}
