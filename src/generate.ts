/** The pipeline: spec, model, selection, API, and then a target's plan, report and files. It writes nothing. */
import path from "node:path";
import type { Api } from "./api/api.ts";
import { makeApi } from "./api/index.ts";
import { findCastXml, type CastXml } from "./castxml/find.ts";
import { Parser } from "./castxml/parser.ts";
import type { Description } from "./description.ts";
import { Diagnostics, type Diagnostic } from "./diagnostics/diagnostic.ts";
import type { Report, SharedType } from "./diagnostics/report.ts";
import { Timings } from "./diagnostics/timings.ts";
import { Blocks } from "./emit/blocks/blocks.ts";
import { cFileNames, fileNamesFor, type OutputFile } from "./emit/files.ts";
import { wrapHeaders } from "./emit/headers.ts";
import type { Namespace } from "./model/declarations.ts";
import type { Model } from "./model/model.ts";
import { Prober } from "./probe/prober.ts";
import type { Finding } from "./report/findings.ts";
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
import type { PythonSettings, Settings } from "./spec/settings.ts";
import type { LinkedClass, Spec } from "./spec/spec.ts";
import { readWrapper } from "./spec/wrapper.ts";
import { describeC } from "./targets/c/description.ts";
import { renderC } from "./targets/c/index.ts";
import { planC } from "./targets/c/plan/index.ts";
import { planOptions, renderPython } from "./targets/python/index.ts";
import { planPython } from "./targets/python/plan/index.ts";
import { Templates } from "./targets/template/index.ts";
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
  /** Of the C API, with the back end `c`. */
  readonly description?: Description;
  readonly warnings: readonly Diagnostic[];
}

/** What a run has read and found before it parses anything. */
interface Inputs {
  readonly settings: Settings;
  readonly spec: Spec;
  readonly own: ModuleSettings;
  readonly blocks: Blocks;
  readonly templates: Templates;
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
  /** The headers, and the files that their documentation came from. */
  readonly includedFiles: readonly string[];
}

/** A target's settled plan, as far as the pipeline needs to know it. */
interface Decided {
  readonly findings: readonly Finding[];
  readonly types: readonly SharedType[];
  /** Of a C API. With one, the pipeline writes it, renders the templates and writes the report. */
  readonly description?: Description;
  readonly render: (report: Report) => OutputFile[];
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
  { api, selection: { rules }, prober, headerCode }: Parsed,
  root: Namespace | undefined,
  diagnostics: Diagnostics,
): Promise<Decided> {
  const options = planOptions(settings, root, includeNamer(inputs.compiler));
  const { planned, findings } = await prober.settle((ask) =>
    planPython({ api, rules, options, ask }),
  );
  const headers = { code: headerCode, defineSymbols: prober.definesSymbols };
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

async function readInputs(settings: Settings, diagnostics: Diagnostics): Promise<Inputs> {
  const listed = readWrapper(settings.input_yaml, diagnostics, settings);
  const linked = readLinkedModules(settings.link_modules ?? [], settings.backend, diagnostics);
  const own = moduleSettings(listed?.rules ?? [], linked.classes, settings);
  const blocks = Blocks.load(settings, own.variables, diagnostics);
  const templates = new Templates(settings, diagnostics);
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
    templates,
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
  const doxygen = {
    folders: settings.doxygen_xml ?? [],
    namedAt: settings.positionOf("doxygen_xml"),
  };
  const parser = await timings.measure("preprocess", () =>
    Parser.open({ ...tools, castxml, doxygen }, spec, headers, linkedNames),
  );
  const choosing = { headers, linked, linkedClasses, skipsDeprecated: settings.skip_deprecated };
  const { model, selection } = await parseAndSelect(parser, spec, choosing);
  const source = sourceOf(replacedHeaders(headers, selection), parser.clashingMacros);
  // Its tools run while the API is made.
  const purpose = {
    name: `${settings.module_name} ${settings.backend}`,
    declarations: [...selection.declarations].flatMap((decl) =>
      decl.kind === "class" ? decl.members : decl,
    ).length,
  };
  const prober = new Prober({ ...tools, source }, purpose);
  return {
    api: await timings.measure("api", () => makeApi(model, selection)),
    selection,
    prober,
    headerCode: source(),
    includedFiles: [...parser.includedFiles, ...parser.finishDocs()],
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
