/** What `a.b` gives in a template: data, and the methods of plain values. Never a prototype or a constructor. */
import nunjucksRuntime from "nunjucks/src/runtime.js";
import { variableName } from "./tree.ts";

/** A macro gives its text in a wrapper, which would not compare or dump as text. */
export function plain(value: unknown): unknown {
  return value instanceof nunjucksRuntime.SafeString ? value.toString() : value;
}

export function memberOf(holder: unknown, written: unknown): unknown {
  const target = plain(holder);
  if (target === undefined || target === null || typeof target === "function") return undefined;
  const key = String(written);
  const boxed: unknown = Object(target);
  if (typeof boxed !== "object" || boxed === null) return undefined;
  // An imported template's macros are among its members.
  const own = [key, variableName(key)].find((name) => Object.hasOwn(boxed, name));
  if (own === undefined && !hasMethod(target, key)) return undefined;
  const member: unknown = Reflect.get(boxed, own ?? key);
  if (typeof member !== "function") return member;
  return (...values: unknown[]): unknown => Reflect.apply(member, target, values);
}

function hasMethod(target: unknown, key: string): boolean {
  if (key === "constructor") return false;
  if (typeof target === "string") return Object.hasOwn(String.prototype, key);
  if (typeof target === "number") return Object.hasOwn(Number.prototype, key);
  if (Array.isArray(target)) return Object.hasOwn(Array.prototype, key);
  return isPattern(target) && (key === "test" || key === "exec");
}

function isPattern(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object RegExp]";
}

/** For `in`, to which JavaScript would say that every mapping has a `toString`. */
export function contains(item: unknown, holder: unknown): boolean {
  const [key, target] = [plain(item), plain(holder)];
  if (Array.isArray(target)) return target.includes(key);
  if (typeof target === "string") return target.includes(String(key));
  if (typeof target === "object" && target !== null) return Object.hasOwn(target, String(key));
  throw new Error("`in` needs a list, a mapping or text on its right");
}
