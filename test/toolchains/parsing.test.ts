import { Workspace } from "../support/tools.ts";

const discover = { "wrapper_input.yml": "discover: {headers: [a.hpp]}" };

test("where only clang's branch parses, what the two do not agree on is skipped", async () => {
  const workspace = new Workspace({
    "wrapper_input.yml": "discover: {headers: [a.hpp]}\nfunctions: {for_gcc: {file: a.hpp}}",
    "a.hpp": `#include <string>
      #ifdef __clang__
      inline int for_clang() { return 1; }
      inline std::string name() { return "clang"; }
      using Real = float;
      #else
      inline int for_gcc() { return __builtin_isnanf(0); }
      inline std::string name() { return "gcc"; }
      struct ForGcc {};
      using Real = double;
      #endif
      inline Real half(Real value) { return value / 2; }
      enum Mode { slow,
      #ifdef __clang__
        safe,
      #else
        daring,
      #endif
        fast };
      struct Pair { int first;
      #ifdef __clang__
        int spare;
      #else
        int padding;
      #endif
        int second; };`,
  });
  const { exitCode, stderr } = await workspace.generate("--compiler", "g++", "--shards", "1");
  expect([exitCode, stderr]).toEqual([0, expect.stringContaining("warning[nothing-bound]")]);
  const skipped = workspace.rows().filter(({ status }) => status === "skipped");
  expect(Object.fromEntries(skipped.map(({ name, code }) => [name, code]))).toEqual({
    for_clang: "parser-disagrees",
    for_gcc: "parser-disagrees",
    ForGcc: "parser-disagrees",
    half: "does-not-compile",
    "Mode::safe": "parser-disagrees",
    "Mode::daring": "parser-disagrees",
    "Pair::spare": "parser-disagrees",
    "Pair::padding": "parser-disagrees",
  });
  await workspace.compile();
  const code = `import m
try: m.Pair(1, 2)
except TypeError: print(m.name(), int(m.fast), m.Pair().second)`;
  expect(await workspace.python(code)).toBe("gcc 2 0");
});

test("what is hidden from CastXML has a row", async () => {
  const workspace = new Workspace({
    ...discover,
    "a.hpp": "inline void f(int) {}\n#ifndef __castxml__\ninline void f(char) {}\n#endif",
  });
  expect((await workspace.generate()).exitCode).toBe(0);
  expect(workspace.rows()).toMatchObject([
    { name: "f", status: "bound" },
    { name: "f", code: "parser-disagrees", line: 3 },
  ]);
});

test("the compiler's own headers are found", async () => {
  const workspace = new Workspace({
    ...discover,
    "a.hpp": "#include <omp.h>\ninline int threads() { return omp_get_max_threads(); }",
  });
  const words = ["--compiler", "g++", "--compiler_opts=-fopenmp"];
  expect((await workspace.generate(...words)).exitCode).toBe(0);
  expect(workspace.rows()).toMatchObject([{ name: "threads", status: "bound" }]);
});

test("flags keep their values", async () => {
  const workspace = new Workspace({
    ...discover,
    "a.hpp": "#include <Kit/size.h>\ninline Size twice(Forced size) { return 2 * size; }",
    "forced.h": "using Forced = int;",
    "kits/Kit.framework/Headers/size.h": "using Size = int;",
  });
  const flags = "--compiler_opts=-iframework kits --include forced.h -B kits";
  expect((await workspace.generate("--compiler", "clang++", flags)).exitCode).toBe(0);
  expect(workspace.rows()).toMatchObject([{ name: "twice", status: "bound" }]);
});

test("the trial is made once, and a damaged answer is replaced", async () => {
  const workspace = new Workspace({ ...discover, "a.hpp": "inline void f() {}" });
  const env = { XDG_CACHE_HOME: workspace.path("cache") };
  const generate = async () => {
    const words = ["-y", "wrapper_input.yml", "--module_name", "m", "-o", "out"];
    expect((await workspace.autobind(words, { env })).exitCode).toBe(0);
    return workspace.times("cache/autobind/toolchains");
  };
  const first = await generate();
  expect(await generate()).toEqual(first);
  const [file] = Object.keys(first).map((name) => `cache/autobind/toolchains/${name}`);
  const answer = workspace.read(file);
  workspace.write({ [file]: "damaged" });
  await generate();
  expect(workspace.read(file)).toBe(answer);
});
