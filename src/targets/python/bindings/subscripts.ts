/** Renders a template that takes a subscript. A function's instance is first defined under a name of its own. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { stringLiteral } from "../../../emit/literal.ts";
import { spellType } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { PlannedTemplate } from "../plan/subscripts.ts";

export function renderTemplate(
  blocks: Blocks,
  { name, instances }: PlannedTemplate,
  scope: string,
  define: (callable: Callable) => string,
): string {
  const named = instances.map((instance, index) => ({ ...instance, own: `${name}[${index}]` }));
  const definitions = named.flatMap(({ target, own }) =>
    "kind" in target ? [] : target.map((callable) => define({ ...callable, name: own })),
  );
  const listed = named.map(({ spelled, keys, target, own }) =>
    blocks.render("instance_fmt", {
      scope,
      spelled: stringLiteral(spelled),
      keys: stringLiteral(keys.map((key) => key.map(({ text }) => text).join()).join(" ")),
      class_name: "kind" in target ? spellType(typeOf(target)) : "",
      name: own,
    }),
  );
  return [...definitions, blocks.render("template_fmt", { scope, name, instances: listed })].join(
    "\n",
  );
}
