import type { Blocks } from "../../../emit/blocks/blocks.ts";
import { spellExpression } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import type { PlannedEnum } from "../plan/plan.ts";
import { renderAttributes } from "./attributes.ts";
import { CallableRenderer, docArgument } from "./callables.ts";
import { renderAnnotated } from "./conditions.ts";
import type { Group } from "./groups.ts";

export function renderEnum(outer: Blocks, planned: PlannedEnum, scope: string): string {
  return renderAnnotated(outer, planned, (blocks) => {
    const type = spellType(typeOf(planned.decl));
    const values = planned.values.map((each) =>
      renderAnnotated(blocks, each, (own) =>
        own.render("enum_val_fmt", {
          name: each.name,
          value: spellExpression(each.value),
          doc: docArgument(each.doc),
        }),
      ),
    );
    const code = blocks.render("enum_header_fmt", {
      name: planned.path.at(-1) ?? "",
      type,
      scope,
      is_integer: planned.isInteger,
      export_values: planned.exportsValues,
      module_local: planned.isLocal,
      values: values.join("\n"),
      doc: docArgument(planned.doc),
    });
    return [code, ...renderAttributes(blocks, planned.attributes, scope, { enumType: type })].join(
      "\n",
    );
  });
}

export function enumOperatorsGroup(blocks: Blocks, planned: PlannedEnum, name: string): Group {
  const { decl, path, operators } = planned;
  const className = spellType(typeOf(decl));
  const defs = operators.map((operator) =>
    renderAnnotated(blocks, operator, (own) =>
      own.render("operator_fmt", {
        ...new CallableRenderer(own).parts(operator),
        class_name: className,
      }),
    ),
  );
  const binds = `bind_${name}`;
  const values = {
    name: binds,
    python_name: path.at(-1) ?? "",
    class_name: className,
    trampoline: "",
    defs: defs.join("\n"),
  };
  const absent = blocks.render("absent_function_fmt", { name: binds });
  const code = renderAnnotated(
    blocks,
    planned,
    (own) => own.render("class_info_body_fmt", values),
    absent,
  );
  return { name, binds, code, cost: operators.length };
}
