/** The calls that read and write a field or a variable. */
import { can } from "../../../api/abilities.ts";
import { isOpaque } from "../../../api/lookup.ts";
import { obstacleToStoring } from "../../../api/obstacles.ts";
import { contains } from "../../../api/shapes.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { call, self, type Expression } from "../../../model/expression.ts";
import {
  elementOf,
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
import { viewedMatrix } from "../values/arrays.ts";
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
  /** In C++ it has another type, which has no name. */
  readonly needsCast?: boolean;
}

export function getterOf(
  context: Context,
  { name, type, access, owner, copies, container }: FieldAccess,
): Callable | Skip {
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

export function setterOf(context: Context, place: FieldAccess): Callable | Skip | undefined {
  const { name, type, owner, container } = place;
  const value = withoutReference(type);
  if (elementOf(value).const) return undefined;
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
        : assignmentTo(place.access, operand, place),
    effect: { kind: "assigns" },
    isProven: isShared,
  });
  return isKept(setter) && setter.parameters.some(({ inOut }) => inOut)
    ? new Skip("ambiguous-pointer", "it would point at a temporary")
    : setter;
}
