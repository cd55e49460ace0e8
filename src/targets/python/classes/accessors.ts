/** Properties from a getter and a setter: those that rules name, and those of `private_members`. */
import { effectOf } from "../../../api/lifetimes.ts";
import { declarationOf, exclusionOf } from "../../../api/lookup.ts";
import type { ClassDecl, FunctionDecl, Type } from "../../../model/declarations.ts";
import { call, member, self, type Expression } from "../../../model/expression.ts";
import { typeKey } from "../../../model/spell.ts";
import { selfType, unqualified, voidType, withoutReference } from "../../../model/types.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import { snakeCase } from "../../shared/words.ts";
import { withRulesOf } from "../calls/ruled-calls.ts";
import { syntheticFunction, type Recipe } from "../calls/synthetic-functions.ts";
import { annotationsOf } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { nameFor, pythonName, stylesOf } from "../plan/names.ts";
import type { Callable, Property } from "../plan/plan-callables.ts";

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
    const subject = { decl: field, owner };
    const plain = pythonName(propertyName(field.name));
    if (
      field.kind !== "field" ||
      field.access === "public" ||
      !/^[A-Za-z]/.test(plain) ||
      exclusionOf(context.api, subject)
    )
      continue;
    const named = (prefixes: readonly string[], count: number): FunctionDecl[] =>
      methods.filter(
        (method) =>
          method.parameters.length === count &&
          prefixes.some((prefix) => squashed(method.name) === prefix + squashed(plain)),
      );
    const rules = context.rules.of(subject);
    const access = declarationOf(context.api, subject).field?.access;
    for (const isSnake of stylesOf(context, subject)) {
      const styled = isSnake ? snakeCase(plain) : plain;
      const name = rules.has("name") ? nameFor(context, subject) : styled;
      const setters = access === "read_only" ? [] : named(["set"], 1);
      const property = taken.has(name)
        ? undefined
        : accessorProperty(context, owner, name, named(["get", "is", "has", ""], 0), setters);
      if (!isKept(property)) continue;
      const doc = annotationsOf(context, subject, []).doc ?? property.doc;
      properties.set(name, {
        ...property,
        doc,
        getter: access === "write_only" && property.setter ? undefined : property.getter,
      });
    }
  }
  return [...properties.values()];
}

export function accessorProperty(
  context: Context,
  owner: ClassDecl,
  name: string,
  getters: readonly FunctionDecl[],
  setters: readonly FunctionDecl[],
): Property | Skip {
  const accessor = (
    decl: FunctionDecl,
    recipe: Pick<Recipe, "self" | "parameters" | "result" | "effect">,
  ): Callable | Skip => {
    const body = (...operands: Expression[]): Expression =>
      call(member(self, decl.name), ...operands);
    return withRulesOf(
      context,
      { decl, owner },
      syntheticFunction(context, { ...recipe, name, role: "method", body }),
    );
  };
  const tried = getters
    .filter(({ result }) => result.kind !== "void")
    .map((method) =>
      accessor(method, { self: selfType(owner, method.const), result: method.result }),
    );
  const getter = tried.find(isKept);
  if (!getter)
    return firstSkip(tried) ?? new Skip("unsupported-type", "the getter returns nothing");
  const usable = setters
    .map((method) =>
      accessor(method, {
        self: selfType(owner, false),
        parameters: method.parameters.slice(0, 1).map(({ type }) => ({ name: "value", type })),
        result: voidType,
        effect: effectOf(method, owner),
      }),
    )
    .filter(isKept)
    .filter(({ parameters }) => parameters.every(({ inOut }) => !inOut));
  const setter =
    usable.find(({ parameters }) =>
      parameters.every(({ type }) => valueKey(type) === valueKey(getter.result)),
    ) ?? usable[0];
  const conditions = [...new Set([getter, setter].flatMap((each) => each?.conditions ?? []))];
  return {
    name,
    kind: "accessors",
    getter,
    setter,
    doc: getter.doc,
    variables: getter.variables,
    conditions,
  };
}

function valueKey(type: Type): string {
  return typeKey(unqualified(withoutReference(type)));
}
