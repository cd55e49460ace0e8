/** Says what Python type a C++ type is, or why it has none. */
import { can } from "../../../api/abilities.ts";
import type { ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import { enclosingScopes, isFromLibrary } from "../../../model/lookup.ts";
import {
  bareName,
  describeType,
  qualifiedName,
  templateName,
  typeIdentity,
} from "../../../model/spell.ts";
import {
  classOf,
  isCharacter,
  isFloating,
  isInteger,
  isNamed,
  typeOf,
  unqualified,
} from "../../../model/types.ts";
import { firstSkip, hintOf, isKept, Skip } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";
import type { Shape } from "../plan/plan-values.ts";
import { planCustomConversion } from "./conversions.ts";

type Family = Extract<Shape, { kind: "container" }>["family"];

/** Each container's family, and how many of its template arguments are elements. */
const containers = new Map<string, [Family, number]>([
  ["std::vector", ["sequence", 1]],
  ["std::deque", ["sequence", 1]],
  ["std::list", ["sequence", 1]],
  ["std::valarray", ["array", 1]],
  ["std::array", ["array", 1]],
  ["std::set", ["set", 1]],
  ["std::unordered_set", ["set", 1]],
  ["std::map", ["map", 2]],
  ["std::unordered_map", ["map", 2]],
  ["std::pair", ["tuple", 2]],
  ["std::tuple", ["tuple", Infinity]],
  ["std::optional", ["optional", 1]],
  ["std::variant", ["variant", Infinity]],
]);

const plainValues = new Map<string, "none" | "complex" | "time" | "path">([
  ["std::monostate", "none"],
  ["std::complex", "complex"],
  ["std::chrono::duration", "time"],
  ["std::chrono::time_point", "time"],
  ["std::filesystem::path", "path"],
]);

export function unsupported(type: Type, why = "has no Python counterpart"): Skip {
  return new Skip("unsupported-type", `\`${describeType(type)}\` ${why}`);
}

/** The shape of a value. References, and pointers to converted types, are the caller's to strip. */
export function shapeOf(context: Context, type: Type): Shape | Skip {
  if (type.volatile) return unsupported(type, "is volatile");
  const conversion = "decl" in type && context.selection.types.conversionOf(type.decl);
  if (conversion) return { kind: "custom", conversion: planCustomConversion(context, conversion) };
  switch (type.kind) {
    case "fundamental":
      if (isNamed(type, "std::nullptr_t")) return { kind: "none" };
      return isNumber(type) || isCharacter(type) ? { kind: "scalar", type } : unsupported(type);
    case "enum":
      return context.bound.has(type.decl)
        ? { kind: "enum", decl: type.decl }
        : unbound(context, type.decl);
    case "class":
      if (context.bound.has(type.decl) || context.selection.types.isOpaque(type.decl))
        return { kind: "object", decl: type.decl };
      return (
        holderShape(context, type.decl) ??
        (isFromLibrary(type.decl) ? libraryShape(context, type.decl) : unbound(context, type.decl))
      );
    case "pointer":
      return pointerShape(context, type, type.to);
    case "function":
      return unsupported(
        type,
        "is a function type, and only `std::function` takes a Python callable",
      );
    default:
      return unsupported(type);
  }
}

function isNumber(type: Type): boolean {
  return isInteger(type) || isFloating(type) || isNamed(type, "bool");
}

function pointerShape(context: Context, type: Type, to: Type): Shape | Skip {
  if (to.volatile) return unsupported(type, "is volatile");
  if (isCharacter(to) && to.const) return { kind: "c-string", wide: !isNamed(to, "char") };
  if (to.kind === "function")
    return unsupported(
      type,
      "is a function pointer, and only `std::function` takes a Python callable",
    );
  if (to.kind === "void") return unsupported(type, "does not say what it points at");
  if (to.kind !== "class") {
    return new Skip(
      "ambiguous-pointer",
      `\`${describeType(type)}\` may point at one value or at an array`,
    );
  }
  const pointee = shapeOf(context, to);
  if (pointee instanceof Skip) return pointee;
  return pointee.kind === "object"
    ? { kind: "pointer", decl: pointee.decl }
    : unsupported(type, "points at a copy once it is converted");
}

function holderShape(context: Context, decl: ClassDecl): Shape | Skip | undefined {
  const held = context.selection.types.heldBy(decl);
  if (!held || !context.bound.has(held)) return held && unbound(context, held);
  const holder = typeOf(decl);
  context.holders.set(typeIdentity(holder), holder);
  return { kind: "shared", decl: held, holder };
}

function isConvertibleComplex(decl: ClassDecl): boolean {
  return (
    templateName(decl) === "std::complex" && (decl.template?.arguments ?? []).every(isFloating)
  );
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
export function canStartEmpty(context: Context, type: Type, ownArguments: number): boolean {
  const rest = classOf(type)?.template?.arguments.slice(ownArguments) ?? [];
  const isStandard = rest.every((each) => each.kind !== "class" || isFromLibrary(each.decl));
  return isStandard || can(context, "default-construct", type);
}

function libraryShape(context: Context, decl: ClassDecl): Shape | Skip {
  const name = templateName(decl);
  const type = typeOf(decl);
  const templateArguments = decl.template?.arguments ?? [];
  const [first, second] = templateArguments;
  const plain = plainValues.get(name);
  if (plain) {
    if (plain === "complex" && !isConvertibleComplex(decl)) return unsupported(type);
    if (plain === "time" && !isConvertibleTime(type))
      return unsupported(type, "counts in a type that the binding library cannot convert");
    if (plain !== "none") context.conversions.add(plain);
    if (plain === "time") context.features.add("time");
    return { kind: plain };
  }
  const [family, count] = containers.get(name) ?? [];
  if (family) {
    const elements = templateArguments
      .slice(0, count)
      .map((element) => elementShape(context, element));
    return (
      firstSkip(elements) ?? { kind: "container", family, type, elements: elements.filter(isKept) }
    );
  }
  if (name.startsWith("autobind::py::")) return { kind: "python", name: bareName(decl) };
  if (!first) return unsupported(type);
  switch (name) {
    case "autobind::Array":
      context.features.add("buffers");
      return { kind: "buffer", element: first };
    case "autobind::Elements":
    case "autobind::Opaque": {
      const container = first.kind === "pointer" ? first.to : first;
      if (container.kind !== "class") return unsupported(type);
      if (name.endsWith("Elements")) return libraryShape(context, container.decl);
      const elements =
        container.decl.template?.arguments.slice(
          0,
          templateName(container.decl).endsWith("map") ? 2 : 1,
        ) ?? [];
      return (
        firstSkip(elements.map((element) => shapeOf(context, element))) ?? {
          kind: "pointer",
          decl: container.decl,
        }
      );
    }
    case "std::basic_string":
    case "std::basic_string_view": {
      const view = name.endsWith("view");
      const isConverted = view
        ? describeType(unqualified(type)) === "std::string_view"
        : isCharacter(first) && canStartEmpty(context, type, 1);
      return isConverted ? { kind: "string", view } : unsupported(type);
    }
    case "std::unique_ptr":
    case "std::shared_ptr":
    case "std::weak_ptr":
    case "std::reference_wrapper": {
      if (second && !describeType(second).startsWith("std::default_delete<"))
        return unsupported(type, "has a custom deleter");
      const pointee = elementShape(context, first);
      if (pointee instanceof Skip) return pointee;
      if (pointee.kind !== "object") return unsupported(type, "does not point at a bound class");
      if (name === "std::unique_ptr" && !can(context, "delete", type))
        return unsupported(type, "cannot delete its object");
      const kind =
        name === "std::unique_ptr" ? "unique" : name.endsWith("_ptr") ? "shared" : "pointer";
      return { kind, decl: pointee.decl };
    }
    case "std::function":
      return first.kind === "function"
        ? { kind: "callback", result: first.result, parameters: first.parameters }
        : unsupported(type);
    case "Eigen::Matrix":
    case "Eigen::Array": {
      const isComplex = first.kind === "class" && isConvertibleComplex(first.decl);
      if (!isNumber(first) && !isComplex) return unsupported(type, "is not a matrix of numbers");
      context.conversions.add("matrix");
      return { kind: "matrix", scalar: first };
    }
    case "Eigen::Ref":
    case "Eigen::Map": {
      if (name === "Eigen::Ref" && second && describeType(second) !== "0")
        return unsupported(type, "needs an alignment that an array may not have");
      const matrix = shapeOf(context, unqualified(first));
      return isKept(matrix) && matrix.kind === "matrix"
        ? { ...matrix, view: name === "Eigen::Ref" ? "ref" : "map" }
        : unsupported(type);
    }
    default:
      return unsupported(type);
  }
}

function elementShape(context: Context, type: Type): Shape | Skip {
  const shape = shapeOf(context, type);
  if (isKept(shape) && "decl" in shape && shape.decl.kind === "class")
    context.elementClasses.add(shape.decl);
  return shape;
}

function unbound({ selection, ledger }: Context, decl: ClassDecl | EnumDecl): Skip {
  const name = qualifiedName(decl);
  if (decl.name === "") return new Skip("unsupported-type", "its type has no name");
  if (isFromLibrary(decl)) return unsupported(typeOf(decl));
  if (/^(_IO_FILE|__sFILE)$/.test(name)) return unsupported({ kind: "opaque", spelling: "FILE" });
  if (
    [decl, ...enclosingScopes(decl.parent)].some(
      (scope) => scope.kind !== "namespace" && scope.access !== "public",
    )
  ) {
    return new Skip("unbound-type", `\`${name}\` is not public`);
  }
  if (selection.exclusion({ decl })) return new Skip("unbound-type", `\`${name}\` is excluded`);
  const outcome = ledger.outcome({ decl });
  if (outcome?.code === "incomplete-type")
    return new Skip(
      "incomplete-type",
      `\`${name}\` is declared, but no included header defines it`,
    );
  if (outcome) return new Skip("unbound-type", `\`${name}\` is skipped`);
  const instance = decl.kind === "class" ? decl.template : undefined;
  const entry = instance ? { inst: [instance.arguments.map(describeType)] } : {};
  const group =
    decl.kind === "class"
      ? { classes: { [templateName(decl)]: entry } }
      : { enums: { [name]: entry } };
  return new Skip("unbound-type", `\`${name}\` is not bound`, hintOf(group));
}

/** The shape itself and, at any depth, those of its elements. */
export function* shapesIn(shape: Shape): Generator<Shape> {
  yield shape;
  if (shape.kind === "container") for (const element of shape.elements) yield* shapesIn(element);
}

export function contains(shape: Shape, test: (inner: Shape) => boolean): boolean {
  return [...shapesIn(shape)].some(test);
}
