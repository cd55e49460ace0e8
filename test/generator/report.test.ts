import { mustRun, Workspace } from "../support/tools.ts";

const outcomes = (workspace: Workspace) =>
  Object.fromEntries(workspace.rows().map(({ name, status, code }) => [name, code ?? status]));

describe("what a prebuilt library does not define is skipped", () => {
  const workspace = new Workspace({
    "wrapper_input.yml": "discover: {headers: [a.hpp]}",
    "a.hpp": `
      int defined();
      int missing();
      int needs_missing_in_library();
      __attribute__((visibility("hidden"))) int hidden();
      inline int helper() { return missing(); }
      inline int needs_missing() { return helper(); }
      inline int with_default(int value = missing()) { return value; }
      extern int missing_variable;
      struct Unfinished { virtual ~Unfinished(); };
      struct Half { Half(); Half(int) {} int missing_method(); };`,
    "one.cpp": '#include "a.hpp"\nint defined() { return 1; }\nint hidden() { return 2; }',
    "two.cpp": '#include "a.hpp"\nint needs_missing_in_library() { return missing(); }',
  });
  const common = {
    defined: "bound",
    missing: "undefined-symbol",
    helper: "undefined-symbol",
    needs_missing: "undefined-symbol",
    needs_missing_in_library: "undefined-symbol",
    with_default: "bound",
    missing_variable: "undefined-symbol",
    Unfinished: "undefined-symbol",
    "Half::missing_method": "undefined-symbol",
  };
  const inFolder = { cwd: workspace.folder };
  beforeAll(() => mustRun("c++", ["-fPIC", "-c", "one.cpp", "two.cpp"], inFolder));

  test("shared", async () => {
    await mustRun("c++", ["-shared", "one.o", "-o", "libshared.so"], inFolder);
    await workspace.mustGenerate("-l", "./libshared.so");
    expect(outcomes(workspace)).toMatchObject({ ...common, hidden: "undefined-symbol" });
  });

  test("static, and the module imports", async () => {
    await mustRun("ar", ["rcs", "libstatic.a", "one.o", "two.o"], inFolder);
    await workspace.mustGenerate("-l", "libstatic.a");
    expect(outcomes(workspace)).toMatchObject({ ...common, hidden: "bound" });
    expect(workspace.rows().find(({ name }) => name === "needs_missing").reason).toBe(
      "no linked library defines `missing()`",
    );
    await workspace.compile("libstatic.a");
    expect(await workspace.python("import m; print(m.defined(), m.with_default(5))")).toBe("1 5");
  });

  test("unless the check is off", async () => {
    await workspace.mustGenerate("-l", "m", "--check_symbols", "false");
    expect(outcomes(workspace).missing).toBe("bound");
  });
});

test("the compiler's reason is quoted", async () => {
  const workspace = new Workspace({
    "wrapper_input.yml": "classes: {Box: {file: a.hpp, inst: [int]}}",
    "a.hpp":
      'template <class T> struct Box { void open() { static_assert(sizeof(T) > 100, "too small to open"); } void shut() {} };',
  });
  await workspace.mustGenerate();
  expect(workspace.rows().find(({ name }) => name === "Box<int>::open").reason).toContain(
    "too small to open",
  );
  expect(outcomes(workspace)["Box<int>::shut"]).toBe("bound");
});

test("a function with an rvalue-reference parameter is bound, or warned of", async () => {
  const workspace = new Workspace({
    "wrapper_input.yml": "discover: {headers: [a.hpp]}",
    "a.hpp": "struct A { A(A&&); void take(int&&) {} };",
  });
  const { stderr } = await workspace.generate();
  const isOld = /version 0\.[0-5]\./.test(await mustRun("castxml", ["--version"]));
  expect(outcomes(workspace)).toEqual({
    A: "bound",
    "A::take": isOld ? "rvalue-reference" : "bound",
  });
  expect(stderr.includes("warning[parser-too-old]")).toBe(isOld);
});

test("a listed entry outweighs an exclusion, and an alias gives its name", async () => {
  const workspace = new Workspace({
    "a.hpp":
      "namespace lib { inline namespace v1 { namespace detail { struct Kept { void debug() {} }; struct Gone { int x; }; template <class T> struct Box {}; using Ints = Box<int>; } } }",
    "wrapper_input.yml":
      'discover: {headers: [a.hpp], exclude: ["lib::detail::*", "*::debug"]}\nlib::v1::detail: {classes: {Kept: , Ints: }}',
  });
  await workspace.mustGenerate();
  expect(outcomes(workspace)).toMatchObject({
    "lib::detail::Kept": "bound",
    "lib::detail::Kept::debug": "excluded",
    "lib::detail::Gone::x": "excluded",
  });
  expect(workspace.rows().map(({ python }) => python)).toContain("lib.detail.Ints");
});

test("only a static method that gave way is said to be renamed", async () => {
  const workspace = new Workspace({
    "wrapper_input.yml": "discover: {headers: [a.hpp]}\ncustomization: {snake_case: true}",
    "a.hpp": `struct Body {
      bool isStatic() const { return true; }
      static void makeStatic() {}
      int count() const { return 0; }
      static int count(int) { return 0; }
    };`,
  });
  await workspace.mustGenerate();
  const renamed = workspace.rows().filter(({ code }) => code === "renamed");
  expect(renamed.map(({ python }) => python)).toEqual(["Body.count_static"]);
});
