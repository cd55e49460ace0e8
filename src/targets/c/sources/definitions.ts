/** The C++ behind one function or one class. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { conditional } from "../../../emit/conditional.ts";
import { anchoredIn } from "../../../model/anchor.ts";
import {
  spellCode,
  spellExpression,
  spellStatement,
  type Statement,
} from "../../../model/expression.ts";
import {
  qualifiedName,
  spellClass,
  spellOverride,
  spellType,
  spellVariables,
} from "../../../model/spell.ts";
import { subclassName } from "../classes/subclass-names.ts";
import { callbacksOf } from "../plan/outcomes.ts";
import type { Callback, CFunction, Override, PlannedClass } from "../plan/plan.ts";
import { cParameters, spellParameters } from "../values/c-parameters.ts";

function spelled(statements: readonly Statement[]): string {
  return statements.map(spellStatement).join("\n");
}

export function functionDefinition(general: Blocks, module: string, planned: CFunction): string {
  const blocks = general.with(planned.vars);
  const { c: name, statements, constStatements } = planned;
  const parameters = cParameters(module, planned, "local");
  const body = constStatements
    ? blocks.render("c_twins_fmt", {
        const_statements: spelled(constStatements),
        statements: spelled(statements),
      })
    : spelled(statements);
  return blocks.render("c_function_fmt", {
    module,
    name,
    parameters: spellParameters(parameters),
    has_user_data: planned.passed.some(({ input }) => input?.kind === "data"),
    statements: conditional(
      blocks,
      planned,
      body,
      planned.conditions.length > 0 ? blocks.render("c_absent_fmt", { name }) : "",
    ),
    outs: parameters.filter(({ isHandle }) => isHandle).map((each) => each.name),
  });
}

export function callbackDefinitions(
  blocks: Blocks,
  functions: readonly CFunction[],
  pure: ReadonlySet<Callback> = new Set(),
): string[] {
  return functions.flatMap((planned) =>
    callbacksOf(planned).map((callback) => {
      const { c, variables, returns, statements, noexcept } = callback;
      const values = {
        name: c,
        parameters: spellVariables(variables),
        result: spellType({ ...returns, const: false }),
        statements: spelled(statements),
        noexcept,
      };
      return conditional(
        blocks,
        pure.has(callback) ? { conditions: [] } : planned,
        blocks.render("c_callback_fmt", values),
      );
    }),
  );
}

export function classDefinition(general: Blocks, module: string, planned: PlannedClass): string {
  const blocks = general.with(planned.vars);
  const { c: name, ancestors, exception, holder, overrides, functions, injected } = planned;
  const info = blocks.render("c_class_fmt", {
    name,
    ancestors,
    status: exception?.status ?? "",
    message: exception?.message ? spellExpression(exception.message) : "",
    holder: holder?.type ? spellType(holder.type) : "",
    closing: planned.closing ? spellExpression(planned.closing) : "",
    never_deleted: holder !== undefined && !holder.type,
  });
  const pure = new Set(
    overrides?.flatMap(({ method, callback }) => (method.pure && callback ? callback : [])),
  );
  const own = [
    ...(injected?.start.map(spellCode) ?? []),
    info,
    ...callbackDefinitions(blocks, functions, pure),
    ...(overrides ? [subclassDefinition(blocks, planned, overrides)] : []),
    blocks.render("c_cast_fmt", { name, exists: true }),
  ];
  const absent =
    planned.conditions.length > 0 ? blocks.render("c_cast_fmt", { name, exists: false }) : "";
  return [
    conditional(blocks, planned, own.join("\n\n"), absent),
    ...functions.map((each) => functionDefinition(general, module, each)),
    ...(injected?.end.map((code) => conditional(blocks, planned, spellCode(code))) ?? []),
  ].join("\n\n");
}

function subclassDefinition(
  blocks: Blocks,
  { c, decl }: PlannedClass,
  overrides: readonly Override[],
): string {
  const methods = overrides.map((override, index) => {
    const { method, parameters, noexcept, callback, fallback } = override;
    const head = `autobind_super${index}(${spellVariables(parameters)})${method.const ? " const" : ""} -> ${spellType(method.result)}`;
    const text = blocks.render("c_override_fmt", {
      declaration: anchoredIn(decl, spellOverride(method, parameters, noexcept)),
      name: `${qualifiedName(decl)}::${method.name}`.replace(/["\\]/g, "\\$&"),
      callback: callback?.c ?? "",
      index: String(index),
      arguments: parameters.map(({ name }) => name),
      super: anchoredIn(decl, head),
      fallback: fallback ? anchoredIn(decl, spellExpression(fallback)) : "",
      noexcept,
    });
    return conditional(blocks, override, text);
  });
  return blocks.render("c_subclass_fmt", {
    name: subclassName(c),
    class_name: spellClass(decl).replace(/^(?!::|decltype|std::)/, "::"),
    overrides: methods.join("\n\n"),
  });
}
