/**
 * Answers a plan's questions with the user's own compiler and linker.
 *
 * Open questions are compiled together, and each error is traced to its question. A compiler
 * reports a bad instantiation only once, so a question counts as passed only in a batch that has
 * no error at all. An error that names no question is found by halving the batch.
 */
import { readFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { packageRoot } from "../package-root.ts";
import type { Failure, Oracle } from "../plan/questions.ts";
import type { Compiler } from "../toolchain/compiler.ts";
import { marker, parseErrors, stopAtHeaderErrors } from "../toolchain/messages.ts";
import { run, type Finished } from "../toolchain/run.ts";
import type { Scratch } from "../toolchain/scratch.ts";
import { Assembly, probePrefix } from "./assembly.ts";
import { codeFor, preamble } from "./code.ts";
import { LinkCheck } from "./link.ts";

/** Below this, reading the headers once more costs more than a second core saves. */
const smallestBatch = 400;

export class Prober {
  /** The headers define functions or variables that are not inline. */
  definesSymbols = false;
  private readonly answers = new Map<string, Failure | undefined>();
  private readonly linkCheck: LinkCheck | undefined;
  private headersCompile = false;

  constructor(
    private readonly compiler: Compiler,
    /** The code that includes the user's headers. */
    private readonly includes: string,
    private readonly scratch: Scratch,
    private readonly diagnostics: Diagnostics,
  ) {
    this.linkCheck = compiler.linker && new LinkCheck(compiler.linker, scratch, diagnostics);
  }

  /** Runs `plan` again and again, until it has asked nothing that is not known. */
  async settle<Plan>(plan: (ask: Oracle) => Plan): Promise<Plan> {
    for (;;) {
      const open = new Set<string>();
      const made = plan((question) => {
        const code = codeFor(question);
        if (!this.answers.has(code)) open.add(code);
        return this.answers.get(code);
      });
      if (open.size === 0) return made;
      const count = Math.min(os.availableParallelism(), Math.ceil(open.size / smallestBatch));
      await Promise.all(split([...open], count).map((batch) => this.check(batch)));
    }
  }

  /** Answers at least one question of the batch. */
  private async check(batch: readonly string[]): Promise<void> {
    const output = this.scratch.path("probes.s");
    const { ok, stderr } = await this.compile(batch, output);
    if (ok) return this.link(batch, output);
    const errors = parseErrors(stderr);
    const blamed = errors.filter(({ piece }) => piece !== undefined);
    for (const { piece = 0, message } of blamed)
      this.fail(batch[piece], { stage: "compile", message: tidy(message) });
    if (blamed.length > 0) return;

    await this.checkHeaders();
    if (batch.length === 1) {
      this.fail(batch[0], {
        stage: "compile",
        message: tidy(errors[0]?.message ?? stderr.trim()),
      });
      return;
    }
    for (const half of split(batch, 2)) await this.check(half);
  }

  private fail(code: string | undefined, failure: Failure): void {
    if (code !== undefined && !this.answers.has(code)) this.answers.set(code, failure);
  }

  private async link(batch: readonly string[], file: string): Promise<void> {
    this.headersCompile = true;
    const assembly = new Assembly(readFileSync(file, "latin1"));
    this.definesSymbols ||= assembly.definesSymbols;
    const failures = (await this.linkCheck?.failures(file, assembly)) ?? new Map<number, string>();
    for (const [probe, message] of failures) this.fail(batch[probe], { stage: "link", message });
    // A linker may stop listing after a few errors, so the others are asked again.
    if (failures.size === 0) for (const code of batch) this.answers.set(code, undefined);
  }

  private async checkHeaders(): Promise<void> {
    if (this.headersCompile) return;
    const { ok, stderr } = await this.compile([], this.scratch.path("headers.s"));
    if (!ok)
      stopAtHeaderErrors(
        stderr,
        `CastXML accepts this, but ${this.compiler.program} must too: fix the header`,
        this.diagnostics,
      );
    this.headersCompile = true;
  }

  private compile(batch: readonly string[], output: string): Promise<Finished> {
    const { program, flags, isClang } = this.compiler;
    const probes = batch.map(
      (code, index) => `${marker(index)}\nnamespace ${probePrefix}${index}_ { ${code} }`,
    );
    const source = this.scratch.write(
      "probes.cpp",
      [preamble, this.includes, ...probes, ""].join("\n"),
    );
    const allErrors = isClang
      ? ["-ferror-limit=0", "-fno-caret-diagnostics"]
      : ["-fmax-errors=0", "-fno-diagnostics-show-caret"];
    const own = [
      "-I",
      path.join(packageRoot, "include"),
      "-w",
      "-ftemplate-backtrace-limit=0",
      "-fPIC",
      "-S",
    ];
    return run(program, [...flags.flat(), ...own, ...allErrors, source, "-o", output]);
  }
}

function split<T>(items: readonly T[], count: number): T[][] {
  const size = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, index) => items.slice(index * size, (index + 1) * size));
}

/** A probe's number depends on its batch, and the report must not. */
function tidy(message: string): string {
  return message
    .replace(new RegExp(`${probePrefix}\\d+_::`, "g"), "")
    .replaceAll("std::__cxx11::", "std::");
}
