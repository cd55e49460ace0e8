/** `autobind init` in a library that has its own CMakeLists.txt. */
import { rmSync, symlinkSync } from "node:fs";
import path from "node:path";
import { root, Workspace } from "../support/tools.ts";
import { Machine } from "./machine.ts";

const start = "cmake_minimum_required(VERSION 3.10)\nproject(geo VERSION 1.2.3 LANGUAGES CXX)\n";

/** It cannot be a subdirectory, hides a definition that sets a layout, and has programs that do not build. */
const library = (type: string) => ({
  "geo/CMakeLists.txt": `${start}
    set(CMAKE_CXX_FLAGS "\${CMAKE_CXX_FLAGS} -std=c++11 -fno-exceptions -Wall -Wshadow -Werror")
    add_subdirectory(src)
    add_executable(tool tool.cpp)
    install(DIRECTORY include/ DESTINATION include)`,
  "geo/.gitignore": "*.cmake\nbuild/",
  "geo/tool.cpp": "#error a program",
  "geo/src/CMakeLists.txt": `include_directories(\${CMAKE_SOURCE_DIR}/include)
    add_definitions(-DGEO_REAL=double)
    add_library(counter ${type} counter.cpp)
    add_library(geo ${type} geo.cpp)
    include(GenerateExportHeader)
    generate_export_header(geo)
    target_include_directories(geo PUBLIC $<BUILD_INTERFACE:\${CMAKE_CURRENT_BINARY_DIR}>)
    target_compile_definitions(geo PRIVATE GEO_LABELS)
    target_link_libraries(geo PRIVATE counter)
    set_target_properties(geo counter PROPERTIES VERSION 1.2.3 SOVERSION 1)
    install(TARGETS geo counter DESTINATION lib)`,
  "geo/src/counter.cpp": "int calls = 0; int count() { return ++calls; }",
  "geo/src/geo.cpp": `#include <geo.hpp>
    int count();
    double geo::scaled(const Point& point) { return point.x * count(); }`,
  "geo/include/geo.hpp": `#include "geo_export.h"
    namespace geo {
    struct Point {
    #ifdef GEO_LABELS
      long label;
    #endif
      GEO_REAL x;
    };
    GEO_EXPORT double scaled(const Point& point);
    }`,
});

async function machineWith(files: Record<string, string>) {
  const machine = new Machine();
  symlinkSync(path.join(root, "bin/autobind.js"), machine.path("tools/autobind"));
  machine.write(files);
  await machine.venv("venv");
  expect(await machine.sh("autobind init include/geo.hpp", "geo")).toContain("CMake target `geo`");
  for (const [name, text] of Object.entries(files)) expect(machine.read(name)).toBe(text);
  return machine;
}

const use = "python -c 'import geo; print(geo.scaled(geo.Point(x=1.5)))'";

async function installedFiles(machine: Machine) {
  const files = (await machine.sh("pip show --files geo")).split("Files:")[1].trim().split(/\s+/);
  return files.filter((file) => !file.includes(".dist-info"));
}

test.concurrent(
  "a static library builds from its sdist, and the wheel has only the module",
  async () => {
    const machine = await machineWith(library("STATIC"));
    await machine.sh("pip install build && python -m build --sdist -o dist geo");
    rmSync(machine.path("geo"), { recursive: true });
    await machine.sh("pip install dist/*.tar.gz");
    expect(await machine.sh(use)).toBe("1.5");
    expect(await installedFiles(machine)).toEqual([
      "geo-stubs/__init__.pyi",
      expect.stringMatching(/^geo\..*so$/),
      "geo/__init__.pyi",
      "geo/py.typed",
    ]);
  },
);

