/** The calls that read and write a field or a variable. */
import { can } from "../../../api/abilities.ts";
import { isFlexibleArray } from "../../../api/fields.ts";
import { isOpaque } from "../../../api/lookup.ts";
import { obstacleToStoring } from "../../../api/obstacles.ts";
import { contains } from "../../../api/shapes.ts";
import type { ClassDecl, FieldDecl, Type } from "../../../model/declarations.ts";
import { call, member, operation, self, type Expression } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { byteType, standardType, stringType } from "../../../model/standard-types.ts";
import {
  elementOf,
  isByte,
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
import type { NamedContainer } from "../../../rules/type-rules.ts";
import { arrayAsValue, assignmentTo } from "../../shared/fields.ts";
import { syntheticFunction } from "../calls/synthetic-functions.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { isText, viewedMatrix } from "../values/arrays.ts";
import { shapeOf } from "../values/shapes.ts";
import { helperType, sharedContainer } from "../values/standard-types.ts";

function isBoundClass(context: Context, type: Type): boolean {
  return type.kind === "class" && context.bound.has(type.decl);
}

export interface FieldAccess {
  readonly name: string;
  readonly type: Type;
  readonly access: Expression;
  /** For a field: the object. */
  readonly owner?: ClassDecl;
  /** Whether Python must get a copy, since the object may be in read-only memory. */
  readonly copies?: boolean;
  /** It is shared uncopied. */
  readonly container?: NamedContainer;
  /** The object's destructor frees what it points at. */
  readonly isFreed?: boolean;
  /** It is a member of a union, where another may be the one that exists. */
  readonly isInUnion?: boolean;
  readonly isBitField?: boolean;
  /** It is an array, whose length this field has. */
  readonly countedBy?: FieldDecl;
  /** The arrays whose length it is. */
  readonly counts?: readonly FieldDecl[];
  /** In C++ it has another type, which has no name. */
  readonly needsCast?: boolean;
}

export function getterOf(context: Context, place: FieldAccess): Callable | Skip {
  const { name, type, access, owner, copies, container, countedBy } = place;
  const common = {
    name,
    role: owner ? "method" : "static",
    self: owner && selfType(owner, false),
  } as const;
  if (container !== undefined)
    return syntheticFunction(context, {
      ...common,
      result: sharedContainer(container, type),
      body: () => access,
      isProven: true,
    });
  if (countedBy) {
    const element = "to" in type ? type.to : elementOf(type);
    const result = countedItems(context, element);
    const count = member(self, countedBy.name);
    const length = type.kind === "array" ? call("autobind::trailing_count", self, count) : count;
    const body = (): Expression => call(`autobind::counted<${spellType(result)}>`, access, length);
    return syntheticFunction(context, { ...common, result, body, isProven: true });
  }
  if (type.kind === "array") {
    if (type.length === undefined)
      return new Skip("ambiguous-pointer", "the array's length is not known");
    const byAddress = isBoundClass(context, elementOf(type)) && !copies;
    const result = arrayAsValue(
      type,
      byAddress ? (element) => pointerTo(withConst(element)) : unqualified,
    );
    return syntheticFunction(context, {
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
  return syntheticFunction(context, {
    ...common,
    result: matrix ?? (value.kind === "class" && !copies ? referenceTo(value) : unqualified(value)),
    body: () => access,
  });
}

/** Bytes, a text, or a list that shows objects and copies all else. */
function countedItems(context: Context, element: Type): Type {
  if (isNamed(element, "char")) return stringType;
  if (isByte(element)) return standardType("vector", byteType);
  if (isText(element) && element.kind === "pointer")
    return standardType("vector", pointerTo(withConst(element.to)));
  return standardType(
    "vector",
    isBoundClass(context, element) ? pointerTo(withConst(element)) : unqualified(element),
  );
}

/** A count must not come to say more than its arrays hold. */
function checkedCount({ counts = [], access, type }: FieldAccess, operand: Expression): Expression {
  const exists = counts.map(({ name, type: array }) =>
    array.kind === "array" ? call("autobind::has_trailing", self) : member(self, name),
  );
  if (exists.length === 0) return operand;
  const hasElements = exists.reduce((any, each) => operation("||", any, each));
  return call(`autobind::recounted<${spellType(type)}>`, access, operand, hasElements);
}

export function setterOf(context: Context, place: FieldAccess): Callable | Skip | undefined {
  const { name, type, owner, container } = place;
  const value = withoutReference(type);
  if (elementOf(value).const) return undefined;
  if (place.countedBy) return new Skip("read-only", "the library owns the array");
  const obstacle = obstacleToStoring(context, value, place);
  if (obstacle) return obstacle;
  const isShared = container !== undefined || isOpaque(context.api.types, value);
  const given = container === undefined ? arrayAsValue(value) : helperType("Elements", value);
  const shape = shapeOf(context, given);
  const isMoved = isKept(shape) && contains(shape, ({ kind }) => kind === "unique");
  const stored = elementOf(value);
  if (stored.kind === "class" && !isMoved && !can(context, "assign", stored))
    return new Skip("not-copyable", "its type cannot be assigned");
  const setter = syntheticFunction(context, {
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
      isShared && value.kind !== "array"
        ? call("autobind::containers::assign_all", place.access, operand)
        : assignmentTo(place.access, checkedCount(place, operand), place),
    effect: { kind: "assigns" },
    isProven: isShared || place.counts?.some(isFlexibleArray),
  });
  return isKept(setter) && setter.parameters.some(({ inOut }) => inOut)
    ? new Skip("ambiguous-pointer", "it would point at a temporary")
    : setter;
}
