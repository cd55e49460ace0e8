/** Standard types that the plan uses though no header does. */
import { emptyClass, type Namespace, type Type } from "../../../model/declarations.ts";
import { spellType } from "../../../model/spell.ts";
import { fundamental, pointerTo, typeOf } from "../../../model/types.ts";
import type { NamedContainer } from "../../../rules/type-rules.ts";

const global: Namespace = { kind: "namespace", name: "", namespaces: [], members: [] };
const std: Namespace = { ...global, name: "std", parent: global, isSynthetic: true };

const helpers: Namespace = { ...std, name: "autobind" };
/** Each back end makes this the namespace of its library's Python objects. */
const python: Namespace = { ...std, name: "py", parent: helpers };

function libraryType(parent: Namespace, name: string, templateArguments: readonly Type[]): Type {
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

/** A Python object, by the name that the user's code has for it after `py::`. */
export function pythonType(name: "handle" | "bytes" | "slice" | "memoryview"): Type {
  return libraryType(python, name, []);
}

/** The types of include/autobind that say how a value travels. */
export function helperType(
  name:
    "Array" | "CStrings" | "Elements" | "GilRelease" | "InOut" | "Lent" | "Loan" | "Opaque" | "Out",
  ...templateArguments: Type[]
): Type {
  return libraryType(helpers, name, templateArguments);
}

export const stringType = standardType("basic_string", fundamental("char"));
export const stringViewType = standardType("basic_string_view", fundamental("char"));
export const sizeType = fundamental("unsigned long", "std::size_t");
export const indexType = fundamental("long", "std::ptrdiff_t");

/** The type that passes a container uncopied, for one that C++ has a reference or a pointer to. */
export function sharedContainer({ decl }: NamedContainer, declared: Type): Type {
  return helperType("Opaque", declared.kind === "pointer" ? pointerTo(typeOf(decl)) : typeOf(decl));
}
