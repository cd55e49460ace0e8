/** Standard types that generated code uses though no header does. */
import { emptyClass, type EnumDecl, type Namespace, type Type } from "./declarations.ts";
import { spellType } from "./spell.ts";
import { fundamental } from "./types.ts";

const global: Namespace = { kind: "namespace", name: "", namespaces: [], members: [] };

export function syntheticNamespace(name: string, parent = global): Namespace {
  return { ...global, name, parent, isSynthetic: true };
}

const std = syntheticNamespace("std");

export function libraryType(
  parent: Namespace,
  name: string,
  templateArguments: readonly Type[],
): Type {
  const isTemplate = templateArguments.length > 0;
  return {
    kind: "class",
    decl: {
      ...emptyClass,
      name: isTemplate
        ? `${name}<${templateArguments.map((type) => spellType(type)).join(", ")}>`
        : name,
      template: isTemplate ? { name, arguments: templateArguments, parameters: [] } : undefined,
      parent,
      location: { file: "", line: 0 },
      access: "public",
    },
  };
}

export function standardType(
  name: "vector" | "optional" | "tuple" | "unique_ptr" | "basic_string" | "basic_string_view",
  ...templateArguments: Type[]
): Type {
  return libraryType(std, name, templateArguments);
}

export const stringType = standardType("basic_string", fundamental("char"));
export const stringViewType = standardType("basic_string_view", fundamental("char"));
export const standardByte: EnumDecl = {
  kind: "enum",
  name: "byte",
  parent: std,
  location: { file: "", line: 0 },
  access: "public",
  scoped: true,
  enumerators: [],
  underlying: fundamental("unsigned char"),
};
export const byteType: Type = { kind: "enum", decl: standardByte };
export const sizeType = fundamental("unsigned long", "std::size_t");
export const indexType = fundamental("long", "std::ptrdiff_t");
