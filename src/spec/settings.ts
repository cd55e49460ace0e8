/** Settles the options: the command line beats the config, which beats the defaults. */
import type { AnyBackendName, BackendName } from "../backends.ts";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { readBlockFolder } from "./block-folder.ts";
import {
  configLayer,
  givenLayer,
  responseLayer,
  type BlockOverride,
  type Layer,
} from "./layers.ts";
import { limits, pastLimit } from "./limits.ts";
import { translateSkeleton } from "./older/skeletons.ts";
import { pathListOptions, type OptionValues } from "./options.ts";

const defaults = {
  no_generation: false,
  strict: false,
  timings: false,
  quiet: false,
  verbose: false,
  dry_run: false,
  diff: false,
  check: false,
  docs_only: false,
  skip_deprecated: false,
  pass_eigen_by_ref: true,
  use_eigen_return_policy: true,
  private_members: false,
  enforce_namespace_structure: true,
  enable_doc_strings: true,
  check_symbols: true,
  backend: "pybind11",
  stubs: true,
} satisfies OptionValues;

type Settled = keyof typeof defaults | "input_yaml" | "module_name" | "output";

export interface Settings extends Readonly<
  Omit<OptionValues, Settled> & Required<Pick<OptionValues, Settled>>
> {
  /** A later override of a block beats an earlier one. */
  readonly blocks: readonly BlockOverride[];
  /** The files and folders that the settings were read from. */
  readonly sources: readonly string[];
  readonly positionOf: Layer["positionOf"];
}

export type PythonSettings = Settings & { readonly backend: BackendName };

/** `commandOfC` names the command, if it is one that only the C back end has. */
export function readSettings(
  given: Readonly<Record<string, unknown>>,
  diagnostics: Diagnostics,
  commandOfC?: string,
): Settings {
  const sources: string[] = [];
  const layers = withLayersBelow(givenLayer(given, diagnostics), sources, diagnostics);
  const weakestFirst = layers.toReversed();
  const values = weakestFirst.reduce<OptionValues>(
    (all, layer) => ({ ...all, ...definedOf(layer.values) }),
    {},
  );
  const blocks = weakestFirst.flatMap((layer) => {
    const folder = layer.values.blocks_dir;
    if (folder === undefined) return layer.blocks;
    const files = readBlockFolder(folder, layer.positionOf("blocks_dir"), diagnostics);
    sources.push(folder, ...files.flatMap(({ position }) => position?.file ?? []));
    return [...files, ...layer.blocks];
  });

  const { input_yaml, module_name } = values;
  const missing = (option: string, example: string): void => {
    if (diagnostics.all.some(({ message }) => message.includes(`${option}\` must`))) return;
    diagnostics.error({
      code: "missing-option",
      message: `\`--${option}\` is required`,
      hint: `add \`${example}\`, or see \`autobind --help\``,
    });
  };
  if (input_yaml === undefined) missing("input_yaml", "-y wrapper_input.yml");
  if (module_name === undefined) missing("module_name", "--module_name my_module");
  if (input_yaml === undefined || module_name === undefined) return diagnostics.stop();

  // Lists add up. The first folder that has a file wins, and the last definition of a name.
  for (const list of pathListOptions)
    values[list] = layers.flatMap((layer) => layer.values[list] ?? []);
  for (const list of ["defines", "variables", "keywords", "drop"] as const)
    values[list] = weakestFirst.flatMap((layer) => layer.values[list] ?? []);
  values.compiler_opts = weakestFirst
    .flatMap((layer) => layer.values.compiler_opts ?? [])
    .join(" ");
  const positionOf: Layer["positionOf"] = (option) =>
    layers.find((layer) => option in layer.values)?.positionOf(option);
  return {
    ...defaults,
    output: process.cwd(),
    ...values,
    input_yaml,
    module_name,
    backend: backendOf(values, commandOfC, positionOf, diagnostics),
    blocks: blocks.map(translateSkeleton),
    sources,
    positionOf,
  };
}

/** What rests on the C API implies its back end. */
function backendOf(
  { backend, language, templates_dir: templates = [], docs_only: docsOnly }: OptionValues,
  commandOfC: string | undefined,
  positionOf: Layer["positionOf"],
  diagnostics: Diagnostics,
): AnyBackendName {
  const needsC = commandOfC ?? (language ? "language" : templates[0] && "templates_dir");
  if (needsC && backend && backend !== "c")
    diagnostics.error({
      code: "bad-value",
      message: `\`${needsC}\` works on the C API, and the back end is ${backend}`,
      position: positionOf("backend") ?? positionOf(needsC),
      hint: "give `--backend c`, or name no back end",
    });
  const chosen = needsC ? "c" : (backend ?? defaults.backend);
  if (chosen === "c" && docsOnly)
    diagnostics.error({
      code: "bad-value",
      message: "`docs_only` writes the reference of a Python module, and the back end is c",
      position: positionOf("docs_only"),
      hint: "the C header has the doc comments, and `autobind describe` prints them as JSON",
    });
  return chosen;
}

/** For a command that runs the tools and makes no module, and so requires no option. */
export function readToolSettings(
  given: Readonly<Record<string, unknown>>,
  diagnostics: Diagnostics,
): Settings {
  const placeholders = { input_yaml: "wrapper_input.yml", module_name: "module" };
  return readSettings({ ...placeholders, ...given }, diagnostics);
}

/** A layer, then the response file and the config that it names: strongest first. */
function withLayersBelow(
  layer: Layer | undefined,
  sources: string[],
  diagnostics: Diagnostics,
  depth = 0,
): Layer[] {
  if (!layer) return [];
  const below = (option: "input_response" | "config_path", read: typeof configLayer): Layer[] => {
    const file = layer.values[option];
    if (file === undefined || sources.includes(file)) return [];
    const position = layer.positionOf(option);
    if (depth === limits.nesting)
      diagnostics.stop(pastLimit("nesting", "this config", position, "join the config files"));
    sources.push(file);
    return withLayersBelow(read(file, position, diagnostics), sources, diagnostics, depth + 1);
  };
  return [layer, ...below("input_response", responseLayer), ...below("config_path", configLayer)];
}

function definedOf(values: OptionValues): OptionValues {
  return Object.fromEntries(
    Object.entries<unknown>(values).filter(([, value]) => value !== undefined),
  );
}
