/** The text of the files that `autobind init` writes. */
import type { BackendName } from "../backends.ts";
import { wrapperSchemaText } from "../spec/schema.ts";
import type { Origin } from "./origin.ts";

/** Its paths are as they are to be written. */
export interface Project {
  readonly module: string;
  readonly headers: readonly string[];
  /** The ends of the paths of all headers to bind, if the named ones include others. */
  readonly paths: readonly string[];
  readonly hidden: readonly string[];
  readonly namespace?: string;
  readonly sources: readonly string[];
  readonly includeFolders: readonly string[];
  readonly systemFolders: readonly string[];
  readonly defines: readonly string[];
  readonly libraries: readonly string[];
  readonly standard?: string;
  readonly backend: BackendName;
  readonly origin: Origin;
}

export interface ProjectFile {
  readonly name: string;
  readonly text: string;
  /** What to do if a file of this name is there already. */
  readonly advice?: string;
}

const wrapperName = "wrapper_input.yml";
const configName = "wrapper_config.yml";
const schemaName = "wrapper_input.schema.json";

export function projectFiles(project: Project): ProjectFile[] {
  return [
    { name: wrapperName, text: wrapperFile(project) },
    { name: configName, text: configFile(project) },
    { name: schemaName, text: wrapperSchemaText() },
    {
      name: "CMakeLists.txt",
      text: cmakeFile(project),
      advice: moduleCommands(project, "<your library, built with POSITION_INDEPENDENT_CODE>"),
    },
    { name: "pyproject.toml", text: pyprojectFile(project), advice: buildSystem(project) },
  ];
}

/** A JSON string is a YAML and a TOML one too. */
function quoted(text: string): string {
  return JSON.stringify(text);
}

function yamlList(items: readonly string[]): string {
  return items.map((item) => `\n    - ${quoted(item)}`).join("");
}

function wrapperFile({ module, headers, paths, hidden, namespace }: Project): string {
  const scope = namespace ? `${namespace}::` : "";
  return `# yaml-language-server: $schema=./${schemaName}
# What the module \`${module}\` binds. The line above gives completion in editors.

discover:
  # The headers to include. All that they declare is bound.
  headers:${yamlList(headers)}
  # Bind what these declare, of all the headers that get included.
  ${paths.length > 0 ? `paths:${yamlList(paths)}` : `# paths: ["${module}/*.hpp"]`}
  # Leave out these names, and all inside them.
  ${hidden.length > 0 ? `exclude:${yamlList(hidden)}` : `# exclude: ["${scope}detail"]`}

# Rules shape the Python API. \`autobind explain NAME\` says why something is skipped, and
# usually offers the rule that binds it.
#
# customization:
#   snake_case: true
#   members:
#     ${scope}Grid::fill: { arguments: { values: { length: count } }, release_gil: true }
`;
}

function configFile({ module, namespace, backend }: Project): string {
  return `# Options for AutoBind. Each long option of \`autobind --help\` is a key here.

# This namespace is the module itself. Any other becomes a submodule.
${namespace ? `root_namespace: ${quoted(namespace)}` : `# root_namespace: ${module}`}

# The binding library: pybind11, or nanobind for faster builds and calls.
backend: ${backend}

# Fail the build if a declaration is skipped.
# strict: true
`;
}

function cmakeArgument(text: string): string {
  return /^[\w./+=:-]+$/.test(text) ? text : `"${text.replace(/[\\"$;]/g, "\\$&")}"`;
}

/** Nothing if there are no items. */
function cmakeCommand(name: string, start: string, items: readonly string[]): string[] {
  const separator = items.length > 1 ? "\n  " : " ";
  const all = [start, ...items.map(cmakeArgument)].join(separator);
  return items.length > 0 ? [`${name}(${all})`] : [];
}

function cmakeFile(project: Project): string {
  const { module, sources, standard } = project;
  const library = `${module}_library`;
  const isCompiled = sources.length > 0;
  const usage = `${library} ${isCompiled ? "PUBLIC" : "INTERFACE"}`;
  const lines = [
    ...(isCompiled
      ? [
          "# The C++ library.",
          ...cmakeCommand("add_library", `${library} STATIC`, sources),
          `set_target_properties(${library} PROPERTIES POSITION_INDEPENDENT_CODE ON)`,
        ]
      : [
          "# The C++ library. If it has sources, list them after STATIC, write PUBLIC for the other",
          "# INTERFACEs, and set its POSITION_INDEPENDENT_CODE. What is not defined is not bound.",
          `add_library(${library} INTERFACE)`,
        ]),
    `target_compile_features(${usage} cxx_std_${standard ?? "17"})`,
    ...cmakeCommand("target_include_directories", usage, project.includeFolders),
    ...cmakeCommand(
      "target_include_directories",
      usage.replace(" ", " SYSTEM "),
      project.systemFolders,
    ),
    ...cmakeCommand("target_compile_definitions", usage, project.defines),
    ...cmakeCommand("target_link_libraries", usage, project.libraries).map((line) =>
      // CMake takes a library's relative path for a name.
      line.replace(/(\s"?)\.\//g, "$1${PROJECT_SOURCE_DIR}/"),
    ),
  ];
  return `cmake_minimum_required(VERSION 3.18...3.31)
project(${module} LANGUAGES ${sources.some((file) => file.endsWith(".c")) ? "C CXX" : "CXX"})

${lines.join("\n")}

${moduleCommands(project, library)}`;
}

function moduleCommands({ module, origin }: Project, library: string): string {
  const find =
    origin.kind === "url"
      ? "find_package(AutoBind REQUIRED)"
      : `# CMake finds an installed AutoBind through the PATH. The folder is only a last resort.
find_package(AutoBind REQUIRED PATHS ${cmakeArgument(origin.folder)})`;
  return `${find}

# The Python module. It goes into python/ in the build folder, with its stubs and its report.
autobind_add_module(${module}
  YAML_INPUT ${wrapperName}
  CONFIG_INPUT ${configName}
  DESTINATION python
  LINK_LIBRARIES ${library})

# What the wheel holds: the module, its stubs and py.typed.
autobind_install_module(${module} DESTINATION .)
`;
}

function buildSystem({ origin }: Project): string {
  const requires =
    origin.kind === "url"
      ? `# AutoBind must be given by URL. The name alone would fetch an unrelated package.
requires = ["scikit-build-core>=0.10", ${quoted(`autobind @ ${origin.url}`)}]`
      : `# CMakeLists.txt finds the AutoBind that is installed. To build where there is none, add
# "autobind @ git+<its URL>" here. The name alone would fetch an unrelated package.
requires = ["scikit-build-core>=0.10", "castxml", "pybind11>=3,<4", "nanobind>=3,<4; python_version >= '3.10'"]`;
  return `[build-system]
${requires}
build-backend = "scikit_build_core.build"
`;
}

function pyprojectFile(project: Project): string {
  const name = project.module.replace(/^_+|_+$/g, "").replaceAll("_", "-") || "bindings";
  return `${buildSystem(project)}
[project]
name = "${name}"
version = "0.1.0"
requires-python = ">=${project.backend === "nanobind" ? "3.10" : "3.9"}"
# Functions that take or return arrays need NumPy.
# dependencies = ["numpy"]

[tool.scikit-build]
minimum-version = "build-system.requires"
# The build is kept, so that \`autobind explain\` can read its report.
build-dir = "build/{wheel_tag}"
sdist.exclude = ["/build"]
# CMake installs all that the wheel holds, so no folder is taken for a Python package.
wheel.packages = []
`;
}
