/** What rules say of the generated files as a whole. */
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { wildcardMatcher } from "./patterns.ts";
import { choicesOf, type Rule } from "./rules/rule.ts";
import type { Settings } from "./settings.ts";
import type { LinkedClass } from "./spec.ts";
import { standardHeadersFor } from "./standard-headers.ts";
import type { Written } from "./written.ts";

export interface ModuleSettings {
  readonly includes: readonly string[];
  readonly standardHeaders: readonly string[];
  /** Explicit instantiations. */
  readonly statements: readonly string[];
  readonly licence?: string;
  readonly variables: Readonly<Record<string, string>>;
}

/** The includes and casters that must be found beside the wrapper file or on the include path. */
export function quotedIncludes(rules: readonly Rule[]): Written[] {
  const includes = choicesOf(rules, "includes").flatMap(({ value, position }) =>
    value.map((text) => ({ text, position })),
  );
  const casters = choicesOf(rules, "conversions")
    .flatMap(({ value }) => value)
    .flatMap(({ choices: { caster } }) =>
      caster ? [{ text: caster.value, position: caster.position }] : [],
    );
  return [...includes, ...casters]
    .filter(({ text }) => !text.startsWith("<"))
    .map((each) => ({ ...each, text: each.text.replaceAll('"', "") }));
}

export function moduleSettings(
  rules: readonly Rule[],
  linked: readonly LinkedClass[],
  settings: Settings,
): ModuleSettings {
  const general = rules.filter(({ selector }) => !selector);
  const inherited = linked.flatMap(({ rule, virtuals }) => [rule, ...virtuals.values()]);
  const variables = [
    ...choicesOf(general, "variables").flatMap(({ value }) => Object.entries(value)),
    ...(settings.variables ?? []).map((pair): [string, string] => [
      pair.replace(/=.*/s, ""),
      pair.replace(/^\w+=/, ""),
    ]),
  ];
  return {
    includes: [...new Set(choicesOf(rules, "includes").flatMap(({ value }) => value))],
    standardHeaders: standardHeadersFor([...rules, ...inherited]),
    statements: [
      ...new Set(
        choicesOf(rules, "instantiations").flatMap(({ value }) =>
          value.map(({ text }) => text.replace(/;?$/, ";")),
        ),
      ),
    ],
    licence: choicesOf(general, "license_header").at(-1)?.value.text,
    variables: Object.fromEntries(variables),
  };
}

export function withoutSuppressed(
  warnings: readonly Diagnostic[],
  rules: readonly Rule[],
): Diagnostic[] {
  const matchers = choicesOf(rules, "suppress_warnings")
    .flatMap(({ value }) => value)
    .map(wildcardMatcher);
  return warnings.filter(
    ({ code, message }) => !matchers.some((matcher) => matcher.test(code) || matcher.test(message)),
  );
}
