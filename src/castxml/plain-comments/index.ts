/** The comments of one header that are not Doxygen's, by the declaration that each describes. */
import { plainText } from "../comments.ts";
import { asDocComment } from "./layout.ts";
import { isMarked, type Piece } from "./pieces.ts";
import { proseOf } from "./prose.ts";
import { statementsOf, type Mention, type Statements } from "./statements.ts";

/** A declaration, as the text shows it. */
export interface Sought {
  readonly line: number;
  /** The first of these that stands on the line counts: its name, or the keyword of an unnamed type. */
  readonly words: readonly string[];
  readonly isType: boolean;
}

export class PlainComments {
  private readonly statements: Statements;
  private readonly texts = new Map<Piece, string | undefined>();

  constructor(source: string) {
    this.statements = statementsOf(source);
  }

  of(sought: Sought): string | undefined {
    return this.describe(this.find(sought));
  }

  ofEnumerator(enumeration: Sought, name: string): string | undefined {
    return this.describe(this.find(enumeration)?.statement.enumerators?.get(name));
  }

  /** A name may also stand on its line as a parameter, in a body, or as the class of a constructor. */
  private find({ line, words, isType }: Sought): Mention | undefined {
    const distance = ({ statement, inParentheses }: Mention): number =>
      statement.depth +
      (inParentheses ? 100 : 0) +
      ((statement.definesType ?? false) === isType ? 0 : 10);
    const mentions = words
      .map((word) => this.statements.mentionsOf(word, line))
      .find((found) => found.length > 0);
    return mentions?.toSorted((a, b) => distance(a) - distance(b))[0];
  }

  private describe(mention: Mention | undefined): string | undefined {
    if (!mention || mention.statement.instantiates) return undefined;
    const { statement, line } = mention;
    const { closing, below, next } = statement;
    const { describingAbove } = this.statements;
    const after = this.textOf(statement.after?.get(line) ?? closing);
    const above = mention.above
      .map((comment) => (describingAbove.has(comment) ? undefined : this.textOf(comment)))
      .find(Boolean);
    // A word or two, or a comment above lines that each have their own, heads a group.
    if (after && (next?.closing || /^\w+( \w+)?:?$/.test(above ?? ""))) return after;
    const under = below && describingAbove.has(below) ? this.textOf(below) : undefined;
    return [above, after, under].filter(Boolean).join("\n\n") || undefined;
  }

  private textOf(comment: Piece | undefined): string | undefined {
    if (!comment || isMarked(comment)) return undefined;
    if (!this.texts.has(comment)) {
      // A rule of slashes would go with the markers, and it tells a title from a description.
      const ruled = comment.text.replace(/^\/\/{4,}[ \t]*$/gm, "// ----");
      const prose = proseOf(plainText(ruled) ?? "");
      this.texts.set(comment, prose && asDocComment(prose));
    }
    return this.texts.get(comment);
  }
}
