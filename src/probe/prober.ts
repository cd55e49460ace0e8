/**
 * Answers a plan's questions with the user's own compiler and linker.
 *
 * Open questions are compiled together, and each error is traced to its question. A compiler
 * reports a bad instantiation only once, so a question counts as passed only in a batch that has
 * no error at all. An error that names no question is found by halving the suspects.
 */
import { readFileSync } from "node:fs";
import os from "node:os";
import { parseErrors, placesIn } from "../toolchain/messages.ts";
import type { ToolContext } from "../toolchain/tool-context.ts";
import { definesSymbols, probePrefix } from "./assembly.ts";
import { codeFor } from "./code.ts";
import { ProbeCompiler } from "./compile.ts";
import { LinkCheck } from "./link.ts";
import type { Failure, Oracle, Question } from "./questions.ts";
import { isSuspect } from "./suspects.ts";

/** Below this, reading the headers once more costs more than a second core saves. */
const smallestBatch = 600;

/**
 * A compiler reports a failed instantiation once, so where many probes need one, each round finds one more.
 * If that goes on after this many rounds, the probes go in more batches, so that those with no such fault are done with.
 */
const roundsBeforeSplitting = 4;
const mostBatches = 12;
const smallestSplitBatch = 40;

function batchCount(probes: number, isStalled: boolean): number {
  const forCores = Math.min(os.availableParallelism(), Math.ceil(probes / smallestBatch));
  const split = isStalled ? Math.min(mostBatches, Math.floor(probes / smallestSplitBatch)) : 0;
  return Math.max(forCores, split);
}

interface Probe {
  readonly code: string;
  readonly question: Question;
}

export class Prober {
  /** The headers define functions or variables that are not inline. */
  definesSymbols = false;
  private readonly answers = new Map<string, Failure | undefined>();
  private readonly compiler: ProbeCompiler;
  private readonly linkCheck: LinkCheck | undefined;

  constructor(private readonly tools: ToolContext) {
    const { compiler, scratch, diagnostics } = tools;
    this.compiler = new ProbeCompiler(tools);
    this.linkCheck = compiler.linker && new LinkCheck(compiler.linker, scratch, diagnostics);
  }

  /** Runs `plan` again and again, until all that it assumed is confirmed. */
  async settle<Plan>(plan: (ask: Oracle) => Plan): Promise<Plan> {
    for (let round = 1, before = 0; ; round++) {
      const open = new Map<string, Probe>();
      const ask: Oracle = (question) => {
        const code = codeFor(question);
        if (!this.answers.has(code)) open.set(code, { code, question });
        return this.answers.get(code);
      };
      const made = await this.tools.timings.measure("plan", () => plan(ask));
      if (open.size === 0) return made;
      const isStalled = round > roundsBeforeSplitting && Math.abs(before - open.size) < before / 20;
      const count = batchCount(open.size, isStalled);
      before = open.size;
      const detail = `${open.size} questions`;
      await this.tools.timings.measure(
        "probe",
        () => this.checkInParts([...open.values()], count),
        detail,
      );
      if ([...open.keys()].every((code) => this.hasPassed(code))) return made;
    }
  }

  private hasPassed(code: string): boolean {
    return this.answers.has(code) && this.answers.get(code) === undefined;
  }

  private async checkInParts(probes: readonly Probe[], count: number): Promise<void> {
    const size = Math.ceil(probes.length / count);
    const batches = Array.from({ length: count }, (_, index) =>
      probes.slice(index * size, (index + 1) * size),
    );
    await Promise.all(batches.map((batch) => this.check(batch)));
  }

  /** Answers at least one question of the batch. */
  private async check(batch: readonly Probe[]): Promise<void> {
    const { ok, stderr, assembly } = await this.compiler.compile(batch.map(({ code }) => code));
    if (ok) return this.link(batch, assembly);
    const errors = parseErrors(stderr);
    const blamed = errors.filter(({ piece }) => piece !== undefined);
    for (const { piece = 0, message } of blamed) this.fail(batch[piece], "compile", message);
    if (blamed.length > 0) return;

    await this.compiler.checkHeaders();
    if (batch.length === 1) {
      this.fail(batch[0], "compile", errors[0]?.message ?? stderr.trim());
      return;
    }
    const places = placesIn(stderr);
    const suspects = batch.filter(({ question }) => isSuspect(question, places));
    const searched = suspects.length > 0 ? suspects : batch;
    await this.checkInParts(searched, Math.min(2, searched.length));
  }

  private fail(probe: Probe | undefined, stage: Failure["stage"], message: string): void {
    if (probe && !this.answers.has(probe.code))
      this.answers.set(probe.code, { stage, message: tidy(message) });
  }

  private async link(batch: readonly Probe[], file: string): Promise<void> {
    const assembly = readFileSync(file, "latin1");
    this.definesSymbols ||= definesSymbols(assembly);
    const failures = (await this.linkCheck?.check(file, assembly)) ?? new Map<number, string>();
    for (const [probe, message] of failures) this.fail(batch[probe], "link", message);
    // A linker may stop at an error, so only a clean link confirms the others.
    if (failures.size > 0) return;
    for (const { code } of batch) if (!this.answers.has(code)) this.answers.set(code, undefined);
  }
}

/** A probe's number depends on its batch, and the report must not. */
function tidy(message: string): string {
  return message
    .replace(new RegExp(`${probePrefix}\\d+_::`, "g"), "")
    .replaceAll("std::__cxx11::", "std::");
}
