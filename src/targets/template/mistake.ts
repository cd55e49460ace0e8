import type { Located } from "nunjucks/src/lexer.js";
import type { Position } from "../../diagnostics/diagnostic.ts";
import type { SourceText } from "../../diagnostics/position.ts";

/** What is wrong with a template. With no position, it is where rendering stands. */
export class Mistake extends Error {
  constructor(
    message: string,
    readonly position?: Position,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function positionOf(source: SourceText, { lineno = 0, colno = 0 }: Located): Position {
  return source.onLine(lineno + 1, Math.max(0, colno) + 1);
}
