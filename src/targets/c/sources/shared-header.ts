/** The header that every part includes: the runtime, the C header, the user's headers, and what ties their types together. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { conditional } from "../../../emit/conditional.ts";
import type { CFileNames } from "../../../emit/files.ts";
import { include, includeAsWritten } from "../../../emit/headers.ts";
import { spellAnchored } from "../../../model/anchor.ts";
import { spellCode, spellExpression } from "../../../model/expression.ts";
import { isIncomplete } from "../../../model/lookup.ts";
import { reservedWords } from "../../../model/reserved-words.ts";
import { spellType } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import { coreNames } from "../plan/names.ts";
import type { Plan, PlannedClass, PlannedStruct } from "../plan/plan.ts";

/** The plain words of the generated code, beside those that it shares with Python's. */
const ownWords =
  `Address Bound Boxed CString Claim Converted Copy Fresh Function Given In Lent Number Optional Out Place Pointer
  Reference Registered Shared Status Struct Text Type Unique callback cast describe fail fn get handle has info inner keep lend required
  returned shown take to user`.split(/\s+/);

export function renderSharedHeader(
  plan: Plan,
  blocks: Blocks,
  files: CFileNames,
  includes: readonly string[],
): string {
  const { module, takenWords } = plan;
  const enumerators = plan.enums.flatMap(({ values }) => values.map(({ c }) => c));
  const perType = (
    block: "c_tag_fmt" | "c_layout_fmt",
    all: readonly (PlannedClass | PlannedStruct)[],
  ): string[] =>
    all.map((each) =>
      conditional(
        blocks,
        each,
        blocks
          .with(each.vars)
          .render(block, { name: each.c, type: spellAnchored(typeOf(each.decl)) }),
      ),
    );
  const types = [
    ...plan.classes
      .filter(({ decl }) => isIncomplete(decl))
      .map((each) =>
        conditional(
          blocks,
          each,
          blocks.render("c_incomplete_fmt", { type: spellAnchored(typeOf(each.decl)) }),
        ),
      ),
    ...perType("c_layout_fmt", plan.structs),
    ...perType("c_tag_fmt", plan.classes),
    ...includes.map((header) => includeAsWritten(blocks, header)),
    ...plan.injected.start.map(spellCode),
    ...plan.conversions.map((each) =>
      conditional(
        blocks,
        each,
        blocks.render("c_conversion_fmt", {
          name: each.name,
          type: spellType(each.type),
          through: spellType(each.through),
          to_cpp: each.toCpp ? spellExpression(each.toCpp) : "",
          to_c: each.toCaller ? spellExpression(each.toCaller) : "",
        }),
      ),
    ),
  ];
  return blocks.render("c_bindings_header_fmt", {
    module,
    runtime: [files.runtimeHeader, files.header].map((name) => include(blocks, name)).join("\n"),
    macros: [...coreNames(module).macros, ...enumerators.filter((name) => takenWords.has(name))],
    includes: include(blocks, files.headers),
    reserved_words: [...reservedWords, ...ownWords],
    types: types.join("\n"),
  });
}
