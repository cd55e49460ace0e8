/**
 * Derives from a plan which casters and which parts of the runtime its module needs.
 *
 * The types of a declaration that was tried and skipped count too, since the user's own code may bind it.
 */
import { can } from "../../../api/abilities.ts";
import type { DeclaredShape, Shape, TypeTable } from "../../../api/api-types.ts";
import { conditionsOfTypes, isOpaque } from "../../../api/lookup.ts";
import { declaredShape, libraryShape } from "../../../api/shapes.ts";
import type { ClassDecl, Declaration, EnumDecl, Type } from "../../../model/declarations.ts";
import { isFromLibrary, isIncomplete } from "../../../model/lookup.ts";
import { templateName, typeIdentity } from "../../../model/spell.ts";
import type { Subject } from "../../../model/subject.ts";
import { classOf, elementOf, typeOf, withoutReference } from "../../../model/types.ts";
import { isKept } from "../../../report/skip.ts";
import { identityOf, type NamedContainer } from "../../../rules/type-rules.ts";
import { inPython } from "../values/shapes.ts";
import { callablesIn, overridesIn } from "./contents.ts";
import type { Context } from "./context.ts";
import { featuresOf } from "./features.ts";
import type { Override } from "./plan-callables.ts";
import type { Needs, PlanContents, Sharing } from "./plan.ts";

export function needsOf(
  context: Context,
  plan: PlanContents & Sharing,
  tried: readonly Subject[],
  containers: readonly NamedContainer[],
): Needs {
  const { types } = context.api;
  const conditions = (type: Type): string[] => conditionsOfTypes(types, [type]);
  const declared = tried.flatMap(({ decl }) => declaredTypes(decl));
  const { shapes, elements } = shapesReachedFrom(
    context,
    [...declared, ...plannedTypes(plan)],
    plan,
  );
  const kinds = new Set(shapes.map(({ kind }) => kind));
  const holders = holdersAmong(types, shapes);
  const bound = [
    ...new Map([...context.bound.keys()].map((decl) => [identityOf(decl), decl])).values(),
  ];
  const isShared = (decl: ClassDecl | EnumDecl): boolean => isOpaque(types, typeOf(decl));
  const sharesContainers =
    containers.length > 0 ||
    tried.some(
      ({ decl }) =>
        decl.kind !== "function" && declaredTypes(decl).some((type) => isOpaque(types, type)),
    );
  return {
    features: featuresOf(plan, {
      kinds,
      sharesContainers,
      hasHolders: holders.length > 0,
      hasHandles: types.handles.size + types.closers.size > 0,
    }),
    conversions: new Set([
      ...(shapes.some((shape) => shape.kind === "native" && /^array/.test(shape.name)) &&
      context.options.backend.capabilities.numpyClasses
        ? (["array"] as const)
        : []),
      ...(["complex", "time", "path", "matrix"] as const).filter((kind) => kinds.has(kind)),
    ]),
    holders,
    boundTypes: bound
      .filter((decl) => !isShared(decl))
      .map((decl) => ({ decl, conditions: conditions(typeOf(decl)) })),
    opaque: bound
      .filter(isShared)
      .map(typeOf)
      .map((type) => ({ type, conditions: conditions(type) })),
    uncopyable: elements
      .filter((decl) => !decl.abstract && !isIncomplete(decl) && !can(context, "copy", decl))
      .map((decl) => ({
        decl,
        movable: can(context, "move", decl),
        conditions: conditions(typeOf(decl)),
      })),
  };
}

function declaredTypes(decl: Declaration): Type[] {
  if (decl.kind === "function") return [...decl.parameters.map(({ type }) => type), decl.result];
  return "type" in decl ? [elementOf(withoutReference(decl.type))] : [];
}

function plannedTypes(plan: PlanContents): Type[] {
  const ofOverride = ({ python, method }: Override): Type[] =>
    python
      ? [...python.arguments.map(({ type }) => type), python.around?.result.type ?? method.result]
      : [];
  return [
    ...callablesIn(plan).flatMap(({ parameters, result }) => [
      ...parameters.map(({ type }) => type),
      result,
    ]),
    ...overridesIn(plan).flatMap(ofOverride),
    ...plan.classes.flatMap(({ iteration }) =>
      typeof iteration === "object" ? iteration.element : [],
    ),
  ];
}

/** Python's shapes at any depth in these types, and the classes that stand inside converted ones. */
function shapesReachedFrom(
  context: Context,
  roots: readonly Type[],
  { classes }: PlanContents,
): { shapes: Shape[]; elements: ClassDecl[] } {
  const { types } = context.api;
  const shapes: Shape[] = [];
  const [elements, seen] = [new Set<ClassDecl>(), new Set<ClassDecl>()];
  const visitElement = (shape: DeclaredShape): void => {
    if ("decl" in shape && shape.decl.kind === "class" && isKept(inPython(context, shape)))
      elements.add(shape.decl);
    visitShape(shape);
  };
  const visitShape = (shape: DeclaredShape): void => {
    if (shape.kind === "container") return shape.elements.forEach(visitElement);
    if (shape.kind === "unusable") return shape.part && visitShape(shape.part);
    if (shape.kind === "callback") [...shape.parameters, shape.result].forEach(visit);
    if (shape.kind === "custom" && shape.conversion.through) visit(shape.conversion.through);
    if (shape.kind === "unknown") carriedBy(types, shape.type).forEach(visitShape);
    if ("through" in shape && context.bound.has(shape.decl)) elements.add(shape.decl);
    shapes.push(...[inPython(context, shape)].filter(isKept));
  };
  const visit = (type: Type): void => {
    const value = withoutReference(type);
    const decl = classOf(value.kind === "pointer" ? value.to : value);
    if (!decl || seen.has(decl)) return;
    seen.add(decl);
    visitShape(declaredShape(types, typeOf(decl)));
  };
  roots.forEach(visit);
  for (const { container } of classes)
    container?.elements.forEach((type) => visitElement(declaredShape(types, type)));
  return { shapes, elements: [...elements] };
}

/** What one of the runtime's own types stands for. */
function carriedBy(types: TypeTable, type: Type): DeclaredShape[] {
  const decl = classOf(type);
  const [first] =
    decl && templateName(decl).startsWith("autobind::") ? (decl.template?.arguments ?? []) : [];
  const carried = first && classOf(first.kind === "pointer" ? first.to : first);
  if (!carried) return [];
  return [
    isFromLibrary(carried) ? libraryShape(types, carried) : declaredShape(types, typeOf(carried)),
  ];
}

function holdersAmong(types: TypeTable, shapes: readonly Shape[]): Needs["holders"] {
  const all = shapes.flatMap((shape) => {
    if (shape.kind !== "shared") return [];
    const holder = types.holders.get(shape.decl);
    if (!holder || !shape.holder) return [];
    const [type, pointee = typeOf(shape.decl)] = [
      shape.holder,
      classOf(shape.holder)?.template?.arguments[0],
    ];
    return [
      { type, pointee, intrusive: holder.intrusive, conditions: conditionsOfTypes(types, [type]) },
    ];
  });
  return [...new Map(all.map((each) => [typeIdentity(each.type), each])).values()];
}
