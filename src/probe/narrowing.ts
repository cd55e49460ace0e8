/**
 * Finds for each part of a module fewer headers that mean the same to it, so that an edit to another
 * leaves it alone.
 *
 * The words of the headers say which to leave out. In the place of each, the part includes what that
 * one did. The compiler must then see the very same text as with all the headers, but for theirs, and
 * must accept it.
 */
import os from "node:os";
import pLimit from "p-limit";
import path from "node:path";
import { groupBy } from "../collections.ts";
import { digestOf, isCaching, recall, remember } from "../toolchain/cache.ts";
import type { Compiler } from "../toolchain/compiler.ts";
import {
  compilerFingerprint,
  joinLines,
  linesOfText,
  type Line,
} from "../toolchain/fingerprints.ts";
import { includeNamer } from "../toolchain/headers.ts";
import { realPath } from "../toolchain/includes.ts";
import { run } from "../toolchain/run.ts";
import { Scratch, withScratch } from "../toolchain/scratch.ts";
import { NeededFiles, type IncludedHeaders } from "./needed-files.ts";
import type { FewerHeaders, Narrowing } from "./questions.ts";

/** With a smaller share left out, few edits would gain what asking the compiler costs. */
const leastOmitted = 0.25;

export class HeaderNarrowing implements Narrowing {
  constructor(
    private readonly headers: () => IncludedHeaders,
    private readonly compiler: Compiler,
    /** The code that includes these headers. */
    private readonly source: (names: Iterable<string>) => string,
  ) {}

  async fewerFor(parts: readonly ReadonlySet<string>[]): Promise<(FewerHeaders | undefined)[]> {
    const headers = this.headers();
    const needed = new NeededFiles(headers);
    const omitted = parts.map((words) => needed.omittedFor(words));
    // A header that no part uses may still register something as the module loads.
    const unused = [...needed.optional].filter((file) => omitted.every((each) => each.has(file)));
    omitted[0] = needed.omittedFor(parts[0] ?? [], unused);
    const isWorthwhile = ({ size }: ReadonlySet<string>): boolean =>
      size > 0 && size >= leastOmitted * headers.bound.size;
    if (!omitted.some(isWorthwhile)) return [];

    return withScratch(async (scratch) => {
      const whole = this.preprocess(this.source(headers.listed.keys()), scratch);
      const compiler = isCaching()
        ? compilerFingerprint(this.compiler.program, this.flags)
        : undefined;
      const limit = pLimit(os.availableParallelism());
      const confirm = async (files: ReadonlySet<string>): Promise<FewerHeaders | undefined> => {
        const names = isWorthwhile(files) ? this.includesWithout(files, headers) : undefined;
        const code = names && this.source(names);
        const own = code === undefined ? undefined : await this.preprocess(code, scratch);
        const expected = (await whole)?.filter(({ file }) => !files.has(file));
        if (!code || !own || !expected) return undefined;
        const text = joinLines(own);
        if (text !== joinLines(expected)) return undefined;
        const key = compiler && { compiler: await compiler, text: digestOf(text) };
        return (await this.compiles(code, key, scratch))
          ? { code, absentNames: needed.namesIn(files) }
          : undefined;
      };
      const confirming = Promise.all(omitted.map((files) => limit(confirm, files)));
      const [confirmed] = await Promise.all([confirming, whole, compiler]);
      return confirmed;
    });
  }

  private get flags(): string[] {
    return [...this.compiler.flags.flat(), "-w"];
  }

  /** Undefined if a file has no name on the include path. */
  private includesWithout(
    omitted: ReadonlySet<string>,
    { includers, listed }: IncludedHeaders,
  ): string[] | undefined {
    const children = groupBy(includers.keys(), (file) => includers.get(file));
    const nameOf = includeNamer(this.compiler);
    const inPlaceOf = (file: string, name = nameOf(file)): string[] =>
      omitted.has(file) ? (children.get(file) ?? []).flatMap((child) => inPlaceOf(child)) : [name];
    const names = [...new Set([...listed].flatMap(([name, file]) => inPlaceOf(file, name)))];
    return names.some((name) => path.isAbsolute(name) && !listed.has(name)) ? undefined : names;
  }

  private async preprocess(code: string, scratch: Scratch): Promise<Line[] | undefined> {
    const input = scratch.write("headers.cpp", code);
    const { ok, stdout } = await run(this.compiler.program, [...this.flags, "-E", input]);
    const real = new Map([[input, ""]]);
    const fileOf = (name: string): string => {
      if (!real.has(name)) real.set(name, realPath(name) ?? name);
      return real.get(name) ?? name;
    };
    return ok
      ? linesOfText(stdout).map(({ file, text }) => ({ file: fileOf(file), text }))
      : undefined;
  }

  private async compiles(code: string, key: unknown, scratch: Scratch): Promise<boolean> {
    if (key && recall("probes", key)) return true;
    const input = scratch.write("headers.cpp", code);
    const { ok } = await run(this.compiler.program, [...this.flags, "-fsyntax-only", input]);
    if (key && ok) remember("probes", key, "compiles");
    return ok;
  }
}
