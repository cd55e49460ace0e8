/** Whether a value can travel from Python to C++, or back, in the way that a signature says. */
import { can } from "../../../api/abilities.ts";
import type { Passing, Shape, Unclassified } from "../../../api/api-types.ts";
import type { Returning } from "../../../api/lifetimes.ts";
import { contains, declaredPassing, shapesIn } from "../../../api/shapes.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { isFromLibrary, isIncomplete } from "../../../model/lookup.ts";
import { qualifiedName, typeKey } from "../../../model/spell.ts";
import { classOf, unqualified } from "../../../model/types.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import { neverDefined } from "../../shared/admission.ts";
import type { Context } from "../plan/context.ts";
import { planCustomConversion } from "./conversions.ts";
import { isHashable } from "./hashing.ts";
import { canStartEmpty, inPython, unsupported, type ShapeContext } from "./shapes.ts";

/** `declared` saves the look-up, where the API has it. */
export function passingOf(
  context: ShapeContext,
  type: Type,
  declared = declaredPassing(context.api.types, type),
): Passing | Skip {
  const shape = inPython(context, declared.shape);
  if (shape instanceof Skip) return shape;
  const decl = classOf(type);
  const [shared] =
    decl?.template?.name === "Opaque" && isFromLibrary(decl) ? decl.template.arguments : [];
  return shared?.kind === "class"
    ? { shape: { kind: "object", decl: shared.decl }, by: "address", mutable: true }
    : { ...declared, shape };
}

export function isInOut({ shape, mutable }: Passing): boolean {
  return mutable && shape.kind !== "object";
}

function notCopyable(decl: ClassDecl, verb = "copied"): Skip {
  if (isIncomplete(decl)) return neverDefined(decl);
  return new Skip("not-copyable", `\`${qualifiedName(decl)}\` cannot be ${verb}`);
}

export function inputOf(
  context: Context,
  type: Type,
  declared?: Passing<Unclassified>,
): Passing | Skip {
  const passing = passingOf(context, type, declared);
  if (passing instanceof Skip) return passing;
  const { shape, by } = passing;
  if (shape.kind === "object")
    return by === "value" && !can(context, "copy", shape.decl) ? notCopyable(shape.decl) : passing;
  if (shape.kind === "matrix" && shape.view === "map")
    return unsupported(type, "cannot be made from an array: `Eigen::Ref` can");
  const takesAway = contains(shape, ({ kind }) => kind === "unique");
  if (takesAway && by === "address" && (passing.mutable || shape.kind !== "unique")) {
    return unsupported(type, "does not say whether it takes the objects away");
  }
  if (takesAway && by === "address" && classOf(type)?.template?.arguments[0]?.const) {
    return unsupported(type, "is a form that no caster can make");
  }
  if (isInOut(passing)) {
    const pointsElsewhere =
      shape.kind === "pointer" ||
      shape.kind === "c-string" ||
      (shape.kind === "matrix" && shape.view);
    if (pointsElsewhere)
      return new Skip(
        "ambiguous-pointer",
        unsupported(type, "may be made to point anywhere").reason,
      );
    const back = outputOf(context, type);
    if (back instanceof Skip) return back;
  }
  return (
    firstSkip([...shapesIn(shape)].map((inner) => checkInput(context, inner, type))) ?? passing
  );
}

/** A const element must be copied, even where its container is moved. A tuple moves each element. */
function isImmovable(context: Context, shape: Shape): boolean {
  if (shape.kind !== "container") return false;
  const hasConst = classOf(shape.type)?.template?.arguments.some((argument) => argument.const);
  const holdsObject =
    shape.family === "tuple" && shape.elements.some(({ kind }) => kind === "object");
  return (hasConst === true || holdsObject) && !can(context, "move", shape.type);
}

function checkInput(context: Context, shape: Shape, whole: Type): Skip | undefined {
  if (shape.kind === "callback") {
    return firstSkip([
      ...shape.parameters.map((type) => callbackArgumentOf(context, type)),
      callbackResultOf(context, shape.result),
    ]);
  }
  if (shape.kind === "custom") {
    const { through, toCpp } = planCustomConversion(context, shape.conversion);
    return (
      through &&
      (toCpp
        ? firstSkip([inputOf(context, through)])
        : unsupported(whole, "has a conversion rule with no `to_cpp`"))
    );
  }
  if (shape.kind === "shared" && shape.holder && !can(context, "copy", shape.holder))
    return unsupported(whole, "is a holder that cannot be copied");
  if (shape.kind !== "container") return undefined;
  const { family, type, elements } = shape;
  if (isImmovable(context, shape)) return unsupported(whole, "cannot be moved");
  // Casters build these by assigning to a default-constructed container.
  const assigns = family === "array" || family === "variant";
  const isBuilt = assigns
    ? can(context, "default-construct", type) && can(context, "assign", type)
    : canStartEmpty(context, type, elements.length);
  const templateArguments = classOf(type)?.template?.arguments ?? [];
  const hasTwins =
    family === "variant" && new Set(templateArguments.map(typeKey)).size < elements.length;
  // A comparator that is a pointer or a std::function would start empty.
  const needsComparator = templateArguments
    .slice(elements.length)
    .some((argument) => /\(\*\)|^std::function</.test(typeKey(argument)));
  const hasOwnOrder =
    (family === "set" || family === "map") &&
    (templateArguments.length > elements.length || elements[0]?.kind !== "scalar");
  if (!isBuilt || hasTwins || needsComparator || (hasOwnOrder && !can(context, "fill", type)))
    return unsupported(whole, "cannot be built from Python's elements");
  return firstSkip(
    elements.map((element) => {
      if (element.kind === "c-string" || (element.kind === "matrix" && element.view))
        return unsupported(whole, "would point at temporary values");
      return element.kind === "object" &&
        !(can(context, "copy", element.decl) && can(context, "copy-mutable", element.decl))
        ? notCopyable(element.decl)
        : undefined;
    }),
  );
}

