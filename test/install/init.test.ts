import { symlinkSync } from "node:fs";
import { originOf } from "../../src/start/origin.ts";
import { version } from "../../src/package-root.ts";
import { cmake, mustRun, python, Workspace } from "../support/tools.ts";

const geo = "namespace geo { int twice(int x); }";

async function init(files: Record<string, string>, ...words: string[]) {
  const project = new Workspace(files);
  const { exitCode, stdout, stderr } = await project.autobind(["init", ...words]);
  return { project, exitCode, stdout, stderr };
}

/** The Python names that the project's own build would bind, linking included. */
async function bound(project: Workspace, module: string, folder = ".") {
  const [build, report] = [project.path("build"), `python/${module}.report.json`];
  const settings = ["-G", "Ninja", `-DPython_EXECUTABLE=${python}`];
  await mustRun(cmake, ["-S", project.path(folder), "-B", build, ...settings]);
  await mustRun(cmake, ["--build", build, "--target", report]);
  return project
    .rows(`build/${report}`)
    .flatMap((row) => row.python ?? [])
    .sort();
}

test("a library with an umbrella header, C++20, C, programs and odd names is set up whole", async () => {
  const { project, stdout, stderr } = await init(
    {
      "include/Géo 3$.hpp": '#include "parts/point.hpp"\n#include "detail/util.hpp"',
      "include/parts/point.hpp": `namespace acme::geo { inline namespace v1 {
        template <class T> concept Any = true; int twice(int x); namespace detail { inline void no() {} } } }`,
      "include/detail/util.hpp": "inline void util() {}",
      "src/a (b).cpp": `#include <parts/point.hpp>\n#include "core/helper.h"
        int acme::geo::twice(int x) { return helper(x); } // int main()`,
      "src/core/helper.h": 'extern "C" int helper(int x);',
      "src/core/helper.c": "int helper(int x) { return 2 * x; }",
      "src/tool.cpp": "int main() {}",
      "src/point_test.cpp": "#error a test",
      "src/tests/all.cpp": "#error a test",
    },
    "include/Géo 3$.hpp",
  );
  expect(stderr).toBe("");
  expect(stdout).toContain("`geo_3`, for the namespace `acme::geo`");
  expect(stdout).toContain("built with src/a (b).cpp, src/core/helper.c.");
  expect(await bound(project, "geo_3")).toEqual(["twice"]);
});

test("-o makes a project of its own, with the flags given, and no pattern takes in system headers", async () => {
  const { project } = await init(
    {
      "geo.hpp":
        '#include <sys/types.h>\n#include "types.h"\n#include <dep.hpp>\nstatic_assert(sizeof(NAME) == 4);',
      "types.h": "#pragma once\ninline int one() { return 1; }",
      "vendor/dep.hpp": "inline void dep() {}",
    },
    ...["geo.hpp", "-o", "python", "-I", "vendor", '-DNAME="a b"', "--module_name", "shapes"],
  );
  expect(await bound(project, "shapes", "python")).toEqual(["one"]);
});

test.each([
  [["a/math.hpp"], "`math_cpp`, for the namespace `geo`"],
  [["a/api.h"], "`geo`, for"],
  [["a/3d-Mesh.v2.h"], "`lib3d_mesh_v2`."],
  [["a/math.hpp", "a\\api.h"], "`geo`, for"],
  [["a"], "`a`."],
])("%j is named %s", async (words, name) => {
  const files = {
    "a/math.hpp": geo,
    "a/api.h": geo,
    "a/3d-Mesh.v2.h": "namespace b {} namespace c {}",
  };
  expect((await init(files, ...words)).stdout).toContain(`The module is ${name}`);
});

test("named sources and libraries replace the search", async () => {
  const files = { "geo.hpp": geo, "a.cpp": "", "b.cpp": "" };
  expect((await init(files, "geo.hpp", "b.cpp")).stdout).toContain("built with b.cpp.");
  const { project } = await init(files, "geo.hpp", "-l", "out/libgeo.a", "-lz");
  expect(project.read("CMakeLists.txt")).toContain(
    "INTERFACE\n  ${PROJECT_SOURCE_DIR}/out/libgeo.a\n  -lz)",
  );
});

