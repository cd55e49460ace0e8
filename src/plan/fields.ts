/** Plans fields and variables as attributes. */
import type { ClassDecl, EnumDecl, FieldDecl, VariableDecl } from "../model/declarations.ts";
import { call, member, operation, self, text, type Expression } from "../model/expression.ts";
import { describeType, spellName, templateName } from "../model/spell.ts";
import {
  elementOf,
  fundamental,
  isNamed,
  pointerTo,
  referenceTo,
  selfType,
  unqualified,
  voidType,
  withConst,
  withoutReference,
  type Type,
} from "../model/types.ts";
import { can, isFreedWithOwner } from "./abilities.ts";
import type { Context } from "./context.ts";
import type { Subject } from "./ledger.ts";
import { nameFor, stylesOf } from "./names.ts";
import type { Callable, Property } from "./plan.ts";
import { annotationsOf, warningOf } from "./rules/annotations.ts";
import { viewedMatrix } from "./rules/arrays.ts";
import { useContainer } from "./rules/container-names.ts";
import { withoutInference } from "./rules/ownership.ts";
import { bindableContainer } from "./rules/type-rules.ts";
import { contains, shapeOf, unsupported } from "./shapes.ts";
import { isKept, Skip } from "./skip.ts";
import { helperType, standardType, stringType } from "./standard-types.ts";
import { synthesise } from "./synthesis.ts";

export interface PlannedProperty {
  /** One for each of its names. */
  readonly properties: readonly Property[];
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

function isOpaque({ selection }: Context, type: Type): boolean {
  return type.kind === "class" && selection.types.isOpaque(type.decl);
}

interface Place {
  readonly name: string;
  readonly type: Type;
  readonly access: Expression;
  /** For a field: the object. */
  readonly owner?: ClassDecl;
  /** Whether Python must get a copy, since the object may be in read-only memory. */
  readonly copies?: boolean;
  /** The name of the class that shows this container uncopied. */
  readonly container?: string;
  /** The object's destructor frees what it points at. */
  readonly isFreed?: boolean;
}

function getterOf(
  context: Context,
  { name, type, access, owner, copies, container }: Place,
): Callable | Skip {
  const common = {
    name,
    role: owner ? "method" : "static",
    self: owner && selfType(owner, false),
  } as const;
  if (container !== undefined)
    return synthesise(context, {
      ...common,
      result: useContainer(context, container, type),
      body: () => access,
      isProven: true,
    });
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
  const matrix = context.options.eigenResultsAreViews
    ? undefined
    : viewedMatrix(context, referenceTo(value));
  return synthesise(context, {
    ...common,
    result: matrix ?? (value.kind === "class" && !copies ? referenceTo(value) : unqualified(value)),
    body: () => access,
  });
}

function setterOf(
  context: Context,
  { name, type, access, owner, container, isFreed }: Place,
): Callable | Skip | undefined {
  const value = withoutReference(type);
  if (elementOf(value).const) return undefined;
  if (isFreed) return new Skip("read-only", "the destructor seems to free what it points at");
  const isShared = container !== undefined || isOpaque(context, value);
  if (isShared) context.features.add("containers").add("ownership");
  const given = container === undefined ? arrayAsValue(value) : helperType("Elements", value);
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
        : isShared
          ? call("autobind::containers::assign_all", access, operand)
          : operation("=", access, operand),
    effect: { kind: "assigns" },
    isProven: isShared,
  });
  return isKept(setter) && setter.parameters.some(({ inOut }) => inOut)
    ? new Skip("ambiguous-pointer", "it would point at a temporary")
    : setter;
}

