/** The header that every part includes, so that all of them convert a type in the same way. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import type { BlockName } from "../../../emit/blocks/catalogue.ts";
import { include, includeAsWritten } from "../../../emit/headers.ts";
import { spellAnchored } from "../../../model/anchor.ts";
import type { Type } from "../../../model/declarations.ts";
import { spellCode, spellExpression } from "../../../model/expression.ts";
import { isIncomplete } from "../../../model/lookup.ts";
import { reservedWords } from "../../../model/reserved-words.ts";
import { spellType } from "../../../model/spell.ts";
import { mentionsAny, wordsOfCode } from "../../../model/top-level.ts";
import { referenceTo, typeOf, withConst } from "../../../model/types.ts";
import type { FewerHeaders } from "../../../probe/questions.ts";
import type { Annotated } from "../plan/plan-common.ts";
import type { CustomConversion } from "../plan/plan-values.ts";
import type { Plan } from "../plan/plan.ts";
import { renderAnnotated } from "./conditions.ts";
import type { Layout } from "./layout.ts";

/** What is said of one type. A part that cannot name the type does without. */
interface Trait {
  readonly type: Type;
  readonly conditions?: readonly string[];
  readonly text: string;
}

export class SharedHeader {
  /** Those that any part may need the headers for. */
  readonly words: ReadonlySet<string>;
  /** It has or includes code whose use of the headers is not known. */
  readonly hasUnreadCode: boolean;
  private readonly traits: readonly Trait[];
  private readonly userCode: readonly string[];

  constructor(
    private readonly plan: Plan,
    private readonly blocks: Blocks,
    private readonly layout: Layout,
  ) {
    this.traits = typeTraits(plan, blocks);
    // The user's code may use any caster, and a conversion's code may use the user's helpers.
    this.userCode = [
      ...plan.customConversions.map((each) =>
        renderAnnotated(blocks, each, (own) => declareConversion(own, each)),
      ),
      ...layout.includes.map((header) => includeAsWritten(blocks, header)),
      ...plan.extras.flatMap(({ injected }) => injected.fileStart).map(spellCode),
      ...plan.customConversions.map((each) =>
        renderAnnotated(blocks, each, (own) => defineConversion(own, each)),
      ),
    ];
    const code = [
      ...this.userCode,
      ...this.traits.flatMap(({ conditions = [] }) => conditions),
    ].join("\n");
    this.words = wordsOfCode(code);
    this.hasUnreadCode =
      /#\s*include/.test(code) || framing.some((name) => blocks.isOverridden(name));
  }

  text(): string {
    return this.render(include(this.blocks, this.layout.files.headers), this.traits);
  }

  /** For a part to have in the place of the `#include`. */
  textWith({ code, absentNames }: FewerHeaders): string {
    const isNameable = ({ type }: Trait): boolean =>
      !mentionsAny(wordsOfCode(spellType(type).replace(/\bstd::\w+/g, "")), absentNames);
    return this.render(code.trim(), this.traits.filter(isNameable)).replace("#pragma once\n", "");
  }

  private render(includes: string, traits: readonly Trait[]): string {
    const [{ plan, blocks }, { module, backend, files }] = [this, this.layout];
    const casters = [...plan.conversions]
      .sort()
      .map((conversion) => include(blocks, backend.casterHeaders[conversion], true));
    return blocks.render("bindings_header_fmt", {
      module,
      runtime: [include(blocks, files.runtimeHeader), ...casters].join("\n"),
      includes,
      reserved_words: reservedWords,
      traits: [...traits.map(({ text }) => text), ...this.userCode].filter(Boolean).join("\n"),
    });
  }
}

const framing: readonly BlockName[] = [
  "bindings_header_fmt",
  "module_cpp_fmt",
  "wrap_header_fmt",
  "include_fmt",
  "type_caster_fmt",
];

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
function typeTraits(plan: Plan, blocks: Blocks): Trait[] {
  const trait = (
    each: Annotated,
    type: Type,
    render: (own: Blocks, spelled: string) => string,
  ): Trait => ({
    type,
    conditions: each.conditions,
    text: renderAnnotated(blocks, each, (own) => render(own, spellAnchored(type))),
  });
  return [
    ...plan.boundTypes.map((each) =>
      trait(each, typeOf(each.decl), (own, type) =>
        each.decl.kind === "class" && isIncomplete(each.decl)
          ? own.render("handle_fmt", { type })
          : own.render("type_caster_fmt", { type, is_enum: each.decl.kind === "enum" }),
      ),
    ),
    ...plan.uncopyable.map((each) =>
      trait(each, typeOf(each.decl), (own, type) =>
        own.render("uncopyable_fmt", { class_name: type, movable: each.movable }),
      ),
    ),
    ...plan.opaque.map((each) =>
      trait(each, each.type, (own, type) => own.render("opaque_fmt", { type })),
    ),
    ...plan.holders.map((each) =>
      trait(each, each.type, (own, holder) =>
        own.render("holder_caster_fmt", {
          holder,
          class_name: spellAnchored(each.pointee),
          intrusive: each.intrusive,
        }),
      ),
    ),
  ];
}
