/** A run without a command: generates, and writes or compares the output. */
import path from "node:path";
import { Diagnostics, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { displayPath, formatDiagnostic } from "../diagnostics/format.ts";
import { summarise } from "../diagnostics/report.ts";
import { Timings } from "../diagnostics/timings.ts";
import { allFileNames, fileNamesFor, referenceName, stubFolderFiles } from "../emit/files.ts";
import { runPipeline, type Generated } from "../generate.ts";
import { readSettings, type Settings } from "../spec/settings.ts";
import { uninterrupted } from "../supervised.ts";
import { fixedOutputs } from "../targets/template/index.ts";
import { changesOf, writeOutput } from "../write/output.ts";
import { describeChange, diffOf } from "../write/preview.ts";
import type { Streams } from "./invocation.ts";
import { ProgressLine } from "./progress.ts";

export function printDiagnostics(diagnostics: readonly Diagnostic[], { err }: Streams): void {
  for (const diagnostic of diagnostics) err(`${formatDiagnostic(diagnostic)}\n`);
}

export async function runGeneration(
  options: Readonly<Record<string, unknown>>,
  diagnostics: Diagnostics,
  streams: Streams,
): Promise<void> {
  const { out, err, isTerminal } = streams;
  const settings = readSettings(options, diagnostics);
  const { module_name: module, output, docs_only: docsOnly } = settings;
  const files = fileNamesFor(module, settings.backend, settings.shards);
  if (settings.no_generation) {
    listFiles(settings, diagnostics, streams);
    return;
  }
  const progress = isTerminal && !settings.quiet ? new ProgressLine(err) : undefined;
  const timings = new Timings(progress?.update);
  const generated = await runPipeline(settings, diagnostics, timings).finally(() =>
    progress?.clear(),
  );
  if (!settings.quiet) printDiagnostics(generated.warnings, streams);
  if (settings.dry_run || settings.diff || settings.check) {
    preview(generated, settings, streams);
    return;
  }

  const written = await timings.measure("write", () => uninterrupted(() => writeOutput(generated)));
  if (settings.timings) err(timings.table());
  if (settings.quiet) return;
  if (settings.verbose) {
    const skipped = generated.report.declarations.filter(({ status }) => status === "skipped");
    for (const { name, code, reason } of skipped) out(`skipped ${name} (${code}): ${reason}\n`);
    for (const file of written) out(`wrote ${displayPath(file)}\n`);
  }
  const shown = path.join(output, docsOnly ? referenceName(module) : files.report);
  out(`${summarise(generated.report, displayPath(shown))}\n`);
}

function listFiles(settings: Settings, diagnostics: Diagnostics, { out, err }: Streams): void {
  const { module_name: module, backend, output } = settings;
  const { names: rendered, searched } = fixedOutputs(settings, diagnostics);
  diagnostics.stopIfFailed();
  const stubs = settings.stubs && backend !== "c" ? Object.values(stubFolderFiles(module)) : [];
  const names = settings.docs_only
    ? [referenceName(module)]
    : [...allFileNames(fileNamesFor(module, backend, settings.shards)), ...stubs, ...rendered];
  out(names.map((file) => `${path.join(output, file)}\n`).join(""));
  // A build system must ask again when one of these changes.
  if (settings.verbose) err(searched.map((folder) => `searched ${folder}\n`).join(""));
}

function preview(generated: Generated, settings: Settings, { out }: Streams): void {
  const changes = changesOf(generated).filter(({ file }) => file !== settings.depfile);
  if (settings.dry_run) out(changes.map(describeChange).join(""));
  if (settings.diff) out(changes.map(diffOf).join(""));
  if (!settings.check || changes.length === 0) return;
  new Diagnostics().stop({
    code: "stale-output",
    message: `the output is not up to date: ${changes.map(({ file }) => displayPath(file)).join(", ")}`,
    hint: "run again without `--check`, or see the changes with `--diff`",
  });
}
