import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { messageOf, type Diagnostics, type Position } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { SourceText } from "../diagnostics/position.ts";
import { decode } from "./encoding.ts";
import { limits, pastLimit } from "./limits.ts";

/** A comment of YAML, a response file, C++ or nunjucks has begun. */
const commentStart = /(^|\s)#(?!(include|define)\b)|(^|[^:])\/\/|\/\*|^\s*\*|\{#/;

/** Reads a file that a user wrote, in whichever encoding and line ending their editor chose. */
export function readTextFile(
  file: string,
  what: string,
  diagnostics: Diagnostics,
  namedAt?: Position,
): SourceText | undefined {
  const name = `the ${what} ${displayPath(file)}`;
  let bytes: Buffer | undefined;
  try {
    bytes = readAtMost(file, limits.size);
  } catch (error) {
    diagnostics.error({
      code: "unreadable-file",
      message: `cannot read ${name}: ${describeFileError(error)}`,
      position: namedAt,
      hint: "check the path; in a config file, a relative path starts at that file's folder",
    });
    return undefined;
  }
  if (!bytes) {
    diagnostics.error(pastLimit("size", name, namedAt, "check that this is the right file"));
    return undefined;
  }
  const { text, guessedLines } = decode(bytes);
  const source = new SourceText(file, text);
  warnOfGuess(source, guessedLines, diagnostics);
  return source;
}

/** Undefined if there is more. A pipe does not say beforehand how much it holds. */
function readAtMost(file: string, most: number): Buffer | undefined {
  const descriptor = openSync(file, "r");
  try {
    if (fstatSync(descriptor).size > most) return undefined;
    const chunks: Buffer[] = [];
    const chunk = Buffer.alloc(64 * 1024);
    for (let [size, count] = [0, 0]; (count = readSync(descriptor, chunk)) > 0;) {
      if ((size += count) > most) return undefined;
      chunks.push(Buffer.from(chunk.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** A wrong guess at the code page does no harm in a comment. */
function warnOfGuess(source: SourceText, lines: readonly number[], diagnostics: Diagnostics): void {
  for (const line of lines) {
    const { text = "" } = source.onLine(line, 1);
    const column = text.search(/\P{ASCII}/u);
    if (column < 0 || commentStart.test(text.slice(0, column))) continue;
    return diagnostics.warn({
      code: "not-unicode",
      message: "this text is not UTF-8, and is read as Windows-1252",
      position: source.onLine(line, column + 1),
      hint: "save the file as UTF-8",
    });
  }
}

export function describeFileError(error: unknown): string {
  return messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*$/s, "$1");
}
