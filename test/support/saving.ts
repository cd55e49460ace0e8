/** The ways in which editors save the same text. */
const crlf = (text: string) => text.replaceAll("\n", "\r\n");

function utf32(text: string) {
  return Buffer.from(Uint32Array.from([...text], (each) => each.codePointAt(0) ?? 0).buffer);
}

/** For Latin-1 and the few signs that these tests use beyond it. */
export function windows1252(text: string) {
  const signs = { "€": "\x80", "“": "\x93", "”": "\x94", "–": "\x96" };
  return Buffer.from(
    text.replace(/[€“”–]/g, (sign) => signs[sign]),
    "latin1",
  );
}

export const savings: Record<string, (text: string) => string | Buffer> = {
  "a BOM": (text) => `\ufeff${text}`,
  "two BOMs": (text) => `\ufeff\ufeff${text}`,
  CRLF: crlf,
  CR: (text) => text.replaceAll("\n", "\r"),
  "Ctrl-Z at the end": (text) => `${crlf(text)}\x1a`,
  "UTF-16LE": (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16LE without a BOM": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE without a BOM": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-32LE": (text) => utf32(`\ufeff${text}`),
  "UTF-32BE": (text) => utf32(`\ufeff${text}`).swap32(),
  "Windows-1252 in comments": (text) => windows1252(crlf(text)),
};
