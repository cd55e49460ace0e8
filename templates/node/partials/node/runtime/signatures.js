// Lays a described function or callback out: which C parameters carry which values.
import { codecOf, placeCodec } from "./codecs.js";
import { compileLength } from "./lengths.js";
import { pointer } from "./library.js";

/**
 * Each of `parts` is a parameter or the result. `input` and `output` are the ranges of the C
 * parameters that carry it to the callee and back, and `index` is its place among the arguments.
 */
export class Signature {
  /** koffi's type for each C parameter. */
  natives = [];
  parts = [];

  /** `lead` counts the pointers that come first: `self`, and a callback's `data`. */
  constructor({ parameters, result, c_parameters: declared }, lead) {
    this.#add(Array(lead).fill(pointer));
    for (const parameter of parameters)
      this.parts.push(this.#parameter(parameter, parameters, declared));
    this.inputs = this.parts.filter(({ isArgument }) => isArgument);
    this.inputs.forEach((part, index) => (part.index = index));
    this.outputs = this.parts.filter(({ output }) => output);
    if (result) {
      const codec = codecOf(result.type);
      const part = { name: "the result", codec, back: codec, output: this.#addOutputs(codec) };
      this.parts.push(part);
      this.outputs.unshift(part);
    }
    this.#findCounts();
  }

  #add(natives) {
    const start = this.natives.length;
    return [start, this.natives.push(...natives)];
  }

  #addOutputs(codec) {
    return this.#add(codec.outputs.map(() => pointer));
  }

  #parameter({ name, type, direction }, all, declared) {
    const next = () => declared[this.natives.length];
    if (type.kind === "data" || type.kind === "callback")
      return { name, type, isRaw: true, input: this.#add([pointer]) };
    const part = { name, type, isArgument: direction !== "out" };
    if (type.kind === "array") {
      const isSpan =
        type.length === `${name}_len` && !all.some((each) => each.name === type.length);
      const codec = codecOf(type, { direction, isSpan });
      const input = this.#add(codec.inputs);
      const output = direction === "out" ? input : undefined;
      return { ...part, codec, back: codec, input, output, isCounted: !isSpan };
    }
    const plain = codecOf(type);
    if (direction === "out")
      return { ...part, codec: plain, back: plain, output: this.#addOutputs(plain) };
    if (/^(number|enum)$/.test(type.kind) && next().type.endsWith("*")) {
      const [codec, input] = [placeCodec(plain, type), this.#add([pointer])];
      return { ...part, codec, back: codec, input, output: direction === "in" ? undefined : input };
    }
    const input = this.#add(plain.inputs);
    if (direction === "inout" && [`${name}_out`, `${name}_out_has`].includes(next()?.name))
      return { ...part, codec: plain, back: plain, input, output: this.#addOutputs(plain) };
    const isCounted = type.length !== undefined;
    return { ...part, codec: codecOf(type, { direction }), input, isCounted };
  }

  #findCounts() {
    const names = this.inputs.map(({ name, type }) =>
      /^(number|enum)$/.test(type.kind) && !/^(float|double|char)$/.test(type.c) ? name : undefined,
    );
    this.counted = this.parts.filter(({ isCounted }) => isCounted);
    for (const part of this.counted) part.length = compileLength(part.type.length, names);
    /** The arguments whose length the last one gives, so that a caller may leave that out. */
    this.measured = this.counted.filter(
      ({ isArgument, type }) => isArgument && type.length && type.length === names.at(-1),
    );
  }

  /** How many items C++ will use of a counted part. */
  countFor(part, values, subject) {
    if (!part.length)
      throw new TypeError(`${subject}: JavaScript cannot work out the length of ${part.name}`);
    const count = part.length(values);
    if (count < 0n) throw new RangeError(`${subject}: the length of ${part.name} is negative`);
    return count;
  }
}
