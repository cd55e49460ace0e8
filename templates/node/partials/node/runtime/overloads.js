// Chooses among the C functions that share a name, by the arguments of a call.
import { Frame } from "./frames.js";
import { Misfit } from "./misfits.js";

function signatureText(overload) {
  const shown = overload.signature.inputs.map(({ name, codec }) => `${name}: ${codec.name}`);
  return `(${shown.join(", ")})`;
}

function noOverload(subject, overloads, values) {
  const misfits = overloads.map((each) => each.rank(values)).filter((rank) => rank !== undefined);
  // A value of the right type that is out of range says the most.
  const best = misfits.find(({ Kind }) => Kind === RangeError) ?? misfits[0];
  const count = `${values.length} argument${values.length === 1 ? "" : "s"}`;
  const { constructor: Kind, message } =
    best?.toError(subject) ?? new TypeError(`${subject} does not take ${count}`);
  if (best && overloads.length === 1) return new Kind(message);
  const choices = [...new Set(overloads.map(signatureText))];
  return new Kind(`${message}. It takes ${choices.join(" or ")}`);
}

/** Those that fit, the best first. A class's own come before any of a base's. */
function fitting(overloads, values) {
  const found = [];
  for (const overload of overloads) {
    const rank = overload.rank(values);
    if (rank === undefined || rank instanceof Misfit) continue;
    if (found.length > 0 && found[0].overload.owner !== overload.owner) break;
    found.push({ overload, rank });
  }
  return found.length > 1 ? found.sort((a, b) => a.rank - b.rank) : found;
}

/** Runs `work` with the best overload and a frame. */
export function dispatch(subject, overloads, values, work) {
  const found = fitting(overloads, values);
  if (found.length === 0) throw noOverload(subject, overloads, values);
  for (const choice of found) {
    const frame = new Frame(subject);
    try {
      return frame.run(() => {
        const result = work(choice.overload, frame);
        frame.update();
        return result;
      });
    } catch (error) {
      // Only C knows which handles are const, and a call that it refuses has done nothing.
      if (frame.refusal !== "CONST" || choice === found.at(-1)) throw error;
    }
  }
}
