/** Finds the rules that bear on each declaration. */
import type { Declaration, Namespace, Scope } from "../model/declarations.ts";
import type { Model } from "../model/model.ts";
import type { Subject } from "../model/subject.ts";
import type { Choices, Rule, RuleValues } from "../spec/rules/rule.ts";
import { Applied } from "./applied.ts";
import type { LinkedVirtuals } from "./linked-virtuals.ts";
import { overriddenBy } from "./overridden-methods.ts";
import type { ResolvedTypes } from "./resolved-types.ts";
import { Matcher, pathsOf, spellPath, type Ruled } from "./selectors.ts";

export type Rules = Applied<RuleValues>;

export class Rulebook {
  /** What each rule has matched so far. */
  readonly matches = new Map<Rule, Ruled[]>();
  private readonly module: Rules;
  /** The most exact first, and of those the last written. */
  private readonly matchers: readonly { readonly rule: Rule; readonly matcher: Matcher }[];
  private readonly known = new Map<
    Declaration | Namespace,
    Map<Scope | string | undefined, Rules>
  >();
  private readonly attached = new Map<Declaration, Choices<RuleValues>>();

  constructor(
    readonly all: readonly Rule[],
    model: Model,
    readonly resolved: ResolvedTypes,
    private readonly linked?: LinkedVirtuals,
  ) {
    const latestFirst = all.toReversed();
    const general = latestFirst.filter(({ selector }) => !selector);
    this.module = new Applied(general.map(({ choices }) => choices));
    for (const rule of general) this.matches.set(rule, [model.global]);
    this.matchers = latestFirst
      .flatMap((rule) =>
        rule.selector ? [{ rule, matcher: new Matcher(rule.selector, model, resolved) }] : [],
      )
      .sort((a, b) => b.matcher.exactness - a.matcher.exactness);
  }

  /** Gives a function that `add` makes the rule that stands under it. */
  attach(decl: Declaration, choices: Choices<RuleValues>): void {
    this.attached.set(decl, choices);
  }

  of(ruled: Ruled): Rules {
    const hasNone = this.all.length === 0 && this.linkedRules(ruled).length === 0;
    if (hasNone || !("decl" in ruled || ruled.parent)) return this.module;
    const [thing, variant] = "decl" in ruled ? [ruled.decl, ruled.name ?? shownBy(ruled)] : [ruled];
    const variants = this.known.get(thing) ?? new Map<Scope | string | undefined, Rules>();
    const rules = variants.get(variant) ?? new Applied(this.ownRules(ruled), this.around(ruled));
    this.known.set(thing, variants.set(variant, rules));
    return rules;
  }

  ofScope(scope: Scope): Rules {
    return this.of(scope.kind === "class" ? { decl: scope } : scope);
  }

  private around(ruled: Ruled): Rules {
    if (!("decl" in ruled)) return ruled.parent ? this.of(ruled.parent) : this.module;
    const { decl, owner, name } = ruled;
    return name !== undefined && decl.name !== ""
      ? this.of({ decl })
      : this.ofScope(owner ?? decl.parent);
  }

  private ownRules(ruled: Ruled): Choices<RuleValues>[] {
    const isAnonymous = ("decl" in ruled ? (ruled.name ?? ruled.decl.name) : ruled.name) === "";
    const paths = isAnonymous ? [] : pathsOf(ruled).map(spellPath);
    const matched = this.matchers.flatMap(({ rule, matcher }) => {
      const how = matcher.match(ruled, paths);
      if (!how) return [];
      const earlier = this.matches.get(rule);
      if (earlier) earlier.push(ruled);
      else this.matches.set(rule, [ruled]);
      // An alias has a name of its own, and can be left out alone.
      return [
        how === "alias" ? { ...rule.choices, name: undefined, exclude: undefined } : rule.choices,
      ];
    });
    if (!("decl" in ruled)) return matched;
    const attached = this.attached.get(ruled.decl);
    const overridden = overriddenBy(ruled.decl).flatMap((decl) => this.of({ decl }).own);
    const linked = this.linkedRules(ruled);
    return [...new Set([...(attached ? [attached] : []), ...matched, ...overridden, ...linked])];
  }

  private linkedRules(ruled: Ruled): Choices<RuleValues>[] {
    const virtuals = this.linked && "decl" in ruled ? this.linked.of(ruled) : [];
    return virtuals
      .flatMap((each) => each?.choices ?? [])
      .filter((choices) => Object.keys(choices).length > 0);
  }
}

function shownBy({ decl, owner }: Subject): Scope | undefined {
  return owner === decl.parent ? undefined : owner;
}
