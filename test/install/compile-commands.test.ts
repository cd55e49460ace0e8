import { cmake, mustRun, Workspace } from "../support/tools.ts";

/** The header's one function is named by a macro, so the report shows whose flags were taken. */
const files = {
  "bindings/w.yml": "discover: {headers: [geo/geo.hpp]}",
  "include/geo/geo.hpp": "inline void NAME() {}",
  "src/geo.cpp": "#include <geo/geo.hpp>",
  "src/user.cpp": "#include <geo/geo.hpp>",
  "src/other.cpp": "// #include <geo/geo.hpp>",
  "tests/geo.cpp": "#include <geo/geo.hpp>",
};

async function generate(project: Workspace, database: string) {
  const { stderr } = await project.generate("-y", "bindings/w.yml", "--compile-commands", database);
  return { stderr, name: project.has("out") ? project.rows()[0].name : undefined };
}

const entry = (file: string, flags: string, program = "c++") => ({
  directory: ".",
  file: `../${file}`,
  command: `${program} ${flags} -o a.o -c ../${file}`,
});
const withEntries = (entries: object[], more = {}) =>
  new Workspace({ ...files, ...more, "build/compile_commands.json": JSON.stringify(entries) });

test("of a CMake project's entries, the library's own is taken", async () => {
  const targets = { tests: "tests/geo", other: "src/other", user: "src/user", library: "src/geo" };
  const lines = Object.entries(targets).map(
    ([name, source]) => `add_library(${name} ${source}.cpp)
      target_compile_definitions(${name} PRIVATE NAME=${name})
      target_precompile_headers(${name} PRIVATE <cstddef>)`,
  );
  const project = new Workspace({
    ...files,
    "CMakeLists.txt": `cmake_minimum_required(VERSION 3.18)\nproject(p CXX)
      set(CMAKE_CXX_USE_RESPONSE_FILE_FOR_INCLUDES ON)\ninclude_directories(include)\n${lines.join("\n")}`,
  });
  const settings = ["-G", "Unix Makefiles", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"];
  await mustRun(cmake, ["-B", "build", ...settings], { cwd: project.folder });
  expect(project.read("build/compile_commands.json")).toContain(" @");
  for (const database of ["build", "."])
    expect(await generate(project, database)).toEqual({ stderr: "", name: "library" });
});

test("a source that includes the header beats a test, and one that cannot reach it", async () => {
  const project = withEntries([
    entry("src/geo.cpp", "-DNAME=blind"),
    entry("tests/geo.cpp", "-I../include -DNAME=tests"),
    entry("src/other.cpp", "-I../include -DNAME=other"),
    entry("src/user.cpp", "-I../include -DNAME=user"),
  ]);
  expect((await generate(project, "build/compile_commands.json")).name).toBe("user");
});

test("launchers, nested response files and forced includes are followed from the entry's folder", async () => {
  const project = withEntries(
    [entry("src/geo.cpp", "@a.rsp @a.modmap -fmodules-ts", "env A=1 sccache c++")],
    {
      "build/a.rsp": '-I "../include"\r\n@b.rsp',
      "build/b.rsp": "-include name.h",
      "build/name.h": "#define NAME forced",
    },
  );
  expect(await generate(project, "build")).toEqual({ stderr: "", name: "forced" });
});

test("a C library's entry gives its folders and macros", async () => {
  const project = withEntries([
    entry("src/geo.c", "-std=c99 -I../include -DNAME=plain @gone.rsp", "cc"),
  ]);
  expect(await generate(project, "build")).toEqual({
    stderr: expect.stringMatching(/warning\[unreadable-file\].*gone\.rsp/),
    name: "plain",
  });
});

test("a folder with no database is an error that names the file", async () => {
  expect((await generate(new Workspace(files), "src")).stderr).toContain(
    "src/compile_commands.json",
  );
});
