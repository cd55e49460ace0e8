// Makes the JavaScript class of a described class or plain struct.
import { codecOf } from "./codecs.js";
import { readPointer } from "./library.js";
import { byName, defineMember, defineValue, functionsOf } from "./members.js";
import { makeDisposable, Tie, tieOf, types } from "./objects.js";
import { dispatch } from "./overloads.js";
import { structType } from "./structs.js";
import { constructSubclass } from "./subclasses.js";

function initialize(object, type, isSubclass, values) {
  const [plain, subclassing] = (type.constructors ??= ["new", "subclass"].map((kind) =>
    functionsOf(type, type.functions, [kind]),
  ));
  const overloads = isSubclass && subclassing.length > 0 ? subclassing : plain;
  if (overloads.length === 0) {
    const why = subclassing.length > 0 ? "is only for subclassing" : "has no constructor";
    throw new TypeError(`${type.name} ${why}`);
  }
  dispatch(`new ${type.name}`, overloads, values, (overload, frame) => {
    if (overloads === subclassing) return constructSubclass(object, overload, values, frame);
    const slot = overload.send(null, values, frame).at(-1);
    if (type.fields) return codecOf({ kind: "struct", c: type.c }).update(object, slot);
    const handle = frame.own(readPointer(slot));
    if (!handle) throw new Error(`${frame.subject} made no object`);
    new Tie(object, type, handle, frame);
  });
}

function defineMembers(type) {
  const { class: made } = type;
  const inherited = type.lineage.flatMap((name) => types.get(name).members);
  for (const isStatic of [true, false]) {
    const chosen = inherited.filter(({ described }) => described.static === isStatic);
    for (const functions of byName(chosen).values())
      // The prototype chain brings the rest, but only from the first base.
      if (functions[0].owner === type || type.bases.length > 1)
        defineMember(isStatic ? made : made.prototype, type.name, functions);
  }
}

function defineProtocols({ class: { prototype } }) {
  const has = (name) =>
    typeof Object.getOwnPropertyDescriptor(prototype, name)?.value === "function";
  if (has("op_str") && !Object.hasOwn(prototype, "toString"))
    defineValue(prototype, "toString", function toString() {
      return this.op_str();
    });
  if (has("op_items"))
    defineValue(prototype, Symbol.iterator, function items() {
      return this.op_items().values();
    });
}

/** Its bases must have their classes already. */
export function defineClass(type) {
  const { [type.name]: made } = {
    [type.name]: class {
      constructor(...values) {
        initialize(this, type, new.target !== made, values);
      }

      /** So that it holds for each base, and not only for the first. */
      static [Symbol.hasInstance](value) {
        if (this === made && tieOf(value)?.type.lineage.includes(type.c)) return true;
        return Function.prototype[Symbol.hasInstance].call(this, value);
      }
    },
  };
  Object.assign(type, { class: made, members: functionsOf(type, type.functions) });
  const base = types.get(type.bases[0])?.class;
  if (base) {
    // Not by `extends`, which would have it run the base's constructor too.
    Object.setPrototypeOf(made, base);
    Object.setPrototypeOf(made.prototype, base.prototype);
  } else if (type.fields) defineValue(made.prototype, structType, type);
  else makeDisposable(made.prototype);
  defineMembers(type);
  defineProtocols(type);
  return made;
}
