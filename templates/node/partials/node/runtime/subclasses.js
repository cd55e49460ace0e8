// Lets the methods of a JavaScript subclass override C++'s virtual ones.
import { trampoline } from "./callbacks.js";
import { CFunction } from "./calls.js";
import { refusal } from "./errors.js";
import { readPointer } from "./library.js";
import { Tie, tieOf } from "./objects.js";
import { userData } from "./targets.js";

/** What a method has in common with its `_override` and `_super`, in whatever class. */
function methodKey(name, { parameters }) {
  const word = (type) => (type.of ? `${word(type.of)}*` : (type.c ?? type.kind));
  return `${name}(${parameters.map(({ type }) => word(type))})`;
}

function virtualsOf(type) {
  const all = (kind) => type.functions.filter((each) => each.kind === kind);
  return (type.virtuals ??= all("override").map((described) => {
    const callback = described.parameters[0].type;
    const upward = all("super").find(({ c }) => c === described.c.replace(/override$/, "super"));
    return {
      name: described.name,
      key: methodKey(described.name, upward ?? callback.signature),
      callback,
      install: new CFunction(described, type),
      upward: upward && new CFunction(upward, type),
    };
  }));
}

/** The `data` of one object. It lasts as long as C++'s side, so holding the object would be a cycle. */
class Subclass {
  pinned;

  constructor(object, virtuals, overridden) {
    Object.assign(this, { object: new WeakRef(object), virtuals, overridden });
  }

  /** From now on C++ may call the object when JavaScript no longer has it. */
  pin() {
    if (this.pinned !== null) this.pinned = this.object.deref();
  }

  /** For good, since the C++ object has been destroyed. */
  unpin() {
    this.pinned = null;
  }

  /** What `super.method()` calls, since the method itself would come back to the override. */
  upward(method, subject) {
    method.key ??= methodKey(method.described.name, method.described);
    const virtual = this.virtuals.find(({ key }) => key === method.key);
    if (this.overridden.includes(virtual) && !virtual.upward)
      throw refusal("RUNTIME", `${subject} is pure virtual`);
    return virtual?.upward ?? method;
  }
}

function overrideTrampoline(type, { name, callback }) {
  const subject = `${type.name}.${name}`;
  return trampoline(subject, callback, (subclass, self, run) => {
    const object = subclass.object.deref();
    if (!object) throw refusal("GONE", `${subject}: the object has been collected`);
    tieOf(object).lend(self, () => run((...values) => object[name](...values)));
  });
}

export function constructSubclass(object, overload, values, frame) {
  const { owner: type } = overload;
  const overridden = virtualsOf(type).filter(
    ({ name }) => typeof object[name] === "function" && object[name] !== type.class.prototype[name],
  );
  const subclass = new Subclass(object, virtualsOf(type), overridden);
  const passed = overload.send(null, values, frame, () =>
    userData(subclass, subclass.unpin.bind(subclass)),
  );
  const handle = frame.own(readPointer(passed.at(-1)));
  new Tie(object, type, handle, frame).subclass = subclass;
  for (const virtual of overridden) {
    virtual.trampoline ??= overrideTrampoline(type, virtual);
    virtual.install.send(handle, [], frame, () => [virtual.trampoline]);
  }
}
