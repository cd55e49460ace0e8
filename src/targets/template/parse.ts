/** A template's text as a syntax tree. nunjucks gives many of its syntax errors no line, so this finds one. */
import lexer, { type Located } from "nunjucks/src/lexer.js";
import parser, { type Node } from "nunjucks/src/parser.js";
import { messageOf } from "../../diagnostics/diagnostic.ts";
import type { SourceText } from "../../diagnostics/position.ts";
import { templateOptions } from "../../emit/blocks/template.ts";
import { Mistake, positionOf } from "./mistake.ts";

/** Throws a Mistake. */
export function parse(source: SourceText): Node {
  const tokens = lexer.lex(source.text, templateOptions);
  /** The `{{` or `{%` that is not closed yet. */
  let openTag: (Located & { readonly value: unknown }) | undefined;
  let hasEnded = false;
  const next = tokens.nextToken.bind(tokens);
  tokens.nextToken = () => {
    const start = { lineno: tokens.lineno, colno: tokens.colno };
    try {
      const token = next();
      hasEnded = !token;
      if (token?.type.match(/^(block|variable)-start$/)) openTag = token;
      if (token?.type.match(/^(block|variable)-end$/)) openTag = undefined;
      return token;
    } catch (error) {
      // Only a `#}` that closes nothing is noticed where it stands.
      throw new Mistake(messageOf(error), positionOf(source, tokens.isFinished() ? start : tokens));
    }
  };

  const mistakeOf = (error: unknown, statement?: Located & { value: unknown }): Mistake => {
    if (error instanceof Mistake) return error;
    const unclosed = hasEnded ? (openTag ?? statement) : undefined;
    if (unclosed) {
      const what = String(unclosed.value).trim();
      return new Mistake(`this \`${what}\` is never closed`, positionOf(source, unclosed));
    }
    // A TypeError is the parser tripping over what it did not expect.
    const isExplained = error instanceof Error && error.name !== "TypeError";
    const message = isExplained ? error.message.replace(/^\w+: /, "") : "this cannot be parsed";
    const place = placeOf(error);
    // A tag that was left open fails lines later, in what was meant as text.
    const isElsewhere = openTag && place?.lineno !== openTag.lineno;
    return new Mistake(message, positionOf(source, (isElsewhere ? openTag : place) ?? tokens));
  };

  class Parser extends parser.Parser {
    override parseStatement(): Node | null {
      const first = this.peekToken() ?? undefined;
      try {
        return super.parseStatement();
      } catch (error) {
        throw mistakeOf(error, first);
      }
    }
  }
  try {
    return new Parser(tokens).parseAsRoot();
  } catch (error) {
    throw mistakeOf(error);
  }
}

/** nunjucks counts from 1 in its errors. */
function placeOf(error: unknown): Located | undefined {
  if (!(error instanceof Error && "lineno" in error && "colno" in error)) return undefined;
  const { lineno, colno } = error;
  return typeof lineno === "number" && typeof colno === "number"
    ? { lineno: lineno - 1, colno: colno - 1 }
    : undefined;
}
