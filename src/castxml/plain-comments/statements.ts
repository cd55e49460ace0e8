/** Cuts a header into statements, each with the comments that touch it. It needs no macro expanded. */
import { isIdentifier } from "../../model/tokens.ts";
import { piecesOf, type Piece } from "./pieces.ts";

/** A declaration, an enumerator or a `#define`, as far as punctuation shows. */
export interface Statement {
  readonly depth: number;
  /** The nearest first. There are more where one stands between a template's head and the rest. */
  above: readonly Piece[];
  /** By line. */
  after?: Map<number, Piece>;
  /** The one that ends its head, which may be on a later line than its name. */
  closing?: Piece;
  below?: Piece;
  /** The one that starts on the line after it. */
  next?: Statement;
  keyword?: string;
  definesType?: boolean;
  /** As in `template class Ring<int>;`, where a comment is not about the class. */
  instantiates?: boolean;
  hasParameters?: boolean;
  hasParameterComments?: boolean;
  /** The line on which its braces open. */
  bodyLine?: number;
  enumerators?: Map<string, Mention>;
}

export interface Mention {
  readonly statement: Statement;
  readonly line: number;
  readonly above: readonly Piece[];
  readonly inParentheses: boolean;
}

export interface Statements {
  readonly mentionsOf: (word: string, line: number) => readonly Mention[];
  /** Empty unless the file's habit is to describe a declaration under it, as that of zlib.h is. */
  readonly describingAbove: ReadonlySet<Piece>;
}

/** What stands between one pair of braces. */
interface Level {
  readonly owner?: Statement;
  open?: Statement;
  parentheses: number;
}

/** Keeps a header that is all on one line from taking quadratic time. */
const mostMentions = 8;

export function statementsOf(source: string): Statements {
  return new Cutter().cut(piecesOf(source));
}

class Cutter {
  private readonly mentions = new Map<string, Mention[]>();
  private readonly outer: Level[] = [];
  private level: Level = { parentheses: 0 };
  /** The statement of the latest code, which a comment at the end of that line is about. */
  private latest: Statement | undefined;
  private previous: Piece | undefined;
  /** The comment that waits for code, and the line on which that must begin. */
  private waiting: { readonly comment: Piece; readonly line: number } | undefined;
  private readonly under = new Set<Piece>();
  private readonly habit = { above: 0, below: 0 };

  cut(pieces: readonly Piece[]): Statements {
    for (const [index, piece] of pieces.entries()) {
      if (piece.kind === "token") this.token(piece, pieces[index + 1]);
      else if (piece.kind === "directive") this.directive(piece);
      else if (piece.kind === "trailing") this.trailing(piece);
      else this.leading(piece, pieces[index + 1]);
      this.previous = piece;
    }
    const { mentions, habit } = this;
    return {
      mentionsOf: (word, line) => mentions.get(`${line} ${word}`) ?? [],
      describingAbove: habit.below >= 5 && habit.below > 2 * habit.above ? this.under : new Set(),
    };
  }

  private touches({ line }: Piece): boolean {
    return line <= (this.previous?.lastLine ?? -1) + 1;
  }

  private leading(comment: Piece, next: Piece | undefined): void {
    const { latest, level, previous } = this;
    if (level.parentheses > 0) return;
    const endsStatement = previous?.kind === "directive" || previous?.text === ";";
    const isBelow = latest !== undefined && endsStatement && this.touches(comment);
    const isAbove = next?.line === comment.lastLine + 1 && next.text !== "}";
    if (isBelow) this.under.add((latest.below = comment));
    if (isBelow !== isAbove) this.habit[isBelow ? "below" : "above"]++;
    // A macro that needs no semicolon has ended.
    if (!this.touches(comment)) level.open = undefined;
    this.waiting = { comment, line: comment.lastLine + 1 };
  }

  private trailing(comment: Piece): void {
    const { latest, level, previous } = this;
    if (!latest) return;
    if (level.parentheses > 0) latest.hasParameterComments = true;
    // After a body of several lines, a comment only says what has ended.
    if (level.parentheses > 0 || (latest.bodyLine ?? Infinity) < comment.line) return;
    if (latest.hasParameterComments) return;
    (latest.after ??= new Map()).set(comment.line, comment);
    if (previous?.text !== "," || level.owner?.enumerators) latest.closing = comment;
  }

