import { Project } from "../cmake/project.ts";
import { root } from "../support/tools.ts";

const noPython = "-DPython_EXECUTABLE=/no/python";
const needsPython = "AutoBind needs Python 3.9 or later";
const files = {
  "a.hpp": "inline int one() { return 1; }",
  "a.yml": "discover: {headers: [a.hpp]}",
  "c.yml": "backend: c",
  "templated.yml": "templates_dir: t",
  "lost.yml": "templates_dir: lost",
  "faulty.yml": "backend: c\nnope: 1",
  "t/a.cpp.njk": "",
};
const required = "find_package(AutoBind REQUIRED)";
const add = (words: string, name = "m") => `autobind_add_module(${name} YAML_INPUT a.yml ${words})`;
const show = `get_target_property(type m TYPE)
get_target_property(sources m SOURCES)
message(STATUS "m is a \${type} of \${sources}")`;

async function configure(lines: string[], ...words: string[]) {
  const { exitCode, all } = await new Project(lines.join("\n"), files).tryConfigure(...words);
  return { exitCode, printed: all.replace(/\s+/g, " ") };
}

describe("without Python", () => {
  test.concurrent.each([
    [required, "BACKEND c", []],
    [required, "CONFIG_INPUT c.yml", []],
    [required, "CONFIG_INPUT templated.yml", []],
    [required, "TEMPLATES_DIR t", ["-DAUTOBIND_BACKEND=nanobind"]],
    ["find_package(AutoBind)", "", ["-DAUTOBIND_BACKEND=c"]],
    ["find_package(AutoBind COMPONENTS c)", "BACKEND c", []],
    [`add_subdirectory("${root}" autobind)`, "BACKEND c", []],
  ])("%s and `%s` with %j give a C library", async (find, words, defines) => {
    const { exitCode, printed } = await configure([find, add(words), show], noPython, ...defines);
    expect(printed).toMatch(/m is a SHARED_LIBRARY of .*m\.runtime\.cpp/);
    expect(printed).not.toMatch(/Warning|pybind11|nanobind|\/a\.cpp/);
    expect(exitCode).toBe(0);
  });

  test.concurrent.each([
    [[required, add("")]],
    [[required, add("BACKEND c"), add("BACKEND nanobind", "n")]],
    [["find_package(AutoBind COMPONENTS c)", "autobind_fetch_build_pybind11()"]],
  ])("%j says that it is missing", async (lines) => {
    const { exitCode, printed } = await configure(lines, noPython);
    expect(printed).toContain(needsPython);
    expect(exitCode).toBe(1);
  });

  test("a project that only asks for AutoBind does not find it", async () => {
    const lines = ["find_package(AutoBind QUIET)", 'message(STATUS "found: ${AutoBind_FOUND}")'];
    const { exitCode, printed } = await configure(lines, noPython);
    expect([exitCode, /found: (\w+)/.exec(printed)[1]]).toEqual([0, "0"]);
  });
});

test.concurrent.each([
  [[add("BACKEND c STABLE_ABI")], "STABLE_ABI needs BACKEND nanobind"],
  [[add("BACKEND pybind11 TEMPLATES_DIR t")], "`templates_dir` works on the C API"],
  [[add("LANGUAGE cobol")], "`--language` must be node"],
  [[add("CONFIG_INPUT lost.yml")], "cannot read templates from"],
  [[add("CONFIG_INPUT faulty.yml")], "unknown key `nope`"],
  [[add("BACKEND c"), add("BACKEND c LINK_LIBRARIES m", "n")], "a C library shares no types"],
])("%j is refused", async (lines, message) => {
  const { exitCode, printed } = await configure([required, ...lines], noPython);
  expect(printed).toContain(message);
  expect(exitCode).toBe(1);
});
