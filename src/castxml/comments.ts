/** Doc comments, as plain text. */
import { readFileSync } from "node:fs";
import type { Location } from "../model/declarations.ts";
import { decodeNarrow } from "../spec/encoding.ts";

const trailingComment = /\/\/[/!]<.*|\/\*[*!]<.*/;

export class Comments {
  private readonly bytes = new Map<string, Buffer>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly lines = new Map<string, string[]>();

  /** CastXML gives a comment as byte offsets. */
  between(file: string, begin: number, end: number): string | undefined {
    return this.once(`${begin} ${end} ${file}`, () =>
      plainText(decodeNarrow(this.bytesOf(file).subarray(begin, end)).text),
    );
  }

  /** CastXML gives none for what comes from a template, so those are found by their line. */
  near(location: Location, name: string): string | undefined {
    return this.once(`${name}:${location.line}:${location.file}`, () =>
      this.search(location, name),
    );
  }

  /** Each round of parsing asks again, and so does each instance of a template. */
  private once(key: string, read: () => string | undefined): string | undefined {
    if (!this.texts.has(key)) this.texts.set(key, read());
    return this.texts.get(key);
  }

  private search({ file, line }: Location, name: string): string | undefined {
    const lines = this.linesOf(file);
    const own = lines[line - 1] ?? "";
    const before = own.slice(0, Math.max(0, own.search(wordPattern(name))));
    if (/[;{}]/.test(before)) return undefined;
    let first = line - 1;
    // The template head and the result type may stand on lines of their own.
    while (
      first > 0 &&
      /[\w>&*,\]]$/.test(withoutComments(lines[first - 1] ?? "").trimEnd()) &&
      !/^\s*(#|\/|\*)/.test(lines[first - 1] ?? "")
    )
      first--;
    return commentAfter(lines, line - 1) ?? commentOnLine(before) ?? commentAbove(lines, first);
  }

  /** Nor does it give any for enumerators, or even their lines. */
  ofEnumerators({ file, line }: Location, names: readonly string[]): (string | undefined)[] {
    const lines = this.linesOf(file);
    const end = lines.findIndex(
      (text, index) => index >= line - 1 && withoutComments(text).includes("}"),
    );
    let current = line - 1;
    return names.map((name, position) => {
      const pattern = wordPattern(name);
      let found = current;
      while (found <= end && !pattern.test(withoutComments(lines[found] ?? ""))) found++;
      if (found > end) return undefined;
      current = found;
      const own = lines[found] ?? "";
      const before = own.slice(0, withoutComments(own).search(pattern));
      const next = names[position + 1];
      const isLast = next === undefined || !wordPattern(next).test(withoutComments(own));
      const above = before.trim() === "" ? commentAbove(lines, found) : commentOnLine(before);
      return (isLast ? commentAfter(lines, found) : undefined) ?? above;
    });
  }

  sourceOf(file: string): string {
    return decodeNarrow(this.bytesOf(file)).text;
  }

  private bytesOf(file: string): Buffer {
    let bytes = this.bytes.get(file);
    if (!bytes) {
      try {
        bytes = readFileSync(file);
      } catch {
        bytes = Buffer.alloc(0); // built-in declarations have no file
      }
      this.bytes.set(file, bytes);
    }
    return bytes;
  }

  private linesOf(file: string): string[] {
    const lines = this.lines.get(file) ?? this.sourceOf(file).split("\n");
    this.lines.set(file, lines);
    return lines;
  }
}

function wordPattern(name: string): RegExp {
  return new RegExp(`(?<!\\w)${/^\w+/.exec(name)?.[0] ?? ""}(?!\\w)`);
}

/** Keeps the columns. */
function withoutComments(line: string): string {
  return line.replace(/\/\*.*?(\*\/|$)|\/\/.*|^\s*\*.*/g, (comment) => " ".repeat(comment.length));
}

function commentOnLine(before: string): string | undefined {
  return plainText(
    /\/\*[*!](?!<)((?!\*\/).)*\*\/[^,;/]*$/.exec(before)?.[0].replace(/\*\/.*/, "*/") ?? "",
  );
}

function commentAfter(lines: readonly string[], index: number): string | undefined {
  const [first] = trailingComment.exec(lines[index] ?? "") ?? [];
  if (first === undefined) return undefined;
  const comment = [first];
  const goesOn = (next: string): boolean =>
    first.startsWith("//")
      ? /^\s*\/\/[/!]</.test(next)
      : !comment.some((part) => part.includes("*/"));
  for (const next of lines.slice(index + 1, index + 100)) {
    if (!goesOn(next)) break;
    comment.push(next);
  }
  return plainText(comment.join("\n").replace(/\*\/.*/s, "*/"));
}

function commentAbove(lines: readonly string[], index: number): string | undefined {
  let start = index;
  if (/\*\/\s*$/.test(lines[index - 1] ?? "")) {
    do start--;
    while (start > 0 && !lines[start]?.includes("/*"));
    if (!/^\s*\/\*[*!](?!<)/.test(lines[start] ?? "")) return undefined;
  } else {
    while (/^\s*\/\/[/!](?!<)/.test(lines[start - 1] ?? "")) start--;
  }
  return plainText(lines.slice(start, index).join("\n"));
}

/** Removes the comment markers, rules of stars or slashes, and the common indentation. */
export function plainText(comment: string): string | undefined {
  let inBlock = false;
  const lines = comment.split(/\r\n?|\n/).map((line) => {
    const opens = !inBlock && /^\s*\/\*/.test(line);
    const marker = opens ? /^\s*\/\*+!?<?/ : inBlock ? /^\s*\*+(?![\w/])/ : /^\s*\/\/+!?<?/;
    const closes = (opens || inBlock) && /\*\/\s*$/.test(line);
    inBlock = (opens || inBlock) && !closes;
    return (closes ? line.replace(/(?<!\*)\*+\/\s*$/, "") : line)
      .replace(marker, "")
      .replace(/^[\s*/]*$/, "")
      .trimEnd();
  });
  const [first = "", ...rest] = lines;
  const indents = rest.filter(Boolean).map((line) => line.search(/\S/));
  const indent = indents.reduce(
    (least, each) => Math.min(least, each),
    comment.trimStart().startsWith("//") && first ? first.search(/\S/) : Infinity,
  );
  return (
    [first.trimStart(), ...rest.map((line) => line.slice(indent))].join("\n").trim() || undefined
  );
}
