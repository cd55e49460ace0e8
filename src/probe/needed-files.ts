/** Which of a library's headers a piece of code can do without, as far as their words show. */
import path from "node:path";
import { groupBy } from "../collections.ts";
import { customisationPoints, wordsOfCode, type TopDeclaration } from "../model/top-level.ts";
import { codeOf, includesOf } from "../toolchain/includes.ts";

export interface IncludedHeaders {
  /** These two are without the standard library's. */
  readonly files: ReadonlySet<string>;
  readonly declarations: readonly TopDeclaration[];
  /** From each file to the one that included it first, in their order. */
  readonly includers: ReadonlyMap<string, string>;
  /** From each name that the bindings include to its real path. */
  readonly listed: ReadonlyMap<string, string>;
  /** The files with declarations of the module's. No other is ever left out. */
  readonly bound: ReadonlySet<string>;
}

interface Header {
  /** Of its declarations and its macros. */
  readonly names: readonly string[];
  readonly words: ReadonlySet<string>;
  readonly includes: readonly string[];
}

/** Any other may change what follows it. */
const otherPragma =
  /(#\s*pragma\s+|\b_Pragma\s*\(\s*")(?!once|warning|(end)?region|(GCC|clang) diagnostic)/;

export class NeededFiles {
  /** The files that some code may do without. */
  readonly optional: ReadonlySet<string>;
  private readonly headers = new Map<string, Header>();
  private readonly declaring = new Map<string, string[]>();

  constructor({ files, declarations, includers, listed, bound }: IncludedHeaders) {
    const candidates = new Set([...listed.values(), ...bound].filter((file) => files.has(file)));
    const pinned = new Set<string>();
    const byFile = groupBy(declarations, ({ files }) => files[0] ?? "");
    for (const each of declarations)
      if (!each.isPlain || each.files.length > 1) for (const file of each.files) pinned.add(file);
    const named = groupBy(candidates, (file) => path.basename(file));
    const children = groupBy(includers.keys(), (file) => includers.get(file));

    for (const file of files) {
      const [code, own] = [codeOf(file), byFile.get(file) ?? []];
      const macros = [...code.matchAll(/#\s*(?:define|undef)\s+(\w+)/g)].map(
        ([, name = ""]) => name,
      );
      const names = [...own.flatMap((each) => each.names), ...macros];
      const written = includesOf(file).flatMap((name) => {
        const ending = `/${name.replace(/^(.*\/)?\.\.?\//, "")}`;
        return named.get(path.basename(name))?.filter((each) => each.endsWith(ending)) ?? [];
      });
      this.headers.set(file, {
        names,
        words: new Set([...wordsOfCode(code), ...own.flatMap(({ words }) => [...words])]),
        includes: [...written, ...(children.get(file) ?? [])],
      });
      if (!candidates.has(file) || otherPragma.test(code)) pinned.add(file);
      for (const name of pinned.has(file) ? [] : new Set(names))
        this.declaring.set(name, [...(this.declaring.get(name) ?? []), file]);
    }
    this.optional = this.without(candidates, customisationPoints, pinned);
  }

  /** The files that code with these words does not need. */
  omittedFor(words: Iterable<string>, files: Iterable<string> = []): Set<string> {
    return this.without(this.optional, words, files);
  }

  namesIn(files: Iterable<string>): Set<string> {
    return new Set([...files].flatMap((file) => this.headers.get(file)?.names ?? []));
  }

  private without(
    all: ReadonlySet<string>,
    words: Iterable<string>,
    files: Iterable<string>,
  ): Set<string> {
    const [needed, seen] = [new Set(files), new Set<string>()];
    const mention = (word: string): void => {
      if (seen.has(word)) return;
      seen.add(word);
      for (const file of this.declaring.get(word) ?? []) if (all.has(file)) needed.add(file);
    };
    for (const word of words) mention(word);
    for (const file of needed) {
      const header = this.headers.get(file);
      header?.words.forEach(mention);
      for (const included of header?.includes ?? []) needed.add(included);
    }
    return new Set([...all].filter((file) => !needed.has(file)));
  }
}
