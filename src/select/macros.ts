/** The macros that rules bind: as constants, or gathered into enums. */
import { createHash } from "node:crypto";
import { groupBy } from "../collections.ts";
import { Diagnostics } from "../diagnostics/diagnostic.ts";
import { theNearestAre } from "../diagnostics/suggest.ts";
import type { EnumDecl, Enumerator, Namespace, Type, VariableDecl } from "../model/declarations.ts";
import type { Macro, Model } from "../model/model.ts";
import { nameIn, spellType } from "../model/spell.ts";
import { isSelfContained } from "../model/tokens.ts";
import { classOf, fundamental, withConst } from "../model/types.ts";
import { ResolvedTypes } from "../rules/resolved-types.ts";
import { Rulebook } from "../rules/rulebook.ts";
import { wildcardMatcher } from "../spec/patterns.ts";
import type { MacroChoice } from "../spec/rules/rule.ts";

export class Macros {
  constructor(
    private readonly model: Model,
    private readonly rules: Rulebook,
    private readonly resolved: ResolvedTypes,
    private readonly diagnostics: Diagnostics,
  ) {}

  constantsIn(parent: Namespace): VariableDecl[] {
    const choices = this.choicesIn(parent).filter(({ enumeration }) => enumeration === undefined);
    return this.matching(choices).flatMap(({ name, body, location }) => {
      // A body with open brackets would swallow the requests that follow it.
      const reply = this.resolved.typeOfValue(isSelfContained(body) ? name : body);
      if (!reply) return [];
      const type: Type =
        reply.kind === "type" ? withConst(reply.type) : { kind: "opaque", spelling: body };
      const common = { name, parent, location, type, internal: false, isMacro: true };
      return [
        {
          kind: "variable",
          access: "public",
          doc: this.model.docOfMacro({ name, body, location }),
          ...common,
        },
      ];
    });
  }

  enumsIn(parent: Namespace): EnumDecl[] {
    const gathered = groupBy(this.choicesIn(parent), ({ enumeration }) => enumeration);
    return [...gathered].flatMap(([name, choices]): EnumDecl[] => {
      if (name === undefined) return [];
      const macros = this.matching(choices);
      const enumerators = macros.flatMap((macro) => this.enumerator(macro, choices));
      // By its name, so that adding one enum changes no other.
      const number = createHash("sha256").update(nameIn(parent, name)).digest().readUInt32BE();
      return [
        {
          kind: "enum",
          name,
          parent,
          access: "public",
          location: macros[0]?.location ?? { file: "", line: 0 },
          scoped: false,
          enumerators,
          gatheredAs: `autobind::Macros<${number}>::Type`,
          underlying: fundamental("long long"),
          size: 8,
        },
      ];
    });
  }

  /** A wildcard may meet macros that are no integers. One that is named must be. */
  private enumerator(macro: Macro, choices: readonly MacroChoice[]): Enumerator[] {
    const { name, body } = macro;
    const reply = isSelfContained(body)
      ? this.resolved.reply({
          kind: "meaning",
          type: `autobind_number<static_cast<long long>((${name}) | 0)>`,
        })
      : ({ kind: "error" } as const);
    const [argument] =
      reply?.kind === "type" ? (classOf(reply.type)?.template?.arguments ?? []) : [];
    const digits = argument && /-?\d+/.exec(spellType(argument))?.[0];
    if (digits) return [{ name, value: BigInt(digits), doc: this.model.docOfMacro(macro) }];
    const named = choices.find(({ text }) => text === name);
    if (reply && named)
      this.diagnostics.error({
        code: "bad-rule",
        message: `the macro \`${name}\` is not an integer constant`,
        position: named.position,
        hint: "list it outside the enum, as a constant",
      });
    return [];
  }

  private choicesIn(parent: Namespace): MacroChoice[] {
    return this.rules
      .of(parent)
      .all("macros")
      .flatMap(({ value }) => value);
  }

  private matching(choices: readonly MacroChoice[]): Macro[] {
    const { macros } = this.model;
    const chosen = choices.flatMap(({ text, position }) => {
      const matcher = wildcardMatcher(text);
      const matching = macros.filter(({ name, body }) => body !== "" && matcher.test(name));
      if (matching.length === 0)
        this.diagnostics.warn({
          code: "unmatched-rule",
          message: `no macro with a value matches \`${text}\``,
          position,
          hint: theNearestAre(
            text,
            macros.map(({ name }) => name),
          ),
        });
      return matching;
    });
    return [...new Set(chosen)];
  }
}
