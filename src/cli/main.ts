/** The `autobind` command: what it prints, and its exit codes. */
import os from "node:os";
import path from "node:path";
import {
  AutoBindError,
  Diagnostics,
  messageOf,
  type Diagnostic,
} from "../diagnostics/diagnostic.ts";
import { displayPath, formatDiagnostic } from "../diagnostics/format.ts";
import { summarise } from "../diagnostics/report.ts";
import { Timings } from "../diagnostics/timings.ts";
import { defaultBlock, unknownBlock } from "../emit/blocks/blocks.ts";
import { blockNames, isBlock } from "../emit/blocks/catalogue.ts";
import { allFileNames, fileNames } from "../emit/files.ts";
import { runPipeline } from "../generate.ts";
import { version } from "../package-root.ts";
import { readSettings } from "../spec/settings.ts";
import { writeOutput } from "../write/output.ts";
import { parseArguments } from "./arguments.ts";
import { helpText } from "./help.ts";
import { ProgressLine } from "./progress.ts";

export interface Streams {
  readonly out: (text: string) => void;
  readonly err: (text: string) => void;
  /** Whether a person is watching `err`. */
  readonly isTerminal: boolean;
}

const exitCodes = { success: 0, badInput: 1, internalError: 70 };

export async function runCli(words: readonly string[], streams: Streams): Promise<number> {
  const print = (diagnostics: readonly Diagnostic[]): void => {
    for (const diagnostic of diagnostics) streams.err(`${formatDiagnostic(diagnostic)}\n`);
  };
  try {
    await dispatch(words, streams, print);
    return exitCodes.success;
  } catch (error) {
    if (error instanceof AutoBindError) {
      print(error.diagnostics);
      return exitCodes.badInput;
    }
    const details =
      process.env["AUTOBIND_DEBUG"] && error instanceof Error ? error.stack : messageOf(error);
    streams.err(
      `autobind: internal error: ${details}\n  hint: this is a bug; AUTOBIND_DEBUG=1 shows where it happened\n`,
    );
    return exitCodes.internalError;
  }
}

async function dispatch(
  words: readonly string[],
  { out, err, isTerminal }: Streams,
  print: (diagnostics: readonly Diagnostic[]) => void,
): Promise<void> {
  const diagnostics: Diagnostics = new Diagnostics();
  const given = parseArguments(words, diagnostics);
  if (given.help) {
    out(helpText());
    return;
  }
  if (given.version) {
    out(`${version}\n`);
    return;
  }
  const [command, name, ...rest] = given.positional;
  const [stray] = command === "blocks" ? rest : given.positional;
  if (stray !== undefined) {
    diagnostics.error({
      code: "bad-argument",
      message: `unexpected argument \`${stray}\``,
      hint: "the wrapper file goes after `-y`, and the only command is `blocks`",
    });
  }
  if (command === "blocks") {
    diagnostics.stopIfFailed();
    if (name !== undefined && !isBlock(name)) diagnostics.stop(unknownBlock(name));
    out(name === undefined ? `${blockNames.join("\n")}\n` : defaultBlock(name));
    return;
  }

  const settings = readSettings(given.options, diagnostics);
  const files = fileNames(settings.module_name, settings.shards);
  if (settings.no_generation) {
    diagnostics.stopIfFailed();
    out(
      allFileNames(files)
        .map((file) => `${path.join(settings.output, file)}\n`)
        .join(""),
    );
    return;
  }
  const progress = isTerminal && !settings.quiet ? new ProgressLine(err) : undefined;
  const timings = new Timings(progress?.update);
  const generated = await runPipeline(settings, diagnostics, timings).finally(() =>
    progress?.clear(),
  );
  await timings.measure("write", () => writeOutput(generated));
  if (settings.timings) err(timings.table());
  if (settings.quiet) return;
  print(generated.warnings);
  out(`${summarise(generated.report, displayPath(path.join(settings.output, files.report)))}\n`);
}

export async function main(): Promise<void> {
  // With a handler, a signal waits until the output is whole, and temporary files are removed.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + os.constants.signals[signal]));
  }
  process.stdout.on("error", () => undefined); // a reader such as `head` may leave early
  process.exitCode = await runCli(process.argv.slice(2), {
    out: (text) => process.stdout.write(text),
    err: (text) => process.stderr.write(text),
    isTerminal: process.stderr.isTTY && process.env["TERM"] !== "dumb",
  });
}
