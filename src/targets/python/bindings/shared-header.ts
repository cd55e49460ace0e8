/** The header that every part includes, so that all of them convert a type in the same way. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { include, includeAsWritten } from "../../../emit/headers.ts";
import { spellAnchored } from "../../../model/anchor.ts";
import { spellCode, spellExpression } from "../../../model/expression.ts";
import { isIncomplete } from "../../../model/lookup.ts";
import { reservedWords } from "../../../model/reserved-words.ts";
import { referenceTo, typeOf, withConst } from "../../../model/types.ts";
import type { CustomConversion } from "../plan/plan-values.ts";
import type { Plan } from "../plan/plan.ts";
import { renderAnnotated } from "./conditions.ts";
import type { Layout } from "./layout.ts";

export function renderSharedHeader(
  plan: Plan,
  blocks: Blocks,
  { module, backend, files, includes }: Layout,
): string {
  const casters = [...plan.conversions]
    .sort()
    .map((conversion) => include(blocks, backend.casterHeaders[conversion], true));
  // The user's code may use any caster, and a conversion's code may use the user's helpers.
  const traits = [
    ...typeTraits(plan, blocks),
    ...plan.customConversions.map((each) =>
      renderAnnotated(blocks, each, (own) => declareConversion(own, each)),
    ),
    ...includes.map((header) => includeAsWritten(blocks, header)),
    ...plan.extras.flatMap(({ injected }) => injected.fileStart).map(spellCode),
    ...plan.customConversions.map((each) =>
      renderAnnotated(blocks, each, (own) => defineConversion(own, each)),
    ),
  ];
  return blocks.render("bindings_header_fmt", {
    module,
    runtime: [include(blocks, files.runtimeHeader), ...casters].join("\n"),
    includes: include(blocks, files.headers),
    reserved_words: reservedWords,
    traits: traits.filter(Boolean).join("\n"),
  });
}

function declareConversion(
  blocks: Blocks,
  { type, through, caster = "" }: CustomConversion,
): string {
  return through
    ? blocks.render("conversion_fmt", {
        type: spellAnchored(type),
        through: spellAnchored(through),
      })
    : includeAsWritten(blocks, caster);
}

function defineConversion(
  blocks: Blocks,
  { type, through = type, toCpp, toCaller }: CustomConversion,
): string {
  const functions = [
    { name: "to_cpp", value: toCpp, from: through, to: type },
    { name: "to_python", value: toCaller, from: type, to: through },
  ];
  return functions
    .flatMap(({ name, value, from, to }) =>
      value
        ? blocks.render("conversion_function_fmt", {
            type: spellAnchored(type),
            name,
            parameter: `${spellAnchored(referenceTo(withConst(from)))} value`,
            result: spellAnchored(to),
            expression: spellExpression(value),
          })
        : [],
    )
    .join("\n");
}

/** What the binding library must know of each type before any binding. */
function typeTraits(plan: Plan, blocks: Blocks): string[] {
  return [
    ...plan.boundTypes.map((each) =>
      renderAnnotated(blocks, each, (own) =>
        each.decl.kind === "class" && isIncomplete(each.decl)
          ? own.render("handle_fmt", { type: spellAnchored(typeOf(each.decl)) })
          : own.render("type_caster_fmt", {
              type: spellAnchored(typeOf(each.decl)),
              is_enum: each.decl.kind === "enum",
            }),
      ),
    ),
    ...plan.uncopyable.map((each) =>
      renderAnnotated(blocks, each, (own) =>
        own.render("uncopyable_fmt", {
          class_name: spellAnchored(typeOf(each.decl)),
          movable: each.movable,
        }),
      ),
    ),
    ...plan.opaque.map((each) =>
      renderAnnotated(blocks, each, (own) =>
        own.render("opaque_fmt", { type: spellAnchored(each.type) }),
      ),
    ),
    ...plan.holders.map((each) =>
      renderAnnotated(blocks, each, (own) =>
        own.render("holder_caster_fmt", {
          holder: spellAnchored(each.type),
          class_name: spellAnchored(each.pointee),
          intrusive: each.intrusive,
        }),
      ),
    ),
  ];
}