function propertyOf(
  context: Context,
  subject: Subject,
  given: Omit<Place, "name">,
  kind: Property["kind"],
  field?: FieldDecl,
): PlannedProperty | Skip {
  const rules = context.selection.rules.of(subject);
  const styles = kind === "constant" ? [false] : stylesOf(context, subject);
  const names = [...new Set(styles.map((isSnake) => nameFor(context, subject, isSnake)))];
  const place = {
    ...given,
    name: names[0] ?? "",
    container: containerOf(context, subject, given.type),
  };
  const access = kind === "constant" ? undefined : rules.get("access");
  const getter = access === "write_only" ? undefined : getterOf(context, place);
  if (getter instanceof Skip) return getter;
  const setter = access === "read_only" ? undefined : setterOf(context, place);
  if (!getter && !isKept(setter))
    return setter ?? unsupported(given.type, "is const, and a rule makes it write-only");

  const warning = warningOf(context, subject);
  const ruled = (accessor: Callable | Skip | undefined): Callable | undefined => {
    if (!isKept(accessor)) return undefined;
    // A field lies inside its object, which is no inference.
    const isInside =
      accessor === getter && given.type.kind !== "pointer" && given.type.kind !== "reference";
    const policy =
      rules.get("infer_lifetimes") === false && !isInside
        ? withoutInference(accessor.policy)
        : accessor.policy;
    return { ...accessor, policy: { ...policy, warning } };
  };
  const isMoved =
    given.type.kind === "class" && isKept(setter) && setter.parameters[0]?.by === "value";
  const isPlain =
    getter &&
    !isMoved &&
    place.container === undefined &&
    !isOpaque(context, given.type) &&
    (given.type.kind !== "class" || getter.result.kind === "reference");
  const property = {
    ...annotationsOf(context, subject, [given.type]),
    // A constant is read once, at import, where a warning would be out of place.
    kind: kind === "constant" && warning !== undefined ? "variable" : kind,
    getter: ruled(getter),
    setter: ruled(setter),
    field: isPlain ? field : undefined,
    stubType: rules.get("stub_type"),
  } as const;
  return {
    properties: names.map((name, index) => ({ ...property, name, isSecondName: index > 0 })),
    note:
      setter instanceof Skip
        ? new Skip("read-only", `it is read-only: ${setter.reason}`)
        : undefined,
  };
}

function containerOf(
  { selection, usage }: Context,
  subject: Subject,
  type: Type,
): string | undefined {
  const choice = selection.rules.of(subject).choice("container");
  const value = withoutReference(type);
  const fits = value.kind === "class" && bindableContainer.test(templateName(value.decl));
  const objection = fits
    ? undefined
    : `\`${subject.decl.name}\`: \`${describeType(type)}\` is not a standard container`;
  return choice && usage.record(choice, objection) ? choice.value : undefined;
}

export function planField(
  context: Context,
  field: FieldDecl,
  owner: ClassDecl,
): PlannedProperty | Skip {
  const { type } = field;
  const hasAddress =
    field.parent === owner &&
    !field.bitField &&
    !type.volatile &&
    type.kind !== "array" &&
    type.kind !== "reference";
  const isFreed = isFreedWithOwner(context, field, owner);
  const place = { type, access: member(self, field.name), owner, isFreed };
  return propertyOf(
    context,
    { decl: field, owner },
    place,
    "field",
    hasAddress ? field : undefined,
  );
}

/** A namespace's variable, a macro, or a static member of `owner`. */
export function planVariable(
  context: Context,
  variable: VariableDecl,
  owner?: ClassDecl,
): PlannedProperty | Skip {
  const { type, name, parent, isMacro } = variable;
  if (isMacro && type.kind === "opaque")
    return new Skip("unsupported-type", "it is a macro that does not stand for a value");
  const element = elementOf(withoutReference(type));
  const isConstant = elementOf(type).const === true;
  const copies =
    isConstant &&
    element.kind === "class" &&
    (isMacro === true || can(context, "copy", unqualified(element)));
  const place = { type, access: text(isMacro ? name : spellName(owner ?? parent, name)), copies };
  return propertyOf(
    context,
    { decl: variable, owner },
    place,
    isConstant ? "constant" : "variable",
  );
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
  const place = { type, access: text(spellName(owner ?? decl.parent, name)) };
  return propertyOf(context, { decl, owner, name }, place, "constant");
}
