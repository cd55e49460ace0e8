/** The preprocessor's output, as tokens that know where they came from. */
import type { Location } from "../model/declarations.ts";
import type { Macro } from "../model/model.ts";
import { tokenPattern } from "../model/tokens.ts";
import { realPath } from "../toolchain/includes.ts";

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
  /** For each of them, the file that included it first. */
  readonly includers: ReadonlyMap<string, string>;
  /** Empty unless the preprocessor ran with `-dD`. */
  readonly macros: readonly Macro[];
}

const lineMarker = /^# (\d+) "(.*)"/;

/** g++ prints the letters of a name that are not ASCII as `\U000000f6`, and the parser as they are. */
function withLetters(output: string): string {
  return output.replace(/(?<!\\)\\U(0000[\da-f]{4})/g, (escape, digits: string) => {
    const letter = String.fromCodePoint(parseInt(digits, 16));
    return /[^\p{ID_Continue}]|\w/u.test(letter) ? escape : letter;
  });
}

export function readPreprocessed(printed: string): Preprocessed {
  const output = withLetters(printed);
  const tokens: Token[] = [];
  const files = new Map<string, string | undefined>();
  const macros = new Map<string, Macro>();
  const includers = new Map<string, string>();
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
      const [, number, quoted] = lineMarker.exec(text) ?? [];
      if (quoted === undefined) continue;
      const name = unescapeName(quoted);
      if (!files.has(name)) files.set(name, name.endsWith("/") ? undefined : realPath(name));
      const entered = files.get(name) ?? name;
      if (!includers.has(entered)) includers.set(entered, file);
      file = entered;
      line = Number(number) - 1;
    } else {
      tokens.push({ text, file, line, spaced: match.index > end });
      end = match.index + text.length;
      if (text.endsWith('"')) line += text.split("\n").length - 1;
    }
  }
  return {
    tokens,
    includers,
    macros: [...macros.values()],
    files: [...new Set(files.values())].filter((real) => real !== undefined),
  };
}

/** `line:file` for each line that leaves text in the output. It is quicker than reading the tokens. */
export function linesWithText(output: string): Set<string> {
  const lines = new Set<string>();
  const files = new Map<string, string>();
  let [file, line] = ["", 1];
  for (const text of output.split("\n")) {
    const [, number, quoted] = text.startsWith("# ") ? (lineMarker.exec(text) ?? []) : [];
    if (quoted === undefined) {
      if (text.trim() !== "") lines.add(lineKey({ file, line }));
      line++;
      continue;
    }
    file = files.get(quoted) ?? realPath(unescapeName(quoted)) ?? quoted;
    files.set(quoted, file);
    line = Number(number);
  }
  return lines;
}

export function lineKey({ file, line }: Location): string {
  return `${line}:${file}`;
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