/** Undefined for `void`. */
export function outputOf(context: Context, type: Type): Returning | Skip | undefined {
  if (type.kind === "void") return undefined;
  if (type.kind === "reference" && type.rvalue) return unsupported(type, "is an rvalue reference");
  const passing = passingOf(context, type);
  if (passing instanceof Skip) return passing;
  const { shape, by } = passing;
  if (shape.kind === "object") {
    return by === "value" && !can(context, "own", shape.decl)
      ? notCopyable(shape.decl, "owned by Python")
      : { ...passing, views: false };
  }
  const isStuck = (inner: Shape): boolean =>
    inner.kind === "unique" || (inner.kind === "object" && !can(context, "copy", inner.decl));
  const views =
    shape.kind === "matrix"
      ? by === "address" || shape.view !== undefined
      : by === "address" && contains(shape, isStuck);
  return (
    firstSkip([...shapesIn(shape)].map((inner) => checkOutput(context, inner, type, by))) ?? {
      ...passing,
      views,
    }
  );
}

function checkOutput(
  context: Context,
  shape: Shape,
  whole: Type,
  by: Passing["by"],
): Skip | undefined {
  if (shape.kind === "callback") {
    return firstSkip([
      ...shape.parameters.map((type) => inputOf(context, type)),
      outputOf(context, shape.result),
    ]);
  }
  if (shape.kind === "custom") {
    const { through, toCaller } = planCustomConversion(context, shape.conversion);
    return (
      through &&
      (toCaller
        ? firstSkip([outputOf(context, through)])
        : unsupported(whole, "has a conversion rule with no `to_python`"))
    );
  }
  if (shape.kind === "object" && by === "value" && !can(context, "move", shape.decl))
    return notCopyable(shape.decl, "moved");
  if (by === "value" && isImmovable(context, shape)) return unsupported(whole, "cannot be moved");
  const key =
    shape.kind === "container" && (shape.family === "set" || shape.family === "map")
      ? shape.elements[0]
      : undefined;
  const isUnhashable = (inner: Shape): boolean => {
    if (inner.kind === "container") return !["tuple", "optional", "variant"].includes(inner.family);
    return (
      inner.kind === "matrix" ||
      inner.kind === "unique" ||
      ("decl" in inner && inner.decl.kind === "class" && !isHashable(context, inner.decl))
    );
  };
  return key && contains(key, isUnhashable)
    ? unsupported(whole, "has keys that Python cannot hash")
    : undefined;
}

/** What C++ passes to a Python override or callback. */
export function callbackArgumentOf(context: Context, type: Type): Passing | Skip {
  const passed =
    outputOf(context, type.kind === "reference" && type.rvalue ? unqualified(type.to) : type) ??
    unsupported(type);
  if (passed instanceof Skip) return passed;
  const { shape, by } = passed;
  if (shape.kind === "object" && by === "value" && !can(context, "move", shape.decl))
    return notCopyable(shape.decl, "moved");
  if (passed.views && shape.kind === "container")
    return unsupported(type, "has elements that cannot be copied");
  if (!isInOut(passed)) return passed;
  const back = inputOf(context, type);
  return shape.kind === "container" && isKept(back) && !can(context, "assign", shape.type)
    ? unsupported(type, "cannot be assigned")
    : back;
}

/** What a Python override or callback returns to C++. */
export function callbackResultOf(context: Context, type: Type): Passing | Skip | undefined {
  if (type.kind === "void") return undefined;
  if (type.kind === "reference" && (type.rvalue || type.to.kind === "pointer"))
    return unsupported(type, "would refer to a temporary");
  const passing = inputOf(context, type);
  const isView = isKept(passing) && passing.shape.kind === "matrix" && passing.shape.view;
  return isView ? unsupported(type, "would refer to a temporary") : passing;
}
