/** Takes the flags that matter out of the commands that a build runs. */
import { existsSync } from "node:fs";
import path from "node:path";

export interface Command {
  readonly program: string;
  readonly words: readonly string[];
  readonly directory: string;
  /** The source or object file that the command was run for. */
  readonly file: string;
}

/** A flag with its value, which is a second word where it takes one. */
export type Flag = readonly [string] | readonly [string, string];

const takesPath = /^(-I|-isystem|-iquote|-idirafter|-isysroot|-F|--sysroot=?)(.*)$/;
const takesFile = /^-(include|imacros)$/;
const takesWord =
  /^-([DUox]|M[FTQJ]|X(clang|linker|assembler|preprocessor)|arch|target|mllvm|include-pch|-param)$/;
/** Output, warnings, optimisation, instrumentation and build caches do not change what compiles. */
const irrelevant =
  /^-(o$|c$|x$|M|W(?!p,)|w$|O|g(?!cc)|X(clang|linker|assembler)|mllvm|include-pch|save-temps|pedantic|pg$|-coverage|f(no-)?(modules-ts|module-(mapper|output)|deps-|pch-|lto|fat-lto|sanitize|profile|test-coverage|diagnostics|color|max-errors|error-limit))/;

/** The flags that affect what a header means, with their paths made absolute. */
export function languageFlags(words: readonly string[], directory: string): Flag[] {
  const flags: Flag[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    const [, name, attached] = takesPath.exec(word) ?? [];
    if (name) {
      flags.push([
        name.replace("=", ""),
        path.resolve(directory, attached || (words[++index] ?? "")),
      ]);
    } else if (takesFile.test(word)) {
      // The compiler looks in its working folder first, and then on the include path.
      const file = words[++index] ?? "";
      const local = path.resolve(directory, file);
      flags.push([word, existsSync(local) ? local : file]);
    } else if (word.startsWith("-")) {
      const flag: Flag = takesWord.test(word) ? [word, words[++index] ?? ""] : [word];
      if (!irrelevant.test(word)) flags.push(flag);
    }
  }
  return flags;
}

/** A link command's words without its own input and output. */
export function linkWords({ words, file }: Command): string[] {
  return words.filter(
    (word, index) =>
      word !== file &&
      word !== "-o" &&
      words[index - 1] !== "-o" &&
      !word.includes("--dependency-file"),
  );
}
