/** Renders a class: its declaration, its members, and the helper classes that they need. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { stringLiteral } from "../../../emit/literal.ts";
import { anchoredIn } from "../../../model/anchor.ts";
import { spellCode, spellExpression, type Code } from "../../../model/expression.ts";
import { spellClass, spellType } from "../../../model/spell.ts";
import { typeOf, voidType } from "../../../model/types.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { Annotated } from "../plan/plan-common.ts";
import type { PlannedClass, PlannedEnum } from "../plan/plan.ts";
import { registeredType } from "../values/standard-types.ts";
import { renderAlias, renderAttributes, renderProperty } from "./attributes.ts";
import { CallableRenderer, docArgument, type Helpers } from "./callables.ts";
import { renderAnnotated } from "./conditions.ts";
import { renderEnum } from "./enums.ts";
import { renderScope, type Group } from "./groups.ts";
import { renderOverride } from "./overrides.ts";
import { renderTemplate } from "./subscripts.ts";

/** Registering a class takes about as long to compile as this many functions. */
const classCost = 8;

export function classGroup(
  outer: Blocks,
  planned: PlannedClass,
  enums: readonly PlannedEnum[],
  name: string,
): Group {
  const { decl, path, overrides, injected } = planned;
  const blocks = outer.with(planned.variables);
  const className = spellType(registeredType(decl));
  const helpers = {
    trampoline: overrides ? `Trampoline_${name}` : "",
    publicist: `Publicist_${name}`,
  };
  const [declares, binds] = [`declare_${name}`, `bind_${name}`];
  const common = {
    python_name: path.at(-1) ?? "",
    class_name: className,
    trampoline: helpers.trampoline,
  };
  const conditional = (code: string, otherwise?: string): string =>
    renderAnnotated(blocks, planned, () => code, otherwise);

  const declaration = renderDeclaration(blocks, planned, enums, { ...common, name: declares });
  const defs = renderMembers(blocks, planned, helpers);
  const body = blocks.render("class_info_body_fmt", {
    ...common,
    name: binds,
    defs: defs.join("\n"),
  });
  const userCode = (pieces: readonly Code[] = []): string | undefined =>
    pieces.length > 0 ? conditional(pieces.map(spellCode).join("\n")) : undefined;
  const absent = [declares, binds]
    .map((each) => blocks.render("absent_function_fmt", { name: each }))
    .join("\n");

  const trampoline = renderTrampoline(blocks, planned, helpers.trampoline);
  const publicist = renderPublicist(blocks, planned, helpers.publicist);
  return {
    name,
    declares,
    binds,
    preamble: userCode(injected?.fileStart),
    code: conditional(`${declaration}\n\n${body}`, absent),
    ending: userCode(injected?.fileEnd),
    trampoline: trampoline && conditional(trampoline),
    publicist: publicist && conditional(publicist),
    header: decl.location.file,
    cost: classCost + defs.length + (overrides?.length ?? 0),
  };
}

function renderDeclaration(
  blocks: Blocks,
  planned: PlannedClass,
  enums: readonly PlannedEnum[],
  names: Record<"name" | "python_name" | "class_name" | "trampoline", string>,
): string {
  const { decl, path, holder, closing } = planned;
  return blocks.render("class_declaration_fmt", {
    ...names,
    bases: planned.bases.map((base) => `, ${spellType(typeOf(base))}`).join(""),
    scope: renderScope(blocks, path.slice(0, -1), planned.outer),
    exception: planned.exception ?? "",
    module_local: planned.isLocal ?? false,
    dynamic_attributes: planned.hasDynamicAttributes ?? false,
    buffer: planned.buffer !== undefined,
    releases_gil: planned.releasesGil ?? false,
    settings: [
      holder &&
        blocks.render("holder_fmt", {
          class_name: names.class_name,
          holder: spellType(holder.type ?? voidType),
          intrusive: holder.intrusive,
        }),
      closing &&
        blocks.render("closing_fmt", {
          class_name: spellType(typeOf(decl)),
          expression: spellExpression(closing.call),
        }),
    ]
      .filter(Boolean)
      .join("\n"),
    doc: docArgument(planned.doc),
    enums: enums
      .map((nested) => renderEnum(blocks, within(planned, nested), renderScope(blocks, [], decl)))
      .join("\n"),
  });
}

