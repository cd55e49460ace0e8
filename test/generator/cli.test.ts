import { chmodSync, readFileSync } from "node:fs";
import path from "node:path";
import { optionShape } from "../../src/spec/options.ts";
import { mustRun, python, root, Workspace } from "../support/tools.ts";

const header = `
namespace geo {
struct Grid {
#ifdef WITH_SIZE
    int size() const { return WITH_SIZE; }
#endif
#if __cplusplus > 201703L
    int modern() const { return 20; }
#endif
    int getDepth() const { return depth_; }
private:
    int depth_ = 2;
};
}`;
const wrapper = "geo: {classes: {Grid: {file: geo.hpp}}}";
const project = (files = {}) =>
  new Workspace({ "geo.hpp": header, "wrapper_input.yml": wrapper, ...files });
const bound = (workspace: Workspace, report?: string) =>
  workspace.rows(report).map((row) => row.python);

test("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
  expect(await new Workspace().autobind(["--version"])).toMatchObject({
    exitCode: 0,
    stdout: `${version}\n`,
  });
});

test("--help names every option", async () => {
  const { exitCode, stdout } = await new Workspace().autobind(["--help"]);
  expect(exitCode).toBe(0);
  for (const name of Object.keys(optionShape)) expect(stdout).toContain(`--${name}`);
  for (const short of ["-y", "-o", "-g", "-cg", "-n", "-rs", "-pm", "-I", "-D"])
    expect(stdout).toContain(`  ${short}, --`);
});

test("the output compiles by hand, with the flags that the parser had", async () => {
  const workspace = project();
  const { exitCode, stdout } = await workspace.generate("-DWITH_SIZE=7", "-pm");
  expect({ exitCode, stdout }).toEqual({
    exitCode: 0,
    stdout: "m: 3 bound, 0 skipped, 0 excluded (see out/m.report.json)\n",
  });
  await workspace.compile("-DWITH_SIZE=7");
  expect(
    await workspace.python("import m; grid = m.geo.Grid(); print(grid.size(), grid.depth)"),
  ).toBe("7 2");
});

test("-n prints the files that a run writes, and writes none", async () => {
  const workspace = project();
  const { stdout } = await workspace.generate("-n");
  expect(workspace.has("out")).toBe(false);
  await workspace.mustGenerate();
  // Only the headers tell which submodules there are.
  const known = workspace.files("out").filter((name) => name !== "m/geo.pyi");
  expect(stdout.trim().split("\n").sort()).toEqual(
    known.map((name) => workspace.path("out", name)),
  );
});

test.each([
  [["-D", "WITH_SIZE=1", "-std=c++20"]],
  [["--defines=WITH_SIZE=1", "-std", "c++20"]],
  [["--compiler_opts", "-DWITH_SIZE=1 -std=gnu++2a"]],
  [["-rs", "response.txt"]],
  [["--config-path", "conf/config.yml"]],
  [["--compile_commands", "compile_commands.json"]],
])("%j gives the parser a definition and a standard", async (words) => {
  const workspace = project({
    "response.txt": "c_std: -std=c++20\ndefines: WITH_SIZE=1;;OTHER\nincludes: missing;missing\n",
    "conf/config.yml": "defines: [WITH_SIZE=1]\nstd: 20",
    "compile_commands.json": JSON.stringify([
      {
        directory: ".",
        file: "a.cpp",
        command: "c++ -DWITH_SIZE=1 -std=c++20 -Werror -o a.o -c a.cpp",
      },
    ]),
  });
  await workspace.mustGenerate(...words);
  expect(bound(workspace)).toEqual(expect.arrayContaining(["geo.Grid.size", "geo.Grid.modern"]));
});

test("a standard before C++17 is raised to it", async () => {
  expect((await project().generate("-std=c++11")).exitCode).toBe(0);
});

test("the config alone will do, and its paths start at its folder", async () => {
  const workspace = project({
    "conf/config.yml":
      "input_yaml: ../wrapper_input.yml\nmodule_name: fromconfig\noutput: made\ncastxml-path: castxml",
  });
  await workspace.autobind(["-cg", "conf/config.yml"]);
  expect(bound(workspace, "conf/made/fromconfig.report.json")).toContain("geo.Grid");
});

