/**
 * The headers as words: which names each declaration in a namespace brings, and which it mentions.
 *
 * Code can use a declaration only by its name, or through another that does. So the words show what
 * a piece of code may reach, with too much rather than too little.
 */
import { isIdentifier, tokenPattern } from "./tokens.ts";

export interface TopDeclaration {
  /** More than one where an `#include` stands inside it. */
  readonly files: readonly string[];
  readonly names: readonly string[];
  readonly words: ReadonlySet<string>;
  /**
   * It has no effect on code that lacks its names. An operator, a specialisation and an object that
   * is constructed have, and so may whatever is not understood.
   */
  readonly isPlain: boolean;
  /** It is a function of which each source file has its own, with variables that last. */
  readonly hasOwnStatics: boolean;
}

/** Libraries and the language itself look for these by argument-dependent lookup. */
export const customisationPoints: readonly string[] =
  "begin end rbegin rend size data empty get swap iter_move iter_swap make_error_code make_error_condition".split(
    " ",
  );

/** The identifiers of some code, outside its strings. */
export function wordsOfCode(code: string): Set<string> {
  return new Set(code.match(tokenPattern)?.filter(isIdentifier));
}

export function mentionsAny(words: ReadonlySet<string>, names: ReadonlySet<string>): boolean {
  const [fewer, more] = words.size < names.size ? [words, names] : [names, words];
  for (const word of fewer) if (more.has(word)) return true;
  return false;
}

/**
 * The names by which code may reach state that each source file has its own copy of, starting from
 * that state's. Undefined if code may reach it by no name.
 */
export function namesReaching(
  state: readonly string[],
  declarations: readonly TopDeclaration[],
): ReadonlySet<string> | undefined {
  const functions = declarations.filter(({ hasOwnStatics }) => hasOwnStatics);
  const reaching = new Set([...state, ...functions.flatMap(({ names }) => names)]);
  for (let before = 0; before < reaching.size;) {
    before = reaching.size;
    for (const { names, words, isPlain } of declarations) {
      if (!mentionsAny(words, reaching)) continue;
      const isOwnOrOther = (word: string): boolean => names.includes(word) || !reaching.has(word);
      if (!isPlain && ![...words].every(isOwnOrOther)) return undefined;
      for (const name of names) reaching.add(name);
    }
  }
  return reaching;
}
