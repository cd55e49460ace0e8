/** `private_members`: private data with public accessors appears as a property too. */
import type { ClassDecl, FunctionDecl } from "../model/declarations.ts";
import { call, member, self } from "../model/expression.ts";
import { typeKey } from "../model/spell.ts";
import { unqualified, voidType, withoutReference, type Type } from "../model/types.ts";
import { effectOf, selfType, synthesise } from "./callables.ts";
import { docOf, type Context } from "./context.ts";
import { pythonName } from "./names.ts";
import type { Property } from "./plan.ts";
import { isKept } from "./skip.ts";

/** `heat_`, `_heat`, `m_heat` and `mHeat` are all `heat`. */
function propertyName(field: string): string {
  return field
    .replace(/^m(?=[A-Z])(.)/, (_, first: string) => first.toLowerCase())
    .replace(/^m_|^_+|_+$/g, "");
}

function squashed(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

/** `methods` are the public ones that are bound, and `taken` the names that the class has. */
export function planAccessorProperties(
  context: Context,
  owner: ClassDecl,
  methods: readonly FunctionDecl[],
  taken: ReadonlySet<string>,
): Property[] {
  const properties = new Map<string, Property>();
  for (const field of owner.members) {
    const name = pythonName(propertyName(field.name));
    if (
      field.kind !== "field" ||
      field.access === "public" ||
      !/^[A-Za-z]/.test(name) ||
      taken.has(name)
    )
      continue;
    const named = (prefixes: readonly string[], count: number): FunctionDecl[] =>
      methods.filter(
        (method) =>
          method.parameters.length === count &&
          prefixes.some((prefix) => squashed(method.name) === prefix + squashed(name)),
      );

    const getter = named(["get", "is", "has", ""], 0)
      .filter(({ result }) => result.kind !== "void")
      .map((method) =>
        synthesise(context, {
          name,
          role: "method",
          self: selfType(owner, method.const),
          result: method.result,
          body: () => call(member(self, method.name)),
          doc: docOf(context, method),
        }),
      )
      .find(isKept);
    const setters = named(["set"], 1)
      .map((method) =>
        synthesise(context, {
          name,
          role: "method",
          self: selfType(owner, false),
          parameters: method.parameters.map(({ type }) => ({ name: "value", type })),
          result: voidType,
          body: (...value) => call(member(self, method.name), ...value),
          effect: effectOf(method, owner),
        }),
      )
      .filter(isKept)
      .filter(({ parameters }) => parameters.every(({ inOut }) => !inOut));
    const sameType = setters.find(
      ({ parameters }) =>
        getter && parameters.every(({ type }) => valueKey(type) === valueKey(getter.result)),
    );
    if (getter)
      properties.set(name, {
        name,
        kind: "accessors",
        getter,
        setter: sameType ?? setters[0],
        doc: docOf(context, field) ?? getter.doc,
      });
  }
  return [...properties.values()];
}

function valueKey(type: Type): string {
  return typeKey(unqualified(withoutReference(type)));
}
