/** Says what kind of value a C++ type is, and how it is passed. */
import type { ClassDecl, Type } from "../model/declarations.ts";
import { isFromLibrary } from "../model/lookup.ts";
import { describeType, templateName } from "../model/spell.ts";
import {
  isCharacter,
  isFloating,
  isInteger,
  isMutableReference,
  isNamed,
  typeOf,
  unqualified,
} from "../model/types.ts";
import { Skip } from "../report/skip.ts";
import type {
  ContainerFamily,
  DeclaredShape,
  Passing,
  Shape,
  TypeTable,
  Unclassified,
} from "./api-types.ts";
import { conversionOf, isObject } from "./lookup.ts";

/** Each container's family, and how many of its template arguments are elements. */
const containers = new Map<string, [ContainerFamily, number]>([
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

const pointers = new Map<string, "unique" | "shared" | "pointer">([
  ["std::unique_ptr", "unique"],
  ["std::shared_ptr", "shared"],
  ["std::weak_ptr", "shared"],
  ["std::reference_wrapper", "pointer"],
]);

export function unsupportedType(type: Type, why: string): Skip {
  return new Skip("unsupported-type", `\`${describeType(type)}\` ${why}`);
}

function unusable(type: Type, why: string, part?: DeclaredShape): DeclaredShape {
  return { kind: "unusable", skip: unsupportedType(type, why), part };
}

export function declaredPassing(types: TypeTable, type: Type): Passing<Unclassified> {
  if (type.kind === "reference") {
    // A const reference to a pointer is as good as the pointer.
    const isCopy = type.rvalue === true || (type.to.kind === "pointer" && type.to.const === true);
    const shape = declaredShape(types, type.to);
    return { shape, by: isCopy ? "value" : "address", mutable: isMutableReference(type) };
  }
  if (type.kind === "pointer" && type.to.kind === "class") {
    const shape = declaredShape(types, type.to);
    if (["string", "container", "matrix", "custom"].includes(shape.kind))
      return { shape, by: "address", mutable: !type.to.const };
  }
  return { shape: declaredShape(types, type), by: "value", mutable: false };
}

/** The shape of a value. References, and pointers to converted types, are the caller's to strip. */
export function declaredShape(types: TypeTable, type: Type): DeclaredShape {
  if (type.volatile) return unusable(type, "is volatile");
  const conversion = "decl" in type && conversionOf(types, type.decl);
  if (conversion) return { kind: "custom", conversion };
  switch (type.kind) {
    case "fundamental":
      if (isNamed(type, "std::nullptr_t")) return { kind: "none" };
      return { kind: isNumber(type) || isCharacter(type) ? "scalar" : "unknown", type };
    case "enum":
      return { kind: "enum", decl: type.decl };
    case "class": {
      const { decl } = type;
      if (isObject(types, type)) return { kind: "object", decl };
      const held = types.held.get(decl);
      if (held) return { kind: "shared", decl: held, holder: typeOf(decl) };
      return isFromLibrary(decl) ? libraryShape(types, decl) : { kind: "object", decl };
    }
    case "pointer":
      return pointerShape(types, type, type.to);
    default:
      return { kind: type.kind === "function" ? "function" : "unknown", type };
  }
}

function isNumber(type: Type): boolean {
  return isInteger(type) || isFloating(type) || isNamed(type, "bool");
}

/** `std::complex` is defined for floating-point numbers only. */
function isComplex(type: Type): boolean {
  if (type.kind !== "class" || templateName(type.decl) !== "std::complex") return false;
  return (type.decl.template?.arguments ?? []).every(isFloating);
}

function pointerShape(types: TypeTable, type: Type, to: Type): DeclaredShape {
  if (to.volatile) return unusable(type, "is volatile");
  if (isCharacter(to) && to.const) return { kind: "c-string", wide: !isNamed(to, "char") };
  if (to.kind === "function") return { kind: "function", type };
  if (to.kind === "void") return unusable(type, "does not say what it points at");
  if (to.kind !== "class") {
    const reason = `\`${describeType(type)}\` may point at one value or at an array`;
    return { kind: "unusable", skip: new Skip("ambiguous-pointer", reason) };
  }
  const pointee = declaredShape(types, to);
  return pointee.kind === "object"
    ? { kind: "pointer", decl: pointee.decl }
    : unusable(type, "points at a copy once it is converted", pointee);
}

/** For a class of the standard library or of Eigen, even one that a rule makes a class. */
export function libraryShape(types: TypeTable, decl: ClassDecl): DeclaredShape {
  const [name, type] = [templateName(decl), typeOf(decl)];
  const templateArguments = decl.template?.arguments ?? [];
  const unknown = { kind: "unknown", type } as const;
  const plain = plainValues.get(name);
  if (plain === "none") return { kind: plain };
  if (plain) return plain === "complex" && !isComplex(type) ? unknown : { kind: plain, type };
  const [family, count] = containers.get(name) ?? [];
  if (family) {
    const held = templateArguments.slice(0, count);
    if (held.some((each) => isUndefined(types, each)))
      return unusable(type, "holds a class that is never defined");
    const elements = held.map((each) => declaredShape(types, each));
    return { kind: "container", family, type, elements };
  }
  const [first, second] = templateArguments;
  if (!first) return unknown;
  if (name.startsWith("Eigen::")) return matrixShape(types, name, type, first, second) ?? unknown;
  switch (name) {
    case "std::basic_string":
      return isCharacter(first) ? { kind: "string", view: false, type } : unknown;
    case "std::basic_string_view":
      return describeType(type) === "std::string_view"
        ? { kind: "string", view: true, type }
        : unknown;
    case "std::function":
      if (first.kind !== "function") return unknown;
      return [first.result, ...first.parameters].some((each) => isUndefined(types, each))
        ? unusable(type, "copies a class that is never defined")
        : { kind: "callback", result: first.result, parameters: first.parameters };
    default: {
      const kind = pointers.get(name);
      if (!kind) return unknown;
      if (second && !describeType(second).startsWith("std::default_delete<"))
        return unusable(type, "has a custom deleter");
      const pointee = declaredShape(types, first);
      if (pointee.kind === "object" && types.handles.has(pointee.decl))
        return unusable(type, "points at a class that is never defined");
      return pointee.kind === "object"
        ? { kind, decl: pointee.decl, through: type }
        : unusable(type, "does not point at a bound class", pointee);
    }
  }
}

/** A handle exists only behind a pointer or a reference. */
function isUndefined({ handles }: TypeTable, type: Type): boolean {
  return type.kind === "class" && handles.has(type.decl);
}

function matrixShape(
  types: TypeTable,
  name: string,
  type: Type,
  first: Type,
  second: Type | undefined,
): DeclaredShape | undefined {
  if (name === "Eigen::Matrix" || name === "Eigen::Array")
    return isNumber(first) || isComplex(first)
      ? { kind: "matrix", scalar: first }
      : unusable(type, "is not a matrix of numbers");
  if (name !== "Eigen::Ref" && name !== "Eigen::Map") return undefined;
  if (name === "Eigen::Ref" && second && describeType(second) !== "0")
    return unusable(type, "needs an alignment that an array may not have");
  const matrix = declaredShape(types, unqualified(first));
  const view = name === "Eigen::Ref" ? "ref" : "map";
  return matrix.kind === "matrix" ? { ...matrix, view } : undefined;
}

/** The shape itself and, at any depth, those of its elements. */
export function* shapesIn(shape: Shape): Generator<Shape> {
  yield shape;
  if (shape.kind === "container") for (const element of shape.elements) yield* shapesIn(element);
}

export function contains(shape: Shape, test: (inner: Shape) => boolean): boolean {
  return [...shapesIn(shape)].some(test);
}
