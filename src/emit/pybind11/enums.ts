import { spellExpression } from "../../model/expression.ts";
import { spellType } from "../../model/spell.ts";
import { typeOf } from "../../model/types.ts";
import type { PlannedEnum } from "../../plan/plan.ts";
import type { Blocks } from "../blocks/blocks.ts";
import { CallableRenderer, docArgument } from "./callables.ts";
import type { Unit } from "./units.ts";

export function renderEnum(blocks: Blocks, planned: PlannedEnum, scope: string): string {
  const values = planned.values.map(({ name, value, doc }) =>
    blocks.render("enum_val_fmt", { name, value: spellExpression(value), doc: docArgument(doc) }),
  );
  return blocks.render("enum_header_fmt", {
    name: planned.path.at(-1) ?? "",
    type: spellType(typeOf(planned.decl)),
    scope,
    is_integer: planned.isInteger,
    export_values: planned.exportsValues,
    values: values.join("\n"),
    doc: docArgument(planned.doc),
  });
}

export function enumOperatorsUnit(
  blocks: Blocks,
  { decl, path, operators }: PlannedEnum,
  name: string,
): Unit {
  const className = spellType(typeOf(decl));
  const renderer = new CallableRenderer(blocks);
  const defs = operators.map((operator) =>
    blocks.render("operator_fmt", { ...renderer.parts(operator), class_name: className }),
  );
  const binds = `bind_${name}`;
  const code = blocks.render("class_info_body_fmt", {
    name: binds,
    python_name: path.at(-1) ?? "",
    class_name: className,
    trampoline: "",
    defs: defs.join("\n"),
  });
  return { name, binds, code, cost: operators.length };
}
