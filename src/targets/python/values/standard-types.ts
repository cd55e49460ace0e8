/** The runtime's own types, which the plan uses though no header does. */
import type { ClassDecl, EnumDecl, Namespace, Type } from "../../../model/declarations.ts";
import { isIncomplete } from "../../../model/lookup.ts";
import { bareName } from "../../../model/spell.ts";
import { libraryType, syntheticNamespace } from "../../../model/standard-types.ts";
import { classOf, pointerTo, typeOf } from "../../../model/types.ts";
import type { NamedContainer } from "../../../rules/type-rules.ts";

const helpers: Namespace = syntheticNamespace("autobind");
/** Each back end makes this the namespace of its library's Python objects. */
const python: Namespace = syntheticNamespace("py", helpers);

/** A Python object, by the name that the user's code has for it after `py::`. */
export function pythonType(name: "handle" | "bytes" | "slice" | "memoryview"): Type {
  return libraryType(python, name, []);
}

type Helper =
  | "Array"
  | "Callable"
  | "CStrings"
  | "Elements"
  | "GilRelease"
  | "Incomplete"
  | "InOut"
  | "Lent"
  | "Loan"
  | "Opaque"
  | "Out"
  | "Stream"
  | "StreamUse";

/** The types of include/autobind that say how a value travels. */
export function helperType(name: Helper, ...templateArguments: Type[]): Type {
  return libraryType(helpers, name, templateArguments);
}

export function isHelperType(type: Type, name: Helper): boolean {
  const decl = classOf(type);
  return decl?.parent === helpers && bareName(decl) === name;
}

/** The type by which the runtime knows a class or an enum. */
export function registeredType(decl: ClassDecl | EnumDecl): Type {
  const type = typeOf(decl);
  return decl.kind === "class" && isIncomplete(decl) ? helperType("Incomplete", type) : type;
}

/** The type that passes a container uncopied, for one that C++ has a reference or a pointer to. */
export function sharedContainer({ decl }: NamedContainer, declared: Type): Type {
  return helperType("Opaque", declared.kind === "pointer" ? pointerTo(typeOf(decl)) : typeOf(decl));
}
