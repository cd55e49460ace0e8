/** The runtime's kept objects: each build must get what a build without them gets. */
import { chmodSync, readFileSync, truncateSync, utimesSync } from "node:fs";
import path from "node:path";
import { Project } from "../cmake/project.ts";
import { mustRun, root, run, Workspace } from "../support/tools.ts";

/** The compiler, which notes each source that it makes an object of. */
function installCompiler(workspace: Workspace, flags = "") {
  const note = `case " $* " in *" -c "*) echo "$*" >> '${workspace.path("log")}';; esac`;
  workspace.write({ log: "", cxx: `#!/bin/sh\n${note}\nexec c++ "$@" ${flags}\n` });
  chmodSync(workspace.path("cxx"), 0o755);
}

class Build extends Workspace {
  constructor() {
    super({
      "a.cpp": '#include "a.hpp"\nint f(int n) { return n * FACTOR; }\n',
      "a.hpp": "#ifndef FACTOR\n#define FACTOR 2\n#endif\n",
    });
    installCompiler(this);
  }

  launch(flags: string[] = [], object = "a.o", AUTOBIND_CACHE = "") {
    const command = [
      this.path("cxx"),
      ...flags,
      "-MD",
      "-MT",
      object,
      "-MF",
      `${object}.d`,
      "-o",
      object,
      "-c",
      "a.cpp",
    ];
    const env = { AUTOBIND_CACHE, XDG_CACHE_HOME: this.path("cache") };
    return run(process.execPath, [path.join(root, "cmake/runtime.js"), "compile", ...command], {
      cwd: this.folder,
      env,
    });
  }

  compilations() {
    return this.read("log").split("\n").length - 1;
  }

  /** Says whether it compiled. The object and the depfile must be those of a run with the cache off. */
  async compiles(...flags: string[]) {
    const outputs = () => ["a.o", "a.o.d"].map((name) => readFileSync(this.path(name)));
    this.write({ "a.o": "", "a.o.d": "", log: "" });
    expect(await this.launch(flags)).toMatchObject({ exitCode: 0 });
    const [count, given] = [this.compilations(), outputs()];
    await this.launch(flags, "a.o", "0");
    expect(given).toEqual(outputs());
    return count > 0;
  }

  kept() {
    return this.files("cache/autobind/objects").map((name) => `cache/autobind/objects/${name}`);
  }
}

async function warmed(...flags: string[]) {
  const build = new Build();
  expect([await build.compiles(...flags), await build.compiles(...flags)]).toEqual([true, false]);
  return build;
}

test("a macro or a folder that changes no text does not count", async () => {
  expect(await (await warmed()).compiles("-DOTHER", "-isystem", "elsewhere")).toBe(false);
});

test.each(["-DFACTOR=3", "-O2", "-g", "-fno-exceptions"])("%s counts", async (flag) => {
  expect(await (await warmed()).compiles(flag)).toBe(true);
});

test("a header counts, and with -g its lines too", async () => {
  const build = await warmed("-g");
  build.write({ "a.hpp": "#define FACTOR 5\n" });
  expect(await build.compiles("-g")).toBe(true);
  build.write({ "a.cpp": `// One line more.\n${build.read("a.cpp")}` });
  expect(await build.compiles("-g")).toBe(true);
});

test("white space counts only in a raw string", async () => {
  const build = await warmed();
  const compilesWith = (indent: string, inside: string) => {
    build.write({
      "a.cpp": `${indent}const char* text = R"x(one)"\n${inside}two)x";\n${indent}int n;\n`,
    });
    return build.compiles();
  };
  expect([await compilesWith("", ""), await compilesWith("\n  ", "")]).toEqual([true, false]);
  expect([await compilesWith("", " "), await compilesWith("", "\n")]).toEqual([true, true]);
});

test("a compiler that is replaced under its name counts", async () => {
  const build = await warmed();
  installCompiler(build, "-O2");
  expect(await build.compiles()).toBe(true);
});

