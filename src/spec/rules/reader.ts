/** Reads nested `customization` mappings into a flat list of rules. */
import type { Diagnostics } from "../../diagnostics/diagnostic.ts";
import type { Code } from "../../model/expression.ts";
import { translateOlder, type Standing } from "../older/customization.ts";
import type { Written } from "../written.ts";
import { pairOf, type YamlNode } from "../yaml-node.ts";
import { CodeReader } from "./code.ts";
import { badValue, itemsOf, pairsOf, readChoices, type Reader } from "./keys.ts";
import type { Choices, Rule, RuleValues, Selector } from "./rule.ts";
import { parseSignature, splitName } from "./signature.ts";
import { ruleKeys, structureShape } from "./vocabulary.ts";

/** What the command line says that rules may depend on. */
export interface Variant {
  readonly keywords: readonly string[];
  readonly apiVersion?: string;
}

export function selectorOf({ text, position }: Written, outer: readonly string[] = []): Selector {
  const signature = parseSignature(text);
  const path = [...outer, ...splitName(signature?.name ?? text)];
  return { text, position, path, signature, isStatic: signature?.static || undefined };
}

export class RuleReader implements Reader {
  readonly rules: Rule[] = [];
  readonly codes: CodeReader;

  constructor(
    readonly diagnostics: Diagnostics,
    private readonly variant: Variant,
  ) {
    this.codes = new CodeReader(diagnostics);
  }

  code(node: YamlNode): Code | undefined {
    return this.codes.read(node);
  }

  prose(node: YamlNode): string | undefined {
    return this.codes.prose(node);
  }

  rule(node: YamlNode, what: string, others: readonly string[] = []): Choices<RuleValues> {
    const choices = readChoices(ruleKeys, node, what, this, others);
    const { since, when } = choices;
    // The plan needs to know nothing of versions and keywords.
    const absent = this.isTooNew(node) ? since : this.holds(node) ? undefined : when;
    return absent
      ? { ...choices, exclude: { ...absent, key: { ...absent.key, inherited: true }, value: true } }
      : choices;
  }

  /** Whether the keywords are those that the rule's `when` asks for. */
  holds(node: YamlNode): boolean {
    const when = pairOf(node, "when");
    return (when ? itemsOf(when.value) : []).every(
      (item) =>
        item.kind !== "scalar" ||
        this.variant.keywords.includes(item.text.replace(/^!/, "")) !== item.text.startsWith("!"),
    );
  }

  isTooNew(node: YamlNode): boolean {
    const since = pairOf(node, "since")?.value;
    const { apiVersion } = this.variant;
    if (since?.kind !== "scalar" || apiVersion === undefined) return false;
    const short = (version: string): string => version.replace(/(\.0+)+$/, "");
    return short(since.text).localeCompare(short(apiVersion), "en", { numeric: true }) > 0;
  }

  /** Adds one rule or a list of them, and returns those that stand on `selector` itself. */
  add(node: YamlNode, selector?: Selector, standing?: Standing): Rule[] {
    return itemsOf(node).flatMap((item) =>
      this.addOne(item, selector, standing, this.rules, false),
    );
  }

  private addOne(
    written: YamlNode,
    selector: Selector | undefined,
    standing: Standing | undefined,
    outerRules: Rule[],
    isOuterOptional: boolean,
  ): Rule[] {
    const { node, members } = translateOlder(
      written,
      standing ?? (selector ? "scope" : "module"),
      this,
    );
    const what = selector ? `the rule for \`${selector.text}\`` : "`customization`";
    const choices = this.rule(node, what, Object.keys(structureShape));
    const isOptional = isOuterOptional || this.isTooNew(node) || choices.condition !== undefined;
    const rule = { selector, choices, isOptional };
    // A rule that does not count is still read, so that its mistakes show in every variant.
    const rules = this.holds(node) ? outerRules : [];
    rules.push(rule);

    for (const name of selector ? ["imports", "templates"] : []) {
      const pair = pairOf(node, name);
      const hint = "move it to the `customization` at the top of the file";
      if (pair) badValue(this, `\`${name}\` belongs to the module`, pair.key.position, hint);
    }
    const own = pairOf(node, "members");
    const all: typeof members = [...members, ...(own ? pairsOf(own.value, "`members`", this) : [])];
    for (const { key, value, isStatic } of all) {
      const inner = selectorOf(key, selector?.path);
      for (const item of itemsOf(value))
        this.addOne(
          item,
          { ...inner, isStatic: isStatic ?? inner.isStatic },
          "scope",
          rules,
          isOptional,
        );
    }
    return rules === this.rules ? [rule] : [];
  }
}
