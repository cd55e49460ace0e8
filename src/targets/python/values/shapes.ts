/** Says whether Python has a type for a shape, and knows the shapes of the runtime's own types. */
import { can } from "../../../api/abilities.ts";
import type { DeclaredShape, Shape } from "../../../api/api-types.ts";
import { streamShape } from "../../../api/idioms.ts";
import { isOpaque } from "../../../api/lookup.ts";
import { declaredShape, libraryShape, unsupportedType } from "../../../api/shapes.ts";
import { isLibraryObject } from "../../../api/yielding.ts";
import type { ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import { isFromLibrary } from "../../../model/lookup.ts";
import { bareName, describeType, templateName } from "../../../model/spell.ts";
import { classOf, isFloating, isInteger, isStandardByte, typeOf } from "../../../model/types.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import { unboundType } from "../../shared/admission.ts";
import type { Admitted, Sources } from "../plan/context.ts";

export type ShapeContext = Admitted &
  Pick<Sources, "api" | "ask"> &
  Partial<Pick<Sources, "options">>;

export function unsupported(type: Type, why = "has no Python counterpart"): Skip {
  return unsupportedType(type, why);
}

/** References, and pointers to converted types, are the caller's to strip. */
export function shapeOf(context: ShapeContext, type: Type): Shape | Skip {
  return inPython(context, declaredShape(context.api.types, type));
}

export function inPython(context: ShapeContext, shape: DeclaredShape): Shape | Skip {
  switch (shape.kind) {
    case "unknown":
      return helperShape(context, shape.type) ?? unsupported(shape.type);
    case "function": {
      const what = shape.type.kind === "pointer" ? "pointer" : "type";
      return unsupported(
        shape.type,
        `is a function ${what}, which Python can give only as an argument`,
      );
    }
    case "unusable":
      return firstSkip([shape.part && inPython(context, shape.part)]) ?? shape.skip;
    case "enum":
      if (isStandardByte(typeOf(shape.decl))) return { kind: "scalar", type: typeOf(shape.decl) };
      return whyUnbound(context, shape.decl) ?? shape;
    case "object":
    case "pointer":
    case "shared":
      return whyUnbound(context, shape.decl) ?? shape;
    case "unique": {
      const { decl, through = typeOf(decl) } = shape;
      const skip = whyUnbound(context, decl);
      return (
        skip ??
        (can(context, "delete", through) ? shape : unsupported(through, "cannot delete its object"))
      );
    }
    case "container": {
      const elements = shape.elements.map((element) => inPython(context, element));
      return firstSkip(elements) ?? { ...shape, elements: elements.filter(isKept) };
    }
    case "string":
      return canStartEmpty(context, shape.type, 1) ? shape : unsupported(shape.type);
    case "time":
      return isConvertibleTime(shape.type)
        ? shape
        : unsupported(shape.type, "counts in a type that the binding library cannot convert");
    default:
      return shape;
  }
}

function helperShape(context: ShapeContext, type: Type): Shape | Skip | undefined {
  if (type.kind !== "class") return undefined;
  const name = templateName(type.decl);
  if (name.startsWith("autobind::py::") || isLibraryObject(type.decl))
    return nativeShape(context, type.decl);
  const [first] = type.decl.template?.arguments ?? [];
  if (first && name === "autobind::Array") return { kind: "buffer", element: first };
  if (first && name === "autobind::Stream") return streamShape(first);
  if (first?.kind === "function" && name === "autobind::Callable")
    return { kind: "callback", result: first.result, parameters: first.parameters };
  const container = first && classOf(first.kind === "pointer" ? first.to : first);
  if (!container || (name !== "autobind::Elements" && name !== "autobind::Opaque"))
    return undefined;
  const elements = inPython(context, libraryShape(context.api.types, container));
  if (elements instanceof Skip || name === "autobind::Elements") return elements;
  return { kind: "pointer", decl: container };
}

const pythonObjects =
  /^(args|array|array_t|bool_|buffer|bytearray|bytes|callable|capsule|dict|float_|frozenset|function|handle|int_|iterable|iterator|kwargs|list|mapping|memoryview|module_|ndarray|none|object|sequence|set|slice|str|tuple|type|type_object)$/;

/** A Python object itself, as a rule or the user's own header names it. */
function nativeShape({ options }: ShapeContext, decl: ClassDecl): Shape | Skip | undefined {
  const [name, library] = [bareName(decl), decl.parent.name];
  const { backend } = options ?? {};
  if (!pythonObjects.test(name)) return undefined;
  const isLacking =
    library === "py"
      ? name.startsWith("array") && backend?.capabilities.numpyClasses === false
      : backend && library !== backend.name;
  return isLacking
    ? unsupported(typeOf(decl), `is not a type of ${backend?.name}`)
    : { kind: "native", name };
}

/** The casters split a date with `%`, and so need whole ticks of the system clock. */
function isConvertibleTime(type: Type, needsWholeTicks = false): boolean {
  if (type.kind !== "class") return false;
  const [first, duration] = type.decl.template?.arguments ?? [];
  if (!first) return false;
  if (templateName(type.decl) === "std::chrono::duration")
    return isInteger(first) || (isFloating(first) && !needsWholeTicks);
  return !duration || isConvertibleTime(duration, describeType(first).endsWith("::system_clock"));
}

/** Casters start from an empty value, which an allocator of the user's may not allow. */
export function canStartEmpty(context: ShapeContext, type: Type, ownArguments: number): boolean {
  const rest = classOf(type)?.template?.arguments.slice(ownArguments) ?? [];
  const isStandard = rest.every((each) => each.kind !== "class" || isFromLibrary(each.decl));
  return isStandard || can(context, "default-construct", type);
}

function whyUnbound(context: ShapeContext, decl: ClassDecl | EnumDecl): Skip | undefined {
  const isBound = context.bound.has(decl) || isOpaque(context.api.types, typeOf(decl));
  return isBound ? undefined : unboundType(context, decl, unsupported);
}
