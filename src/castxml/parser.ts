/** Runs CastXML on a wrapper file's headers. */
import { readFileSync } from "node:fs";
import { requestKey, type Model, type Request } from "../model/model.ts";
import type { TopDeclaration } from "../model/top-level.ts";
import { choicesOf } from "../spec/rules/rule.ts";
import type { Spec } from "../spec/spec.ts";
import type { Headers } from "../toolchain/headers.ts";
import { isWithin } from "../toolchain/includes.ts";
import { parseErrors, stopAtHeaderErrors } from "../toolchain/messages.ts";
import { standardFoldersOf } from "../toolchain/predefined.ts";
import { run, type Finished } from "../toolchain/run.ts";
import type { ToolContext } from "../toolchain/tool-context.ts";
import { Documenter } from "./documenter.ts";
import { DoxygenDocs, type DoxygenSource } from "./doxygen/index.ts";
import { parseElements } from "./elements.ts";
import { parseFailure } from "./failure.ts";
import type { CastXml } from "./find.ts";
import { focusOf, type Focus } from "./focus.ts";
import { modelOf } from "./model.ts";
import type { Outline } from "./outline.ts";
import { linesWithText, readPreprocessed, type Preprocessed } from "./preprocessed.ts";
import { prune } from "./prune.ts";
import { clashingMacros, pythonMacrosOf } from "./python-macros.ts";
import { piecesFor, requestNamespace, spellPieces, type Piece } from "./requests.ts";
import { outlineOf } from "./scanner.ts";
import { flagsFor, type Strategy } from "./strategies.ts";
import { topDeclarationsIn } from "./top-level.ts";
import { strategiesFor } from "./trial.ts";

interface ParserSetup extends ToolContext {
  readonly castxml: CastXml;
  readonly doxygen: DoxygenSource;
}

/** What holds only for one strategy. */
interface Attempt {
  readonly flags: readonly string[];
  /** The lines of the headers that the parser's `#if`s leave in. */
  readonly seenLines: Promise<ReadonlySet<string> | undefined>;
  readonly failures: Map<string, string>;
  /** Requests keep their order, so a piece has the same name in every round. */
  readonly failedPieces: Set<string>;
}

const fixHeader =
  "fix the header, or give the include folders, definitions and standard that it needs";

export class Parser {
  private readonly doxygen: DoxygenDocs | undefined;
  private readonly documenter: Documenter;
  private attempt: Attempt | undefined;
  /** What each strategy that was given up has printed. */
  private readonly refusals: string[] = [];

  private constructor(
    private readonly setup: ParserSetup,
    private readonly strategies: readonly Strategy[],
    private readonly preprocessed: Preprocessed,
    private readonly outline: Outline,
    private readonly focus: Focus,
    private readonly specialisesHash: boolean,
    /** Every file that the headers include. */
    readonly includedFiles: readonly string[],
    /** Those outside the standard library. */
    readonly ownFiles: ReadonlySet<string>,
    /** The names in the headers that Python.h has as macros. */
    readonly clashingMacros: readonly string[],
    /** Worked out when it is first asked for. */
    readonly topLevel: () => readonly TopDeclaration[],
  ) {
    const { doxygen, diagnostics } = setup;
    if (doxygen.folders.length > 0)
      this.doxygen = new DoxygenDocs(doxygen, outline.inlineNamespaces, diagnostics);
    this.documenter = new Documenter(this.doxygen);
  }

  /** `linked` are the names of the types that other modules bind. */
  static async open(
    setup: ParserSetup,
    spec: Spec,
    headers: Headers,
    linked: readonly string[],
  ): Promise<Parser> {
    const { compiler, scratch, diagnostics } = setup;
    const input = scratch.write("headers.cpp", setup.source());
    const macros = choicesOf(spec.rules, "macros").length > 0 ? ["-dD"] : [];
    const [{ ok, stdout, stderr }, strategies, library, python] = await Promise.all([
      run(compiler.program, [...compiler.flags.flat(), "-w", "-E", ...macros, input]),
      strategiesFor(setup),
      standardFoldersOf(compiler),
      pythonMacrosOf(compiler, scratch),
    ]);
    if (!ok) stopAtHeaderErrors(stderr, fixHeader, diagnostics);
    const preprocessed = readPreprocessed(stdout);
    const outline = outlineOf(preprocessed.tokens);
    const included = preprocessed.files.filter((file) => !file.endsWith(input));
    const own = new Set(
      included.filter((file) => !library.some((folder) => isWithin(folder, file))),
    );
    const isOwn = (file: string): boolean => own.has(file);
    const ownTokens = preprocessed.tokens.filter(({ file }) => isOwn(file));
    let topLevel: readonly TopDeclaration[] | undefined;
    return new Parser(
      setup,
      strategies,
      preprocessed,
      outline,
      focusOf(spec, headers, outline, linked),
      outline.specialisesHash(isOwn),
      included,
      own,
      clashingMacros(python, ownTokens),
      () => (topLevel ??= topDeclarationsIn(ownTokens)),
    );
  }