test("the command line beats the config, which beats the defaults", async () => {
  const workspace = project({
    "config.yml": "module_name: other\nenforce_namespace_structure: False\nprivate_members: yes",
  });
  await workspace.mustGenerate("-cg", "config.yml", "-pm", "false");
  expect(bound(workspace)).toEqual(["Grid", "Grid.getDepth"]);
  expect(workspace.read("out/m.part1.cpp")).not.toContain('"depth"');
  await workspace.mustGenerate("-cg", "config.yml", "-ens");
  expect(bound(workspace)).toEqual(["geo.Grid", "geo.Grid.getDepth"]);
  expect(workspace.read("out/m.part1.cpp")).toContain('"depth"');
});

test("a header is found beside the wrapper file, and then on the include path", async () => {
  const workspace = new Workspace({
    "spec/wrapper_input.yml": "discover: {headers: [near.hpp, lib/far.hpp]}",
    "spec/near.hpp": "inline int beside() { return 1; }",
    "include/near.hpp": "inline int shadowed() { return 1; }",
    "include/lib/far.hpp": "inline int on_path() { return 1; }",
  });
  await workspace.autobind([
    "-y",
    "spec/wrapper_input.yml",
    "--module_name",
    "m",
    "-o",
    "out",
    "-Iinclude",
  ]);
  expect(workspace.rows().map(({ name, file }) => [name, file])).toEqual([
    ["on_path", "lib/far.hpp"],
    ["beside", "near.hpp"],
  ]);
});

test("-g chooses the CastXML", async () => {
  const workspace = project({ "my castxml": '#!/bin/sh\ntouch "$0.ran"\nexec castxml "$@"\n' });
  chmodSync(workspace.path("my castxml"), 0o755);
  expect((await workspace.generate("-g", "./my castxml")).exitCode).toBe(0);
  expect(workspace.has("my castxml.ran")).toBe(true);
});

test("-eds false leaves the docstrings out, and -q prints nothing", async () => {
  const workspace = project({ "geo.hpp": "namespace geo {\n/// A lattice.\nstruct Grid {};\n}" });
  await workspace.mustGenerate();
  expect(workspace.read("out/m.part1.cpp")).toContain('"A lattice."');
  expect((await workspace.generate("-eds", "false", "-q")).all).toBe("");
  expect(workspace.read("out/m.part1.cpp")).not.toContain("lattice");
});

test("the library entry point returns text, and its errors carry diagnostics", async () => {
  const workspace = project({
    "use.mjs": `
      import { AutoBindError, generate, writeOutput } from ${JSON.stringify(path.join(root, "bin/library.js"))};
      import { existsSync } from "node:fs";
      const options = { input_yaml: "wrapper_input.yml", module_name: "m", output: "out" };
      const generated = await generate({ ...options, enforce_namespace_structure: false });
      console.log(generated.report.declarations[0].python, existsSync("out"));
      console.log(writeOutput(generated).length === generated.files.length, writeOutput(generated).length);
      const error = await generate({ ...options, enum_val_fmt: "{nope}" }).catch((thrown) => thrown);
      console.log(error instanceof AutoBindError, error.diagnostics[0].code);`,
  });
  expect(await mustRun(process.execPath, ["use.mjs"], { cwd: workspace.folder })).toBe(
    "Grid false\ntrue 0\ntrue block-variable\n",
  );
});

test("--timings names each stage", async () => {
  const { stderr } = await project().generate("--timings");
  expect(stderr.match(/^[a-z ]+?(?= +\d+\.\d\d s)/gm)).toEqual([
    "set up",
    "preprocess",
    "parse",
    "read",
    "api",
    "plan",
    "probe",
    "emit",
    "write",
    "total",
  ]);
});

test("a long run shows its progress on a terminal, and nowhere else", async () => {
  const workspace = project({
    slow: '#!/bin/sh\n[ "$1" = --version ] || sleep 2\nexec castxml "$@"\n',
  });
  chmodSync(workspace.path("slow"), 0o755);
  const words = [
    process.execPath,
    path.join(root, "bin/autobind.js"),
    "-y",
    "wrapper_input.yml",
    "--module_name",
    "m",
    "-g",
    "./slow",
  ];
  const options = { cwd: workspace.folder, stdin: "ignore", env: { TERM: "xterm" } };
  const [onTerminal, piped] = await Promise.all([
    mustRun(python, ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", ...words], options),
    mustRun(words[0], [...words.slice(1), "-o", "piped"], options),
  ]);
  expect(onTerminal).toContain("autobind: parse (");
  expect(onTerminal).toContain("\r\x1b[Km: 2 bound");
  expect(piped).not.toContain("parse");
});
