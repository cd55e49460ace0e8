// Calls from C++ into JavaScript, and the codec of `std::function`.
import koffi from "koffi";
import { builtIn } from "./calls.js";
import { errorFor } from "./errors.js";
import { Frame } from "./frames.js";
import { pointer, readPointer } from "./library.js";
import { Misfit } from "./misfits.js";
import { handleCodec, knownObject, makeDisposable, Tie, tieOf } from "./objects.js";
import { dispatch } from "./overloads.js";
import { Signature } from "./signatures.js";
import { targetAt, userData } from "./targets.js";

function receiveAll(signature, passed, frame) {
  const values = [];
  const receive = ({ codec, input, index }, count) =>
    (values[index] = codec.receive(passed.slice(...input), frame, count));
  // The counts come first, wherever they stand.
  for (const part of signature.inputs) if (!part.isCounted) receive(part);
  for (const part of signature.inputs)
    if (part.isCounted) receive(part, signature.countFor(part, values, frame.subject));
  return values;
}

function giveAll(signature, returned, values, passed, frame) {
  const { outputs } = signature;
  if (outputs.length > 1 && !(Array.isArray(returned) && returned.length === outputs.length)) {
    const misfit = new Misfit(`an array of ${outputs.length}`, returned);
    throw misfit.at("the result").toError(frame.subject);
  }
  outputs.forEach((part, index) => {
    const value = frame.checked(
      part.back,
      outputs.length > 1 ? returned[index] : returned,
      part.name,
    );
    const addresses = passed.slice(...part.output);
    if (!part.isCounted) part.back.give(value, addresses, frame);
    else part.back.giveInto(value, addresses[0], signature.countFor(part, values, frame.subject));
  });
}

/**
 * A C function for a described callback. koffi has few of them to give, so one serves all the
 * targets of its type. `enter` gets the target, `self` if there is one, and a function that
 * runs the JavaScript function that it is given.
 */
export function trampoline(subject, { signature: described }, enter) {
  const hasSelf = described.c_parameters[1]?.name === "self";
  const signature = new Signature(described, hasSelf ? 2 : 1);
  const answer = (passed, frame) =>
    enter(targetAt(passed[0]), passed[1], (callee) => {
      const values = receiveAll(signature, passed, frame);
      const returned = callee(...values);
      frame.update();
      giveAll(signature, returned, values, passed, frame);
    });
  const run = (...passed) => {
    try {
      new Frame(subject).run((frame) => answer(passed, frame));
      return null;
    } catch (exception) {
      return errorFor(exception);
    }
  };
  return koffi.register(run, koffi.pointer(koffi.proto(pointer, signature.natives)));
}

function functionFor(handle, type, frame) {
  const call = builtIn(type, "call");
  function cppFunction(...values) {
    if (!call) throw new TypeError(`a ${type.name} cannot be called from JavaScript`);
    return dispatch(type.name, [call], values, (overload, inner) => {
      inner.self = tie;
      return overload.call(inner.use(tie), values, inner);
    });
  }
  const tie = new Tie(cppFunction, type, handle, frame);
  return makeDisposable(cppFunction);
}

/** Not a closure, which would hold the first function of each type for ever. */
function enterFunction(target, self, run) {
  run(target);
}

export function functionCodec(use, type) {
  const isOwn = (value) => tieOf(value)?.type === type;
  const make = builtIn(type, "new");
  const callback = make?.described.parameters[0].type;
  return handleCodec(use, {
    name: type.name,
    rank(value) {
      if (isOwn(value)) return 0;
      if (!make) return new Misfit(`a ${type.name} that came from C++`, value);
      if (typeof value !== "function") return new Misfit("a function", value);
      // All that tells one JavaScript function from another is how many parameters it names.
      const given = callback.signature.parameters.filter(({ direction }) => direction !== "out");
      return value.length === given.length ? 1 : value.length < given.length ? 2 : 3;
    },
    toHandle(value, frame) {
      if (isOwn(value)) return frame.use(tieOf(value));
      type.trampoline ??= trampoline(type.name, callback, enterFunction);
      const passed = make.send(null, [], frame, () => [type.trampoline, ...userData(value)]);
      return frame.own(readPointer(passed.at(-1)));
    },
    fromHandle: (handle, frame) => knownObject(handle) ?? functionFor(handle, type, frame),
  });
}
