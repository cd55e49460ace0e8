import { readFileSync } from "node:fs";
import path from "node:path";
import { backends, requirementOf } from "../../src/backends.ts";
import { Diagnostics } from "../../src/diagnostics/diagnostic.ts";
import { LinkCheck } from "../../src/probe/link.ts";
import { withScratch } from "../../src/toolchain/scratch.ts";
import { Project } from "../cmake/project.ts";
import { mustRun, python, root, run, Workspace } from "../support/tools.ts";

const module = `find_package(AutoBind REQUIRED)
  autobind_add_module(m_python MODULE_NAME m YAML_INPUT m.yml CONFIG_INPUT config.yml DESTINATION out LINK_LIBRARIES m)`;
const files = { "m.yml": "discover: {headers: [m.hpp]}", "config.yml": "shards: 1" };

test.concurrent.each(["g++", "clang++"])(
  "with %s, a library may have a public precompiled header, an old standard and a linker's depfile",
  async (compiler) => {
    const project = new Project(
      `add_library(m m.cpp)
       target_precompile_headers(m PUBLIC <string> first.hpp)
       target_compile_options(m PUBLIC -std=c++11 -fno-exceptions)
       target_link_options(m PUBLIC "SHELL:-Xlinker --dependency-file=m.d")
       ${module}`,
      {
        ...files,
        "first.hpp": '#pragma once\n#define NAME "first"',
        "m.hpp": "std::string name(); int absent();",
        "m.cpp": "std::string name() { return NAME; }",
      },
    );
    await project.configure("-G", "Ninja", `-DCMAKE_CXX_COMPILER=${compiler}`);
    expect(await project.build()).not.toContain("warning");
    const code = "import m; print(m.name(), hasattr(m, 'absent'))";
    expect(await project.python(code, "build/out")).toBe("first False");
  },
);

test.concurrent("each configuration of Ninja Multi-Config gets its own bindings", async () => {
  const project = new Project(
    `add_library(m INTERFACE)
     target_compile_definitions(m INTERFACE NAME=in_$<CONFIG>)
     ${module}`,
    { ...files, "m.hpp": "inline void NAME() {}" },
  );
  await project.configure("-G", "Ninja Multi-Config", "-DCMAKE_CONFIGURATION_TYPES=A;B");
  for (const configuration of ["A", "B", "A"]) {
    await project.build("--config", configuration);
    const code = "import m; print(*[name for name in dir(m) if name.startswith('in_')])";
    expect(await project.python(code, "build/out")).toBe(`in_${configuration}`);
  }
  expect(await project.build("--config", "A")).toContain("no work to do");
});

test.each(["arm64", "x86_64"])(
  "a linker for macOS on %s tells which probes fail",
  async (machine) => {
    const workspace = new Workspace({
      "probes.cpp": `int absent(int); extern "C" int Py_IsInitialized();
      inline int helper() { return absent(1); }
      namespace autobind_probe_0_ { int probe() { return Py_IsInitialized(); } }
      namespace autobind_probe_1_ { int probe() { return helper(); } }`,
    });
    const target = `--target=${machine}-apple-macos12`;
    await mustRun("clang++", [target, "-S", "probes.cpp"], { cwd: workspace.folder });
    const words = [target, "-fuse-ld=lld", "-mlinker-version=700", "-nostdlib", "-bundle"];
    const linker = {
      program: "clang++",
      words: [...words, "-Wl,-undefined,dynamic_lookup"],
      directory: workspace.folder,
      format: "apple",
    };
    const diagnostics = new Diagnostics();
    const { failures, othersLink } = await withScratch((scratch) =>
      new LinkCheck(linker, scratch, diagnostics).check("probes.s", workspace.read("probes.s")),
    );
    expect([...failures]).toEqual([[1, "no linked library defines `absent(int)`"]]);
    expect([othersLink, diagnostics.all]).toEqual([true, []]);
  },
);

describe.each(Object.values(backends))("the releases of $name", (backend) => {
  const { name, releases } = backend;
  const read = (file: string) => readFileSync(path.join(root, file), "utf8");

  test("are the same for pip and CMake", () => {
    expect(read("setup.py")).toContain(`"${requirementOf(backend)}`);
    const lists = ["Pybind11", "Nanobind"].map((each) => read(`cmake/${each}.cmake`)).join();
    const ranges = [...lists.matchAll(new RegExp(`_find_library\\(${name} (\\S+ \\S+)`, "g"))];
    expect(new Set(ranges.map(([, range]) => range))).toEqual(
      new Set([`${releases[0]} ${releases.at(-1)}`]),
    );
  });

  test.each([0, 1, 2])("are held to by an #error, which 3.%i meets or not", async (minor) => {
    const includes = await mustRun(python, [
      "-c",
      `import ${name}, sysconfig; print(${name}.__path__[0] + '/include', sysconfig.get_path('include'))`,
    ]);
    const macro = name === "nanobind" ? "NB_VERSION_MINOR" : "PYBIND11_VERSION_MINOR";
    const workspace = new Workspace({
      "a.cpp": `#include <${name}/${name}.h>\n#undef ${macro}\n#define ${macro} ${minor}
        #include <autobind/${name}/library.hpp>`,
    });
    const folders = [...includes.trim().split(" "), path.join(root, "include")];
    const words = ["-E", "-o", "a.ii", "a.cpp", ...folders.map((folder) => `-I${folder}`)];
    const { stderr } = await run("c++", words, { cwd: workspace.folder });
    expect(stderr.includes(`pip install '${requirementOf(backend)}'`)).toBe(
      !releases.includes(`3.${minor}`),
    );
  });
});