function renderTrampoline(blocks: Blocks, planned: PlannedClass, name: string): string | undefined {
  const { decl, overrides, trampolineCode } = planned;
  if (!overrides) return undefined;
  const methods = overrides.map((override) =>
    renderAnnotated(blocks, within(planned, override), (own) =>
      renderOverride(own, override, decl),
    ),
  );
  return blocks.render("trampoline_fmt", {
    class_name: anchoredIn(decl, spellClass(decl)),
    name,
    overrides: [...methods, ...(trampolineCode ? [spellCode(trampolineCode)] : [])].join("\n"),
  });
}

/** The subclass through which its protected methods can be named. */
function renderPublicist(
  blocks: Blocks,
  { decl, callables }: PlannedClass,
  name: string,
): string | undefined {
  const members = callables.flatMap(({ target }) =>
    target.kind === "address" && target.accessThrough ? [anchoredIn(decl, target.name)] : [],
  );
  if (members.length === 0) return undefined;
  return blocks.render("publicist_fmt", {
    class_name: anchoredIn(decl, spellClass(decl)),
    name,
    members: [...new Set(members)],
  });
}

/** A member without the conditions that its class already stands in. */
function within<Member extends Annotated>(
  { conditions = [] }: PlannedClass,
  member: Member,
): Member {
  return { ...member, conditions: member.conditions?.filter((each) => !conditions.includes(each)) };
}

function renderMembers(blocks: Blocks, planned: PlannedClass, helpers: Helpers): string[] {
  const { decl, iteration, buffer, message, pickling, container, injected, record, closing } =
    planned;
  const className = spellType(registeredType(decl));
  const named = { class_name: className };
  const defs = [
    ...(injected?.start ?? []).map(spellCode),
    ...planned.callables.map((callable) =>
      renderAnnotated(blocks, within(planned, callable), (own) =>
        renderMember(own, new CallableRenderer(own, helpers), callable, className),
      ),
    ),
    ...(planned.templates ?? []).map((template) =>
      renderTemplate(blocks, template, "cls", (callable) =>
        renderMember(blocks, new CallableRenderer(blocks, helpers), callable, className),
      ),
    ),
    planned.copyable && blocks.render("copy_fmt", named),
    iteration && renderIteration(blocks, iteration, className),
    ...planned.properties.map((property) =>
      renderProperty(blocks, within(planned, property), "cls", className),
    ),
    ...planned.aliases.map((alias) => renderAlias(blocks, within(planned, alias), "cls")),
    buffer &&
      blocks.render("buffer_fmt", {
        ...named,
        data: spellExpression(buffer.data),
        shape: buffer.shape.map(spellExpression),
        strides: buffer.strides.map(spellExpression),
      }),
    message && blocks.render("message_fmt", { ...named, expression: spellExpression(message) }),
    pickling &&
      blocks.render("pickle_fmt", {
        attributes: pickling.attributes.map(stringLiteral).join(", "),
        by_constructor: pickling.byConstructor,
      }),
    record &&
      blocks.render("record_fmt", {
        attributes: record.shown.map(stringLiteral).join(", "),
        has_more: record.hasMore,
        items: String(record.items?.length ?? 0),
      }),
    planned.isPrintable && blocks.render("printable_fmt", {}),
    closing && blocks.render("context_fmt", { method: closing.method }),
    container && blocks.render("container_fmt", { family: container.family }),
    ...renderAttributes(blocks, planned.attributes, "cls"),
    injected?.extension &&
      blocks.render("extension_fmt", { ...named, function: spellCode(injected.extension) }),
    ...(injected?.end ?? []).map(spellCode),
    // It comes last, to give way to an `__iter__` of the user's.
    planned.indexedBy && blocks.render("index_iterator_fmt", named),
  ];
  return defs.filter((def) => typeof def === "string");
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
  return blocks.render("member_func_fmt", {
    ...parts,
    static: callable.role === "static",
    class_method: callable.role === "class",
  });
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
