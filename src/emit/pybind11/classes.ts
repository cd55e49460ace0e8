/** Renders a class: its declaration, its members, and the helper classes that they need. */
import { spellExpression, spellList } from "../../model/expression.ts";
import { qualifiedName, spellClass, spellOverride, spellType } from "../../model/spell.ts";
import { typeOf } from "../../model/types.ts";
import type { Callable, Override, PlannedClass, PlannedEnum } from "../../plan/plan.ts";
import type { Blocks } from "../blocks/blocks.ts";
import { renderAlias, renderProperty } from "./attributes.ts";
import { CallableRenderer, docArgument } from "./callables.ts";
import { renderEnum } from "./enums.ts";
import { renderScope, type Unit } from "./units.ts";

/** Registering a class takes about as long to compile as this many functions. */
const classCost = 8;

export function classUnit(
  blocks: Blocks,
  planned: PlannedClass,
  enums: readonly PlannedEnum[],
  name: string,
): Unit {
  const { decl, path, overrides, callables, properties, iteration } = planned;
  const className = spellType(typeOf(decl));
  const helpers = {
    trampoline: overrides ? `Trampoline_${name}` : "",
    publicist: `Publicist_${name}`,
  };
  const renderer = new CallableRenderer(blocks, helpers);
  const [declares, binds] = [`declare_${name}`, `bind_${name}`];
  const common = {
    python_name: path.at(-1) ?? "",
    class_name: className,
    trampoline: helpers.trampoline,
  };

  const declaration = blocks.render("class_declaration_fmt", {
    ...common,
    name: declares,
    bases: planned.bases.map((base) => `, ${spellType(typeOf(base))}`).join(""),
    scope: renderScope(blocks, path.slice(0, -1), planned.outer),
    exception: planned.exception ?? "",
    doc: docArgument(planned.doc),
    enums: enums
      .map((nested) => renderEnum(blocks, nested, renderScope(blocks, [], decl)))
      .join("\n"),
  });
  const defs = [
    ...callables.map((callable) => renderMember(blocks, renderer, callable, className)),
    ...(planned.copyable ? [blocks.render("copy_fmt", { class_name: className })] : []),
    ...(iteration ? [renderIteration(blocks, iteration, className)] : []),
    ...properties.map((property) => renderProperty(blocks, property, "cls", className)),
    ...planned.aliases.map((alias) => renderAlias(blocks, alias, "cls")),
  ];
  const body = blocks.render("class_info_body_fmt", {
    ...common,
    name: binds,
    defs: defs.join("\n"),
  });

  const members = [
    ...new Set(
      callables.flatMap(({ target }) =>
        target.kind === "address" && target.accessThrough ? [target.name] : [],
      ),
    ),
  ];
  const methods = overrides?.map((override) => renderOverride(blocks, override, className));
  return {
    name,
    declares,
    binds,
    code: `${declaration}\n\n${body}`,
    trampoline:
      methods &&
      blocks.render("trampoline_fmt", {
        name: helpers.trampoline,
        class_name: spellClass(decl),
        overrides: methods.join("\n"),
      }),
    publicist:
      members.length > 0
        ? blocks.render("publicist_fmt", {
            name: helpers.publicist,
            class_name: spellClass(decl),
            members,
          })
        : undefined,
    cost: classCost + defs.length + (overrides?.length ?? 0),
  };
}

function renderMember(
  blocks: Blocks,
  renderer: CallableRenderer,
  callable: Callable,
  className: string,
): string {
  const parts = { ...renderer.parts(callable), class_name: className };
  if (callable.role === "constructor") {
    return blocks.render("constructor_fmt", {
      ...parts,
      types: callable.parameters.map(({ type }) => spellType(type)).join(", "),
    });
  }
  if (callable.name === "__call__") return blocks.render("call_operator_fmt", parts);
  if (callable.role === "operator") return blocks.render("operator_fmt", parts);
  return blocks.render("member_func_fmt", { ...parts, static: callable.role === "static" });
}

function renderIteration(
  blocks: Blocks,
  iteration: NonNullable<PlannedClass["iteration"]>,
  className: string,
): string {
  const elements = iteration === "refused" ? undefined : iteration;
  return blocks.render("iterator_fmt", {
    class_name: className,
    iterable: elements !== undefined,
    copyable: elements?.copyable ?? false,
    holds_pointers: elements?.holdsPointers ?? false,
  });
}

function renderOverride(
  blocks: Blocks,
  { method, parameters, noexcept, python, fallback }: Override,
  className: string,
): string {
  const declaration = spellOverride(method, parameters, noexcept);
  if (!python)
    return blocks.render("unavailable_override_fmt", { declaration, name: qualifiedName(method) });
  return blocks.render("override_fmt", {
    declaration,
    class_name: className,
    name: python.name,
    signature: spellType({
      kind: "function",
      result: { ...method.result, const: false },
      parameters: python.arguments.map(({ type }) => type),
    }),
    arguments: spellList(python.arguments.map(({ value }) => value)),
    noexcept,
    fallback: fallback ? spellExpression(fallback) : "",
  });
}
