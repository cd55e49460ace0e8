/** Renders the methods of a trampoline. */
import type { Blocks } from "../../../emit/blocks/blocks.ts";
import { stringLiteral } from "../../../emit/literal.ts";
import { anchoredIn } from "../../../model/anchor.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import {
  spellCode,
  spellExpression,
  spellList,
  spellStatement,
} from "../../../model/expression.ts";
import { qualifiedName, spellOverride, spellType } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import type { Override } from "../plan/plan-callables.ts";

export function renderOverride(blocks: Blocks, override: Override, owner: ClassDecl): string {
  const { method, parameters, noexcept, python, code, fallback } = override;
  const inside = (spelling: string): string => anchoredIn(owner, spelling);
  const declaration = inside(spellOverride(method, parameters, noexcept));
  if (code) return blocks.render("own_override_fmt", { declaration, code: spellCode(code) });
  if (!python)
    return blocks.render("unavailable_override_fmt", { declaration, name: qualifiedName(method) });
  const { name, otherNames, around } = python;
  const result = around?.result ?? { name: "result", type: { ...method.result, const: false } };
  const common = {
    names: [name, ...otherNames].map(stringLiteral).join(", "),
    declaration,
    class_name: inside(spellType(typeOf(owner))),
    signature: inside(
      spellType({
        kind: "function",
        result: result.type,
        parameters: python.arguments.map(({ type }) => type),
      }),
    ),
    arguments: spellList(python.arguments.map(({ value }) => value)),
    noexcept,
    fallback: fallback ? inside(spellExpression(fallback)) : "",
  };
  if (!around)
    return blocks.render("override_fmt", { ...common, name, other_name: otherNames[0] ?? "" });
  return blocks.render("custom_override_fmt", {
    ...common,
    before: around.before.map(spellStatement).join("\n"),
    result: result.type.kind === "void" ? "" : inside(spellType(result.type, result.name)),
    after: around.after.map(spellStatement).join("\n"),
  });
}
