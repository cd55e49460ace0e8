import { readFileSync, statSync } from "node:fs";
import { messageOf, type Diagnostics, type Position } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { SourceText } from "../diagnostics/position.ts";

const largestFile = 64 * 1024 * 1024;

/** Reads a file that a user wrote, in whichever encoding and line ending their editor chose. */
export function readTextFile(
  file: string,
  what: string,
  diagnostics: Diagnostics,
  namedAt?: Position,
): SourceText | undefined {
  try {
    if (statSync(file).size > largestFile) throw new Error("it is larger than 64 MiB");
    return new SourceText(file, decode(readFileSync(file)).replace(/\r\n?/g, "\n"));
  } catch (error) {
    diagnostics.error({
      code: "unreadable-file",
      message: `cannot read the ${what} ${displayPath(file)}: ${describeFileError(error)}`,
      position: namedAt,
      hint: "check the path; in a config file, a relative path starts at that file's folder",
    });
    return undefined;
  }
}

export function describeFileError(error: unknown): string {
  return messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*$/s, "$1");
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  // Bytes of a legacy code page become U+FFFD, which is harmless in a comment.
  return new TextDecoder("utf-8").decode(bytes);
}
