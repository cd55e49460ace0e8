import { mustRun, python, Workspace } from "../support/tools.ts";

const header = `#pragma once
namespace geo {
/// A field of cells.
/// @autobind team=maps
struct Grid {
    /// Sets each cell.
    int fill(int value = 3) { return value; }
    [[deprecated("use fill")]] void flood() {}
};
inline int twice(int value) { return 2 * value; }
}`;
const discovery = "discover: {headers: [geo.hpp]}\n";
const project = (rules = "", files = {}) =>
  new Workspace({
    "geo.hpp": header,
    "wrapper_input.yml": discovery + (rules && `customization: ${rules}`),
    ...files,
  });
const statuses = (workspace: Workspace) =>
  Object.fromEntries(workspace.rows().map(({ name, status }) => [name, status]));

test("--dry-run, --diff and --check write nothing", async () => {
  const workspace = project();
  expect((await workspace.generate("--dry-run")).stdout).toContain("out/m.module.cpp");
  expect(workspace.has("out")).toBe(false);
  await workspace.mustGenerate();
  expect(await workspace.generate("--check", "--diff")).toMatchObject({ exitCode: 0, all: "" });

  const before = workspace.times("out");
  workspace.write({ "geo.hpp": header.replace("twice", "doubled") });
  const { exitCode, stdout, stderr } = await workspace.generate("--check", "--diff");
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/^-.*"twice".*\n\+.*"doubled"/m);
  expect(stderr).toContain("error[stale-output]");
  expect(workspace.times("out")).toEqual(before);
});

test("--drop and --skip_deprecated leave declarations out", async () => {
  const workspace = project();
  await workspace.mustGenerate("--drop", "geo::tw*", "--skip_deprecated");
  expect(statuses(workspace)).toMatchObject({
    "geo::twice": "excluded",
    "geo::Grid::flood": "excluded",
    "geo::Grid::fill": "bound",
  });
});

test("-v names what is skipped and written, and -q prints nothing", async () => {
  const workspace = project("", { "geo.hpp": "inline void raw(int*) {}" });
  const { stdout } = await workspace.generate("-v");
  expect(stdout).toContain("skipped raw (ambiguous-pointer)");
  expect(stdout).toContain("wrote out/m.module.cpp");
  expect(await workspace.generate("-q", "-td")).toMatchObject({ exitCode: 0, all: "" });
});

test("--docs_only writes a reference alone", async () => {
  const workspace = project();
  await workspace.mustGenerate("--docs_only");
  expect(workspace.contents("out")).toMatchSnapshot();
});

test("-isystem finds headers", async () => {
  const workspace = new Workspace({ "vendor/geo.hpp": header, "wrapper_input.yml": discovery });
  expect((await workspace.generate()).stderr).toContain("error[unknown-header]");
  await workspace.mustGenerate("-isystem", "vendor");
  expect(statuses(workspace)["geo::twice"]).toBe("bound");
});

test("--import_dirs finds wrapper files, and the importing file's rules win", async () => {
  const workspace = project("{imports: [names.yml], members: {geo::twice: {name: own}}}", {
    "common/names.yml":
      "customization: {members: {geo::twice: {name: theirs}, geo::Grid: {name: Raster}}}",
  });
  await workspace.mustGenerate("--import_dirs", "common");
  expect(workspace.rows().map((row) => row.python)).toEqual(
    expect.arrayContaining(["geo.own", "geo.Raster"]),
  );
});

test("blocks see variables from rules, the command line and doc comments", async () => {
  const workspace = project("{variables: {team: core, level: low}}");
  const block = "{{ vars.team }}/{{ vars.level }}: {{ name }}";
  await workspace.mustGenerate(
    ...["--variables", "level=high"],
    ...["--member_func_fmt", `// ${block}`, "--free_func_fmt", `// ${block}`],
  );
  const output = Object.values(workspace.contents("out")).join("");
  expect(output).toContain("// maps/high: fill");
  expect(output).toContain("// core/high: twice");
  expect(output).not.toContain("@autobind");
});

