// Errors from C++, and JavaScript's exceptions on their way through it.
import { c } from "./library.js";
import { objectFor, types } from "./objects.js";

const statuses = "OK RUNTIME RANGE VALUE OVERFLOW MEMORY NULL TYPE CONST GONE OWNER".split(" ");
const refusalKinds = { NULL: TypeError, TYPE: TypeError, CONST: TypeError, VALUE: RangeError };

/** By the error that stands for each. Holding that keeps its address from being used again. */
const inFlight = new Map();

export function errorFor(exception) {
  let message = "a JavaScript exception";
  try {
    message = String(exception instanceof Error ? exception.message : exception);
  } catch {
    // Anything can be thrown, and not everything has a text.
  }
  const error = c.errorNew(statuses.indexOf("RUNTIME"), message);
  if (!inFlight.has(error)) c.retain(error);
  inFlight.set(error, exception);
  return error;
}

/** For when no call is left that one could come out of. */
export function forgetExceptions() {
  if (inFlight.size === 0) return;
  for (const error of inFlight.keys()) c.release(error);
  inFlight.clear();
}

export function exceptionFor(error, frame) {
  if (inFlight.has(error)) return inFlight.get(error);
  const [status, type] = [statuses[c.errorStatus(error)], c.errorType(error)];
  const Kind = (type === "" && refusalKinds[status]) || Error;
  const thrown = types.get(c.typeName(error));
  const options = thrown?.class && { cause: objectFor(error, thrown, frame) };
  frame.refusal = type === "" ? status : undefined;
  return Object.assign(new Kind(c.errorMessage(error), options), { type, status });
}

export function refusal(status, message) {
  return Object.assign(new Error(message), { type: "", status });
}
