/** Reads the errors that g++ and clang print. */
import { readFileSync } from "node:fs";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { SourceText } from "../diagnostics/position.ts";

export interface CompilerError {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  /** The number of the marked piece of code that caused it, if the compiler says. */
  piece?: number;
}

/** Put before a piece of code, this makes the compiler's errors name it. */
export function marker(piece: number): string {
  return `#line 1 "autobind-piece-${piece}"`;
}

export function parseErrors(output: string): CompilerError[] {
  const errors: CompilerError[] = [];
  let announced: number | undefined;
  for (const text of output.split("\n")) {
    const marked = /^autobind-piece-(\d+):/.exec(text)?.[1];
    const piece = marked === undefined ? undefined : Number(marked);
    const [, file, line, column, message] =
      /^(.+?):(\d+):(?:(\d+):)? (?:fatal )?error: (.*)$/.exec(text) ?? [];
    if (file !== undefined && message !== undefined) {
      errors.push({
        file,
        line: Number(line),
        column: Number(column ?? 1),
        message,
        piece: piece ?? announced,
      });
      announced = undefined;
    } else if (text.includes(": note: ")) {
      // clang tells after an error what asked for the instantiation, and g++ before it.
      const last = errors.at(-1);
      if (last) last.piece ??= piece;
    } else if (piece !== undefined && !text.includes(": At global scope")) {
      announced = piece;
    }
  }
  return errors;
}

/** Each `file:line` that the messages mention, with the file's base name. */
export function placesIn(output: string): Set<string> {
  return new Set(
    [...output.matchAll(/^(?:.*?\/)?([^/:\n]+:\d+):/gm)].map(([, place = ""]) => place),
  );
}

const mostErrorsShown = 10;

/** Stops the run with the errors of headers that do not compile. */
export function stopAtHeaderErrors(output: string, hint: string, diagnostics: Diagnostics): never {
  const errors = parseErrors(output).slice(0, mostErrorsShown);
  for (const { file, line, column, message } of errors) {
    diagnostics.error({
      code: "header-error",
      message,
      position: sourceOf(file)?.onLine(line, column) ?? { file, line, column },
      hint,
    });
  }
  return diagnostics.stop(
    errors.length > 0 ? undefined : { code: "header-error", message: output.trim(), hint },
  );
}

function sourceOf(file: string): SourceText | undefined {
  try {
    return new SourceText(file, readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}