test("from a subfolder, the library above it is found", async () => {
  const project = new Workspace({ "include/geo.hpp": geo, "src/geo.cpp": "", "python/keep": "" });
  await project.autobind(["init", "../include/geo.hpp"], { cwd: project.path("python") });
  expect(project.read("python/CMakeLists.txt")).toMatch(
    /STATIC ..\/src\/geo.cpp[^]*PUBLIC ..\/include/,
  );
});

test("nothing is overwritten, and it says what an existing file lacks", async () => {
  const mine = { "CMakeLists.txt": "mine", "pyproject.toml": "mine", "wrapper_input.yml": "mine" };
  const project = new Workspace({ "geo.hpp": geo, ...mine });
  symlinkSync("nowhere", project.path("wrapper_config.yml"));
  const { exitCode, stdout, stderr } = await project.autobind(["init", "geo.hpp"]);
  expect(exitCode).toBe(0);
  expect(Object.keys(mine).map((name) => project.read(name))).toEqual(["mine", "mine", "mine"]);
  expect([project.has("nowhere"), project.has("autobind.cmake")]).toEqual([false, true]);
  expect(stdout).toMatch(/kept pyproject.toml.*\n[^]*CMAKE_PROJECT_INCLUDE = "autobind.cmake"/);
  expect(stderr).toContain("cannot ask CMake for the targets of CMakeLists.txt: CMake Error");
});

test("the wrapper file links a schema whose every key is described", async () => {
  const { project } = await init({ "geo.hpp": geo }, "geo.hpp");
  const [, name] = /^# yaml-language-server: \$schema=(.*)/.exec(project.read("wrapper_input.yml"));
  expect(project.read(name)).toBe((await project.autobind(["schema"])).stdout);
  const schema = JSON.parse(project.read(name));
  const describe = (node) =>
    node.description ??
    (node.$ref
      ? describe(schema.definitions[node.$ref.split("/").at(-1)])
      : node.allOf && describe(node.allOf[0]));
  const undescribed = (node) =>
    Object.entries(node).flatMap(([key, value]) => {
      if (key !== "properties") return value && typeof value === "object" ? undescribed(value) : [];
      return Object.entries(value).flatMap(([property, inner]) => [
        ...(/^([A-Z`]|autopybind11's way)/.test(describe(inner) ?? "") ? [] : [property]),
        ...undescribed(inner),
      ]);
    });
  expect(undescribed(schema)).toEqual([]);
});

test("a header that lacks a dependency gives a warning, and still its namespace", async () => {
  const { exitCode, stdout, stderr } = await init(
    { "geo.hpp": `#include <absent.h>\n${geo}` },
    "geo.hpp",
  );
  expect([exitCode, stdout]).toEqual([0, expect.stringContaining("namespace `geo`")]);
  expect(stderr).toMatch(/warning\[header-error\].*absent\.h/);
});

test.each([
  [[], "`init` needs a header"],
  [["geo.hpp"], "did you mean `include/geo.hpp`?"],
  [["include/geo.hpp", "no.cpp"], "cannot find the source no.cpp"],
  [["include/geo.hpp", "--module_name", "a-b"], "must be a Python identifier"],
  [["include/geo.hpp", "--module_name", "json"], "since Python uses that name"],
  [["include/geo.hpp", "--strict"], "`init` does not take `--strict`"],
])("%j is refused, and nothing is written", async (words, message) => {
  const { project, exitCode, stderr } = await init({ "include/geo.hpp": geo }, ...words);
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(project.files(".")).toEqual(["include/geo.hpp"]);
});

test.each([
  ["https://example.invalid/a.git", { kind: "url", url: "git+https://example.invalid/a.git@abc" }],
  ["file:///a", { kind: "folder" }],
])("after pip installed from %s, a project gets AutoBind by %j", (url, origin) => {
  const record = JSON.stringify({ url, vcs_info: { vcs: "git", commit_id: "abc" } });
  const site = new Workspace({ [`autobind-${version}.dist-info/direct_url.json`]: record });
  expect(originOf(site.folder)).toMatchObject(origin);
});