test.each(["unmatched-rule", "unmatched-*", "*geo::gone*"])("%s hides a warning", async (text) => {
  const rules = (more: string) => `{members: {geo::gone: {exclude: true}}, ${more}}`;
  const hidden = await project(rules(`suppress_warnings: ["${text}"]`)).generate();
  expect(hidden).toMatchObject({ exitCode: 0, stderr: "" });
});

test("`header` replaces a type's own, and -tpm puts the module in a package", async () => {
  const workspace = new Workspace({
    "detail.hpp": "#pragma once\nstruct Pin { int size = SIZE; };",
    "pins.hpp": '#pragma once\n#undef SIZE\n#define SIZE 5\n#include "detail.hpp"',
    "wrapper_input.yml": "classes: {Pin: {file: detail.hpp, customization: {header: pins.hpp}}}",
    "kit/__init__.py": "",
  });
  await workspace.mustGenerate("-DSIZE=1", "-tpm", "kit");
  await workspace.compile();
  await mustRun("cp", [workspace.path("out/m.so"), workspace.path("kit")]);
  const code = "from kit import m; print(m.Pin().size, m.Pin.__module__)";
  expect(await workspace.python(code, ".")).toBe("5 kit.m");
});

test("a compiler's error in the user's code names the user's file and line", async () => {
  const workspace = project("", {
    "code.txt": "\n// @snippet s\n\nnot_in_file();\n// @snippet s\n",
    "wrapper_input.yml": `${discovery}customization:
  members:
    geo::twice:
      inject:
        start: |
          int fine = 0;
          fine += not_in_yaml;
        end: {file: code.txt, snippet: s}
`,
  });
  await workspace.mustGenerate();
  const failure = await workspace.compile("-fsyntax-only").catch(String);
  expect(failure).toMatch(/wrapper_input\.yml:8:\d+: error: .not_in_yaml/);
  expect(failure).toMatch(/code\.txt:4:\d+: error: .not_in_file/);
});

describe("autopybind11's options", () => {
  test("take prefixes and older names", async () => {
    const castxml = (
      await mustRun(python, ["-c", "import shutil; print(shutil.which('castxml'))"])
    ).trim();
    const workspace = project("", {
      "config.yml": 'ignore_namespace_structure: True\nmodule_cpp: "// mine\\n{includes}\\n{defs}"',
    });
    const words = ["--input_y", "wrapper_input.yml", "--module_n", "m", "--out", "out"];
    const more = ["--castxml", castxml, "--config", "config.yml", "-s", "2", "-eds", "False"];
    expect(await workspace.autobind([...words, ...more])).toMatchObject({
      exitCode: 0,
      stderr: "",
    });
    expect(workspace.rows().map((row) => row.python)).toContain("Grid");
    expect(workspace.read("out/m.part1.cpp")).toContain("// mine");
    expect(workspace.read("out/m.part1.cpp")).not.toContain("Sets each cell");
  });

  test("stage 1 is -n", async () => {
    const workspace = project();
    expect(await workspace.generate("-s", "1")).toEqual(await workspace.generate("-n"));
    expect(workspace.has("out")).toBe(false);
  });

  test("those without effect get a note each", async () => {
    const { exitCode, stderr } = await project().generate(
      ...["-ppw", "--no_format", "-cxx14", "True", "-twf", "-exdec", "False", "-stdexdec"],
      ...["-agns", "-aq", "std", "-td", "x"],
    );
    expect(exitCode).toBe(0);
    expect(stderr.match(/warning\[no-effect\]/g)).toHaveLength(9);
  });
});

test("a CXX with an open quote is the user's mistake", async () => {
  const workspace = new Workspace({
    "wrapper_input.yml": "discover: {headers: [a.hpp]}",
    "a.hpp": "",
  });
  const words = ["-y", "wrapper_input.yml", "--module_name", "m", "-o", "out"];
  const { exitCode, stderr } = await workspace.autobind(words, { env: { CXX: '"c++' } });
  expect(stderr).toContain("error[bad-value]: `CXX` cannot be split");
  expect(exitCode).toBe(1);
});
