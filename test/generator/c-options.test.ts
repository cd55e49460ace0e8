import { Ajv } from "ajv";
import { Workspace } from "../support/tools.ts";

const files = {
  "a.hpp": "struct A { int x; int one() const { return 1; } };\ninline int two() { return 2; }",
  "wrapper_input.yml": "discover: {headers: [a.hpp]}",
  "t/[module].txt.njk": "",
  "t/[class].txt.njk": "",
};

test("-n lists the files of a C library, and those of templates that need no header", async () => {
  const workspace = new Workspace({ ...files, "sub/c.yml": "templates_dir: ../t\nshards: 2" });
  const { stdout, stderr } = await workspace.generate("-n", "-v", "-cg", "sub/c.yml");
  expect(stdout.replaceAll(workspace.path("out/"), "").trim().split("\n").sort()).toEqual([
    ...["m.api.json", "m.bindings.hpp", "m.headers.hpp", "m.map", "m.module.cpp", "m.part1.cpp"],
    ...["m.part2.cpp", "m.report.json", "m.runtime.cpp", "m.runtime.hpp", "m.txt", "m_c.h"],
  ]);
  expect(stderr).toBe(`searched ${workspace.path("t")}\n`);
});

test.each([
  [["describe", "--backend", "pybind11"], "`describe` works on the C API"],
  [["--templates_dir", "t", "--backend", "nanobind"], "`templates_dir` works on the C API"],
  [["--language", "node", "--backend", "pybind11", "-n"], "`language` works on the C API"],
  [["--language", "cobol"], "`--language` must be node"],
  [["--backend", "c", "--docs_only"], "`docs_only` writes the reference of a Python module"],
  [["--templates_dir", "lost"], "cannot read templates from lost"],
  [["--templates_dir", "a.hpp"], "cannot read templates from a.hpp"],
  [["schema", "wrong"], "unexpected argument `wrong`"],
])("%j is refused", async (words, message) => {
  const workspace = new Workspace(files);
  const { exitCode, stderr } = await workspace.generate(...words);
  expect(stderr).toContain(message);
  expect([exitCode, workspace.has("out")]).toEqual([1, false]);
});

test("a Python module ignores the keys of C, and `when` knows its back end", async () => {
  const workspace = new Workspace({
    ...files,
    "wrapper_input.yml": `discover: {headers: [a.hpp]}
customization:
  members:
    A: {plain: false, c_name: first}
    A::one: [{when: c, exclude: true}, {when: nanobind, name: nano}]
    two: [{c_name: second}, {when: "!c", name: deux}]`,
  });
  const { stderr } = await workspace.generate("--backend", "nanobind");
  expect(stderr).toBe("");
  expect(workspace.rows().map(({ python }) => python)).toEqual(
    expect.arrayContaining(["A", "A.nano", "deux"]),
  );
});

test("`schema api` takes a description, with keys that it does not know too", async () => {
  const { stdout } = await new Workspace().autobind(["schema", "api"]);
  const accepts = new Ajv({ strictSchema: false }).compile(JSON.parse(stdout));
  const empty = {
    ...{ generator: "AutoBind", format: 1, module: "m", header: "m_c.h", library: "m_c" },
    ...{ vars: {}, enums: [], structs: [], classes: [], functions: [] },
  };
  const all = [empty, { ...empty, later: 1 }, { ...empty, functions: [{ name: "f" }] }];
  expect(all.map((each) => accepts(each))).toEqual([true, true, false]);
});

test("`doctor` does not look for Python on behalf of C", async () => {
  const { exitCode, stdout } = await new Workspace().autobind(["doctor", "--backend", "c"]);
  expect(stdout).toMatch(/^Compiler/m);
  expect(stdout).not.toMatch(/^(Python|pybind11|nanobind)/m);
  expect(exitCode).toBe(0);
});
