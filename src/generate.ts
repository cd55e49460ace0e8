/** The pipeline: spec, model, selection, API, and then a target's plan, report and files. It writes nothing. */
import path from "node:path";
import type { Api } from "./api/api.ts";
import { makeApi } from "./api/index.ts";
import { findCastXml, type CastXml } from "./castxml/find.ts";
import { Parser } from "./castxml/parser.ts";
import type { Diagnostic, Diagnostics } from "./diagnostics/diagnostic.ts";
import type { Report, SharedType } from "./diagnostics/report.ts";
import { Timings } from "./diagnostics/timings.ts";
import { Blocks } from "./emit/blocks/blocks.ts";
import { fileNamesFor, type OutputFile } from "./emit/files.ts";
import { wrapHeaders } from "./emit/headers.ts";
import type { Namespace } from "./model/declarations.ts";
import type { Model } from "./model/model.ts";
import { Prober } from "./probe/prober.ts";
import { reportOn } from "./report/index.ts";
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
import { planOptions, renderPython } from "./targets/python/index.ts";
import { planPython } from "./targets/python/plan/index.ts";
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

/** The API, with all that a target needs to ask the compiler about it. */
interface Parsed {
  readonly api: Api;
  readonly selection: Selection;
  readonly prober: Prober;
  /** The code that includes the user's headers. */
  readonly headerCode: string;
  readonly includedFiles: readonly string[];
}

export async function runPipeline(
  settings: Settings,
  diagnostics: Diagnostics,
  timings = new Timings(),
): Promise<Generated> {
  const inputs = await timings.measure("set up", () => readInputs(settings, diagnostics));
  const { spec, compiler } = inputs;
  const { module_name: module, output: folder, backend } = settings;
  if (backend === "c")
    return diagnostics.stop({ code: "bad-value", message: "this AutoBind has no C target" });
  const { parsed, planned, findings } = await withScratch(async (scratch) => {
    const parsed = await readApi(inputs, { scratch, diagnostics, timings });
    const { api, selection, prober } = parsed;
    const options = planOptions(
      { ...settings, backend },
      rootOf(settings, api.model, diagnostics),
      includeNamer(compiler),
    );
    diagnostics.addAndStopIfFailed(selection.diagnostics);
    const decided = await prober.settle((ask) =>
      planPython({ api, rules: selection.rules, options, ask }),
    );
    return { parsed, ...decided };
  });
  const { rows, diagnostics: found } = reportOn(findings, parsed, {
    strict: settings.strict,
    headerName: includeNamer(compiler),
    ruleFileName: (file) => path.relative(path.dirname(settings.input_yaml), file),
  });
  diagnostics.addAndStopIfFailed(found);
  const types = planned.sharedTypes;
  const report: Report = {
    generator: "AutoBind",
    format: 1,
    module,
    backend,
    declarations: rows,
    types,
  };
  const headers = { code: parsed.headerCode, defineSymbols: parsed.prober.definesSymbols };
  const files = await timings.measure("emit", () =>
    renderPython(
      planned,
      { ...inputs, settings: { ...settings, backend }, report, headers },
      diagnostics,
    ),
  );
  return {
    module,
    folder,
    files: [...files, ...depfile(inputs, parsed)],
    report,
    warnings: withoutSuppressed(diagnostics.all, spec.rules),
  };
}

async function readInputs(settings: Settings, diagnostics: Diagnostics): Promise<Inputs> {
  const listed = readWrapper(settings.input_yaml, diagnostics, settings);
  const linked = readLinkedModules(settings.link_modules ?? [], settings.backend, diagnostics);
  const own = moduleSettings(listed?.rules ?? [], linked.classes, settings);
  // Only nanobind has blocks that stand in for others of the same name.
  const backend = settings.backend === "c" ? "pybind11" : settings.backend;
  const blocks = Blocks.load({ ...settings, backend }, own.variables, diagnostics);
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

async function readApi(
  { settings, spec, own, blocks, linked, linkedClasses, compiler, castxml, headers }: Inputs,
  shared: Pick<ToolContext, "scratch" | "diagnostics" | "timings">,
): Promise<Parsed> {
  const { timings } = shared;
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
  const source = sourceOf(replacedHeaders(headers, selection), parser.clashingMacros);
  return {
    api: await timings.measure("api", () => makeApi(model, selection)),
    selection,
    prober: new Prober({ ...tools, source }),
    headerCode: source(),
    includedFiles: [...parser.includedFiles],
  };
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

function rootOf(settings: Settings, model: Model, diagnostics: Diagnostics): Namespace | undefined {
  const { root_namespace: text } = settings;
  if (!text) return undefined;
  return findNamespace(
    { text, position: settings.positionOf("root_namespace") },
    model,
    diagnostics,
  );
}

function depfile({ settings, spec }: Inputs, { includedFiles }: Parsed): OutputFile[] {
  const { depfile: name, depfile_target: target, link_modules: reports = [] } = settings;
  if (name === undefined) return [];
  const main = path.join(
    settings.output,
    fileNamesFor(settings.module_name, settings.backend).module,
  );
  const read = [...spec.sources, ...settings.sources, ...reports, ...includedFiles];
  return [{ name, text: depfileText(target ?? main, read) }];
}
