/** Settles a plan on checked answers: those that an earlier run has kept, or else new ones. */
import { digestOf, isCaching } from "../toolchain/cache.ts";
import type { ToolContext } from "../toolchain/tool-context.ts";
import { Batches, type Probe } from "./batches.ts";
import { circumstancesOf } from "./circumstances.ts";
import { codeFor } from "./code.ts";
import { ProbeCompiler } from "./compile.ts";
import { hasAnswers, keepAnswers, recallAnswers } from "./kept-answers.ts";
import type { Failure, Oracle } from "./questions.ts";

/** A compiler reports a failed instantiation once, so where many probes need one, each round finds one more. */
const roundsBeforeSplitting = 4;

/** With more than this there will be several compilations, so the headers are precompiled at once. */
const manyTokens = 8000;

interface Attempt<Plan> {
  readonly made: Plan;
  /** A digest of all its questions. */
  readonly asked: string;
  /** What it has assumed. */
  readonly open: ReadonlyMap<string, Probe>;
}

export interface Purpose {
  /** What tells its plans from those of other modules with the same headers. */
  readonly name: string;
  /** The size of the headers that it binds. */
  readonly tokens: number;
}

export class Prober {
  /** Of all that the next answers depend on. Undefined if they are not to be kept. */
  private key: Promise<string | undefined>;
  private readonly prepared: Promise<unknown>;
  private readonly compiler: ProbeCompiler;
  private readonly batches: Batches;

  constructor(
    private readonly tools: ToolContext,
    { name, tokens }: Purpose,
  ) {
    this.compiler = new ProbeCompiler(tools);
    this.batches = new Batches(tools, this.compiler);
    const circumstances = isCaching()
      ? circumstancesOf(tools, this.compiler)
      : Promise.resolve(undefined);
    this.key = circumstances.then(
      (digest) => digest && digest + name,
      () => undefined,
    );
    const isWorthwhile = (key?: string): boolean =>
      tokens > manyTokens && !(key && hasAnswers(key));
    // The run may stop at a mistake before anything waits for it.
    this.prepared = this.key
      .then((key) => (isWorthwhile(key) ? this.compiler.precompile() : undefined))
      .catch(() => undefined);
  }

  /** The headers define functions or variables that are not inline. */
  get definesSymbols(): boolean {
    return this.batches.definesSymbols;
  }

  /** Runs `plan` again and again, until all that it assumed is confirmed. */
  async settle<Plan>(plan: (ask: Oracle) => Plan): Promise<Plan> {
    const key = await this.key;
    const recalled = key ? await this.settleFromCache(plan, key) : undefined;
    const known = this.batches.answers.size;
    const { made, asked } = recalled ?? (await this.settleByProbing(plan));
    const learnt = [...this.batches.answers].slice(known);
    if (key && this.batches.isRepeatable && learnt.length > 0)
      keepAnswers(key, {
        asked,
        passed: learnt.flatMap(([code, failure]) => (failure ? [] : code)),
        failed: learnt.flatMap(([code, failure]) => (failure ? [[code, failure] as const] : [])),
        definesSymbols: this.definesSymbols,
      });
    this.key = Promise.resolve(key && key + asked);
    await this.prepared;
    return made;
  }

  private async attempt<Plan>(
    plan: (ask: Oracle) => Plan,
    answers: ReadonlyMap<string, Failure | undefined>,
  ): Promise<Attempt<Plan>> {
    const [asked, open] = [new Set<string>(), new Map<string, Probe>()];
    const ask: Oracle = (question) => {
      const code = codeFor(question);
      asked.add(code);
      if (!answers.has(code)) open.set(code, { code, question });
      return answers.get(code);
    };
    const made = await this.tools.timings.measure("plan", () => plan(ask));
    return { made, asked: digestOf([...asked].join("\0")), open };
  }

  /**
   * The kept answers serve only a plan that asks just what theirs did. Other questions would make
   * other batches, in which a probe may show another of its errors.
   */
  private async settleFromCache<Plan>(
    plan: (ask: Oracle) => Plan,
    key: string,
  ): Promise<Attempt<Plan> | undefined> {
    const kept = recallAnswers(key);
    if (!kept) return undefined;
    const passed = kept.passed.map((code) => [code, undefined] as const);
    const answers = new Map<string, Failure | undefined>([
      ...this.batches.answers,
      ...passed,
      ...kept.failed,
    ]);
    const attempt = await this.attempt(plan, answers);
    if (attempt.asked !== kept.asked || attempt.open.size > 0) return undefined;
    this.batches.answers = answers;
    this.batches.definesSymbols ||= kept.definesSymbols;
    return attempt;
  }

  private async settleByProbing<Plan>(plan: (ask: Oracle) => Plan): Promise<Attempt<Plan>> {
    const { answers } = this.batches;
    const hasPassed = (code: string): boolean => answers.has(code) && !answers.get(code);
    for (let round = 1, before = 0; ; round++) {
      const attempt = await this.attempt(plan, answers);
      const { open } = attempt;
      const isStalled = round > roundsBeforeSplitting && Math.abs(before - open.size) < before / 20;
      before = open.size;
      const answering = async (): Promise<void> => {
        await this.prepared;
        await this.batches.answer([...open.values()], isStalled);
      };
      if (open.size > 0)
        await this.tools.timings.measure("probe", answering, `${open.size} questions`);
      if ([...open.keys()].every(hasPassed)) return attempt;
    }
  }
}
