/** The runtime's own types, which the plan uses though no header does. */
import type { Namespace, Type } from "../../../model/declarations.ts";
import { libraryType, syntheticNamespace } from "../../../model/standard-types.ts";
import { pointerTo, typeOf } from "../../../model/types.ts";
import type { NamedContainer } from "../../../rules/type-rules.ts";

const helpers: Namespace = syntheticNamespace("autobind");
/** Each back end makes this the namespace of its library's Python objects. */
const python: Namespace = syntheticNamespace("py", helpers);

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

/** The type that passes a container uncopied, for one that C++ has a reference or a pointer to. */
export function sharedContainer({ decl }: NamedContainer, declared: Type): Type {
  return helperType("Opaque", declared.kind === "pointer" ? pointerTo(typeOf(decl)) : typeOf(decl));
}