  private directive(piece: Piece): void {
    const [, name, macro = ""] = /^# ?(\w+) ?(\S*)/.exec(piece.text) ?? [];
    if (name === "define") {
      const statement = this.begin(piece);
      this.mention(macro, { statement, line: piece.line, above: statement.above });
      this.latest = statement;
    } else this.latest = undefined;
    // A comment may stand above the condition that its declaration is under.
    const { waiting } = this;
    const isPassed = name?.startsWith("if") && waiting?.line === piece.line;
    this.waiting = isPassed ? { ...waiting, line: piece.lastLine + 1 } : undefined;
  }

  private commentAbove({ line }: Piece): Piece[] {
    const { waiting } = this;
    this.waiting = undefined;
    return waiting?.line === line ? [waiting.comment] : [];
  }

  private begin(piece: Piece): Statement {
    const above = this.commentAbove(piece);
    const statement = { depth: this.outer.length, above };
    if (this.latest && above.length === 0 && this.touches(piece)) this.latest.next = statement;
    return statement;
  }

  private mention(word: string, place: Omit<Mention, "inParentheses">): Mention {
    const { statement, line, above } = place;
    const mention = { statement, line, above, inParentheses: this.level.parentheses > 0 };
    const key = `${line} ${word}`;
    const others = this.mentions.get(key);
    if (!others) this.mentions.set(key, [mention]);
    else if (others.length < mostMentions) others.push(mention);
    return mention;
  }

  private token(piece: Piece, next: Piece | undefined): void {
    const { text, line } = piece;
    if (text === "}") return this.close(next);
    const { level } = this;
    const isWord = isIdentifier(text);
    // A macro that needs no semicolon has ended.
    if (isWord && level.parentheses === 0 && !this.touches(piece)) level.open = undefined;
    const isFirst = !level.open;
    const statement = (level.open ??= this.begin(piece));
    if (this.waiting) statement.above = [...this.commentAbove(piece), ...statement.above.slice(-1)];
    this.latest = statement;
    if (!isWord) return this.punctuation(piece, statement);

    const mention = this.mention(text, { statement, line, above: statement.above });
    if (isFirst) level.owner?.enumerators?.set(text, mention);
    if (level.parentheses > 0) return;
    statement.instantiates ||= this.previous?.text === "template" && /^(class|struct)$/.test(text);
    if (text === "enum" || (/^(class|struct|union)$/.test(text) && statement.keyword !== "enum"))
      statement.keyword = text;
  }

  private punctuation({ text, line }: Piece, statement: Statement): void {
    const { level, previous } = this;
    if (text === "(") {
      level.parentheses++;
      // Those of `class EXPORT(x) Name` or of an attribute are no function's.
      statement.hasParameters ||= !/^([A-Z_\d]+|alignas|__\w+|\()$/.test(previous?.text ?? "");
    } else if (text === ")") {
      level.parentheses = Math.max(0, level.parentheses - 1);
    } else if (text === "{") {
      if (level.parentheses === 0) statement.bodyLine ??= line;
      statement.definesType = statement.keyword !== undefined && !statement.hasParameters;
      if (statement.definesType && statement.keyword === "enum") statement.enumerators = new Map();
      this.outer.push(level);
      this.level = { owner: statement, parentheses: 0 };
      if (level.parentheses > 0) this.latest = undefined;
    } else if (text === ";") {
      // The branches of an `#if` may each have opened the same list.
      [level.open, level.parentheses] = [undefined, 0];
    } else if (text === ",") {
      if (level.owner?.enumerators && level.parentheses === 0) level.open = undefined;
    } else if (text === ":" && /^(public|protected|private)$/.test(previous?.text ?? "")) {
      if (statement.keyword === undefined) [level.open, this.latest] = [undefined, undefined];
    }
  }

  private close(next: Piece | undefined): void {
    const { owner } = this.level;
    this.level = this.outer.pop() ?? { parentheses: 0 };
    [this.latest, this.waiting] = [owner, undefined];
    const goesOn =
      this.level.parentheses > 0 || owner?.definesType === true || /^[;,{]$/.test(next?.text ?? "");
    if (!goesOn) this.level.open = undefined;
  }
}
