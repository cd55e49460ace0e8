// Makes the functions, methods and properties of an object from described functions.
import { CFunction } from "./calls.js";
import { tieOf } from "./objects.js";
import { dispatch } from "./overloads.js";

function invoke(subject, overloads, self, values) {
  return dispatch(subject, overloads, values, (overload, frame) => {
    if (overload.described.static) return overload.call(null, values, frame);
    const chosen = tieOf(self)?.subclass?.upward(overload, subject) ?? overload;
    return chosen.callOn(self, values, frame);
  });
}

export function defineValue(target, name, value, enumerable = false) {
  Object.defineProperty(target, name, { value, enumerable, writable: true, configurable: true });
}

function defineProperty(target, name, subject, accessors, enumerable) {
  const [getters, setters] = ["get", "set"].map((kind) =>
    accessors.filter(({ described }) => described.kind === kind),
  );
  Object.defineProperty(target, name, {
    enumerable,
    configurable: true,
    get() {
      if (getters.length === 0) throw new TypeError(`${subject} is write-only`);
      return invoke(subject, getters, this, []);
    },
    set(value) {
      if (setters.length === 0) throw new TypeError(`${subject} is read-only`);
      invoke(subject, setters, this, [value]);
    },
  });
}

function defineMethod(target, name, subject, overloads, enumerable) {
  const { [name]: method } = {
    [name](...values) {
      return invoke(subject, overloads, this, values);
    },
  };
  defineValue(target, name, method, enumerable);
}

export function functionsOf(owner, described, kinds = ["call", "get", "set"]) {
  return described.flatMap((each) => (kinds.includes(each.kind) ? new CFunction(each, owner) : []));
}

export function byName(functions) {
  const groups = new Map();
  for (const each of functions) {
    const { name } = each.described;
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name).push(each);
  }
  return groups;
}

/** `functions` share the name, the nearest class's first. That class says what the member is. */
export function defineMember(target, prefix, functions, enumerable = false) {
  const [{ owner, described }] = functions;
  const { name } = described;
  const isCall = (each) => each.described.kind === "call";
  const subject = prefix ? `${prefix}.${name}` : name;
  if (described.kind === "call")
    defineMethod(target, name, subject, functions.filter(isCall), enumerable);
  else {
    const accessors = functions.filter((each) => each.owner === owner);
    defineProperty(target, name, subject, accessors, enumerable);
  }
}
