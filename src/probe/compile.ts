/** Compiles batches of probes, a few at a time. */
import { readFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import pLimit from "p-limit";
import { packageRoot } from "../package-root.ts";
import { marker, stopAtHeaderErrors } from "../toolchain/messages.ts";
import { run, type Finished } from "../toolchain/run.ts";
import type { ToolContext } from "../toolchain/tool-context.ts";
import { probePrefix } from "./assembly.ts";
import { postamble, preamble } from "./code.ts";

/** Precompiling the headers costs about two compilations, and most runs end after as few. */
const compilationsBeforePrecompiling = 5;

interface Compiled extends Finished {
  /** The path of the output. */
  readonly assembly: string;
}

export class ProbeCompiler {
  private readonly header: string;
  private readonly flags: readonly string[];
  private readonly limit = pLimit(os.availableParallelism());
  private compilations = 0;
  private alone: Promise<Compiled> | undefined;
  private precompiled: Promise<Finished> | undefined;

  constructor(private readonly tools: ToolContext) {
    const { compiler, scratch, source } = tools;
    this.header = scratch.write("headers.hpp", `${preamble}\n${source()}\n${postamble}`);
    const allErrors = compiler.isClang
      ? ["-ferror-limit=0", "-fno-caret-diagnostics"]
      : ["-fmax-errors=0", "-fno-diagnostics-show-caret"];
    const own = [
      "-I",
      path.join(packageRoot, "include"),
      "-w",
      "-ftemplate-backtrace-limit=0",
      "-fPIC",
    ];
    this.flags = [...compiler.flags.flat(), ...own, ...allErrors];
  }

  async compile(probes: readonly string[]): Promise<Compiled> {
    const { compiler, scratch } = this.tools;
    if (++this.compilations > compilationsBeforePrecompiling) await this.precompile();
    const pieces = probes.map(
      (code, index) => `${marker(index)}\nnamespace ${probePrefix}${index}_ { ${code} }\n`,
    );
    const [source, assembly] = [
      scratch.write("probes.cpp", pieces.join("")),
      scratch.path("probes.s"),
    ];
    const words = [...this.flags, "-include", this.header, "-S", source, "-o", assembly];
    return { ...(await this.limit(() => run(compiler.program, words))), assembly };
  }

  /** The text that every probe follows, with its macros. */
  async preprocessed(): Promise<string | undefined> {
    const output = this.tools.scratch.path("headers.ii");
    const words = [...this.flags, "-x", "c++", "-E", "-dD", this.header, "-o", output];
    const { ok } = await run(this.tools.compiler.program, words);
    return ok ? readFileSync(output, "latin1") : undefined;
  }

  /** Stops the run if the headers do not compile by themselves, and gives the path of their assembly. */
  async checkHeaders(): Promise<string> {
    const { compiler, diagnostics } = this.tools;
    const { ok, stderr, assembly } = await (this.alone ??= this.compile([]));
    if (!ok)
      stopAtHeaderErrors(
        stderr,
        `${compiler.program} must accept the header, also after the C headers that Python.h includes`,
        diagnostics,
      );
    return assembly;
  }

  /** The compiler finds the result beside the header, and does without if it cannot use it. */
  precompile(): Promise<Finished> {
    const words = [...this.flags, "-x", "c++-header", this.header, "-o", `${this.header}.gch`];
    return (this.precompiled ??= run(this.tools.compiler.program, words));
  }
}
