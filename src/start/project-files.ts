/** The text of the files that `autobind init` writes. */
import { backends, requirementOf } from "../backends.ts";
import { usesMusl } from "../castxml/packages.ts";
import { wrapperSchemaText } from "../spec/schema.ts";
import { cmakeInclude, cmakeLists } from "./cmake-files.ts";
import { buildSettings } from "./cmake-targets.ts";
import {
  configName,
  includeName,
  schemaName,
  wrapperName,
  type Host,
  type Project,
} from "./project.ts";

export interface ProjectFile {
  readonly name: string;
  readonly text: string;
  /** What to do if a file of this name is there already. */
  readonly advice?: string;
}

export function projectFiles(project: Project): ProjectFile[] {
  return [
    { name: wrapperName, text: wrapperFile(project) },
    { name: configName, text: configFile(project) },
    { name: schemaName, text: wrapperSchemaText() },
    project.host
      ? { name: includeName, text: cmakeInclude(project, project.host) }
      : { name: "CMakeLists.txt", text: cmakeLists(project) },
    ...(project.backend === "c"
      ? []
      : [
          {
            name: "pyproject.toml",
            text: pyprojectFile(project),
            advice: `${buildSystem(project)}\n${buildTable(project)}`,
          },
        ]),
  ];
}

/** A JSON string is a YAML and a TOML one too. */
function quoted(text: string): string {
  return JSON.stringify(text);
}

function yamlList(items: readonly string[]): string {
  return items.map((item) => `\n    - ${quoted(item)}`).join("");
}

function wrapperFile({ module, headers, paths, hidden, namespace, backend }: Project): string {
  const [language, more] =
    backend === "c" ? ["C", "c_name: grid_fill"] : ["Python", "release_gil: true"];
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

# Rules shape the ${language} API. \`autobind explain NAME\` says why something is skipped, and
# usually offers the rule that binds it.
#
# customization:
#   snake_case: true
#   members:
#     ${scope}Grid::fill: { arguments: { values: { length: count } }, ${more} }
`;
}

function configFile({ module, namespace, backend }: Project): string {
  const [ofNamespace, ofBackend] =
    backend === "c"
      ? [
          "C names leave this namespace out. Any other is a part of them.",
          "A C library. With `language: node`, Node gets a module over it.",
        ]
      : [
          "This namespace is the module itself. Any other becomes a submodule.",
          "The binding library: pybind11, or nanobind for faster builds and calls.",
        ];
  return `# Options for AutoBind. Each long option of \`autobind --help\` is a key here.

# ${ofNamespace}
${namespace ? `root_namespace: ${quoted(namespace)}` : `# root_namespace: ${module}`}

# ${ofBackend}
backend: ${backend}

# Fail the build if a declaration is skipped.
# strict: true
`;
}

/** PyPI has CastXML only for x86-64, and not for musl, for which there is no marker. */
function toolRequirements(): string[] {
  return [
    ...(usesMusl() ? [] : ["castxml; platform_machine == 'x86_64' or platform_machine == 'AMD64'"]),
    requirementOf(backends.pybind11),
    `${requirementOf(backends.nanobind)}; python_version >= '3.10'`,
  ];
}

function buildSystem({ origin }: Project): string {
  const requires =
    origin.kind === "url"
      ? `# AutoBind must be given by URL. The name alone would fetch an unrelated package.
requires = ["scikit-build-core>=0.10", ${quoted(`autobind @ ${origin.url}`)}]`
      : `# CMake finds the AutoBind that is installed. To build where there is none, add
# "autobind @ git+<its URL>" here. The name alone would fetch an unrelated package.
requires = [${["scikit-build-core>=0.10", ...toolRequirements()].map((each) => `\n  ${quoted(each)},`).join("")}\n]`;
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

${buildTable(project)}`;
}

function buildTable({ host }: Project): string {
  return `[tool.scikit-build]
minimum-version = "build-system.requires"
# The build is kept, so that \`autobind explain\` can read its report.
build-dir = "build/{wheel_tag}"
sdist.exclude = ["/build"]
# CMake installs all that the wheel holds, so no folder is taken for a Python package.
wheel.packages = []
${host ? hostSettings(host) : ""}`;
}

function hostSettings({ target, component }: Host): string {
  const defines = Object.entries({ CMAKE_PROJECT_INCLUDE: includeName, ...buildSettings });
  return `# Of the CMake project, only the module and what it links are built, and only the module is installed.
build.targets = [${quoted(target)}]
install.components = [${quoted(component)}]
sdist.include = [${[includeName, wrapperName, configName].map((name) => quoted(`/${name}`)).join(", ")}]
cmake.version = ">=3.19"

[tool.scikit-build.cmake.define]
${defines.map(([name, value]) => `${name} = ${quoted(value)}\n`).join("")}`;
}
