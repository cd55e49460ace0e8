/**
 * Answers a plan's questions with the user's own compiler and linker.
 *
 * Open questions are compiled together, and each error is traced to its question. A compiler
 * reports a bad instantiation only once, so a question counts as passed only in a batch that has
 * no error at all. An error that names no question is found by halving the suspects.
 */
import { readFileSync } from "node:fs";
import os from "node:os";
import { digestOf } from "../toolchain/cache.ts";
import { parseErrors, placesIn } from "../toolchain/messages.ts";
import type { ToolContext } from "../toolchain/tool-context.ts";
import { definesSymbols, probePrefix } from "./assembly.ts";
import { circumstancesOf } from "./circumstances.ts";
import { codeFor } from "./code.ts";
import { ProbeCompiler } from "./compile.ts";
import { keepAnswers, recallAnswers } from "./kept-answers.ts";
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

const crash =
  /fatal error|internal compiler error|was ended by|out of memory|memory exhausted|due to signal/;

function batchCount(probes: number, isStalled: boolean): number {
  const forCores = Math.min(os.availableParallelism(), Math.ceil(probes / smallestBatch));
  const split = isStalled ? Math.min(mostBatches, Math.floor(probes / smallestSplitBatch)) : 0;
  return Math.max(forCores, split);
}

interface Probe {
  readonly code: string;
  readonly question: Question;
}

interface Attempt<Plan> {
  readonly made: Plan;
  /** What it has assumed. */
  readonly open: ReadonlyMap<string, Probe>;
}

export class Prober {
  /** The headers define functions or variables that are not inline. */
  definesSymbols = false;
  private answers = new Map<string, Failure | undefined>();
  /** Of all that the next answers depend on. Undefined if they are not to be kept. */
  private key: Promise<string | undefined>;
  /** A tool has failed for a reason of its own, such as lack of memory. */
  private hasCrashed = false;
  private readonly compiler: ProbeCompiler;
  private readonly linkCheck: LinkCheck | undefined;

  constructor(private readonly tools: ToolContext) {
    const { compiler, scratch, diagnostics } = tools;
    this.compiler = new ProbeCompiler(tools);
    this.linkCheck = compiler.linker && new LinkCheck(compiler.linker, scratch, diagnostics);
    const isCaching = process.env["AUTOBIND_CACHE"] !== "0";
    this.key = isCaching
      ? circumstancesOf(tools, this.compiler).catch(() => undefined)
      : Promise.resolve(undefined);
  }

  /** Runs `plan` again and again, until all that it assumed is confirmed. */
  async settle<Plan>(plan: (ask: Oracle) => Plan): Promise<Plan> {
    const first = await this.attempt(plan, this.answers);
    const earlier = await this.key;
    const key = earlier && digestOf([earlier, ...first.open.keys()].join("\0"));
    const recalled = key && first.open.size > 0 ? await this.settleFromCache(plan, key) : undefined;
    const known = this.answers.size;
    const { made } = recalled ?? (await this.settleByProbing(plan, first));
    const learnt = [...this.answers].slice(known);
    const isRepeatable = !this.hasCrashed && !this.linkCheck?.hasWarned;
    if (key && isRepeatable && learnt.length > 0)
      keepAnswers(key, {
        passed: learnt.flatMap(([code, failure]) => (failure ? [] : code)),
        failed: learnt.flatMap(([code, failure]) => (failure ? [[code, failure] as const] : [])),
        definesSymbols: this.definesSymbols,
      });
    this.key = Promise.resolve(key);
    return made;
  }

  private async attempt<Plan>(
    plan: (ask: Oracle) => Plan,
    answers: ReadonlyMap<string, Failure | undefined>,
  ): Promise<Attempt<Plan>> {
    const open = new Map<string, Probe>();
    const ask: Oracle = (question) => {
      const code = codeFor(question);
      if (!answers.has(code)) open.set(code, { code, question });
      return answers.get(code);
    };
    return { made: await this.tools.timings.measure("plan", () => plan(ask)), open };
  }

  /** The kept answers serve whole or not at all, so that the result is that of a run without them. */
  private async settleFromCache<Plan>(
    plan: (ask: Oracle) => Plan,
    key: string,
  ): Promise<Attempt<Plan> | undefined> {
    const kept = recallAnswers(key);
    if (!kept) return undefined;
    const passed = kept.passed.map((code) => [code, undefined] as const);
    const answers = new Map<string, Failure | undefined>([
      ...this.answers,
      ...passed,
      ...kept.failed,
    ]);
    const attempt = await this.attempt(plan, answers);
    if (attempt.open.size > 0) return undefined;
    this.answers = answers;
    this.definesSymbols ||= kept.definesSymbols;
    return attempt;
  }

  private async settleByProbing<Plan>(
    plan: (ask: Oracle) => Plan,
    first: Attempt<Plan>,
  ): Promise<Attempt<Plan>> {
    for (let round = 1, before = 0; ; round++) {
      const attempt = round === 1 ? first : await this.attempt(plan, this.answers);
      const { open } = attempt;
      if (open.size === 0) return attempt;
      const isStalled = round > roundsBeforeSplitting && Math.abs(before - open.size) < before / 20;
      const count = batchCount(open.size, isStalled);
      before = open.size;
      const detail = `${open.size} questions`;
      await this.tools.timings.measure(
        "probe",
        () => this.checkInParts([...open.values()], count),
        detail,
      );
      if ([...open.keys()].every((code) => this.hasPassed(code))) return attempt;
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
    this.hasCrashed ||= crash.test(stderr);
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
