/** The pipeline: spec, parse, model, plan, verify, emit. It writes nothing. */
import path from "node:path";
import { findCastXml } from "./castxml/find.ts";
import { Parser } from "./castxml/parser.ts";
import type { Diagnostic, Diagnostics } from "./diagnostics/diagnostic.ts";
import type { Report } from "./diagnostics/report.ts";
import { Timings } from "./diagnostics/timings.ts";
import { Blocks } from "./emit/blocks/blocks.ts";
import { fileNames, signed, type OutputFile } from "./emit/files.ts";
import { wrapHeaders } from "./emit/headers.ts";
import { emitPybind11 } from "./emit/pybind11/index.ts";
import type { Model } from "./model/declarations.ts";
import type { PlanOptions } from "./plan/context.ts";
import { findNamespace } from "./plan/discover.ts";
import { makePlan } from "./plan/index.ts";
import { instanceRequest } from "./plan/listed.ts";
import { select, type Selection } from "./plan/select.ts";
import { Prober } from "./probe/prober.ts";
import type { Settings } from "./spec/settings.ts";
import type { Spec } from "./spec/spec.ts";
import { readWrapper } from "./spec/wrapper.ts";
import { findCompiler, type Compiler } from "./toolchain/compiler.ts";
import {
  findHeaders,
  includeNamer,
  withoutMissingHeaders,
  type Headers,
} from "./toolchain/headers.ts";
import { withScratch } from "./toolchain/scratch.ts";
import { depfileText } from "./write/depfile.ts";
import type { Output } from "./write/output.ts";

export interface Generated extends Output {
  readonly report: Report;
  readonly warnings: readonly Diagnostic[];
}

export async function runPipeline(
  settings: Settings,
  diagnostics: Diagnostics,
  timings = new Timings(),
): Promise<Generated> {
  const listed = readWrapper(settings.input_yaml, diagnostics);
  const blocks = new Blocks(settings.blocks, diagnostics);
  const [compiler, castxml] = await timings.measure("set up", () =>
    Promise.all([findCompiler(settings, diagnostics), findCastXml(settings, diagnostics)]),
  );
  const headers = listed && compiler && findHeaders(listed, compiler, diagnostics);
  if (!listed || !compiler || !castxml || !headers?.size) return diagnostics.stop();
  const spec = withoutMissingHeaders(listed, headers);
  const source = (instantiations = ""): string =>
    wrapHeaders(blocks, headers.keys(), instantiations);

  return withScratch(async (scratch) => {
    const bench = { compiler, scratch, diagnostics, timings, source };
    const parser = await timings.measure("preprocess", () =>
      Parser.open({ ...bench, castxml }, spec, headers),
    );
    const { model, selection } = await parseAndSelect(parser, spec, headers);
    const options = planOptions(settings, compiler, model, diagnostics);
    diagnostics.addAndStopIfFailed(selection.diagnostics);

    const prober = new Prober(bench);
    const plan = await prober.settle((ask) => makePlan(model, selection, options, ask));
    diagnostics.addAndStopIfFailed(plan.diagnostics);

    const { module_name: module, output: folder } = settings;
    const names = fileNames(module, settings.shards);
    const layout = {
      module,
      files: names,
      headers: source(),
      fillsAllParts: settings.shards !== undefined,
      singleFile: plan.hasFileState || prober.definesSymbols,
    };
    const sources = await timings.measure("emit", () =>
      emitPybind11(plan, blocks, layout, diagnostics),
    );
    const report: Report = { generator: "AutoBind", format: 1, module, declarations: plan.rows };
    const files = [
      ...sources.map((file) => signed(file, path.basename(spec.file))),
      { name: names.report, text: `${JSON.stringify(report, undefined, 2)}\n` },
      ...depfile(settings, names.module, [spec.file, ...settings.sources, ...parser.includedFiles]),
    ];
    return { module, folder, files, report, warnings: diagnostics.all };
  });
}

/** Choosing declarations shows which template instances are needed, and those bring more. */
async function parseAndSelect(
  parser: Parser,
  spec: Spec,
  headers: Headers,
): Promise<{ model: Model; selection: Selection }> {
  const requests = spec.entries.flatMap((entry) =>
    entry.instances.map((instance) => instanceRequest(entry, instance)),
  );
  for (;;) {
    const model = await parser.parse(requests);
    const selection = select(model, spec, headers);
    if (selection.requests.length === 0) return { model, selection };
    requests.push(...selection.requests);
  }
}

function planOptions(
  settings: Settings,
  compiler: Compiler,
  model: Model,
  diagnostics: Diagnostics,
): PlanOptions {
  const { root_namespace: root } = settings;
  return {
    namespacesAreModules: settings.enforce_namespace_structure,
    rootNamespace: root
      ? findNamespace(
          { text: root, position: settings.positionOf("root_namespace") },
          model,
          diagnostics,
        )
      : undefined,
    accessorProperties: settings.private_members,
    docStrings: settings.enable_doc_strings,
    strict: settings.strict,
    headerName: includeNamer(compiler),
  };
}

function depfile(
  { depfile: name, depfile_target: target, output }: Settings,
  mainFile: string,
  inputs: readonly string[],
): OutputFile[] {
  return name === undefined
    ? []
    : [{ name, text: depfileText(target ?? path.join(output, mainFile), inputs) }];
}
