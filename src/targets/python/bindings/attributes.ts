/** Renders fields, properties, variables and aliases. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { stringLiteral } from "../../../emit/literal.ts";
import { spellName, spellType } from "../../../model/spell.ts";
import type { Property } from "../plan/plan-callables.ts";
import type { Attributes } from "../plan/plan-common.ts";
import type { Alias } from "../plan/plan.ts";
import { registeredType } from "../values/standard-types.ts";
import { CallableRenderer, docArgument } from "./callables.ts";
import { renderAnnotated } from "./conditions.ts";

/** `scope` is the variable that stands for the module or class, and `className` is empty in a module. */
export function renderProperty(
  blocks: Blocks,
  property: Property,
  scope: string,
  className = "",
): string {
  return renderAnnotated(blocks, property, (own) =>
    renderAccessors(own, property, scope, className),
  );
}

function renderAccessors(
  blocks: Blocks,
  property: Property,
  scope: string,
  className: string,
): string {
  const { name, kind, getter, setter, field } = property;
  const renderer = new CallableRenderer(blocks);
  const { selfKeeps, selfCopies, warning } = setter?.policy ?? {};
  const ownership = [getter, setter].flatMap((accessor) => accessor?.policy.ownership ?? []);
  const shared = {
    name,
    getter: getter ? renderer.function(getter) : "",
    setter: setter ? renderer.function(setter) : "",
    options: renderer.options({
      ...getter?.policy,
      selfKeeps,
      selfCopies,
      ownership,
      warning: getter?.policy.warning ?? warning,
    }),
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

export function renderAlias(blocks: Blocks, alias: Alias, scope: string): string {
  const { name, target } = alias;
  return renderAnnotated(blocks, alias, (own) =>
    own.render("alias_fmt", { scope, name, type: spellType(registeredType(target)) }),
  );
}

/** `owner` is a function of the scope that gets them in its place. */
export function renderAttributes(
  blocks: Blocks,
  attributes: Attributes | undefined,
  scope: string,
  { owner = "", enumType = "" } = {},
): string[] {
  return Object.entries(attributes ?? {}).map(([name, text]) =>
    blocks.render("attribute_fmt", {
      scope,
      name: stringLiteral(name).slice(1, -1),
      value: stringLiteral(text),
      owner,
      enum_type: enumType,
    }),
  );
}
