// Builds the whole module from its description. Each entry's `parent` is the `key` of a scope.
import { defineClass } from "./classes.js";
import { codecOf } from "./codecs.js";
import { c, loadLibrary } from "./library.js";
import { byName, defineMember, defineValue, functionsOf } from "./members.js";
import { types } from "./objects.js";

function defineConstant(target, name, value, enumerable = true) {
  Object.defineProperty(target, name, { value, enumerable, configurable: true });
}

function enumeratorsOf({ type, values }) {
  const isBig = type.c.includes("long") && codecOf(type).size === 8;
  return values.map((each) => ({ ...each, value: (isBig ? BigInt : Number)(each.value) }));
}

/** Like one of TypeScript's, it also gives the name of a value. */
function makeEnum(type) {
  const made = {};
  for (const { name, value } of enumeratorsOf(type)) {
    defineConstant(made, name, value);
    if (!Object.hasOwn(made, value)) defineConstant(made, value, name, false);
  }
  return Object.freeze(made);
}

export function bindModule(api, url) {
  loadLibrary(api, url);
  const root = {};
  const scopes = new Map([["", root]]);
  const placed = [];
  const place = ({ parent, name, key }, value) => {
    scopes.set(key, value);
    placed.push({ parent, name, value });
  };
  for (const type of [...api.enums, ...api.classes, ...api.containers]) types.set(type.c, type);
  for (const namespace of api.namespaces) place(namespace, {});
  for (const type of api.classes) place(type, defineClass(type));
  for (const type of api.enums)
    if (type.name) place(type, makeEnum(type));
    else for (const each of enumeratorsOf(type)) placed.push({ ...each, parent: type.parent });
  for (const { parent, name, value } of placed) defineConstant(scopes.get(parent), name, value);
  for (const { parent, functions } of api.functions)
    for (const group of byName(functionsOf(undefined, functions)).values())
      defineMember(scopes.get(parent), parent, group, true);
  defineValue(root, "live_handles", () => c.liveHandles(), true);
  return root;
}

/** For a named export. A constant that cannot be read must not stop the import. */
export function constantIn(root, name) {
  try {
    return root[name];
  } catch {
    return undefined;
  }
}
