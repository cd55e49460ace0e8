/** Which standard containers are classes, everywhere or only where a rule chooses. */
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { pointerTo, typeOf } from "../../../model/types.ts";
import { identityOf } from "../../../rules/type-rules.ts";
import type { Context } from "../plan/context.ts";
import { helperType } from "./standard-types.ts";

export function nameContainer(context: Context, name: string, decl: ClassDecl): void {
  // The end of an element's life is made known to the Python objects that show it.
  for (const feature of ["buffers", "containers", "ownership"] as const)
    context.features.add(feature);
  const shared = context.selection.types.linkedAs(decl);
  if (shared) {
    context.foreign.set(decl, shared);
    return;
  }
  const known = context.containers.get(identityOf(decl)) ?? { decl, names: new Set<string>() };
  known.names.add(name);
  context.containers.set(identityOf(decl), known);
}

/** The type that passes a container uncopied. `type` is the container, or a reference or pointer to it. */
export function useContainer(context: Context, name: string, type: Type): Type {
  const container = "to" in type ? type.to : type;
  if (container.kind !== "class") return type;
  nameContainer(context, name, container.decl);
  const plain = typeOf(container.decl);
  return helperType("Opaque", type.kind === "pointer" ? pointerTo(plain) : plain);
}
