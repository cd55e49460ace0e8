/** The CMake code that `autobind init` writes. */
import { configName, includeName, wrapperName, type Host, type Project } from "./project.ts";

function cmakeArgument(text: string): string {
  return /^[\w./+=:-]+$/.test(text) ? text : `"${text.replace(/[\\"$;]/g, "\\$&")}"`;
}

/** Nothing if there are no items. */
function cmakeCommand(name: string, start: string, items: readonly string[]): string[] {
  const separator = items.length > 1 ? "\n  " : " ";
  const all = [start, ...items.map(cmakeArgument)].join(separator);
  return items.length > 0 ? [`${name}(${all})`] : [];
}

function languagesOf({ sources }: Project): string {
  return sources.some((file) => file.endsWith(".c")) ? "C CXX" : "CXX";
}

/** The include folders, definitions and libraries that the user has given or `init` has found. */
function settingsFor(project: Project, usage: string): string[] {
  const system = usage.replace(" ", " SYSTEM ");
  return [
    ...cmakeCommand("target_include_directories", usage, project.includeFolders),
    ...cmakeCommand("target_include_directories", system, project.systemFolders),
    ...cmakeCommand("target_compile_definitions", usage, project.defines),
    ...cmakeCommand("target_link_libraries", usage, project.libraries).map((line) =>
      // CMake takes a library's relative path for a name.
      line.replace(/(\s"?)\.\//g, "$1${PROJECT_SOURCE_DIR}/"),
    ),
  ];
}

function libraryCommands(project: Project, library: string): string {
  const { sources, standard } = project;
  const isCompiled = sources.length > 0;
  const usage = `${library} ${isCompiled ? "PUBLIC" : "INTERFACE"}`;
  return [
    ...(isCompiled
      ? ["# The C++ library.", ...cmakeCommand("add_library", `${library} STATIC`, sources)]
      : [
          "# The C++ library. If it has sources, list them after STATIC, and write PUBLIC for the",
          "# other INTERFACEs. What is not defined is not bound.",
          `add_library(${library} INTERFACE)`,
        ]),
    `target_compile_features(${usage} cxx_std_${standard ?? "17"})`,
    ...settingsFor(project, usage),
  ].join("\n");
}

function findCommand({ origin, backend }: Project): string {
  const words = `AutoBind REQUIRED${backend === "c" ? " COMPONENTS c" : ""}`;
  if (origin.kind === "url") return `find_package(${words})`;
  return `# CMake finds an installed AutoBind through the PATH. The folder is only a last resort.
find_package(${words} PATHS ${cmakeArgument(origin.folder)})`;
}

function addModule(
  { backend }: Project,
  target: string,
  folder: string,
  more: readonly string[],
): string {
  const [what, beside] = backend === "c" ? ["C library", "header"] : ["Python module", "stubs"];
  return `# The ${what}. It goes into ${folder}/ in the build folder, with its ${beside} and its report.
autobind_add_module(${target}
  YAML_INPUT ${wrapperName}
  CONFIG_INPUT ${configName}
  ${[`DESTINATION ${folder}`, ...more].join("\n  ")})`;
}

const wheelComment = "# What the wheel holds: the module, its stubs and py.typed.";

function installCLibrary({ module }: Project, words: string): string {
  return `# Installs ${module}_c.h, the library, and \`${module}_c\` for find_package and for pkg-config.
autobind_install_module(${words})`;
}

/** For a library that has no CMake project. */
export function cmakeLists(project: Project): string {
  const { module } = project;
  const library = `${module}_library`;
  const isC = project.backend === "c";
  const install = isC
    ? installCLibrary(project, module)
    : `${wheelComment}\nautobind_install_module(${module} DESTINATION .)`;
  return `cmake_minimum_required(VERSION 3.18...3.31)
project(${module}${isC ? " VERSION 0.1.0" : ""} LANGUAGES ${languagesOf(project)})

${libraryCommands(project, library)}

${findCommand(project)}

${addModule(project, module, isC ? "c" : "python", [`LINK_LIBRARIES ${library}`])}

${install}
`;
}

/** A private definition can change what a header declares, and so the size of its classes. */
function sharedSettings(module: string, libraries: readonly string[]): string {
  return `# The module reads the headers as the library itself does.
foreach(library ${libraries.join(" ")})
  get_target_property(folder \${library} SOURCE_DIR)
  get_directory_property(definitions DIRECTORY "\${folder}" COMPILE_DEFINITIONS)
  target_compile_definitions(${module} PRIVATE \${definitions} $<TARGET_PROPERTY:\${library},COMPILE_DEFINITIONS>)
  target_include_directories(${module} PRIVATE $<TARGET_PROPERTY:\${library},INCLUDE_DIRECTORIES>)
endforeach()`;
}

/**
 * For a library that has one. That stays the top-level project, as in its own builds, since many
 * cannot be a subdirectory.
 */
export function cmakeInclude(project: Project, { target, libraries, component }: Host): string {
  const { module, standard } = project;
  const own = `${target}_library`;
  const keywords = [
    `MODULE_NAME ${module}`,
    ...(standard === undefined ? [] : [`C_STD_FLAG ${standard}`]),
    `LINK_LIBRARIES ${libraries.join(" ") || own}`,
  ];
  const body = [
    ...(libraries.length > 0 ? [] : [libraryCommands(project, own)]),
    findCommand(project),
    addModule(project, target, "autobind", keywords),
    ...(libraries.length > 0
      ? [
          [
            sharedSettings(target, libraries),
            ...cmakeCommand("target_sources", `${target} PRIVATE`, project.sources),
            ...settingsFor(project, `${target} PRIVATE`),
          ].join("\n"),
        ]
      : []),
    project.backend === "c"
      ? installCLibrary(project, `${target} COMPONENT ${component}`)
      : `${wheelComment} The project's shared libraries come along.
autobind_install_module(${target} DESTINATION . COMPONENT ${component})`,
  ];
  const purpose =
    project.backend === "c"
      ? `Adds the C library to this project. With -DCMAKE_PROJECT_INCLUDE=${includeName}, CMake reads it after project(),`
      : "Adds the Python module to this project. pyproject.toml has CMake read this file after project(),";
  return `# ${purpose}
# so CMakeLists.txt needs no change, and other builds are as they were.
include_guard(GLOBAL)
set(CMAKE_PROJECT_INCLUDE "\${CMAKE_CURRENT_LIST_FILE}")
enable_language(${languagesOf(project)})

function(add_${target})
${body.join("\n\n").replace(/^(?=.)/gm, "  ")}
endfunction()

# At the end of CMakeLists.txt, where its targets exist.
cmake_language(DEFER CALL add_${target})
`;
}
