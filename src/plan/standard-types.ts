/** Standard types that the plan uses though no header does. */
import { emptyClass, type Namespace } from "../model/declarations.ts";
import { spellType } from "../model/spell.ts";
import { fundamental, type Type } from "../model/types.ts";

const global: Namespace = { kind: "namespace", name: "", namespaces: [], members: [] };
const std: Namespace = { ...global, name: "std", parent: global };

export function standardType(
  name: "vector" | "optional" | "basic_string" | "basic_string_view",
  argument: Type,
): Type {
  return {
    kind: "class",
    decl: {
      ...emptyClass,
      name: `${name}<${spellType(argument)}>`,
      template: { name, arguments: [argument], parameters: [] },
      parent: std,
      location: { file: "", line: 0 },
      access: "public",
    },
  };
}

export const stringType = standardType("basic_string", fundamental("char"));
export const stringViewType = standardType("basic_string_view", fundamental("char"));
export const indexType = fundamental("long", "std::ptrdiff_t");
