/** The pipeline: spec, parse, model, plan, verify, emit. It writes nothing. */
import path from "node:path";
import { backends } from "./backends.ts";
import { findCastXml, type CastXml } from "./castxml/find.ts";
import { Parser } from "./castxml/parser.ts";
import type { Diagnostic, Diagnostics } from "./diagnostics/diagnostic.ts";
import type { Report, SharedType } from "./diagnostics/report.ts";
import { Timings } from "./diagnostics/timings.ts";
import { Blocks } from "./emit/blocks/blocks.ts";
import { fileNames, referenceName, signed, type OutputFile } from "./emit/files.ts";
import { wrapHeaders } from "./emit/headers.ts";
import type { Model } from "./model/model.ts";
import { Prober } from "./probe/prober.ts";
import { findNamespace } from "./select/discover.ts";
import { replacedHeaders } from "./select/headers.ts";
import { select, type Selection, type SelectOptions } from "./select/index.ts";
import { instanceRequest } from "./select/listed.ts";
import {
  moduleSettings,
  quotedIncludes,
  withoutSuppressed,
  type ModuleSettings,
} from "./spec/module-settings.ts";
import { readLinkedModules } from "./spec/reports.ts";
import type { Settings } from "./spec/settings.ts";
import type { LinkedClass, Spec } from "./spec/spec.ts";
import { readWrapper } from "./spec/wrapper.ts";
import { emitBindings } from "./targets/python/bindings/index.ts";
import { emitReference } from "./targets/python/docs/reference.ts";
import type { PlanOptions } from "./targets/python/plan/context.ts";
import { makePlan } from "./targets/python/plan/index.ts";
import type { Plan } from "./targets/python/plan/plan.ts";
import { emitStubs } from "./targets/python/stubs/index.ts";
import { findCompiler, type Compiler } from "./toolchain/compiler.ts";
import {
  findHeaders,
  includeNamer,
  withFoundHeaders,
  withoutMissingHeaders,
} from "./toolchain/headers.ts";
import { withScratch } from "./toolchain/scratch.ts";
import type { ToolContext } from "./toolchain/tool-context.ts";
import { depfileText } from "./write/depfile.ts";
import type { Output } from "./write/output.ts";

export interface Generated extends Output {
  readonly report: Report;
  readonly warnings: readonly Diagnostic[];
}

/** What a run has read and found before it parses anything. */
interface Inputs {
  readonly settings: Settings;
  readonly spec: Spec;
  readonly own: ModuleSettings;
  readonly blocks: Blocks;
  readonly linked: readonly SharedType[];
  readonly linkedClasses: readonly LinkedClass[];
  readonly compiler: Compiler;
  readonly castxml: CastXml;
  /** From each header's name to its real path. */
  readonly headers: ReadonlyMap<string, string>;
}

/** A plan that the compiler has confirmed. */
interface Verified {
  readonly plan: Plan;
  /** The code that includes the user's headers. */
  readonly headerCode: string;
  readonly singleFile: boolean;
  readonly includedFiles: readonly string[];
}

export async function runPipeline(
  settings: Settings,
  diagnostics: Diagnostics,
  timings = new Timings(),
): Promise<Generated> {
  const inputs = await timings.measure("set up", () => readInputs(settings, diagnostics));
  const verified = await withScratch((scratch) =>
    planAndVerify(inputs, { scratch, diagnostics, timings }),
  );
  const { module_name: module, output: folder, backend } = settings;
  const { rows: declarations, sharedTypes: types } = verified.plan;
  const report: Report = { generator: "AutoBind", format: 1, module, backend, declarations, types };
  const files = await timings.measure("emit", () => emit(inputs, verified, report, diagnostics));
  return {
    module,
    folder,
    files: [...files, ...depfile(inputs, verified)],
    report,
    warnings: withoutSuppressed(diagnostics.all, inputs.spec.rules),
  };
}

