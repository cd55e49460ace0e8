import { Workspace } from "../support/tools.ts";

const header = `namespace geo {
class Grid { class Secret {}; public: void fill() {} };
enum class Unit { Metre };
template <class T, int N> struct Box { T values[N]; };
template <class T> T twice(T value) { return value + value; }
inline void raw(int* values) { *values = 0; }
namespace io { struct Grid {}; inline int raw() { return 0; } }
}
`;
const listed = (body: string) => `files:\n  geo.hpp:\n    geo:\n${body.replace(/^/gm, "      ")}\n`;
const ruled = (rules: string) => ({
  "wrapper_input.yml": `discover: {headers: [geo.hpp]}\ncustomization:\n${rules.replace(/^/gm, "  ")}\n`,
});
const good = listed("classes:\n  Grid:");

/** Each case is the files that differ from a good project, and more words for the command line. */
const failures: Record<string, [Record<string, string>, ...string[]]> = {
  "YAML syntax": [{ "wrapper_input.yml": "geo:\n  classes: [Grid\n  enums: {}\n" }],
  "a tab": [{ "wrapper_input.yml": "geo:\n\tclasses: {}\n" }],
  "a no-break space": [{ "wrapper_input.yml": "files:\u00a0[geo.hpp]\nclasses: {A: }\n" }],
  "an empty wrapper file": [{ "wrapper_input.yml": "# nothing\n" }],
  "an opaque set of unusable keys": [
    {
      "geo.hpp": "#include <memory>\n#include <set>\n#include <string_view>\nstruct Cell {};",
      ...ruled(
        "containers:\n  Cells: std::set<std::unique_ptr<Cell>>\n  Names: std::set<std::string_view>",
      ),
    },
  ],
  "rules for C libraries that do not fit": [
    ruled(
      "members:\n  geo::Grid: {destroy: geo::grid_free}\n  geo::raw: {status: true, result: {free: free}}",
    ),
  ],
  "no wrapper file": [{}, "-y", "missing.yml"],
  "unknown keys": [
    {
      "wrapper_input.yml":
        "geo:\n  clases:\n    Grid: {file: geo.hpp}\n  enums:\n    Unit: {fiel: geo.hpp}\ndiscovr:\n  headers: [geo.hpp]\n",
    },
  ],
  "values of the wrong kind": [
    {
      "wrapper_input.yml": listed(
        "classes:\n  Grid: {is_template: maybe, inst: {a: b}}\n  Box<int>:\nenums: [Unit]",
      ),
    },
  ],
  "an entry without a header": [{ "wrapper_input.yml": "geo:\n  classes:\n    Grid:\n" }],
  "names that do not exist": [
    {
      "wrapper_input.yml": `${listed("classes:\n  Gird:\n  Unit:\n  Grid::Secret:\nfunctions:\n  twise:\n  Grid::fill:\nenums:\n  Units:")}    goe:\n      classes:\n        Cell:\n    classes:\n      Box:\n`,
    },
  ],
  "wrong instantiations": [
    {
      "wrapper_input.yml": listed(
        "classes:\n  Box:\n    inst: [[int, 2], int, [Nope, 1], [int, -1]]\n  Grid: {inst: [int]}\nfunctions:\n  twice:",
      ),
    },
  ],
  "a wrong function instantiation": [
    { "wrapper_input.yml": listed("functions:\n  twice: {inst: [[int, int]]}") },
  ],
  "a header that does not compile": [
    { "geo.hpp": "namespace geo {\nclass Grid { Cell cell; };\n}\n" },
  ],
  "a header that includes a missing one": [{ "geo.hpp": '#include "gone.hpp"\n' }],
  "no CastXML": [{}, "-g", "/no/such/castxml"],
  "no compiler": [{}, "--compiler", "no-such-compiler"],
  "an unknown namespace": [
    {
      "wrapper_input.yml": "discover: {headers: [geo.hpp], namespaces: [goe]}",
      "config.yml": "root_namespace: geo::oi",
    },
    "-cg",
    "config.yml",
  ],
  "a bad config": [
    {
      "config.yml": "private_member: true\nshards: many\nenum_val_fmt: {name}\nenum_value_fmt: x\n",
    },
    "-cg",
    "config.yml",
  ],
  "a bad response file": [{ "response.txt": "include: a\nc_std: c++99\n" }, "-rs", "response.txt"],
  "bad arguments": [{}, "--modul_name", "x", "stray", "--shards", "0", "-pm=maybe", "-I"],
  "a bad module name": [{}, "--module_name", "my-module"],
  "bad blocks": [
    {
      "blocks/copy_fmt.njk": "// one\n{% if class_name %}",
      "blocks/alias_fmt.njk": "{% if false %}{{ nme }}{% endif %}",
      "config.yml": 'enum_val_fmt: "{name} {valu}"\nlambda_fmt: "{parameters} }"\n',
    },
    ...["--blocks_dir", "blocks", "-cg", "config.yml", "--operator_fmt", "{{ name | shout }}"],
  ],
  "errors of every stage together": [
    {
      "wrapper_input.yml":
        "geo:\n  classes:\n    Gird: {file: geo.hpp}\n    Box: {file: geo.hpp, inst: [int], colour: red}\n    Cell: {file: goe.hpp}\n",
    },
    ...["--enum_val_fmt", "{nope}"],
  ],
  "a clash in a flat module": [
    { "wrapper_input.yml": "discover: {headers: [geo.hpp]}" },
    "-ens",
    "false",
  ],
  "--strict": [{ "wrapper_input.yml": "discover: {headers: [geo.hpp]}" }, "--strict"],
  "rules that are written wrongly": [
    ruled(`release_gill: true
members:
  geo::Grid: {holder: Ref, name: 2d}
  geo::raw: {arguments: {values: {direction: sideways}}, inject: {start: {template: none}}}`),
  ],
  "rules that cannot be followed": [
    ruled(`members:
  geo::Grid: {properties: {size: {get: size}}, truth: not isNull}
  geo::raw: {arguments: {values: {direction: out}}, inject: {start: "use($value_s);"}}`),
  ],
  "a lambda for a name": [
    {
      "wrapper_input.yml": listed(
        'classes:\n  Box: {inst: [[int, 2]], customization: {name: "lambda t: t"}}',
      ),
    },
  ],
  "a file skeleton of autopybind11": [
    { "config.yml": 'module_cpp_fmt: "#include <a.h>\\n{includes}{unheard_of}{defs}"' },
    ...["-cg", "config.yml"],
  ],
  "an ambiguous prefix": [{}, "--member_func", "x"],
  "an output folder that is a file": [{ out: "" }],
};