  /** Each call must repeat the requests of the one before, in order. */
  async parse(requests: readonly Request[]): Promise<Model> {
    const { scratch, timings } = this.setup;
    const all = piecesFor(requests, this.outline);
    for (;;) {
      const attempt = (this.attempt ??= await this.nextAttempt());
      const pieces = all.filter(({ name }) => !attempt.failedPieces.has(name));
      const output = scratch.path("dump.xml");
      const finished = await timings.measure("parse", () => this.run(attempt, pieces, output));
      if (!finished.ok) {
        if (!blame(attempt, pieces, finished)) await this.giveUp(attempt, finished);
        continue;
      }
      for (const request of requests) {
        if (!all.some((piece) => piece.request === request))
          attempt.failures.set(requestKey(request), "it is not a function template in a namespace");
      }
      return timings.measure("read", () => this.read(attempt, output, pieces));
    }
  }

  /** How much code the wrapper file is about. */
  get tokensInFocus(): number {
    return this.preprocessed.tokens.filter(({ file }) => this.focus.files.has(file)).length;
  }

  /** From each included file to the one that included it first, in their order. */
  get includers(): ReadonlyMap<string, string> {
    return this.preprocessed.includers;
  }

  /** The files of Doxygen's XML that were read, once there is no more to parse. */
  finishDocs(): string[] {
    return this.doxygen?.finish() ?? [];
  }

  private async nextAttempt(): Promise<Attempt> {
    const { castxml, scratch, diagnostics, source } = this.setup;
    const strategy =
      this.strategies[this.refusals.length] ??
      diagnostics.stop(await parseFailure(this.setup, this.refusals));
    const flags = await flagsFor(strategy, this.setup, this.preprocessed.includers);
    const input = scratch.write("headers.cpp", source());
    const seenLines = run(castxml.program, [...flags, "-E", input]).then(({ ok, stdout }) =>
      ok ? linesWithText(stdout) : undefined,
    );
    return { flags, seenLines, failures: new Map(), failedPieces: new Set() };
  }

  private async read(attempt: Attempt, output: string, pieces: readonly Piece[]): Promise<Model> {
    const elements = parseElements(prune(readFileSync(output, "utf8"), this.focus));
    return modelOf(
      { elements, pieces, failures: attempt.failures, seenLines: await attempt.seenLines },
      this.outline,
      this.documenter,
      { macros: this.preprocessed.macros, specialisesHash: this.specialisesHash },
    );
  }

  private run({ flags }: Attempt, pieces: readonly Piece[], output: string): Promise<Finished> {
    const { castxml, scratch, source } = this.setup;
    const input = scratch.write("parse.cpp", source(spellPieces(pieces)));
    const start = this.focus.needsGlobal
      ? []
      : ["--castxml-start", [...this.focus.namespaces, requestNamespace].join()];
    const finished = run(castxml.program, [
      "--castxml-output=1",
      ...start,
      ...flags,
      "-o",
      output,
      input,
    ]);
    this.documenter.prepare(this.focus.files); // while it runs
    return finished;
  }

  /** The user's own compiler tells whether the header or the strategy is at fault. */
  private async giveUp({ seenLines }: Attempt, { stderr }: Finished): Promise<void> {
    const { compiler, scratch, diagnostics, source } = this.setup;
    await seenLines;
    this.attempt = undefined;
    if (this.refusals.push(stderr) > 1) return;
    const input = scratch.write("headers.cpp", source());
    const words = [...compiler.flags.flat(), "-w", "-fsyntax-only", input];
    const own = await run(compiler.program, words);
    if (!own.ok) stopAtHeaderErrors(own.stderr, fixHeader, diagnostics);
  }
}

/** Drops the pieces that the errors name, and says whether there were any. */
function blame(
  { failures, failedPieces }: Attempt,
  pieces: readonly Piece[],
  { stderr }: Finished,
): boolean {
  const before = failedPieces.size;
  for (const error of parseErrors(stderr)) {
    const piece = pieces[error.piece ?? -1];
    if (!piece || failedPieces.has(piece.name)) continue;
    failedPieces.add(piece.name);
    failures.set(
      requestKey(piece.request),
      error.message.replace("class template 'instance'", "the template"),
    );
  }
  return failedPieces.size > before;
}
