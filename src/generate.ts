/** The pipeline: spec, model, selection, API, and then a target's plan, report and files. It writes nothing. */
import path from "node:path";
import type { Description } from "./description.ts";
import { Diagnostics, type Diagnostic } from "./diagnostics/diagnostic.ts";
import type { Report, SharedType } from "./diagnostics/report.ts";
import { Timings } from "./diagnostics/timings.ts";
import { cFileNames, fileNamesFor, type OutputFile } from "./emit/files.ts";
import type { Namespace } from "./model/declarations.ts";
import type { Model } from "./model/model.ts";
import { readApi, readInputs, type Inputs, type Parsed } from "./read.ts";
import type { Finding } from "./report/findings.ts";
import { reportOn } from "./report/index.ts";
import { findNamespace } from "./select/discover.ts";
import { withoutSuppressed } from "./spec/module-settings.ts";
import type { PythonSettings, Settings } from "./spec/settings.ts";
import { describeC } from "./targets/c/description.ts";
import { renderC } from "./targets/c/index.ts";
import { planC } from "./targets/c/plan/index.ts";
import { planOptions, renderPython } from "./targets/python/index.ts";
import { planPython } from "./targets/python/plan/index.ts";
import { includeNamer } from "./toolchain/headers.ts";
import { withScratch } from "./toolchain/scratch.ts";
import { depfileText } from "./write/depfile.ts";
import type { Output } from "./write/output.ts";

export interface Generated extends Output {
  readonly report: Report;
  /** Of the C API, with the back end `c`. */
  readonly description?: Description;
  readonly warnings: readonly Diagnostic[];
}

/** A target's settled plan, as far as the pipeline needs to know it. */
interface Decided {
  readonly findings: readonly Finding[];
  readonly types: readonly SharedType[];
  /** Of a C API. With one, the pipeline writes it, renders the templates and writes the report. */
  readonly description?: Description;
  readonly render: (report: Report) => OutputFile[] | Promise<OutputFile[]>;
}

export async function runPipeline(
  settings: Settings,
  diagnostics: Diagnostics,
  timings = new Timings(),
): Promise<Generated> {
  const inputs = await timings.measure("set up", () => readInputs(settings, diagnostics));
  const { module_name: module, output: folder, backend } = settings;
  const { parsed, decided } = await withScratch(async (scratch) => {
    const parsed = await readApi(inputs, { scratch, diagnostics, timings });
    const root = rootOf(settings, parsed.api.model, diagnostics);
    diagnostics.addAndStopIfFailed(parsed.selection.diagnostics);
    const decided =
      backend === "c"
        ? await decideC(inputs, parsed, root)
        : await decidePython({ ...settings, backend }, inputs, parsed, root, diagnostics);
    return { parsed, decided };
  });
  const { findings, types, description, render } = decided;
  const { rows, diagnostics: found } = reportOn(findings, parsed, {
    strict: settings.strict,
    headerName: includeNamer(inputs.compiler),
    ruleFileName: (file) => path.relative(path.dirname(settings.input_yaml), file),
  });
  diagnostics.addAndStopIfFailed(found);
  const rendered = description
    ? await timings.measure("templates", () => inputs.templates.render(description))
    : [];
  const report: Report = {
    generator: "AutoBind",
    format: 1,
    module,
    backend,
    declarations: rows,
    types,
    ...(rendered.length > 0 ? { rendered: rendered.map(({ name }) => name).sort() } : {}),
  };
  const files = await timings.measure("emit", () => render(report));
  const names = cFileNames(module);
  const data = description && [
    asJson(names.description, description),
    asJson(names.report, report),
  ];
  return {
    module,
    folder,
    files: [...files, ...rendered, ...(data ?? []), ...depfile(inputs, parsed)],
    report,
    ...(description && { description }),
    warnings: withoutSuppressed(diagnostics.all, inputs.spec.rules),
  };
}

async function decidePython(
  settings: PythonSettings,
  inputs: Inputs,
  { api, selection: { rules }, prober, headerCode, topLevel, narrowing }: Parsed,
  root: Namespace | undefined,
  diagnostics: Diagnostics,
): Promise<Decided> {
  const options = planOptions(settings, root, includeNamer(inputs.compiler));
  const { planned, findings } = await prober.settle((ask) =>
    planPython({ api, rules, options, ask }),
  );
  const headers = { code: headerCode, defineSymbols: prober.definesSymbols, topLevel, narrowing };
  return {
    findings,
    types: planned.sharedTypes,
    render: (report) =>
      renderPython(planned, { ...inputs, settings, report, headers }, diagnostics),
  };
}

async function decideC(
  inputs: Inputs,
  { api, selection: { rules }, prober, headerCode }: Parsed,
  rootNamespace: Namespace | undefined,
): Promise<Decided> {
  const { settings, own, compiler } = inputs;
  const options = {
    module: settings.module_name,
    rootNamespace,
    docStrings: settings.enable_doc_strings,
    variables: own.variables,
    headerName: includeNamer(compiler),
  };
  const { planned, findings } = await planC({ api, rules, options }, (plan) => prober.settle(plan));
  const headers = { code: headerCode, defineSymbols: prober.definesSymbols };
  return {
    findings,
    types: [],
    description: describeC(planned),
    render: () => renderC(planned, { ...inputs, headers }),
  };
}

/** `generator` comes first, since that is how AutoBind knows the file as its own. */
function asJson(name: string, { generator, ...rest }: Description | Report): OutputFile {
  return { name, text: `${JSON.stringify({ generator, ...rest }, undefined, 2)}\n` };
}

function rootOf(settings: Settings, model: Model, diagnostics: Diagnostics): Namespace | undefined {
  const { root_namespace: text } = settings;
  if (!text) return undefined;
  return findNamespace(
    { text, position: settings.positionOf("root_namespace") },
    model,
    diagnostics,
  );
}

function depfile({ settings, spec, templates }: Inputs, { includedFiles }: Parsed): OutputFile[] {
  const { depfile: name, depfile_target: target, link_modules: reports = [] } = settings;
  if (name === undefined) return [];
  const main = path.join(
    settings.output,
    fileNamesFor(settings.module_name, settings.backend).module,
  );
  const read = [
    ...spec.sources,
    ...settings.sources,
    ...templates.sources,
    ...reports,
    ...includedFiles,
  ];
  return [{ name, text: depfileText(target ?? main, read) }];
}