const warnings: typeof failures = {
  "a duplicate key": [{ "wrapper_input.yml": listed("classes:\n  Grid:\n  Grid:") }],
  "a listed function that cannot be bound": [{ "wrapper_input.yml": listed("functions:\n  raw:") }],
  "rules that match nothing": [
    ruled(`members:
  geo::Gird: {exclude: true}
  fill: {name: paint}
  geo::Grid::fill(int): {name: paint}
  geo::Unit: {release_gil: true}
  geo::raw: {arguments: {value: {direction: out}}}`),
  ],
  "patterns that match nothing": [
    {
      "wrapper_input.yml":
        'discover:\n  headers: [geo.hpp]\n  paths: ["*.hpp", "*.h"]\n  exclude: ["geo::detail::*"]\n',
    },
  ],
};

async function runCase([files, ...words]: (typeof failures)[string]) {
  const workspace = new Workspace({ "geo.hpp": header, "wrapper_input.yml": good, ...files });
  return { workspace, ...(await workspace.generate(...words)) };
}

test.each(Object.entries(failures))("%s", async (_, input) => {
  const { workspace, exitCode, stdout, stderr } = await runCase(input);
  expect({ exitCode, stdout, written: workspace.has("out/m.module.cpp") }).toEqual({
    exitCode: 1,
    stdout: "",
    written: false,
  });
  expect(stderr).toMatchSnapshot();
});

test.each(Object.entries(warnings))("%s is a warning", async (_, input) => {
  const { exitCode, stderr } = await runCase(input);
  expect(exitCode).toBe(0);
  expect(stderr).toMatchSnapshot();
});

test("no arguments", async () => {
  expect(await new Workspace().autobind([])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("`--input_yaml` is required"),
  });
});

test("an unknown block", async () => {
  const { exitCode, stdout, stderr } = await new Workspace().autobind(["blocks", "enum_value_fmt"]);
  expect({ exitCode, stdout }).toEqual({ exitCode: 1, stdout: "" });
  expect(stderr).toContain("did you mean `enum_val_fmt`?");
});
