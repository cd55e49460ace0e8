/** The functions of each family of container. One that does not compile for its elements is left out. */
import { can } from "../../../api/abilities.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import {
  call,
  cast,
  member,
  operation,
  self,
  text,
  type Expression,
  type Variable,
} from "../../../model/expression.ts";
import { spellClass, spellType, templateName, typeKey } from "../../../model/spell.ts";
import { indexType, sizeType, standardType } from "../../../model/standard-types.ts";
import {
  fundamental,
  isNamed,
  pointerTo,
  referenceTo,
  selfType,
  unqualified,
  voidType,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { variableOf } from "../calls/call.ts";
import { arrayForm } from "../calls/ruled-steps.ts";
import { assignmentOf, planRecipe, storedParameter, type Recipe } from "../calls/synthetic.ts";
import type { Context } from "../plan/context.ts";
import type { Body } from "../plan/plan.ts";
import { codecOf, quoted, run, runtimeCall, runtimeName } from "../values/codecs.ts";
import { isSafelyCopied } from "../values/forms.ts";
import { scalarOf } from "../values/scalars.ts";

/** Undefined where it cannot be had. */
export type Recipes = Record<
  string,
  Recipe | ((isConst: boolean) => Recipe) | Body | Skip | undefined
>;

export interface Container {
  readonly context: Context;
  readonly decl: ClassDecl;
  readonly elements: readonly Type[];
}

const index = { name: "index", type: sizeType };
const size = call(member(self, "size"));
const boolType = fundamental("bool");

function method(name: string, ...operands: Expression[]): Expression {
  return call(member(self, name), ...operands);
}

function constructor({ decl }: Container, parameters: readonly Variable[] = []): Recipe {
  const body = (...operands: Expression[]): Expression =>
    call(`new ${spellClass(decl)}`, ...operands);
  return { constructs: decl, parameters, body, effect: { kind: "constructs", owner: decl } };
}

/** Whether `get` must lend it. */
function isLent({ context }: Container, element: Type): boolean {
  return element.kind === "class" && !isSafelyCopied(context, unqualified(element));
}

function getter(
  on: Container,
  element: Type,
  recipe: Omit<Recipe, "self" | "result">,
): (isConst: boolean) => Recipe {
  return (isConst) => ({
    ...recipe,
    self: selfType(on.decl, isConst),
    result: isLent(on, element)
      ? referenceTo(isConst ? withConst(element) : element)
      : unqualified(element),
  });
}

/** What was borrowed from it may be about to move or end. */
function changer(on: Container, recipe: Omit<Recipe, "self">, endsElements = true): Recipe {
  const lends = endsElements && on.elements.some((element) => isLent(on, element));
  const preparations = lends ? [run(runtimeCall("end_borrows", "in_self.handle()"))] : [];
  return { effect: { kind: "assigns" }, ...recipe, self: selfType(on.decl, false), preparations };
}

function stored(on: Container, name: string, type: Type): Variable | undefined {
  const parameter = storedParameter(on.context, name, type);
  return parameter.type.kind === "reference" && isLent(on, type) ? undefined : parameter;
}

function common(on: Container): Recipes {
  // A comparator that is a pointer or a std::function would start empty.
  const rest = on.decl.template?.arguments.slice(on.elements.length) ?? [];
  const needsComparator = rest.some((argument) => /\(\*\)|^std::function</.test(typeKey(argument)));
  return {
    new: needsComparator ? undefined : constructor(on),
    size: { self: selfType(on.decl, true), result: sizeType, body: () => size },
  };
}

function clear(on: Container): Recipe {
  return changer(on, { body: () => method("clear") });
}

export function sequenceRecipes(on: Container, isFixed: boolean): Recipes {
  const {
    context,
    decl,
    elements: [element = voidType],
  } = on;
  const isList = templateName(decl) === "std::list";
  const at = (position: Expression = self): Expression =>
    isList
      ? operation("*", call("std::next", method("begin"), cast(indexType, position)))
      : operation("[]", self, position);
  const checks = [run(runtimeCall("check_index", variableOf(0), size))];
  const value = stored(on, "value", element);
  const movesElements = value?.type.kind === "reference";
  return {
    ...common(on),
    get: getter(on, element, { parameters: [index], checks, body: at }),
    set:
      value && !assignmentOf(context, element)
        ? changer(on, {
            parameters: [index, value],
            checks,
            body: (position, given = self) => operation("=", at(position), given),
          })
        : undefined,
    push:
      value && !isFixed
        ? changer(
            on,
            { parameters: [value], body: (given = self) => method("push_back", given) },
            movesElements,
          )
        : undefined,
    clear: isFixed ? undefined : clear(on),
    ...(templateName(decl) === "std::vector" && scalarOf(context, element)
      ? arrayRecipes(on, element)
      : {}),
  };
}

function arrayRecipes(on: Container, element: Type): Recipes {
  const { context, decl } = on;
  const form = arrayForm(context, withConst(element));
  const made = planRecipe(context, {
    ...constructor(on),
    extra: isKept(form)
      ? [
          {
            name: "values",
            local: "c0",
            direction: "in",
            input: { ...form, hasLength: true, length: "values_len" },
          },
        ]
      : [],
    checks: [
      run(
        runtimeCall(
          "check_array",
          "c0",
          runtimeCall("checked_count", "c0_len", quoted("values_len")),
          quoted("values"),
        ),
      ),
    ],
    body: () =>
      text(
        `${runtimeName("copy_array", spellClass(decl))}(reinterpret_cast<${spellType(pointerTo(withConst(element)))}>(c0), c0_len, true).release()`,
      ),
    isProven: true,
  });
  if (form instanceof Skip || made instanceof Skip || !can(context, "default-construct", decl))
    return {};
  const reading = planRecipe(context, {
    self: selfType(decl, true),
    body: () => text(`${codecOf(form)}::Out(self.data(), {}).to(c_out)`),
    isProven: true,
  });
  // The bits of a vector<bool> have no addresses.
  return {
    from: made,
    data: isKept(reading) && !isNamed(element, "bool") ? { ...reading, result: form } : undefined,
  };
}

export function keyedRecipes(on: Container): Recipes {
  const {
    context,
    decl,
    elements: [keyType = voidType, mapped],
  } = on;
  const key = stored(on, "key", keyType);
  const always = { ...common(on), clear: clear(on) };
  const vector = standardType("vector", unqualified(keyType));
  const listing = runtimeName(mapped ? "keys_of" : "items_of", spellType(vector));
  const keys = isLent(on, keyType)
    ? undefined
    : {
        self: selfType(decl, true),
        result: vector,
        body: () => call(listing, self),
        isProven: true,
      };
  if (!key || isLent(on, keyType) || !can(context, "look-up", decl)) return { ...always, keys };
  const has = (given: Expression = self): Expression =>
    operation("!=", method("find", given), method("end"));
  const checks = [run(runtimeCall("check_key", has(text(variableOf(0)))))];
  const value = mapped && stored(on, "value", mapped);
  return {
    ...always,
    has: { self: selfType(decl, true), parameters: [key], result: boolType, body: has },
    erase: changer(on, {
      parameters: [key],
      checks,
      body: (given = self) => method("erase", method("find", given)),
      effect: { kind: "reads" },
    }),
    keys,
    get:
      mapped &&
      getter(on, mapped, {
        parameters: [key],
        checks,
        body: (given = self) => method("at", given),
      }),
    set:
      mapped && value && !assignmentOf(context, mapped)
        ? changer(on, {
            parameters: [key, value],
            body: (...both) => method("insert_or_assign", ...both),
          })
        : undefined,
    add: mapped
      ? undefined
      : changer(on, { parameters: [key], body: (given = self) => method("insert", given) }),
  };
}

export function tupleRecipes(on: Container): Recipes {
  const parameters = on.elements.flatMap((element, at) =>
    element.kind === "reference" ? [] : (stored(on, `item${at}`, element) ?? []),
  );
  const getters = on.elements.map(
    (element, at) =>
      [
        `get${at}`,
        getter(on, withoutReference(element), { body: () => call(`std::get<${at}>`, self) }),
      ] as const,
  );
  return {
    new: parameters.length === on.elements.length ? constructor(on, parameters) : undefined,
    ...Object.fromEntries(getters),
  };
}
