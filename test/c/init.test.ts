import { renameSync, rmSync } from "node:fs";
import { cmake, mustRun, Workspace } from "../support/tools.ts";

const library = {
  "geo/include/geo.hpp": "namespace geo { int area(int width, int height); }",
  "geo/src/geo.cpp": '#include "geo.hpp"\nint geo::area(int w, int h) { return w * h; }',
};
const user = {
  "user/CMakeLists.txt": `cmake_minimum_required(VERSION 3.18)
project(user C)
find_package(geo_c \${WANTED} REQUIRED)
add_executable(user main.c)
target_link_libraries(user PRIVATE geo_c::geo_c)
`,
  "user/main.c": `#include <geo_c.h>
#include <stdio.h>
int main(void) {
  int out = 0;
  return geo_area__int__int(6, 7, &out) || printf("%d", out) < 0;
}
`,
};
const ownProject = {
  "geo/CMakeLists.txt": `cmake_minimum_required(VERSION 3.18)
project(geo VERSION 2.5 LANGUAGES CXX)
add_library(geo SHARED src/geo.cpp)
target_include_directories(geo PUBLIC include)
install(TARGETS geo)
`,
};

describe.each([
  ["sources alone", {}, "0.1.0"],
  ["a CMake project with a shared library", ownProject, "2.5"],
])("`init --backend c` on %s", (_, more, version) => {
  const workspace = new Workspace({ ...library, ...user, ...more });
  const inFolder = (name: string) => ({ cwd: workspace.path(name) });

  beforeAll(async () => {
    const words = ["init", "--backend", "c", "include/geo.hpp"];
    const { all } = await workspace.autobind(words, inFolder("geo"));
    const [, command] = /^To build it, run: (.*)/m.exec(all) ?? [];
    if (!command) throw new Error(all);
    workspace.write({
      "geo/wrapper_config.yml": `${workspace.read("geo/wrapper_config.yml")}shards: 1\n`,
    });
    const withoutPython = command.replace(" && ", " -DCMAKE_DISABLE_FIND_PACKAGE_Python=ON$&");
    await mustRun("sh", ["-c", withoutPython], inFolder("geo"));
    await mustRun(cmake, ["--install", "build", "--prefix", "../first"], inFolder("geo"));
    // What is installed must need neither its build nor its first place.
    rmSync(workspace.path("geo/build"), { recursive: true });
    renameSync(workspace.path("first"), workspace.path("moved"));
  });

  test("writes nothing for Python", () => {
    expect(workspace.has("geo/pyproject.toml")).toBe(false);
    expect(workspace.read("geo/wrapper_config.yml")).toContain("backend: c");
  });

  test("installs a CMake package", async () => {
    const settings = [`-DCMAKE_PREFIX_PATH=${workspace.path("moved")}`, `-DWANTED=${version}`];
    await mustRun(cmake, ["-S", ".", "-B", "build", ...settings], inFolder("user"));
    await mustRun(cmake, ["--build", "build"], inFolder("user"));
    expect(await mustRun(workspace.path("user/build/user"), [])).toBe("42");
  });

  test("installs a file for pkg-config", async () => {
    const file = workspace.files("moved").find((name) => name.endsWith("/geo_c.pc"));
    const script = `cc main.c $(pkg-config --cflags --libs geo_c) -Wl,-rpath,"$(pkg-config --variable=libdir geo_c)"
pkg-config --modversion geo_c && ./a.out`;
    const env = { PKG_CONFIG_PATH: workspace.path("moved", file, "..") };
    expect(await mustRun("sh", ["-ec", script], { ...inFolder("user"), env })).toBe(
      `${version}\n42`,
    );
  });
});
