/** Makes types, and asks what kind they are. */
import type { ClassDecl, EnumDecl, FunctionType, Type } from "./declarations.ts";

export const voidType: Type = { kind: "void" };

export function fundamental(name: string, alias?: string): Type {
  return { kind: "fundamental", name, alias };
}

export function typeOf(decl: ClassDecl | EnumDecl): Type {
  return decl.kind === "class" ? { kind: "class", decl } : { kind: "enum", decl };
}

export function pointerTo(to: Type): Type {
  return { kind: "pointer", to };
}

export function referenceTo(to: Type): Type {
  return { kind: "reference", to };
}

/** The type of the object that a method is called on. */
export function selfType(owner: ClassDecl, isConst: boolean): Type {
  return referenceTo({ ...typeOf(owner), const: isConst });
}

export function withConst(type: Type): Type {
  if (type.kind === "array") return { ...type, of: withConst(type.of) };
  return type.kind === "reference" ? type : { ...type, const: true };
}

export function unqualified(type: Type): Type {
  return { ...type, const: false, volatile: false };
}

export function withoutReference(type: Type): Type {
  return type.kind === "reference" ? type.to : type;
}

/** The element type of an array of any rank, or the type itself. */
export function elementOf(type: Type): Type {
  return type.kind === "array" ? elementOf(type.of) : type;
}

export function isMutableReference(type: Type): boolean {
  return type.kind === "reference" && !type.rvalue && !type.to.const;
}

export function classOf(type: Type): ClassDecl | undefined {
  const value = withoutReference(type);
  return value.kind === "class" ? value.decl : undefined;
}

const characters = new Set(["char", "wchar_t", "char8_t", "char16_t", "char32_t"]);

export function isCharacter(type: Type): boolean {
  return type.kind === "fundamental" && characters.has(type.name);
}

export function isInteger(type: Type): boolean {
  return (
    type.kind === "fundamental" &&
    /^(unsigned |signed )?(char|short|int|long|long long)$/.test(type.name) &&
    !isCharacter(type)
  );
}

export function isFloating(type: Type): boolean {
  return type.kind === "fundamental" && /^(float|double|long double)$/.test(type.name);
}

export function isNamed(type: Type, name: string): boolean {
  return type.kind === "fundamental" && type.name === name;
}

/** `const char*` */
export function isCString(type: Type): boolean {
  return type.kind === "pointer" && isNamed(type.to, "char") && type.to.const === true;
}

/** Every class and enum that a type mentions, through pointers and template arguments. */
export function* mentionedIn(type: Type): Generator<ClassDecl | EnumDecl> {
  if (type.kind === "class" || type.kind === "enum") yield type.decl;
  for (const part of partsOf(type)) yield* mentionedIn(part);
}

function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "class":
      return type.decl.template?.arguments ?? [];
    case "pointer":
    case "reference":
      return [type.to];
    case "array":
      return [type.of];
    case "function":
      return [type.result, ...type.parameters];
    default:
      return [];
  }
}

/** The class that a pointer points at. */
export function pointeeOf(type: Type): ClassDecl | undefined {
  return type.kind === "pointer" && type.to.kind === "class" ? type.to.decl : undefined;
}

/** The function that a pointer or a reference stands for. */
export function signatureIn(type: Type): FunctionType | undefined {
  const isIndirect = type.kind === "pointer" || type.kind === "reference";
  return isIndirect && type.to.kind === "function" ? type.to : undefined;
}

/** `void*` */
export function isUntyped(type: Type): boolean {
  return type.kind === "pointer" && type.to.kind === "void" && !type.to.const;
}

export function isStandardByte(type: Type): boolean {
  return type.kind === "enum" && type.decl.name === "byte" && type.decl.parent.name === "std";
}

/** What stands for raw memory. */
export function isByte(type: Type): boolean {
  return type.kind === "void" || isNamed(type, "unsigned char") || isStandardByte(type);
}
