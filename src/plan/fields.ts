/** Plans fields and variables as attributes. */
import type { ClassDecl, EnumDecl, FieldDecl, VariableDecl } from "../model/declarations.ts";
import { call, member, operation, self, text, type Expression } from "../model/expression.ts";
import { spellName } from "../model/spell.ts";
import {
  elementOf,
  fundamental,
  isNamed,
  pointerTo,
  referenceTo,
  unqualified,
  voidType,
  withConst,
  withoutReference,
  type Type,
} from "../model/types.ts";
import { can } from "./abilities.ts";
import { selfType, synthesise } from "./callables.ts";
import { docOf, type Context } from "./context.ts";
import { pythonName } from "./names.ts";
import type { Callable, Property } from "./plan.ts";
import { contains, shapeOf } from "./shapes.ts";
import { isKept, Skip } from "./skip.ts";
import { standardType, stringType } from "./standard-types.ts";

export interface PlannedProperty {
  readonly property: Property;
  readonly note?: Skip;
}

/** A C array as the standard type that carries it: a list, or for `char` a string. */
export function arrayAsValue(type: Type, element: (type: Type) => Type = unqualified): Type {
  if (type.kind !== "array") return element(type);
  return isNamed(type.of, "char")
    ? stringType
    : standardType("vector", arrayAsValue(type.of, element));
}

function isBoundClass(context: Context, type: Type): boolean {
  return type.kind === "class" && context.bound.has(type.decl);
}

interface Place {
  readonly name: string;
  readonly type: Type;
  readonly access: Expression;
  /** For a field: the object. */
  readonly owner?: ClassDecl;
  /** Whether Python must get a copy, since the object may be in read-only memory. */
  readonly copies?: boolean;
}

function getterOf(context: Context, { name, type, access, owner, copies }: Place): Callable | Skip {
  const common = {
    name,
    role: owner ? "method" : "static",
    self: owner && selfType(owner, false),
  } as const;
  if (type.kind === "array") {
    if (type.length === undefined)
      return new Skip("ambiguous-pointer", "the array's length is not known");
    const byAddress = isBoundClass(context, elementOf(type)) && !copies;
    const result = arrayAsValue(
      type,
      byAddress ? (element) => pointerTo(withConst(element)) : unqualified,
    );
    return synthesise(context, {
      ...common,
      result,
      body: () => call(`autobind::array_${byAddress ? "addresses" : "values"}`, access),
    });
  }
  // By value where possible: a bit-field has no address, and a constant may have no definition.
  const value = withoutReference(type);
  return synthesise(context, {
    ...common,
    result: value.kind === "class" && !copies ? referenceTo(value) : unqualified(value),
    body: () => access,
  });
}

function setterOf(
  context: Context,
  { name, type, access, owner }: Place,
): Callable | Skip | undefined {
  const value = withoutReference(type);
  if (elementOf(value).const) return undefined;
  const given = arrayAsValue(value);
  const shape = shapeOf(context, given);
  const isMoved = isKept(shape) && contains(shape, ({ kind }) => kind === "unique");
  const stored = elementOf(value);
  if (stored.kind === "class" && !isMoved && !can(context, "assign", stored))
    return new Skip("not-copyable", "its type cannot be assigned");
  const setter = synthesise(context, {
    name,
    role: owner ? "method" : "static",
    self: owner && selfType(owner, false),
    parameters: [
      {
        name: "value",
        type: given.kind === "class" && !isMoved ? referenceTo(withConst(given)) : given,
      },
    ],
    result: voidType,
    body: (operand = self) =>
      value.kind === "array"
        ? call("autobind::assign_array", access, operand)
        : operation("=", access, operand),
    effect: { kind: "assigns" },
  });
  return isKept(setter) && setter.parameters.some(({ inOut }) => inOut)
    ? new Skip("ambiguous-pointer", "it would point at a temporary")
    : setter;
}

function propertyOf(
  context: Context,
  place: Place,
  rest: Pick<Property, "kind" | "doc">,
): PlannedProperty | Skip {
  const getter = getterOf(context, place);
  if (getter instanceof Skip) return getter;
  const setter = setterOf(context, place);
  return {
    property: { ...rest, name: place.name, getter, setter: isKept(setter) ? setter : undefined },
    note:
      setter instanceof Skip
        ? new Skip("read-only", `it is read-only: ${setter.reason}`)
        : undefined,
  };
}

export function planField(
  context: Context,
  field: FieldDecl,
  owner: ClassDecl,
): PlannedProperty | Skip {
  const { type } = field;
  const place = { name: pythonName(field.name), type, access: member(self, field.name), owner };
  const planned = propertyOf(context, place, { kind: "field", doc: docOf(context, field) });
  if (planned instanceof Skip) return planned;
  const isMoved = type.kind === "class" && planned.property.setter?.parameters[0]?.by === "value";
  const isPlain =
    field.parent === owner &&
    !field.bitField &&
    !type.volatile &&
    type.kind !== "array" &&
    type.kind !== "reference" &&
    !isMoved;
  return isPlain ? { ...planned, property: { ...planned.property, field } } : planned;
}

/** A namespace's variable, or a static member of `owner`. */
export function planVariable(
  context: Context,
  variable: VariableDecl,
  owner?: ClassDecl,
): PlannedProperty | Skip {
  const { type } = variable;
  const element = elementOf(withoutReference(type));
  const isConstant = elementOf(type).const === true;
  const copies =
    isConstant && element.kind === "class" && can(context, "copy", unqualified(element));
  const place = {
    name: pythonName(variable.name),
    type,
    access: text(spellName(owner ?? variable.parent, variable.name)),
    copies,
  };
  return propertyOf(context, place, {
    kind: isConstant ? "constant" : "variable",
    doc: docOf(context, variable),
  });
}

/** An enumerator of an anonymous enum, as a plain integer. */
export function planEnumerator(
  context: Context,
  decl: EnumDecl,
  name: string,
  owner?: ClassDecl,
): PlannedProperty | Skip {
  const isHuge =
    decl.underlying.kind === "fundamental" && decl.underlying.name.startsWith("unsigned long");
  const type = withConst(fundamental(isHuge ? "unsigned long long" : "long long"));
  const doc = docOf(context, decl.enumerators.find((enumerator) => enumerator.name === name) ?? {});
  return propertyOf(
    context,
    { name: pythonName(name), type, access: text(spellName(owner ?? decl.parent, name)) },
    { kind: "constant", doc },
  );
}
