import { Project } from "./project.ts";

const files = {
  "a.hpp": "struct A { int one() const { return 1; } };",
  "a.yml": "discover: {headers: [a.hpp]}",
  "nanobind.yml": "backend: nanobind",
};
const project = (...modules: string[]) =>
  new Project(
    `find_package(AutoBind REQUIRED)\n${modules.map((words) => `autobind_add_module(${words} YAML_INPUT a.yml)`).join("\n")}`,
    files,
  );

test.each([
  ["pybind11", "m", []],
  ["nanobind", "m BACKEND nanobind", []],
  ["nanobind", "m CONFIG_INPUT nanobind.yml", []],
  ["nanobind", "m", ["-DAUTOBIND_BACKEND=nanobind"]],
  ["pybind11", "m BACKEND pybind11", ["-DAUTOBIND_BACKEND=nanobind"]],
  ["pybind11", "m CONFIG_INPUT nanobind.yml", ["-DAUTOBIND_BACKEND=pybind11"]],
])("%s is chosen by `%s` with %j", async (library, words, defines) => {
  const printed = await project(words).configure(...defines);
  expect(printed.match(/(?<=AutoBind: using the )\w+/g)).toEqual([library]);
});

test.each([
  [["m BACKEND boost"], "must be pybind11 or nanobind"],
  [["m STABLE_ABI"], "STABLE_ABI needs BACKEND nanobind"],
])("%j is refused", async (modules, message) => {
  const { exitCode, all } = await project(...modules).tryConfigure();
  expect(exitCode).toBe(1);
  expect(all.replace(/\s+/g, " ")).toContain(message);
});

test("modules of two back ends cannot share types", async () => {
  const workspace = project();
  await workspace.mustGenerate("-y", "a.yml");
  const words = ["-y", "a.yml", "--backend", "nanobind", "--link_modules", "out/m.report.json"];
  const { exitCode, stderr } = await workspace.generate(...words, "-o", "other");
  expect(exitCode).toBe(1);
  expect(stderr).toContain("is of a pybind11 module");
});

test("a change of back end leaves no source of the other behind", async () => {
  const workspace = project();
  await workspace.mustGenerate("-y", "a.yml", "--backend", "nanobind");
  expect(workspace.has("out/m.nanobind.cpp")).toBe(true);
  await workspace.mustGenerate("-y", "a.yml");
  expect(workspace.has("out/m.nanobind.cpp")).toBe(false);
});
