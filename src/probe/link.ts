/** Links the probes against the module's libraries, to find what would make the import fail. */
import { Diagnostics } from "../diagnostics/diagnostic.ts";
import type { Linker } from "../toolchain/compiler.ts";
import { run } from "../toolchain/run.ts";
import { Scratch } from "../toolchain/scratch.ts";
import { Assembly } from "./assembly.ts";

/** The interpreter, a sanitizer that it preloads, or the module's own nanobind defines these. */
const providedAtRunTime =
  /^(_{0,2}Py(_|[A-Z][A-Za-z0-9]*_)|___?(asan|ubsan|tsan|msan|sanitizer)_|_?_Z\w{1,4}8nanobind)/;

/** These make a linker name each undefined symbol, as the assembly spells it. */
const checks: Record<Linker["format"], readonly string[]> = {
  gnu: ["-Wl,--no-undefined", "-Wl,--no-demangle", "-Wl,--no-gc-sections"],
  // The driver would otherwise tell the linker to demangle.
  apple: ["-Wl,-undefined,error", "-Xlinker", "--no-demangle"],
};

/** As GNU ld and lld say it, or as Apple's linker does. */
const undefinedSymbol =
  /undefined (?:reference to (?:symbol )?[`']|(?:hidden )?symbol: )([\w.$]+)|^ +"?([\w.$]+)"?, referenced from:/gm;

interface Undefined {
  readonly symbols: readonly string[];
  /** A member of a static library needs one of them. */
  readonly namesArchive: boolean;
}

export interface Linked {
  /** The reason for each probe found not to link. */
  readonly failures: ReadonlyMap<number, string>;
  /** A linker may stop at an error, so only a clean link confirms the other probes. */
  readonly othersLink: boolean;
}

export class LinkCheck {
  hasWarned = false;

  constructor(
    private readonly linker: Linker,
    private readonly scratch: Scratch,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** `text` is the assembly in `file`. */
  async check(file: string, text: string): Promise<Linked> {
    const { symbols: missing, namesArchive } = await this.undefinedSymbols([file]);
    if (missing.length === 0) return { failures: new Map(), othersLink: true };
    const assembly = new Assembly(text);
    const external = new Set(assembly.external);
    const culprits = new Map(
      missing.filter((symbol) => external.has(symbol)).map((symbol) => [symbol, symbol]),
    );
    const areDirect = missing.length === culprits.size && !namesArchive;
    if (!areDirect) {
      const empty = this.scratch.write("empty.s", "");
      const known = new Set((await this.undefinedSymbols([empty])).symbols);
      await this.findIndirect(
        [...external].filter((symbol) => !culprits.has(symbol)),
        empty,
        known,
        culprits,
      );
    }
    const failures = new Map<number, string>();
    const names = await demangle([...culprits.values()]);
    for (const [index, symbol] of [...culprits.keys()].entries()) {
      const reason = `no linked library defines \`${names[index]}\``;
      const probes = assembly.probesNeeding(symbol);
      for (const probe of probes) if (!failures.has(probe)) failures.set(probe, reason);
      if (probes.length > 0 || !/^__?Z/.test(symbol)) continue;
      this.warn({
        code: "link-check-failed",
        message: `the headers themselves need a symbol, but ${reason}`,
        hint: "link the library that defines it, or the import will fail",
      });
    }
    const othersLink = failures.size === 0 || (areDirect && (await this.linksWith(file, missing)));
    return { failures, othersLink };
  }

  /** Linking again with stand-ins is much quicker than compiling again without the probes that need them. */
  private async linksWith(file: string, symbols: readonly string[]): Promise<boolean> {
    const definitions = symbols.map((symbol) => `.globl ${symbol}\n${symbol}:\n`);
    const standIns = this.scratch.write("stand-ins.s", `.text\n${definitions.join("")}.byte 0\n`);
    const { ok, symbols: left } = await this.link([file, standIns]);
    return ok || (left.length > 0 && left.every((symbol) => providedAtRunTime.test(symbol)));
  }

  private warn(problem: Parameters<Diagnostics["warn"]>[0]): void {
    this.hasWarned = true;
    this.diagnostics.warn(problem);
  }

  /** A static library's member may define a symbol and itself need one that nothing defines. */
  private async findIndirect(
    symbols: readonly string[],
    empty: string,
    known: ReadonlySet<string>,
    culprits: Map<string, string>,
  ): Promise<void> {
    const needed = this.scratch.write(
      "needed.rsp",
      symbols.map((symbol) => `-Wl,-u,${symbol}`).join("\n"),
    );
    const missing = (await this.undefinedSymbols([empty, `@${needed}`])).symbols.find(
      (symbol) => !known.has(symbol),
    );
    const [only] = symbols;
    if (missing === undefined || only === undefined) return;
    if (symbols.length === 1) {
      culprits.set(only, missing);
      return;
    }
    const middle = symbols.length >> 1;
    await this.findIndirect(symbols.slice(0, middle), empty, known, culprits);
    await this.findIndirect(symbols.slice(middle), empty, known, culprits);
  }

  private async link(
    inputs: readonly string[],
  ): Promise<{ ok: boolean; stderr: string; symbols: string[] }> {
    const { program, words, directory, format } = this.linker;
    const output = ["-o", this.scratch.path("probes.so")];
    const { ok, stderr } = await run(
      program,
      [...inputs, ...words, ...checks[format], ...output],
      directory,
    );
    const symbols = [
      ...new Set([...stderr.matchAll(undefinedSymbol)].map(([, a, b]) => a ?? b ?? "")),
    ];
    return { ok, stderr, symbols };
  }

  private async undefinedSymbols(inputs: readonly string[]): Promise<Undefined> {
    const { ok, stderr, symbols } = await this.link(inputs);
    if (!ok && symbols.length === 0) {
      const [complaint] = stderr.replaceAll(this.scratch.folder, "").trim().split("\n");
      this.warn({
        code: "link-check-failed",
        message: `cannot check which functions the libraries define: ${complaint}`,
        hint: "check the libraries' names; a function that none of them defines will make the import fail",
      });
    }
    const missing = symbols.filter((symbol) => !providedAtRunTime.test(symbol));
    return {
      symbols: missing,
      namesArchive: missing.length > 0 && /\.a\(|\.o\) in archive/.test(stderr),
    };
  }
}

async function demangle(symbols: readonly string[]): Promise<readonly string[]> {
  if (symbols.length === 0) return symbols;
  // Mach-O puts one more underscore before each name.
  const names = symbols.map((symbol) => symbol.replace(/^__Z/, "_Z"));
  const { ok, stdout } = await run("c++filt", ["-n", ...names]);
  return ok ? stdout.split("\n") : symbols;
}
