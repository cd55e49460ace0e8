/** The pipeline: spec, parse, model, plan, verify, emit. It writes nothing. */
import path from "node:path";
import { backends } from "./backends.ts";
import { findCastXml } from "./castxml/find.ts";
import { Parser } from "./castxml/parser.ts";
import type { Diagnostic, Diagnostics } from "./diagnostics/diagnostic.ts";
import type { Report } from "./diagnostics/report.ts";
import { Timings } from "./diagnostics/timings.ts";
import { emitBindings } from "./emit/bindings/index.ts";
import { Blocks } from "./emit/blocks/blocks.ts";
import { fileNames, referenceName, signed, type OutputFile } from "./emit/files.ts";
import { wrapHeaders } from "./emit/headers.ts";
import { emitReference } from "./emit/reference.ts";
import { emitStubs } from "./emit/stubs/index.ts";
import type { Model } from "./model/declarations.ts";
import type { PlanOptions } from "./plan/context.ts";
import { findNamespace } from "./plan/discover.ts";
import { makePlan } from "./plan/index.ts";
import { instanceRequest } from "./plan/listed.ts";
import { replacedHeaders } from "./plan/rules/headers.ts";
import { select, type Selection, type SelectOptions } from "./plan/select.ts";
import { Prober } from "./probe/prober.ts";
import { readLinkedTypes } from "./spec/reports.ts";
import { moduleSettings, withoutSuppressed } from "./spec/module-settings.ts";
import type { Settings } from "./spec/settings.ts";
import type { Spec } from "./spec/spec.ts";
import { readWrapper } from "./spec/wrapper.ts";
import { findCompiler, type Compiler } from "./toolchain/compiler.ts";
import { findHeaders, includeNamer, withoutMissingHeaders } from "./toolchain/headers.ts";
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
  const listed = readWrapper(settings.input_yaml, diagnostics, settings);
  const own = moduleSettings(listed?.rules ?? [], settings);
  const blocks = Blocks.load(settings, own.variables, diagnostics);
  const linked = readLinkedTypes(settings.link_modules ?? [], settings.backend, diagnostics);
  const [compiler, castxml] = await timings.measure("set up", () =>
    Promise.all([findCompiler(settings, diagnostics, listed), findCastXml(settings, diagnostics)]),
  );
  const headers = listed && compiler && findHeaders(listed, compiler, diagnostics);
  if (!listed || !compiler || !castxml || !headers) return diagnostics.stop();
  if (headers.size === 0) diagnostics.stopIfFailed();
  findHeaders(listed, compiler, diagnostics, own.quotedIncludes);
  const spec = withoutMissingHeaders(listed, headers);
  const sourceOf =
    (included: Iterable<string>) =>
    (requests?: string): string =>
      wrapHeaders(blocks, { ...own, defines: compiler.ownDefines, headers: included }, requests);

  return withScratch(async (scratch) => {
    const bench = {
      compiler,
      scratch,
      diagnostics,
      timings,
      source: sourceOf([...headers.keys()]),
    };
    const parser = await timings.measure("preprocess", () =>
      Parser.open(
        { ...bench, castxml },
        spec,
        headers,
        linked.map(({ name }) => name),
      ),
    );
    const skipsDeprecated = settings.skip_deprecated;
    const { model, selection } = await parseAndSelect(parser, spec, {
      headers,
      linked,
      skipsDeprecated,
    });
    const options = planOptions(settings, compiler, model, diagnostics);
    diagnostics.addAndStopIfFailed(selection.diagnostics);

    const source = sourceOf(replacedHeaders(headers, selection));
    const prober = new Prober({ ...bench, source });
    const plan = await prober.settle((ask) => makePlan(model, selection, options, ask));
    diagnostics.addAndStopIfFailed(plan.diagnostics);

    const { module_name: module, output: folder } = settings;
    const names = fileNames(module, settings.backend, settings.shards);
    const layout = {
      module,
      backend: backends[settings.backend],
      files: names,
      headers: source(),
      includes: own.includes,
      fillsAllParts: settings.shards !== undefined,
      singleFile: plan.hasFileState || prober.definesSymbols,
    };
    const report: Report = {
      generator: "AutoBind",
      format: 1,
      module,
      backend: settings.backend,
      declarations: plan.rows,
      types: plan.sharedTypes,
    };
    const files = await timings.measure("emit", (): OutputFile[] => {
      if (settings.docs_only)
        return [{ name: referenceName(module), text: emitReference(plan, module) }];
      const sources = emitBindings(plan, blocks, layout, diagnostics);
      return [
        ...sources.map((file) => signed(file, path.basename(spec.file), own.licence)),
        ...(settings.stubs ? emitStubs(plan, module) : []),
        { name: names.report, text: `${JSON.stringify(report, undefined, 2)}\n` },
      ];
    });
    const inputs = [
      ...spec.sources,
      ...settings.sources,
      ...(settings.link_modules ?? []),
      ...parser.includedFiles,
    ];
    files.push(...depfile(settings, names.module, inputs));
    return {
      module,
      folder,
      files,
      report,
      warnings: withoutSuppressed(diagnostics.all, spec.rules),
    };
  });
}

/** Choosing declarations shows which template instances and types are needed, and those bring more. */
async function parseAndSelect(
  parser: Parser,
  spec: Spec,
  options: SelectOptions,
): Promise<{ model: Model; selection: Selection }> {
  const requests = spec.entries.flatMap((entry) =>
    entry.instances.map((instance) => instanceRequest(entry, instance)),
  );
  for (;;) {
    const model = await parser.parse(requests);
    const selection = select(model, spec, options);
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
    importName: [settings.top_python_module, settings.module_name].filter(Boolean).join("."),
    backend: backends[settings.backend],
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
    eigenArgumentsAreViews: settings.pass_eigen_by_ref,
    eigenResultsAreViews: settings.use_eigen_return_policy,
    strict: settings.strict,
    headerName: includeNamer(compiler),
    ruleFileName: (file) => path.relative(path.dirname(settings.input_yaml), file),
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
