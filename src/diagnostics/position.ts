import type { Position } from "./diagnostic.ts";

/** Turns offsets into a file's text into lines and columns. */
export class SourceText {
  private readonly lineStarts: number[] = [0];

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    for (const { index } of text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
  }

  at(offset: number, length = 1): Position {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return this.onLine(low + 1, offset - (this.lineStarts[low] ?? 0) + 1, length);
  }

  onLine(line: number, column: number, length = 1): Position {
    const start = this.lineStarts[line - 1] ?? this.text.length;
    const text = this.text.slice(start, this.lineStarts[line]).trimEnd();
    return { file: this.file, line, column, text, length };
  }
}

/** For what is known only by its line. */
export function startOfLine({ file, line }: Pick<Position, "file" | "line">): Position {
  return { file, line, column: 1 };
}
