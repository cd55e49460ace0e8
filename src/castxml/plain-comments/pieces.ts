/** A header as it is written: its tokens, directives and comments. */
import { tokenPattern } from "../../model/tokens.ts";

export interface Piece {
  /** A comment is `leading` if it has its lines to itself, and `trailing` if it ends a line of code. */
  readonly kind: "token" | "directive" | "leading" | "trailing";
  readonly text: string;
  readonly line: number;
  readonly lastLine: number;
  readonly column: number;
  /** Its first characters, which tell the kinds of comment apart without a look at all the text. */
  readonly opening: string;
}

const piecePattern = new RegExp(
  [
    String.raw`\n|//(?:[^\n]*\\\n)*[^\n]*|/\*[^]*?(?:\*/|(?![^]))`,
    // Neither holds a comment, though `//` or `/*` may stand in it.
    String.raw`#[ \t]*include[ \t]*<[^>\n]{0,400}>`,
    tokenPattern.source,
  ].join("|"),
  "g",
);

/** Doxygen's own, which the parser reads. A longer row of slashes or stars is a rule. */
export function isMarked({ opening }: Piece): boolean {
  return /^\/\/(!|\/(?!\/))|^\/\*(!|\*(?![*/]))/.test(opening);
}

/** Comments that go on from line to line are one piece. One with code after it on its line is none. */
export function piecesOf(source: string): Piece[] {
  const text = source.replace(/\r\n?/g, "\n");
  const pieces: Piece[] = [];
  let [line, lineStart] = [1, 0];
  let comment: Piece | undefined;
  /** The first and the last code of the latest line that has any. */
  let first: Piece | undefined;
  let last: Piece | undefined;
  let inDirective = false;

  const endComment = (): void => {
    if (!comment) return;
    const before = pieces.at(-1);
    // What follows the opening of a block is indented for that reason.
    const margin = !first || /^[{:]$/.test(last?.text ?? "") ? Infinity : first.column;
    if (before && goesOn(before, comment, margin)) {
      const { lastLine } = comment;
      pieces[pieces.length - 1] = { ...before, text: `${before.text}\n${comment.text}`, lastLine };
    } else pieces.push(comment);
    comment = undefined;
  };

  for (const { 0: found, index } of text.matchAll(piecePattern)) {
    if (found === "\n") {
      endComment();
      inDirective &&= text[index - 1] === "\\";
      [line, lineStart] = [line + 1, index + 1];
      continue;
    }
    const breaks = found.includes("\n") ? found.split("\n").length - 1 : 0;
    const [column, opening] = [index - lineStart, found.slice(0, 4)];
    const place = { text: found, line, lastLine: line + breaks, column, opening };
    const followsCode: boolean = last?.lastLine === line;
    if (found.startsWith("//") || found.startsWith("/*")) {
      comment = { kind: followsCode ? "trailing" : "leading", ...place };
    } else {
      comment = undefined;
      const opensDirective: boolean = !followsCode && !inDirective && found.startsWith("#");
      inDirective ||= opensDirective;
      last = { kind: inDirective ? "directive" : "token", ...place };
      if (!followsCode) first = last;
      if (inDirective && !opensDirective) extendDirective(pieces, last);
      else pieces.push(last);
    }
    line += breaks;
    if (breaks > 0) lineStart = index + found.lastIndexOf("\n") + 1;
  }
  endComment();
  return pieces;
}

/** Only its first words matter. */
function extendDirective(pieces: Piece[], { text, lastLine }: Piece): void {
  const directive = pieces.at(-1);
  if (directive?.kind !== "directive") return;
  const words = directive.text.length < 200 ? `${directive.text} ${text}` : directive.text;
  pieces[pieces.length - 1] = { ...directive, text: words, lastLine };
}

/** `margin` is where the code before a trailing comment begins. */
function goesOn(before: Piece, next: Piece, margin: number): boolean {
  if (before.kind !== "leading" && before.kind !== "trailing") return false;
  const isAlike =
    next.kind === "leading" &&
    next.line === before.lastLine + 1 &&
    next.line === next.lastLine &&
    next.opening[1] === before.opening[1] &&
    isMarked(next) === isMarked(before);
  return (
    isAlike && (before.kind === "leading" || next.column >= before.column || next.column > margin)
  );
}
