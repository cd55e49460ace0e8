/**
 * Answers questions with the user's own compiler and linker.
 *
 * They are compiled together, and each error is traced to its question. A compiler reports a bad
 * instantiation only once, so a question counts as passed only in a batch that has no error at all.
 * An error that names no question is found by halving the suspects.
 */
import { readFileSync } from "node:fs";
import os from "node:os";
import { parseErrors, placesIn } from "../toolchain/messages.ts";
import type { ToolContext } from "../toolchain/tool-context.ts";
import { definesSymbols, probePrefix } from "./assembly.ts";
import { ProbeCompiler } from "./compile.ts";
import { LinkCheck } from "./link.ts";
import type { Failure, Question } from "./questions.ts";
import { isLikelySuspect, suspectsAmong } from "./suspects.ts";

/** Below this, reading the headers once more costs more than a second core saves. */
const smallestBatch = 600;

/** Above this many probes, a batch is compiled again without its failures, which is quicker than planning first. */
const manyProbes = 3000;
const mostRetries = 2;

/** Where each round finds just one more fault, more batches let those with none be done with. */
const mostBatches = 12;
const smallestSplitBatch = 40;

const crash =
  /fatal error|internal compiler error|was ended by|out of memory|memory exhausted|due to signal/;

export interface Probe {
  readonly code: string;
  readonly question: Question;
}

function inParts(probes: readonly Probe[], count: number): Probe[][] {
  const size = Math.ceil(probes.length / count);
  const parts = Array.from({ length: count }, (_, at) => probes.slice(at * size, (at + 1) * size));
  return parts.filter(({ length }) => length > 0);
}

function batchesOf(probes: readonly Probe[], isStalled: boolean): Probe[][] {
  const forCores = Math.min(os.availableParallelism(), Math.ceil(probes.length / smallestBatch));
  const split = Math.min(mostBatches, Math.floor(probes.length / smallestSplitBatch));
  return inParts(probes, isStalled ? Math.max(forCores, split) : forCores);
}

export class Batches {
  /** By each probe's code. */
  answers = new Map<string, Failure | undefined>();
  /** The headers define functions or variables that are not inline. */
  definesSymbols = false;
  /** A tool has failed for a reason of its own, such as lack of memory. */
  private hasCrashed = false;
  private readonly linkCheck: LinkCheck | undefined;
  private headersLinked: Promise<void> | undefined;

  constructor(
    { compiler: { linker }, scratch, diagnostics }: ToolContext,
    private readonly compiler: ProbeCompiler,
  ) {
    this.linkCheck = linker && new LinkCheck(linker, scratch, diagnostics);
  }

  /** Whether another run would learn the same, and print nothing. */
  get isRepeatable(): boolean {
    return !this.hasCrashed && !this.linkCheck?.hasWarned;
  }

  /** Answers at least one of the probes, and all of them if all pass. */
  async answer(probes: readonly Probe[], isStalled: boolean): Promise<void> {
    const areMany = probes.length > manyProbes;
    // Finding an error that names no question takes long, and so must not hold up the others.
    const isApart = ({ question }: Probe): boolean => areMany && isLikelySuspect(question);
    const batches = [probes.filter(isApart), probes.filter((probe) => !isApart(probe))].flatMap(
      (each) => batchesOf(each, isStalled),
    );
    const retries = areMany && !isStalled ? mostRetries : 0;
    await Promise.all(batches.map((batch) => this.check(batch, retries)));
  }

  private async check(batch: readonly Probe[], retries: number): Promise<void> {
    const { ok, stderr, assembly } = await this.compiler.compile(batch.map(({ code }) => code));
    if (ok) return this.link(batch, assembly);
    this.hasCrashed ||= crash.test(stderr);
    const retry = async (rest: readonly Probe[]): Promise<void> => {
      if (retries > 0 && rest.length > 0) await this.check(rest, retries - 1);
    };
    const errors = parseErrors(stderr);
    const blamed = errors.filter(({ piece }) => piece !== undefined);
    for (const { piece = 0, message } of blamed) this.fail(batch[piece], "compile", message);
    if (blamed.length > 0) return retry(batch.filter(({ code }) => !this.answers.has(code)));

    await this.compiler.checkHeaders();
    if (batch.length === 1) {
      this.fail(batch[0], "compile", errors[0]?.message ?? stderr.trim());
      return;
    }
    const searched = new Set(suspectsAmong(batch, placesIn(stderr)));
    await Promise.all([
      ...inParts([...searched], 2).map((half) => this.check(half, 0)),
      retry(batch.filter((probe) => !searched.has(probe))),
    ]);
  }

  private fail(probe: Probe | undefined, stage: Failure["stage"], message: string): void {
    if (probe && !this.answers.has(probe.code))
      this.answers.set(probe.code, { stage, message: tidy(message) });
  }

  private async link(batch: readonly Probe[], file: string): Promise<void> {
    const assembly = readFileSync(file, "latin1");
    this.definesSymbols ||= definesSymbols(assembly);
    const linked = await this.linkCheck?.check(file, assembly);
    for (const [probe, message] of linked?.failures ?? []) this.fail(batch[probe], "link", message);
    if (linked && !linked.othersLink) return;
    for (const { code } of batch) if (!this.answers.has(code)) this.answers.set(code, undefined);
    if (linked?.failures.size) await (this.headersLinked ??= this.linkHeaders());
  }

  /** They may need a symbol for which a probe has taken the blame. */
  private async linkHeaders(): Promise<void> {
    await this.link([], await this.compiler.checkHeaders());
  }
}

/** A probe's number depends on its batch, and the report must not. */
function tidy(message: string): string {
  return message
    .replace(new RegExp(`${probePrefix}\\d+_::`, "g"), "")
    .replaceAll("std::__cxx11::", "std::");
}
