/** The header that C includes, and the list of what the library exports. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { functionsIn } from "../plan/clashes.ts";
import { coreNames, errorKinds } from "../plan/names.ts";
import { callbacksOf } from "../plan/outcomes.ts";
import type { CFunction, Plan, PlannedEnum, PlannedStruct } from "../plan/plan.ts";
import { callbackParameters, cParameters, spellParameters } from "../values/c-parameters.ts";

export function renderHeader(plan: Plan, blocks: Blocks): string {
  const { module, enums, structs, classes, functions } = plan;
  const declared = (all: readonly CFunction[]): string[] =>
    all.map((each) => declaration(blocks.with(each.vars), module, each));
  const declarations = [
    ...enums.map((each) => enumDefinition(blocks.with(each.vars), each)),
    ...structs.map((each) => structDefinition(blocks.with(each.vars), each)),
    joined(
      classes.map((each) =>
        blocks.with(each.vars).render("c_handle_fmt", { name: each.c, doc: commentOn(each) }),
      ),
    ),
    ...structs.map((each) => joined(declared(each.functions))),
    ...classes.map((each) =>
      joined([
        blocks.with(each.vars).render("c_cast_declaration_fmt", { name: each.c }),
        ...declared(each.functions),
      ]),
    ),
    joined(declared(functions)),
  ];
  return blocks.render("c_header_fmt", {
    module,
    prefix: module.toUpperCase(),
    doc: commentOn({ doc: plan.doc }),
    statuses: errorKinds,
    declarations: declarations.filter(Boolean).join("\n\n"),
  });
}

/** A declaration with a comment stands apart. */
function joined(declarations: readonly string[]): string {
  return declarations
    .map((each) => (each.startsWith("/**") ? `\n${each}\n` : each))
    .join("\n")
    .trim();
}

/** With the line break that follows it. Whatever the text holds, it stays a comment. */
export function commentOn({
  doc,
  deprecated,
}: {
  readonly doc: string;
  readonly deprecated?: string;
}): string {
  const notice =
    deprecated === undefined || /^Deprecated:/m.test(doc)
      ? ""
      : `Deprecated${deprecated ? `: ${deprecated}` : "."}`;
  const lines = [doc, notice]
    .filter(Boolean)
    .join("\n\n")
    .replace(/(?![\n\t])[\p{C}\u2028\u2029]/gu, " ")
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, "$& ")
    .replace(/(begin|end) declarations/g, "$1  declarations")
    .split("\n")
    // A backslash would join the next line.
    .map((line) => line.replace(/[\\\s]+$/, ""));
  if (lines.join("") === "") return "";
  return lines.length === 1
    ? `/** ${lines.join()} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

/** A plain integer, which cffi and bindgen both read. C has no decimal for the least 64-bit number. */
function literal(value: bigint): string {
  if (value === -(2n ** 63n)) return "-0x8000000000000000";
  return value >= 2n ** 63n ? `${value}U` : String(value);
}

function enumDefinition(blocks: Blocks, planned: PlannedEnum): string {
  const values = planned.values.map((each) =>
    blocks.with(each.vars).render("c_enumerator_fmt", {
      name: each.c,
      value: literal(each.value),
      doc: commentOn(each),
    }),
  );
  return blocks.render("c_enum_fmt", {
    name: planned.c,
    type: planned.underlying,
    doc: commentOn(planned),
    values: values.join("\n"),
  });
}

function structDefinition(blocks: Blocks, planned: PlannedStruct): string {
  const fields = planned.fields.map((field) =>
    blocks.render("c_field_fmt", {
      name: field.name,
      type: field.element.c,
      lengths: field.lengths.map(String),
      doc: commentOn(field),
    }),
  );
  return blocks.render("c_struct_fmt", {
    name: planned.c,
    doc: commentOn(planned),
    fields: fields.join("\n"),
  });
}

function declaration(blocks: Blocks, module: string, planned: CFunction): string {
  const types = callbacksOf(planned).map((callback) =>
    blocks.render("c_callback_type_fmt", {
      module,
      name: callback.c,
      parameters: spellParameters(callbackParameters(module, callback)),
    }),
  );
  const parameters = spellParameters(cParameters(module, planned));
  return [
    ...types,
    blocks.render("c_declaration_fmt", {
      module,
      name: planned.c,
      parameters,
      doc: commentOn(planned),
    }),
  ].join("\n");
}

export function renderExports(plan: Plan, blocks: Blocks): string {
  const names = [
    ...coreNames(plan.module).functions,
    ...plan.classes.map(({ c }) => `${c}_cast`),
    ...functionsIn(plan).map(({ c }) => c),
  ];
  return blocks.render("c_exports_fmt", { names });
}
