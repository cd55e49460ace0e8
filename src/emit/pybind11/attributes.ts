/** Renders fields, properties, variables and aliases. */
import { spellName, spellType } from "../../model/spell.ts";
import { typeOf } from "../../model/types.ts";
import type { Alias, Property } from "../../plan/plan.ts";
import type { Blocks } from "../blocks/blocks.ts";
import { CallableRenderer, docArgument } from "./callables.ts";

/** `scope` is the variable that stands for the module or class, and `className` is empty in a module. */
export function renderProperty(
  blocks: Blocks,
  property: Property,
  scope: string,
  className = "",
): string {
  const { name, kind, getter, setter, field } = property;
  const renderer = new CallableRenderer(blocks);
  const { selfKeeps, selfCopies } = setter?.policy ?? {};
  const shared = {
    name,
    getter: renderer.function(getter),
    setter: setter ? renderer.function(setter) : "",
    options: renderer.options({ ...getter.policy, selfKeeps, selfCopies }),
    doc: docArgument(property.doc),
  };
  switch (kind) {
    case "field": {
      const reference = field ? renderer.reference(spellName(field.parent, field.name)) : "";
      return blocks.render("public_member_var_fmt", {
        ...shared,
        class_name: className,
        reference,
      });
    }
    case "accessors":
      return blocks.render("private_member_var_fmt", { ...shared, class_name: className });
    case "variable":
    case "constant":
      return blocks.render("variable_fmt", { ...shared, scope, constant: kind === "constant" });
  }
}

export function renderAlias(blocks: Blocks, { name, target }: Alias, scope: string): string {
  return blocks.render("alias_fmt", { scope, name, type: spellType(typeOf(target)) });
}
