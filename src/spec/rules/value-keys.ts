/** The keys of an argument, a result and `self`. */
import { flag, identifier, text, textList } from "../validate.ts";
import { functionName } from "./c-forms.ts";
import { code } from "./code.ts";
import { key, oneOf, plain, type Keys } from "./keys.ts";
import type { ValueRule } from "./rule.ts";

export const valueKeys: Keys<ValueRule> = {
  name: key(plain(identifier), "The argument's Python name"),
  remove: key(plain(flag), "Python does not pass it, and C++ gets its default; or drop the result"),
  value: key(code, "An expression that C++ gets in its place, or that replaces the result"),
  default: key(code, "A C++ expression for an omitted argument"),
  required: key(plain(flag), "Remove the argument's default"),
  type: key(plain(text), "The C++ type that Python converts in its place"),
  to_cpp: key(code, "Makes the declared type from `$value`, which has the new `type`"),
  to_python: key(code, "Makes the new `type` from `$value`, which has the declared type"),
  nullable: key(plain(flag), "Whether it may be None"),
  stub_type: key(plain(text), "The Python type that signatures show"),
  direction: key(oneOf("in", "out", "inout"), "Whether C++ reads it, writes it, or both"),
  length: key(code, "It is an array: the argument that counts its elements, or their number"),
  free: key(plain(functionName), "The function that frees the text or array, once it is copied"),
  container: key(plain(identifier), "Share the container uncopied, as a class of this name"),
  policy: key(
    oneOf("copy", "move", "reference", "reference_internal"),
    "What Python gets of a pointer or reference result",
  ),
  owner: key(oneOf("python", "cpp"), "Who deletes the object after the call"),
  keep: key(
    oneOf("add", "add_all", "set", "remove", "ignore"),
    "How the call changes what is kept alive",
  ),
  kept_by: key(plain(textList), "What keeps it: `self` (the default), `result` or an argument"),
  slot: key(plain(text), "A name that several `keep` rules share"),
  parent: key(plain(text), "What owns it afterwards: `self`, `result`, an argument, or `none`"),
  invalidate_after_override: key(plain(flag), "Using it after a Python override returns raises"),
};
