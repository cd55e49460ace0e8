/** Runs CastXML on a wrapper file's headers. */
import { readFileSync } from "node:fs";
import { requestKey, type Macro, type Model, type Request } from "../model/declarations.ts";
import { choicesOf } from "../spec/rules/rule.ts";
import type { Spec } from "../spec/spec.ts";
import type { Compiler } from "../toolchain/compiler.ts";
import type { Headers } from "../toolchain/headers.ts";
import { parseErrors, stopAtHeaderErrors } from "../toolchain/messages.ts";
import { run, type Finished } from "../toolchain/run.ts";
import type { Workbench } from "../toolchain/workbench.ts";
import { Comments } from "./comments.ts";
import { parseElements } from "./elements.ts";
import type { CastXml } from "./find.ts";
import { focusOf, type Focus } from "./focus.ts";
import { modelOf } from "./model.ts";
import type { Outline } from "./outline.ts";
import { readPreprocessed } from "./preprocessed.ts";
import { prune } from "./prune.ts";
import { piecesFor, requestNamespace, spellPieces, type Piece } from "./requests.ts";
import { outlineOf } from "./scanner.ts";

interface ParserSetup extends Workbench {
  readonly castxml: CastXml;
}

/** Imported CMake targets are system headers, whose comments clang otherwise drops. */
const parserFlags = [
  "-fretain-comments-from-system-headers",
  "-ferror-limit=0",
  "-fno-caret-diagnostics",
  "-w",
];

const sharedFlag =
  /^(-[IDUF]|-i|--sysroot|-std=|-stdlib=|-f(no-)?(char8_t|(un)?signed-char|ms-extensions))/;

/** Where clang, imitating g++, disagrees with libstdc++ and glibc. */
function imitationFixes({ clang }: CastXml, { flags }: Compiler): string[] {
  const hasConcepts = !flags.some(([flag]) => /^-std=.*17$/.test(flag));
  // g++'s value makes std::variant use constrained destructors, which clang has only from 16.
  const concepts =
    hasConcepts && clang < 16 ? ["-U__cpp_concepts", "-D__cpp_concepts=201907L"] : [];
  return ["-fsized-deallocation", "-U__SIZEOF_FLOAT80__", ...concepts];
}

const fixHeader =
  "fix the header, or give the include folders, definitions and standard that it needs";

export class Parser {
  private readonly comments = new Comments();
  private readonly failures = new Map<string, string>();
  /** Requests keep their order, so a piece has the same name in every round. */
  private readonly failedPieces = new Set<string>();

  private constructor(
    private readonly setup: ParserSetup,
    private readonly outline: Outline,
    private readonly focus: Focus,
    private readonly macros: readonly Macro[],
    /** Every file that the headers include. */
    readonly includedFiles: readonly string[],
  ) {}

  /** `linked` are the names of the types that other modules bind. */
  static async open(
    setup: ParserSetup,
    spec: Spec,
    headers: Headers,
    linked: readonly string[],
  ): Promise<Parser> {
    const { compiler, scratch, diagnostics } = setup;
    const input = scratch.write("headers.cpp", setup.source());
    const { ok, stdout, stderr } = await run(compiler.program, [
      ...compiler.flags.flat(),
      "-w",
      "-E",
      ...(choicesOf(spec.rules, "macros").length > 0 ? ["-dD"] : []),
      input,
    ]);
    if (!ok) stopAtHeaderErrors(stderr, fixHeader, diagnostics);
    const { tokens, files, macros } = readPreprocessed(stdout);
    const outline = outlineOf(tokens);
    return new Parser(
      setup,
      outline,
      focusOf(spec, headers, outline, linked),
      macros,
      files.filter((file) => !file.endsWith(input)),
    );
  }

  /** Each call must repeat the requests of the one before, in order. */
  async parse(requests: readonly Request[]): Promise<Model> {
    const { scratch, timings } = this.setup;
    const all = piecesFor(requests, this.outline);
    for (const request of requests) {
      if (!all.some((piece) => piece.request === request))
        this.failures.set(requestKey(request), "it is not a function template in a namespace");
    }
    for (;;) {
      const pieces = all.filter(({ name }) => !this.failedPieces.has(name));
      const output = scratch.path("dump.xml");
      const finished = await timings.measure("parse", () => this.run(pieces, output));
      if (finished.ok) return timings.measure("read", () => this.read(output, pieces));
      if (!this.blame(pieces, finished)) await this.stop(finished);
    }
  }

  private async read(output: string, pieces: readonly Piece[]): Promise<Model> {
    const root = await parseElements(prune(readFileSync(output, "utf8"), this.focus));
    return modelOf(
      { root, pieces, failures: this.failures },
      this.outline,
      this.comments,
      this.macros,
    );
  }

  private run(pieces: readonly Piece[], output: string): Promise<Finished> {
    const { castxml, compiler, scratch, source } = this.setup;
    const input = scratch.write("parse.cpp", source(spellPieces(pieces)));
    const start = this.focus.needsGlobal
      ? []
      : ["--castxml-start", [...this.focus.namespaces, requestNamespace].join()];
    const imitated = compiler.flags.filter(([flag]) => !/^-([IDUF]|i(?!sysroot))/.test(flag));
    const imitation = ["--castxml-cc-gnu", "(", compiler.program, ...imitated.flat(), ")"];
    const shared = compiler.flags.filter(([flag]) => sharedFlag.test(flag)).flat();
    const flags = [
      ...imitation,
      ...start,
      ...shared,
      ...imitationFixes(castxml, compiler),
      ...compiler.parserOnly,
      ...parserFlags,
    ];
    return run(castxml.program, ["--castxml-output=1", ...flags, "-o", output, input]);
  }

  /** Drops the pieces that the errors name, and says whether there were any. */
  private blame(pieces: readonly Piece[], { stderr }: Finished): boolean {
    const before = this.failedPieces.size;
    for (const error of parseErrors(stderr)) {
      const piece = pieces[error.piece ?? -1];
      if (!piece || this.failedPieces.has(piece.name)) continue;
      this.failedPieces.add(piece.name);
      this.failures.set(
        requestKey(piece.request),
        error.message.replace("class template 'instance'", "the template"),
      );
    }
    return this.failedPieces.size > before;
  }

  /** The user's own compiler tells whether the header or the parser is at fault. */
  private async stop({ stderr }: Finished): Promise<never> {
    const { castxml, compiler, scratch, diagnostics, source } = this.setup;
    const own = await run(compiler.program, [
      ...compiler.flags.flat(),
      "-w",
      "-fsyntax-only",
      scratch.write("headers.cpp", source()),
    ]);
    if (!own.ok) stopAtHeaderErrors(own.stderr, fixHeader, diagnostics);
    const [first] = parseErrors(stderr);
    return diagnostics.stop({
      code: "castxml-failed",
      message: `CastXML ${castxml.version} cannot parse what ${compiler.program} accepts: ${first?.message ?? stderr.trim()}`,
      position: first && { file: first.file, line: first.line, column: first.column },
      hint: "use a newer CastXML, or hide this code from it with `#ifndef __castxml__`",
    });
  }
}