async function readInputs(settings: Settings, diagnostics: Diagnostics): Promise<Inputs> {
  const listed = readWrapper(settings.input_yaml, diagnostics, settings);
  const linked = readLinkedModules(settings.link_modules ?? [], settings.backend, diagnostics);
  const own = moduleSettings(listed?.rules ?? [], linked.classes, settings);
  const blocks = Blocks.load(settings, own.variables, diagnostics);
  const [compiler, castxml] = await Promise.all([
    findCompiler(settings, diagnostics, listed),
    findCastXml(settings, diagnostics),
  ]);
  const headers = listed && compiler && findHeaders(listed, compiler, diagnostics);
  if (!listed || !compiler || !castxml || !headers) return diagnostics.stop();
  if (headers.size === 0) diagnostics.stopIfFailed();
  findHeaders(listed, compiler, diagnostics, quotedIncludes(listed.rules));
  const spec = withoutMissingHeaders(listed, headers);
  const linkedClasses = linked.classes.map((each) => withFoundHeaders(each, listed, compiler));
  return {
    settings,
    spec,
    own,
    blocks,
    linked: linked.types,
    linkedClasses,
    compiler,
    castxml,
    headers,
  };
}

async function planAndVerify(
  { settings, spec, own, blocks, linked, linkedClasses, compiler, castxml, headers }: Inputs,
  shared: Pick<ToolContext, "scratch" | "diagnostics" | "timings">,
): Promise<Verified> {
  const { diagnostics, timings } = shared;
  const sourceOf =
    (included: Iterable<string>, undefines: readonly string[] = []) =>
    (requests?: string): string =>
      wrapHeaders(
        blocks,
        { ...own, defines: compiler.ownDefines, undefines, headers: included },
        requests,
      );
  const tools = { ...shared, compiler, source: sourceOf([...headers.keys()]) };
  const linkedNames = linked.map(({ name }) => name);
  const parser = await timings.measure("preprocess", () =>
    Parser.open({ ...tools, castxml }, spec, headers, linkedNames),
  );
  const choosing = { headers, linked, linkedClasses, skipsDeprecated: settings.skip_deprecated };
  const { model, selection } = await parseAndSelect(parser, spec, choosing);
  const options = planOptions(settings, compiler, model, diagnostics);
  diagnostics.addAndStopIfFailed(selection.diagnostics);

  const source = sourceOf(replacedHeaders(headers, selection), parser.clashingMacros);
  const prober = new Prober({ ...tools, source });
  const plan = await prober.settle((ask) => makePlan(model, selection, options, ask));
  diagnostics.addAndStopIfFailed(plan.diagnostics);
  return {
    plan,
    headerCode: source(),
    singleFile: plan.hasFileState || prober.definesSymbols,
    includedFiles: [...parser.includedFiles],
  };
}

function emit(
  { settings, spec, own, blocks }: Inputs,
  { plan, headerCode, singleFile }: Verified,
  report: Report,
  diagnostics: Diagnostics,
): OutputFile[] {
  const { module_name: module, backend, shards } = settings;
  if (settings.docs_only)
    return [{ name: referenceName(module), text: emitReference(plan, module) }];
  const layout = {
    module,
    backend: backends[backend],
    files: fileNames(module, backend, shards),
    headers: headerCode,
    includes: [...new Set([...own.includes, ...plan.inheritedIncludes])],
    fillsAllParts: shards !== undefined,
    singleFile,
  };
  const sources = emitBindings(plan, blocks, layout, diagnostics);
  return [
    ...sources.map((file) => signed(file, path.basename(spec.file), own.licence)),
    ...(settings.stubs ? emitStubs(plan, module) : []),
    { name: layout.files.report, text: `${JSON.stringify(report, undefined, 2)}\n` },
  ];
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

function depfile({ settings, spec }: Inputs, { includedFiles }: Verified): OutputFile[] {
  const { depfile: name, depfile_target: target, link_modules: reports = [] } = settings;
  if (name === undefined) return [];
  const main = path.join(settings.output, fileNames(settings.module_name, settings.backend).module);
  const read = [...spec.sources, ...settings.sources, ...reports, ...includedFiles];
  return [{ name, text: depfileText(target ?? main, read) }];
}
