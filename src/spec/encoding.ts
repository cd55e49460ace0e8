/** Bytes as text, in whichever encoding an editor chose. */
import { isUtf8 } from "node:buffer";

export type WideEncoding = "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** By the byte-order mark, or by the zero bytes of a first character that is ASCII. */
export function wideEncodingOf(bytes: Buffer): WideEncoding | undefined {
  const start = bytes.subarray(0, 4).toString("hex");
  if (/^(fffe|..00)0000/.test(start)) return "utf-32le";
  if (/^0000(feff|00..)/.test(start)) return "utf-32be";
  if (/^(fffe|..00)/.test(start)) return "utf-16le";
  return /^(feff|00..)/.test(start) ? "utf-16be" : undefined;
}

export interface Decoded {
  /** Its lines end in `\n`, and it has no byte-order marks. */
  readonly text: string;
  /** The lines, from 1, that are not UTF-8. They are read as Windows-1252, which is a guess. */
  readonly guessedLines: readonly number[];
}

export function decode(bytes: Buffer): Decoded {
  const wide = wideEncodingOf(bytes);
  if (wide) return { text: tidied(decodeWide(bytes, wide)), guessedLines: [] };
  return decodeNarrow(bytes);
}

/** Line by line, because a file that two editors have saved may have both encodings. */
export function decodeNarrow(bytes: Buffer): Decoded {
  if (isUtf8(bytes)) return { text: tidied(bytes.toString()), guessedLines: [] };
  const guessedLines: number[] = [];
  const legacy = new TextDecoder("windows-1252");
  const lines = bytes
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .split(/\r\n?|\n/)
    .map((line, index) => {
      const own = Buffer.from(line, "latin1");
      if (isUtf8(own)) return own.toString();
      guessedLines.push(index + 1);
      // Without `stream`, Node 20 decodes this as Latin-1. The page's five gaps are no valid YAML.
      return legacy.decode(own, { stream: true }).replace(/[\x80-\x9f]/g, "\ufffd");
    });
  return { text: tidied(lines.join("\n")), guessedLines };
}

function decodeWide(bytes: Buffer, encoding: WideEncoding): string {
  if (encoding.startsWith("utf-16")) return new TextDecoder(encoding).decode(bytes);
  // TextDecoder has no UTF-32.
  return Array.from({ length: Math.floor(bytes.length / 4) }, (_, index) => {
    const code = bytes[encoding === "utf-32le" ? "readUInt32LE" : "readUInt32BE"](4 * index);
    return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }).join("");
}

/** Files that were joined have a mark at the start of each, and DOS ended a file with Ctrl-Z. */
function tidied(text: string): string {
  const lines = text.replace(/\r\n?/g, "\n").replace(/^\ufeff+/gm, "");
  return lines.endsWith("\x1a") ? lines.slice(0, -1) : lines;
}
