/** The commands, each of which does something other than generating. */
import { existsSync } from "node:fs";
import { backendNames } from "../backends.ts";
import type { ReportRow } from "../diagnostics/report.ts";
import { defaultBlock, unknownBlock } from "../emit/blocks/blocks.ts";
import { blockNames, isBlock } from "../emit/blocks/catalogue.ts";
import { runPipeline } from "../generate.ts";
import { wrapperSchemaText } from "../spec/schema.ts";
import { readSettings } from "../spec/settings.ts";
import { runDoctor } from "./doctor.ts";
import { explain, rowsBelow } from "./explain.ts";
import { runInit } from "./init.ts";
import type { Invocation } from "./invocation.ts";

interface Command {
  readonly mostOperands: number;
  readonly run: (invocation: Invocation) => void | Promise<void>;
}

function printBlocks({ operands: [name], options, diagnostics, streams }: Invocation): void {
  if (name === undefined) return streams.out(`${blockNames.join("\n")}\n`);
  const backend = backendNames.find((each) => each === (options["backend"] ?? "pybind11"));
  if (!backend)
    diagnostics.stop({
      code: "bad-argument",
      message: `\`--backend\` must be ${backendNames.join(" or ")}`,
    });
  streams.out(isBlock(name) ? defaultBlock(name, backend) : diagnostics.stop(unknownBlock(name)));
}

/** A build's report has what its flags and libraries decided, so it is preferred to a run without them. */
async function rowsToExplain({ options, diagnostics }: Invocation): Promise<readonly ReportRow[]> {
  const { output = ".", input_yaml: wrapper, config_path: config } = options;
  const reported = (wrapper ?? config) === undefined ? rowsBelow(String(output), diagnostics) : [];
  if (reported.length > 0) return reported;
  const fallback =
    config === undefined
      ? {
          module_name: "module",
          ...(existsSync("wrapper_input.yml") ? { input_yaml: "wrapper_input.yml" } : {}),
        }
      : {};
  const settings = readSettings({ ...fallback, ...options, strict: false }, diagnostics);
  return (await runPipeline(settings, diagnostics)).report.declarations;
}

async function printExplanation(invocation: Invocation): Promise<void> {
  const { operands, diagnostics, streams } = invocation;
  const name =
    operands[0] ??
    diagnostics.stop({
      code: "bad-argument",
      message: "`explain` needs a name",
      hint: "write `autobind explain geo::Grid::fill`",
    });
  streams.out(explain(name, await rowsToExplain(invocation), diagnostics));
}

export const commands = new Map<string, Command>([
  ["init", { mostOperands: Infinity, run: runInit }],
  ["doctor", { mostOperands: 0, run: runDoctor }],
  ["explain", { mostOperands: 1, run: printExplanation }],
  [
    "schema",
    {
      mostOperands: 0,
      run: ({ streams }) => streams.out(wrapperSchemaText()),
    },
  ],
  ["blocks", { mostOperands: 1, run: printBlocks }],
]);
