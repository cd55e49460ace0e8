/** The wildcard patterns of a wrapper file. */
import { RE2JS } from "re2js";

export interface Pattern {
  readonly test: (text: string) => boolean;
}

/**
 * `source` is the regular expression for the wildcards in `written`. JavaScript's own engine is the
 * faster, but backtracks for exponential time where there are several.
 */
export function compilePattern(source: string, written: string): Pattern {
  if ((written.match(/\*+/g) ?? []).length <= 1) return new RegExp(source, "u");
  const compiled = RE2JS.compile(source);
  return { test: (text) => compiled.test(text) };
}

/** A part of a regular expression that matches just this text. */
export function literalSource(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** A `discover.paths` pattern: `*` and `?` stay within a folder, and `**` crosses folders. */
export function pathMatcher(pattern: string): Pattern {
  const wildcards = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };
  return compilePattern(`(?:^|/)${translate(pattern.replace(/^\.?\//, ""), wildcards)}$`, pattern);
}

/** A `discover.exclude` pattern. It also matches all that is inside what it names. */
export function nameMatcher(pattern: string): Pattern {
  return compilePattern(`^${wildcardSource(pattern.replaceAll(" ", ""))}(?:$|::)`, pattern);
}

/** The texts that patterns are tried on: with and without template arguments, and with no spaces. */
export function spellingsOf(name: string): string[] {
  const bare = name.replace(/(?<!operator[<>]?)<.*>/, "");
  return [name, bare].map((spelling) => spelling.replaceAll(" ", ""));
}

/** A pattern for a whole text, which may have several lines. */
export function wildcardMatcher(pattern: string): Pattern {
  return compilePattern(`^${wildcardSource(pattern, "[\\s\\S]")}$`, pattern);
}

/** A part of a regular expression, for a pattern in which `*` and `?` are the only wildcards. */
export function wildcardSource(pattern: string, any = "."): string {
  return translate(pattern, { "**/": `${any}*/`, "**": `${any}*`, "*": `${any}*`, "?": any });
}

function translate(pattern: string, wildcards: Readonly<Record<string, string>>): string {
  return pattern
    .replace(/\*{3,}/g, "**")
    .replace(/\*\*\/?|[^\w/]/gu, (match) => wildcards[match] ?? literalSource(match));
}
