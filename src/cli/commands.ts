/** The commands, each of which does something other than generating. */
import { existsSync } from "node:fs";
import { allBackendNames } from "../backends.ts";
import { descriptionSchemaText } from "../description.ts";
import type { ReportRow } from "../diagnostics/report.ts";
import { defaultBlock, unknownBlock } from "../emit/blocks/blocks.ts";
import { blockNames, isBlock } from "../emit/blocks/catalogue.ts";
import { cFileNames } from "../emit/files.ts";
import { runPipeline } from "../generate.ts";
import { wrapperSchemaText } from "../spec/schema.ts";
import { readSettings } from "../spec/settings.ts";
import { runDoctor } from "./doctor.ts";
import { explain, rowsBelow } from "./explain.ts";
import { runInit } from "./init.ts";
import type { Invocation } from "./invocation.ts";
import { printDiagnostics } from "./run.ts";

interface Command {
  readonly mostOperands: number;
  readonly run: (invocation: Invocation) => void | Promise<void>;
}

function printBlocks({ operands: [name], options, diagnostics, streams }: Invocation): void {
  if (name === undefined) return streams.out(`${blockNames.join("\n")}\n`);
  const backend = allBackendNames.find((each) => each === (options["backend"] ?? "pybind11"));
  if (!backend)
    diagnostics.stop({
      code: "bad-argument",
      message: "`--backend` must be pybind11 or nanobind, or else c",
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

/** Templates are left alone, since this is what one reads while they do not work yet. */
async function printDescription({ options, diagnostics, streams }: Invocation): Promise<void> {
  const given = readSettings(options, diagnostics, "describe");
  const settings = { ...given, templates_dir: [], language: undefined };
  const { files, warnings } = await runPipeline(settings, diagnostics);
  if (!settings.quiet) printDiagnostics(warnings, streams);
  const { description } = cFileNames(settings.module_name);
  for (const { name, text } of files) if (name === description) streams.out(text);
}

function printSchema({ operands: [name], diagnostics, streams }: Invocation): void {
  if (name !== undefined && name !== "api")
    diagnostics.stop({
      code: "bad-argument",
      message: `unexpected argument \`${name}\``,
      hint: "`autobind schema` is of the wrapper file, and `autobind schema api` of the description",
    });
  streams.out(name ? descriptionSchemaText() : wrapperSchemaText());
}

export const commands = new Map<string, Command>([
  ["init", { mostOperands: Infinity, run: runInit }],
  ["doctor", { mostOperands: 0, run: runDoctor }],
  ["explain", { mostOperands: 1, run: printExplanation }],
  ["describe", { mostOperands: 0, run: printDescription }],
  ["schema", { mostOperands: 1, run: printSchema }],
  ["blocks", { mostOperands: 1, run: printBlocks }],
]);
