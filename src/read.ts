/** The first half of the pipeline: from the settings to the API, with all that a target needs beside it. */
import type { Api } from "./api/api.ts";
import { makeApi } from "./api/index.ts";
import { findCastXml, type CastXml } from "./castxml/find.ts";
import { Parser } from "./castxml/parser.ts";
import { Diagnostics } from "./diagnostics/diagnostic.ts";
import type { SharedType } from "./diagnostics/report.ts";
import { Blocks } from "./emit/blocks/blocks.ts";
import { wrapHeaders } from "./emit/headers.ts";
import type { Model } from "./model/model.ts";
import type { TopDeclaration } from "./model/top-level.ts";
import { HeaderNarrowing } from "./probe/narrowing.ts";
import { Prober } from "./probe/prober.ts";
import type { Narrowing } from "./probe/questions.ts";
import { replacedHeaders } from "./select/headers.ts";
import { select, type Selection, type SelectOptions } from "./select/index.ts";
import { instanceRequest } from "./select/listed.ts";
import { moduleSettings, quotedIncludes, type ModuleSettings } from "./spec/module-settings.ts";
import { readLinkedModules } from "./spec/reports.ts";
import { choicesOf } from "./spec/rules/rule.ts";
import type { Settings } from "./spec/settings.ts";
import type { LinkedClass, Spec } from "./spec/spec.ts";
import { readWrapper } from "./spec/wrapper.ts";
import { Templates } from "./targets/template/index.ts";
import { findCompiler, type Compiler } from "./toolchain/compiler.ts";
import { findHeaders, withFoundHeaders, withoutMissingHeaders } from "./toolchain/headers.ts";
import type { ToolContext } from "./toolchain/tool-context.ts";

/** What a run has read and found before it parses anything. */
export interface Inputs {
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
export interface Parsed {
  readonly api: Api;
  readonly selection: Selection;
  readonly prober: Prober;
  /** The code that includes the user's headers. */
  readonly headerCode: string;
  readonly topLevel: () => readonly TopDeclaration[];
  readonly narrowing?: Narrowing;
  /** The headers, and the files that their documentation came from. */
  readonly includedFiles: readonly string[];
}

export async function readInputs(settings: Settings, diagnostics: Diagnostics): Promise<Inputs> {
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

export async function readApi(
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
  const purpose = {
    name: `${settings.module_name} ${settings.backend}`,
    tokens: parser.tokensInFocus,
  };
  const proberFor = (source: ToolContext["source"]): Prober =>
    new Prober({ ...tools, source }, purpose);
  // It prepares while the headers are parsed, unless what is selected decides which they are.
  const mayReplace = choicesOf(spec.rules, "header").length > 0;
  const early = mayReplace
    ? undefined
    : proberFor(sourceOf([...headers.keys()], parser.clashingMacros));
  const choosing = { headers, linked, linkedClasses, skipsDeprecated: settings.skip_deprecated };
  const { model, selection } = await parseAndSelect(parser, spec, choosing);
  const included = replacedHeaders(headers, selection);
  const source = sourceOf(included, parser.clashingMacros);
  const narrowing = new HeaderNarrowing(
    () => ({
      files: parser.ownFiles,
      declarations: parser.topLevel(),
      includers: parser.includers,
      listed: headers,
      bound: new Set([...selection.declarations].map(({ location }) => location.file)),
    }),
    compiler,
    (names) => sourceOf(names, parser.clashingMacros)(),
  );
  const prober = early ?? proberFor(source);
  return {
    api: await timings.measure("api", () => makeApi(model, selection)),
    selection,
    prober,
    headerCode: source(),
    topLevel: parser.topLevel,
    narrowing: included.length === headers.size ? narrowing : undefined,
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