test("nothing is kept if a header changes while it compiles", async () => {
  const build = new Build();
  const edit = `case " $* " in *" -c "*) echo '#define FACTOR 9' > a.hpp;; esac`;
  build.write({ cxx: `#!/bin/sh\n${edit}\nexec c++ "$@"\n` });
  expect([(await build.launch()).exitCode, build.kept()]).toEqual([0, []]);
});

test("nothing is kept with a flag that writes another file", async () => {
  const build = new Build();
  expect([await build.compiles("-fstack-usage"), await build.compiles("-fstack-usage")]).toEqual([
    true,
    true,
  ]);
});

test.each([
  ["int f() { int unused; return 0; }", 0, "unused variable"],
  ["int f() { return missing; }", 1, "not declared"],
])("the compiler's message on `%s` shows each time", async (code, exitCode, message) => {
  const build = new Build();
  build.write({ "a.cpp": code });
  for (const finished of [await build.launch(["-Wall"]), await build.launch(["-Wall"])])
    expect(finished).toMatchObject({ exitCode, stderr: expect.stringContaining(message) });
});

test("a damaged object is replaced", async () => {
  const build = await warmed();
  for (const length of [40, 0]) {
    for (const file of build.kept()) truncateSync(build.path(file), length);
    expect([await build.compiles(), await build.compiles()]).toEqual([true, false]);
  }
});

test("a cache that cannot be written is done without", async () => {
  const build = new Build();
  // Permissions would not stop root.
  build.write({ "cache/autobind/objects": "a file" });
  expect([await build.compiles(), await build.compiles()]).toEqual([true, true]);
});

test("of two at once, one compiles", async () => {
  const build = new Build();
  await Promise.all(["one.o", "two.o"].map((object) => build.launch([], object)));
  expect([build.compilations(), await build.compiles()]).toEqual([1, false]);
  for (const object of ["one.o", "two.o"])
    expect(readFileSync(build.path(object))).toEqual(readFileSync(build.path("a.o")));
});

test("a run that was killed holds up no other", async () => {
  const build = await warmed();
  const lock = `${build.kept()[0]}.lock`;
  build.write({ [lock]: "" });
  utimesSync(build.path(lock), 1000, 1000);
  expect([await build.compiles(), build.has(lock)]).toEqual([false, false]);
});

test("switched off, it keeps nothing", async () => {
  const build = new Build();
  await build.launch([], "a.o", "0");
  expect([build.has("a.o"), build.has("cache/autobind/objects")]).toEqual([true, false]);
});

test("a project compiles the runtime once for each ABI, and each module has its own state", async () => {
  const names = ["one", "two", "checked"];
  const project = new Project(
    `find_package(AutoBind REQUIRED)
${names.map((name) => `autobind_add_module(${name} YAML_INPUT ${name}.yml DESTINATION out BACKEND nanobind)`).join("\n")}
target_compile_definitions(two PRIVATE UNRELATED)
target_compile_definitions(checked PRIVATE _GLIBCXX_DEBUG)`,
    Object.fromEntries(
      names.flatMap((name) => [
        [`${name}.yml`, `discover: {headers: [${name}.hpp]}`],
        [`${name}.hpp`, `struct Of_${name} { const char* name() { return "${name}"; } };`],
      ]),
    ),
  );
  installCompiler(project);
  await project.configure("-G", "Ninja", `-DCMAKE_CXX_COMPILER=${project.path("cxx")}`);
  const env = { XDG_CACHE_HOME: project.path("cache") };
  await mustRun(project.program, ["--build", project.path("build")], { env });
  expect(
    project
      .read("log")
      .match(/(runtime|library)\.cpp$/gm)
      .sort(),
  ).toEqual([...["library.cpp", "library.cpp", "runtime.cpp", "runtime.cpp"]]);
  const code = `import os, sys
sys.setdlopenflags(os.RTLD_GLOBAL | os.RTLD_NOW)
import one, two, checked
print(one.Of_one().name(), two.Of_two().name(), checked.Of_checked().name())`;
  expect(await project.python(code, "build/out")).toBe("one two checked");
});
