/** Names the cause of a YAML error, where the parser's own words would not help. */
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { SourceText } from "../diagnostics/position.ts";

interface Fault {
  readonly pattern: RegExp;
  readonly message: string;
  readonly hint: string;
}

/** Each of these is looked for on the line of the error, and on the line before. */
const nearby: readonly Fault[] = [
  {
    pattern: /^ *\t(?=[ \t]*[^\s#])/,
    message: "this line is indented with a tab",
    hint: "YAML indents with spaces only",
  },
  {
    pattern: /^```/,
    message: "this is a code fence of Markdown",
    hint: "remove the lines of backticks around the YAML",
  },
  {
    pattern: /^(<{7} |={7}$|>{7} )/,
    message: "this is the mark of a merge conflict",
    hint: "resolve the conflict",
  },
];

const noBreakSpace: Fault = {
  pattern: /(?<=^ {0,200}|:|^ {0,200}-)[\u00a0\u202f\u3000]/m,
  message: "this is a no-break space",
  hint: "type an ordinary space",
};

const reasons: readonly [RegExp, string][] = [
  [
    /escape sequence|hexadecimal/,
    "in double quotes a backslash starts an escape; write a path with `/`, or in single quotes",
  ],
  [/non-printable|null byte/, "remove the control character, or check that this is a text file"],
];

export function explainSyntaxError(source: SourceText, reason: string, offset: number): Problem {
  const position = source.at(Math.min(offset, source.text.trimEnd().length));
  const code = "yaml-syntax";
  const known = reasons.find(([pattern]) => pattern.test(reason))?.[1];
  if (known) return { code, message: reason, position, hint: known };
  for (const line of [position.line, position.line - 1, 1].filter(Boolean)) {
    const { text = "" } = source.onLine(line, 1);
    const fault = nearby.find(({ pattern }) => pattern.test(text));
    if (!fault) continue;
    const column = text.startsWith(" ") ? text.indexOf("\t") + 1 : 1;
    return {
      code,
      message: fault.message,
      position: source.onLine(line, column),
      hint: fault.hint,
    };
  }
  return (
    misleadingSpace(source, 0, source.text.length) ?? {
      code,
      message: reason,
      position,
      hint: "check the indentation and the brackets here and on the line before; quote text that has `: ` in it or starts with `*` or `{`",
    }
  );
}

/** A space from a web page, where YAML needs a plain one. It may well parse, as something else. */
export function misleadingSpace(
  source: SourceText,
  start: number,
  end: number,
): Problem | undefined {
  const { pattern, message, hint } = noBreakSpace;
  const found = pattern.exec(source.text.slice(start, end));
  return found
    ? { code: "yaml-syntax", message, position: source.at(start + found.index), hint }
    : undefined;
}

/** A word processor's quotes are letters to YAML, and would become part of a name. */
export function curlyQuotes(source: SourceText, start: number, end: number): Problem | undefined {
  return /^[“„‘][^\s“”‘’]*[”“’]$/.test(source.text.slice(start, end))
    ? {
        code: "yaml-syntax",
        message: "these are typographic quotes",
        position: source.at(start, end - start),
        hint: 'type plain quotes: `"`',
      }
    : undefined;
}
