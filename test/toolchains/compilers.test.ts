import { checkFixture } from "../support/fixtures.ts";
import { addressSanitizer } from "../support/sanitizer.ts";
import { Workspace } from "../support/tools.ts";

// `npm test` has g++ with C++17, and oldest.test.ts has more of clang++. Every fixture is built
// with -Wall -Wextra -Werror.
test("cxx20 with clang++", async () => {
  await checkFixture("fixtures/cxx20", { CMAKE_CXX_COMPILER: "clang++" });
});

test("-F finds the headers of a framework", async () => {
  const workspace = new Workspace({
    "a.hpp": "#include <Kit/size.h>\ninline Size twice(Size size) { return 2 * size; }",
    "frameworks/Kit.framework/Headers/size.h": "using Size = int;",
    "wrapper_input.yml": "discover: {headers: [a.hpp]}",
  });
  expect((await workspace.generate("--compiler", "clang++")).stderr).toContain("Kit/size.h");
  await workspace.mustGenerate("--compiler", "clang++", "-Fframeworks");
  expect(workspace.rows()).toMatchObject([{ name: "twice", status: "bound" }]);
});

test.concurrent.each([
  ["language", "pybind11"],
  ["corners", "pybind11"],
  ["rules", "pybind11"],
  ["language", "nanobind"],
  ["rules", "nanobind"],
])("%s with %s and g++ as C++20 is clean under AddressSanitizer", async (fixture, backend) => {
  const { settings, env } = await addressSanitizer();
  await checkFixture(
    `fixtures/${fixture}`,
    { AUTOBIND_BACKEND: backend, CMAKE_CXX_STANDARD: "20", ...settings },
    env,
  );
});