test.concurrent(
  "shared libraries go into the wheel, and an editable install rebuilds",
  async () => {
    const files = library("SHARED");
    const machine = await machineWith(files);
    await machine.sh("pip install . && rm -r build", "geo");
    expect(await machine.sh(use)).toBe("1.5");
    expect(await installedFiles(machine)).toEqual([
      "geo-stubs/__init__.pyi",
      expect.stringMatching(/^geo\..*so$/),
      "geo.libs/libcounter.so.1",
      "geo.libs/libgeo.so.1",
      "geo/__init__.pyi",
      "geo/py.typed",
    ]);
    const paths = await machine.sh("readelf -d venv/lib/*/site-packages/geo.libs/libgeo.so.1");
    expect(paths).toContain("path: [$ORIGIN]");

    await machine.sh("pip install scikit-build-core");
    const install = "pip install -v --no-build-isolation -e . 2>&1";
    await machine.sh(install, "geo");
    machine.write({
      "geo/src/counter.cpp": "int count() { return 2; }",
      "geo/include/geo.hpp": `${files["geo/include/geo.hpp"]} namespace geo { enum { added = 7 }; }`,
    });
    expect(await machine.sh(install, "geo")).not.toMatch(/Building.*part16/);
    const edited = "python -c 'import geo; print(geo.scaled(geo.Point(x=1.5)), geo.added)'";
    expect(await machine.sh(edited)).toBe("3.0 7");
  },
);

describe("the target", () => {
  const files = {
    "include/shape.hpp": "int area();",
    "src/shape.cpp": "#include <shape.hpp>",
    "src/user.cpp": "#include <shape.hpp>",
    "src/other.cpp": "",
  };
  async function init(targets: string, words: string[] = [], options = {}) {
    const lists = `${start}include_directories(include)\n${targets}`;
    const project = new Workspace({ ...files, "CMakeLists.txt": lists });
    const done = await project.autobind(["init", "include/shape.hpp", ...words], options);
    return { project, ...done };
  }
  const twins = "add_library(a STATIC src/shape.cpp)\nadd_library(b SHARED src/shape.cpp)";

  test.each([
    ["add_library(a src/user.cpp)\nadd_library(b src/shape.cpp)", "b"],
    ["add_library(a src/other.cpp)\nadd_library(b src/user.cpp)", "b"],
    ["add_library(shape SHARED src/shape.cpp)\nadd_library(shape_static src/shape.cpp)", "shape"],
    ["add_library(parts OBJECT src/shape.cpp)\nadd_library(b $<TARGET_OBJECTS:parts>)", "b"],
    ["add_library(shape INTERFACE)\nadd_library(b src/shape.cpp)", "b"],
    ["add_library(a INTERFACE)\nadd_executable(b src/user.cpp)", "a"],
    [
      "add_library(a src/shape.cpp)\nadd_library(shape INTERFACE)\ntarget_link_libraries(shape INTERFACE a)",
      "shape",
    ],
  ])("of %j is %s", async (targets, chosen) => {
    expect((await init(targets)).stdout).toContain(`built with the CMake target \`${chosen}\`.`);
  });

  test("is asked for where two fit, and nothing is written", async () => {
    const { project, exitCode, stderr } = await init(twins);
    expect([exitCode, project.has("wrapper_input.yml")]).toEqual([1, false]);
    expect(stderr).toMatch(/candidates are `a`.*`b`\n.*--cmake_target a/);
    expect((await init(twins, ["--cmake_target", "b"])).stdout).toContain("target `b`.");
    expect((await init(twins, ["--cmake_target", "none"])).stderr).toMatch(
      /libraries are `a`.*`b`/,
    );
  });

  test("is read from the text where there is no CMake", async () => {
    const env = { PATH: new Machine(/^cmake$/).path("tools") };
    const { stdout, stderr } = await init("add_library(${PROJECT_NAME} src/shape.cpp)", [], {
      env,
    });
    expect(stdout).toContain("target `geo`.");
    expect(stderr).toContain("there is no `cmake` on the PATH");
  });

  test("is not needed where the project has only programs", async () => {
    const { stdout } = await init("add_executable(a src/shape.cpp)");
    expect(stdout).toContain("built with src/other.cpp, src/shape.cpp, src/user.cpp.");
  });
});
