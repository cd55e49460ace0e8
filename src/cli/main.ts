/** The `autobind` command: what it prints, and its exit codes. */
import { AutoBindError, Diagnostics, messageOf } from "../diagnostics/diagnostic.ts";
import { quotedList } from "../diagnostics/suggest.ts";
import { packageRoot, version } from "../package-root.ts";
import { isTerminal, tell } from "../supervised.ts";
import { parseArguments } from "./arguments.ts";
import { commands } from "./commands.ts";
import { helpText } from "./help.ts";
import type { Streams } from "./invocation.ts";
import { printDiagnostics, runGeneration } from "./run.ts";

const exitCodes = { success: 0, badInput: 1, internalError: 70 };

export async function runCli(words: readonly string[], streams: Streams): Promise<number> {
  try {
    await dispatch(words, streams);
    return exitCodes.success;
  } catch (error) {
    if (error instanceof AutoBindError) {
      printDiagnostics(error.diagnostics, streams);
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

async function dispatch(words: readonly string[], streams: Streams): Promise<void> {
  const diagnostics = new Diagnostics();
  const given = parseArguments(words, diagnostics);
  if (given.help || given.version || given.cmakeDir) {
    streams.out(given.help ? helpText() : `${given.version ? version : packageRoot}\n`);
    return;
  }
  const [name = "", ...operands] = given.positional;
  const command = commands.get(name);
  const [stray] = command ? operands.slice(command.mostOperands) : given.positional;
  if (stray !== undefined) {
    diagnostics.error({
      code: "bad-argument",
      message: `unexpected argument \`${stray}\``,
      hint: `the wrapper file goes after \`-y\`, and the commands are ${quotedList(commands.keys())}`,
    });
  }
  if (!command) return runGeneration(given.options, diagnostics, streams);
  diagnostics.stopIfFailed();
  await command.run({ operands, options: given.options, diagnostics, streams });
}

/** It runs in the worker thread of bin/supervise.js, which does the printing. */
export async function main(): Promise<void> {
  process.exitCode = await runCli(process.argv.slice(2), {
    out: (text) => tell("out", text),
    err: (text) => tell("err", text),
    isTerminal,
  });
}
