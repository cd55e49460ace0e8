/** The Python target: its options, and the files that its plan becomes. */

import path from "node:path";
import { backends } from "../../backends.ts";
import { Diagnostics } from "../../diagnostics/diagnostic.ts";
import type { Report } from "../../diagnostics/report.ts";
import { Blocks } from "../../emit/blocks/blocks.ts";
import { fileNames, referenceName, signed, type OutputFile } from "../../emit/files.ts";
import type { Namespace } from "../../model/declarations.ts";
import type { ModuleSettings } from "../../spec/module-settings.ts";
import type { PythonSettings } from "../../spec/settings.ts";
import type { Spec } from "../../spec/spec.ts";
import { emitBindings } from "./bindings/index.ts";
import type { Headers } from "./bindings/layout.ts";
import { emitReference } from "./docs/reference.ts";
import type { PlanOptions } from "./plan/context.ts";
import type { Plan } from "./plan/plan.ts";
import { emitStubs } from "./stubs/index.ts";

export function planOptions(
  settings: PythonSettings,
  rootNamespace: Namespace | undefined,
  headerName: (file: string) => string,
): PlanOptions {
  return {
    importName: [settings.top_python_module, settings.module_name].filter(Boolean).join("."),
    backend: backends[settings.backend],
    namespacesAreModules: settings.enforce_namespace_structure,
    rootNamespace,
    accessorProperties: settings.private_members,
    docStrings: settings.enable_doc_strings,
    eigenArgumentsAreViews: settings.pass_eigen_by_ref,
    eigenResultsAreViews: settings.use_eigen_return_policy,
    headerName,
  };
}

export interface Rendering {
  readonly settings: PythonSettings;
  readonly spec: Spec;
  readonly own: ModuleSettings;
  readonly blocks: Blocks;
  readonly report: Report;
  readonly headers: Headers;
}

export async function renderPython(
  plan: Plan,
  { settings, spec, own, blocks, report, headers }: Rendering,
  diagnostics: Diagnostics,
): Promise<OutputFile[]> {
  const { module_name: module, backend, shards: parts } = settings;
  if (settings.docs_only)
    return [{ name: referenceName(module), text: emitReference(plan, module) }];
  const layout = {
    module,
    backend: backends[backend],
    files: fileNames(module, backend, parts),
    headers,
    includes: [...new Set([...own.includes, ...plan.inheritedIncludes])],
    fillsAllParts: parts !== undefined,
  };
  const sources = await emitBindings(plan, blocks, layout, diagnostics);
  return [
    ...sources.map((file) => signed(file, path.basename(spec.file), own.licence)),
    ...(settings.stubs ? emitStubs(plan, module) : []),
    { name: layout.files.report, text: `${JSON.stringify(report, undefined, 2)}\n` },
  ];
}
