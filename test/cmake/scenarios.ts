import { rmSync } from "node:fs";
import { Project } from "./project.ts";

const lists = `
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
find_package(AutoBind REQUIRED)

add_custom_command(OUTPUT made/version.hpp DEPENDS version.in
  COMMAND \${CMAKE_COMMAND} -E copy \${CMAKE_SOURCE_DIR}/version.in made/version.hpp VERBATIM)
add_custom_target(version_header DEPENDS made/version.hpp)

add_library(vendor INTERFACE IMPORTED)
set_target_properties(vendor PROPERTIES
  INTERFACE_INCLUDE_DIRECTORIES "\${CMAKE_SOURCE_DIR}/vendor"
  INTERFACE_COMPILE_DEFINITIONS "$<$<COMPILE_LANGUAGE:CXX>:FROM_IMPORTED>"
  INTERFACE_COMPILE_FEATURES cxx_std_20)
add_library(base INTERFACE)
target_link_libraries(base INTERFACE vendor)
target_include_directories(base INTERFACE "$<BUILD_INTERFACE:\${CMAKE_BINARY_DIR}/made>")
target_compile_options(base INTERFACE "-DGREETING=\\"hello, world\\"")
add_dependencies(base version_header)
add_library(core SHARED core.cpp)
target_link_libraries(core PUBLIC base)
target_compile_definitions(core PRIVATE PRIVATE_TO_CORE)

autobind_add_module(m YAML_INPUT wrapper_input.yml CONFIG_INPUT config.yml DESTINATION out LINK_LIBRARIES core INCLUDE_DIRS "en-têtes en plus")
target_compile_definitions(m PRIVATE ADDED_LATER)
`;

const files = {
  "version.in": "inline int version() { return 1; }",
  "vendor/vendor.hpp": "/// From the vendor.\nstruct Vendor {};",
  "en-têtes en plus/inner.hpp": "struct Inner {};",
  "core.hpp": `#include <vendor.hpp>
#include <version.hpp>
#if defined(FROM_IMPORTED) && __cplusplus > 201703L && !defined(PRIVATE_TO_CORE)
inline const char* greeting() { return GREETING; }
#endif
#ifdef ADDED_LATER
#include <inner.hpp>
inline int later() { return 2; }
#endif
int defined();
int defined_later();`,
  "core.cpp": '#include "core.hpp"\nint defined() { return 3; }',
  "wrapper_input.yml":
    "discover: {headers: [core.hpp], paths: [core.hpp, inner.hpp, vendor.hpp, version.hpp]}",
  "config.yml": "blocks_dir: blocks\nshards: 1",
  "blocks/copy_fmt.njk": "// one",
};

/** Builds a project with every kind of usage requirement, and then edits each kind of input. */
export function describeRebuilds(generator: string, program?: () => string) {
  const project = new Project(lists, files, "autobind test é ");
  const python = (code: string) => project.python(`import m; print(${code})`, "build/out");
  const regenerate = () =>
    project.build(
      "--target",
      generator === "Ninja" ? "CMakeFiles/m.autobind/generated.stamp" : "m",
    );
  const status = (name: string) =>
    project.rows("build/out/m.report.json").find((row) => row.name === name)?.status;

  beforeAll(async () => {
    if (program) project.program = program();
    await project.configure("-G", generator);
    await project.build();
  });

  test("the parser sees what the compiler sees", async () => {
    expect(
      await python("m.greeting(), m.later(), m.version(), m.defined(), m.Vendor.__doc__"),
    ).toBe("hello, world 2 1 3 From the vendor.");
    expect(status("defined_later")).toBe("skipped");
  });

  test("a second build does nothing", async () => {
    const before = project.times("build/out");
    expect(await project.build()).not.toMatch(/Generating|Building|Linking|bound/);
    expect(project.times("build/out")).toEqual(before);
  });

  test("an edit that changes no binding regenerates, and compiles nothing", async () => {
    const before = project.times("build/out");
    project.write({ "wrapper_input.yml": `# a comment\n${files["wrapper_input.yml"]}` });
    expect(await project.build()).toContain("bound");
    expect(project.times("build/out")).toEqual(before);
  });

  test("each input regenerates by itself", async () => {
    const edits = [
      { "en-têtes en plus/inner.hpp": "struct Inner {};\n" },
      { "config.yml": `${files["config.yml"]}\n` },
      { "blocks/copy_fmt.njk": "// one\n" },
      { "blocks/alias_fmt.njk": "// new" },
    ];
    for (const edit of edits) {
      project.write(edit);
      expect(await regenerate()).toContain("bound");
    }
  });

  test("a new class, generated header and symbol arrive in one build", async () => {
    project.write({
      "en-têtes en plus/inner.hpp": "struct Inner {}; struct Added { int x = 5; };",
      "version.in": "inline int version() { return 1; } inline int patch() { return 9; }",
      "core.cpp": `${files["core.cpp"]}\nint defined_later() { return 4; }`,
    });
    await project.build();
    expect(await python("m.Added().x, m.patch(), m.defined_later()")).toBe("5 9 4");
    expect(await project.build()).not.toMatch(/Generating|Building|Linking|bound/);
  });

  test("a deleted file comes back", async () => {
    rmSync(project.path("build/out/m.report.json"));
    await project.build();
    expect(status("Added")).toBe("bound");
  });

  test("a broken wrapper file fails every build until it is mended", async () => {
    project.write({ "wrapper_input.yml": "classes: {Nope: {file: core.hpp}}" });
    await expect(project.build()).rejects.toThrow("error[unknown-class]");
    await expect(project.build()).rejects.toThrow("error[unknown-class]");
    project.write({ "wrapper_input.yml": files["wrapper_input.yml"] });
    await project.build();
    expect(await python("m.Added().x")).toBe("5");
  });
}
