/** The template target: any language, from the description of the C API and folders of templates. */
import path from "node:path";
import type { Description } from "../../description.ts";
import type { Diagnostics } from "../../diagnostics/diagnostic.ts";
import type { OutputFile } from "../../emit/files.ts";
import { packageRoot } from "../../package-root.ts";
import type { Settings } from "../../spec/settings.ts";
import { Engine } from "./engine.ts";
import { findTemplates, type TemplateFile, type TemplateFolder } from "./folders.ts";
import { planOutputs } from "./outputs.ts";

function foldersOf(settings: Settings, diagnostics: Diagnostics): TemplateFolder[] {
  const { templates_dir: own = [], language, output, positionOf } = settings;
  const shipped = language ? [path.join(packageRoot, "templates", language)] : [];
  const namedAt = positionOf("templates_dir");
  return findTemplates([...own, ...shipped], { output, namedAt }, diagnostics);
}

/** The rendered files whose names depend on no header, and the folders whose listing decides them. */
export function fixedOutputs(
  settings: Settings,
  diagnostics: Diagnostics,
): { names: string[]; searched: string[] } {
  const found = foldersOf(settings, diagnostics);
  const planned = planOutputs(found, { module: settings.module_name, classes: [] }, diagnostics);
  return {
    names: planned.map(({ name }) => name),
    searched: found.flatMap(({ folders }) => folders),
  };
}

export class Templates {
  private readonly folders: readonly TemplateFolder[];
  private readonly engine: Engine;

  /** Reports what is wrong with the templates as text, along with the other faults of the input. */
  constructor(
    settings: Settings,
    private readonly diagnostics: Diagnostics,
  ) {
    this.folders = foldersOf(settings, diagnostics);
    this.engine = new Engine(this.folders, diagnostics);
  }

  /** All that the files rendered so far depend on. */
  get sources(): string[] {
    return [...this.folders.flatMap(({ folders }) => folders), ...this.engine.sources];
  }

  /** Stops the run if any template fails. */
  render(description: Description): OutputFile[] {
    if (this.folders.length === 0) return [];
    const api = frozen(structuredClone(description));
    // One class is enough to show a mistake.
    const failed = new Set<TemplateFile>();
    const files = planOutputs(this.folders, api, this.diagnostics).flatMap((planned) => {
      const { name, folder, template } = planned;
      if (failed.has(template)) return [];
      const values = { api, class: planned.class, vars: { ...api.vars, ...planned.class?.vars } };
      const text = this.engine.render(folder, template.name, values, name);
      if (text === undefined) failed.add(template);
      return text === undefined ? [] : { name, text };
    });
    this.diagnostics.stopIfFailed();
    return files;
  }
}

/** So that no template changes what the next one sees. */
function frozen<Value>(value: Value): Value {
  if (typeof value === "object" && value !== null && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
