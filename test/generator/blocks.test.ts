import { readdirSync } from "node:fs";
import path from "node:path";
import { blockNames, defaultBlock } from "../../src/index.ts";
import { root, Workspace } from "../support/tools.ts";

const fromAutopybind11 =
  `common_cpp_body_fmt module_cpp_fmt cppbody_fmt init_fun_forward_fmt init_fun_signature_fmt wrap_header_fmt
  class_info_body_fmt constructor_fmt member_func_fmt member_func_arg_fmt member_reference_fmt overload_template_fmt
  public_member_var_fmt private_member_var_fmt operator_fmt call_operator_fmt enum_header_fmt enum_val_fmt`.split(
    /\s+/,
  );

const small = {
  "a.hpp":
    "enum class Unit { Metre }; struct A { int one() const { return 1; } A* next() { return this; } };",
  "wrapper_input.yml": "discover: {headers: [a.hpp]}",
};

test("`blocks` lists the names, and each is a file", async () => {
  const names = (await new Workspace().autobind(["blocks"])).stdout.trim().split("\n");
  expect(names).toEqual(expect.arrayContaining(fromAutopybind11));
  const files = ["text_blocks", "text_blocks/c"].flatMap((folder) =>
    readdirSync(path.join(root, folder)),
  );
  expect(names.map((name) => `${name}.njk`).sort()).toEqual(
    files.filter((name) => name.endsWith(".njk")).sort(),
  );
  expect(names.map((name) => `${name}.njk`)).toEqual(
    expect.arrayContaining(readdirSync(path.join(root, "text_blocks/nanobind"))),
  );
});

test("`blocks NAME` prints the default and nothing else", async () => {
  expect(await new Workspace().autobind(["blocks", "enum_val_fmt"])).toMatchObject({
    exitCode: 0,
    all: '.value("{{ name }}", {{ value }}{{ doc }})\n',
  });
});

test("`blocks NAME --backend nanobind` prints that back end's", async () => {
  const words = ["blocks", "common_cpp_body_fmt", "--backend", "nanobind"];
  expect((await new Workspace().autobind(words)).stdout).toContain("namespace py = autobind::py;");
});

test("every block takes effect, and the module still works", async () => {
  const workspace = new Workspace(
    Object.fromEntries(
      blockNames.map((name) => [`blocks/${name}.njk`, `/* from ${name} */ ${defaultBlock(name)}`]),
    ),
  );
  const wrapper = path.join(root, "test/generator/tour/wrapper_input.yml");
  expect((await workspace.generate("-y", wrapper, "-pm", "--blocks_dir", "blocks")).exitCode).toBe(
    0,
  );
  // The other blocks render only for rules, for a linked module, or for a build's own definitions.
  const rules = path.join(root, "test/fixtures/rules");
  workspace.write({
    "user.hpp":
      '#include "tour.hpp"\n#include "fault.hpp"\nnamespace py { struct File { int st_mtime; }; }\ninline int watts(const tour::Lamp& lamp) { return lamp.getWatts(); }',
    "fault.hpp": "#include <exception>\nnamespace tour { struct Blown : std::exception {}; }",
    "commands.json": JSON.stringify([{ directory: ".", file: "a.cpp", command: "c++ -c a.cpp" }]),
    "config.yml": "{compile_commands: commands.json, defines: [FAST]}",
    "local.yml":
      "{discover: {headers: [tour.hpp, fault.hpp]}, customization: {module_local: true}}",
    "user.yml": "functions: {watts: {file: user.hpp}}",
  });
  for (const words of [
    ["-y", "local.yml", "-I", path.dirname(wrapper), "-o", "local", "-q"],
    ["-y", `${rules}/wrapper_input.yml`, "-cg", `${rules}/config.yml`, "-o", "ruled"],
    ["-y", `${rules}/../idioms/wrapper_input.yml`, "-o", "idioms"],
    [
      "-y",
      "user.yml",
      "-cg",
      "config.yml",
      "--module_name",
      "user",
      "-I",
      path.dirname(wrapper),
      "--link_modules",
      "local/m.report.json",
      "-o",
      "linked",
    ],
  ])
    expect(await workspace.generate("--blocks_dir", "blocks", ...words)).toMatchObject({
      exitCode: 0,
      stderr: "",
    });
  const output = ["out", "ruled", "idioms", "linked"]
    .flatMap((folder) => Object.values(workspace.contents(folder)))
    .join("");
  // The suite of the C API does the same for its blocks.
  const ofPython = blockNames.filter((name) => !name.startsWith("c_"));
  expect(ofPython.filter((name) => !output.includes(`/* from ${name} */`))).toEqual([]);
  await workspace.compile(`-I${path.dirname(wrapper)}`);
  expect(await workspace.python("import m; print(m.tour.Lamp(3).watts, m.tour.twice(4))")).toBe(
    "3 8",
  );
});

test("overrides may be format strings, and may use pybind11's own options", async () => {
  const workspace = new Workspace({
    ...small,
    "config.yml": `
wrap_header_fmt: "inline int extra() {{ return 42; }}\\n{includes}\\n{instantiations}"
class_info_body_fmt: |
  void {name}(py::module_& m) {{
      autobind::class_<{class_name}> cls;
      {defs}
      py::reinterpret_borrow<py::classh<{class_name}>>(py::handle(cls)).def("count", [](const {class_name}&, py::args all) {{ return all.size(); }});
      cls.def("extra", [](const {class_name}&) {{ return extra(); }}, py::call_guard<py::gil_scoped_release>());
  }}
member_func_fmt: cls.def("{{ name | upper }}", {{ function }}{{ args }}); // shouting
`,
  });
  await workspace.mustGenerate(
    "-cg",
    "config.yml",
    "--enum_val_fmt",
    '.value("The{name}", {value})',
  );
  await workspace.compile();
  expect(
    await workspace.python(
      "import m; print(m.A().NEXT().ONE(), m.A().extra(), m.A().count(1, 2), m.Unit.TheMetre.name)",
    ),
  ).toBe("1 42 2 TheMetre");
});

test("a flag beats a folder on the command line, which beats the config's key and folder", async () => {
  const mark = (text: string) => `/* ${text} */`;
  const workspace = new Workspace({
    ...small,
    "config.yml": `blocks_dir: config\nenum_val_fmt: "${mark("key")}"\ncopy_fmt: "${mark("key")}"\nconstructor_fmt: "${mark("key wins")}"`,
    "config/constructor_fmt.njk": mark("config folder"),
    "given/enum_val_fmt.njk": mark("given folder"),
    "given/copy_fmt.txt": mark("folder wins"),
    "given/README.md": "not a block",
  });
  await workspace.mustGenerate(
    "-cg",
    "config.yml",
    "--blocks_dir",
    "given",
    "--enum_val_fmt",
    mark("flag wins"),
  );
  expect(new Set(workspace.read("out/m.part1.cpp").match(/\/\*.*\*\//g))).toEqual(
    new Set(["key wins", "folder wins", "flag wins"].map(mark)),
  );
});

test("an override that drops the lifetime rules is warned about", async () => {
  const { exitCode, stderr } = await new Workspace(small).generate(
    "--member_func_fmt",
    'cls.def("{{ name }}", {{ function }}{{ args }});',
  );
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/warning\[block-variable\]: .*`member_func_fmt`.*`options`/);
});
