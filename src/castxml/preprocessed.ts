/** The preprocessor's output, as tokens that know where they came from. */
import { realpathSync } from "node:fs";
import type { Macro } from "../model/declarations.ts";
import { tokenPattern } from "../model/tokens.ts";

export interface Token {
  readonly text: string;
  readonly file: string;
  readonly line: number;
  /** Whether white space stands before it. */
  readonly spaced: boolean;
}

export interface Preprocessed {
  readonly tokens: readonly Token[];
  /** The real path of every file that was included. */
  readonly files: readonly string[];
  /** Empty unless the preprocessor ran with `-dD`. */
  readonly macros: readonly Macro[];
}

export function realPath(file: string): string | undefined {
  try {
    return realpathSync(file);
  } catch {
    return undefined;
  }
}

export function readPreprocessed(output: string): Preprocessed {
  const tokens: Token[] = [];
  const files = new Map<string, string | undefined>();
  const macros = new Map<string, Macro>();
  let [file, line, end] = ["", 1, 0];
  for (const match of output.matchAll(new RegExp(`^#.*|\\n|${tokenPattern.source}`, "gm"))) {
    const [text] = match;
    if (text === "\n") {
      line++;
    } else if (text.startsWith("#")) {
      const [, directive, macro = "", body = ""] =
        /^#(define|undef) (\w+)(?: (.*))?$/.exec(text) ?? [];
      if (directive === "undef") macros.delete(macro);
      if (directive === "define" && file !== "<built-in>")
        macros.set(macro, { name: macro, body: body.trim(), location: { file, line } });
      const [, number, quoted] = /^# (\d+) "(.*)"/.exec(text) ?? [];
      if (quoted === undefined) continue;
      const name = unescapeName(quoted);
      if (!files.has(name)) files.set(name, name.endsWith("/") ? undefined : realPath(name));
      file = files.get(name) ?? name;
      line = Number(number) - 1;
    } else {
      tokens.push({ text, file, line, spaced: match.index > end });
      end = match.index + text.length;
      if (text.endsWith('"')) line += text.split("\n").length - 1;
    }
  }
  return {
    tokens,
    macros: [...macros.values()],
    files: [...new Set(files.values())].filter((real) => real !== undefined),
  };
}

/** Compilers write `\` before a quote or backslash, and some write other bytes in octal. */
function unescapeName(quoted: string): string {
  return quoted.replace(/(?:\\[0-7]{3})+|\\(.)/g, (escapes, character: string | undefined) => {
    const bytes = escapes.split("\\").slice(1);
    return character ?? Buffer.from(bytes.map((octal) => parseInt(octal, 8))).toString();
  });
}

export function joinTokens(tokens: readonly Token[]): string {
  return tokens
    .map(({ text, spaced }, index) => (spaced && index > 0 ? ` ${text}` : text))
    .join("");
}
