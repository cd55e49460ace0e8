/** What the user has chosen to leave out. */
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import type { Declaration, Namespace } from "../model/declarations.ts";
import { enclosingScopes, withoutNamespaceAliases } from "../model/lookup.ts";
import { qualifiedName, templateName } from "../model/spell.ts";
import { nameOf, type Subject } from "../model/subject.ts";
import { Skip } from "../report/skip.ts";
import type { Rulebook } from "../rules/rulebook.ts";
import { nameMatcher, spellingsOf, type Pattern } from "../spec/patterns.ts";
import type { Written } from "../spec/written.ts";

export interface Grounds {
  readonly global: Namespace;
  readonly rules: Rulebook;
  /** The rules that `--drop` stands for. */
  readonly dropped: Rulebook;
  readonly patterns: readonly Written[];
  readonly listed: ReadonlySet<Declaration>;
  readonly skipsDeprecated: boolean;
}

export class Exclusions {
  private readonly patterns: { pattern: Written; matcher: Pattern; used: boolean }[];

  constructor(private readonly grounds: Grounds) {
    this.patterns = grounds.patterns.map((pattern) => ({
      pattern,
      matcher: nameMatcher(
        withoutNamespaceAliases(grounds.global, pattern.text.split("::")).join("::"),
      ),
      used: false,
    }));
  }

  of(subject: Subject): Skip | undefined {
    const { rules, dropped, skipsDeprecated } = this.grounds;
    const pattern = this.patternFor(subject);
    const choice = rules.of(subject).choice("exclude");
    if (dropped.of(subject).get("exclude")) return new Skip("excluded", "`--drop` matches it");
    if (choice)
      return choice.value
        ? new Skip("excluded", reasons[choice.key.name] ?? "a rule excludes it")
        : undefined;
    if (skipsDeprecated && deprecationOf(rules, subject) !== undefined)
      return new Skip("excluded", "it is deprecated, and `--skip_deprecated` is on");
    return (
      pattern && new Skip("excluded", `\`${pattern.text}\` in \`discover.exclude\` matches it`)
    );
  }

  warnOfUnused(diagnostics: Diagnostics): void {
    for (const { pattern } of this.patterns.filter(({ used }) => !used)) {
      diagnostics.warn({
        code: "unmatched-pattern",
        message: `\`${pattern.text}\` excludes nothing`,
        position: pattern.position,
        hint: "a pattern is a whole qualified name, such as `geo::detail::*` or `geo::Grid::debug_*`",
      });
    }
  }

  private patternFor(subject: Subject): Written | undefined {
    if (this.patterns.length === 0) return undefined;
    const { decl } = subject;
    const isInEnum = subject.name !== undefined && decl.name !== "";
    const name = isInEnum ? `${qualifiedName(decl)}::${subject.name}` : nameOf(subject);
    const spellings = spellingsOf(name);
    const matching = this.patterns.filter(({ matcher }) =>
      spellings.some((spelling) => matcher.test(spelling)),
    );
    for (const each of matching) each.used = true;
    // An entry that is listed by name outweighs a pattern that covers all of it.
    const kept = [decl, ...enclosingScopes(decl.parent)].find(
      (outer) => outer.kind !== "namespace" && this.grounds.listed.has(outer),
    );
    const coversKept = (matcher: Pattern): boolean =>
      kept !== undefined &&
      (matcher.test(qualifiedName(kept).replaceAll(" ", "")) ||
        (kept.kind === "class" && matcher.test(templateName(kept))));
    return matching.find(({ matcher }) => !coversKept(matcher))?.pattern;
  }
}

const reasons: Record<string, string> = {
  since: "its `since` is later than `--api_version`",
  when: "its `when` does not hold for `--keywords`",
};

/** The message, which may be empty, if it or its class is deprecated. */
export function deprecationOf(rules: Rulebook, subject: Subject): string | undefined {
  const { decl, owner, name } = subject;
  const enumerator =
    decl.kind === "enum" ? decl.enumerators.find((each) => each.name === name) : undefined;
  const holder = owner ?? decl.parent;
  const declared =
    enumerator?.deprecation ??
    decl.deprecation ??
    (holder.kind === "class" ? holder.deprecation : undefined);
  const chosen = rules.of(subject).get("deprecated");
  if (typeof chosen === "string") return chosen;
  if (chosen === undefined) return declared;
  return chosen ? (declared ?? "") : undefined;
}
