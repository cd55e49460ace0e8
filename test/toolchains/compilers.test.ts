import { checkFixture } from "../support/fixtures.ts";
import { mustRun } from "../support/tools.ts";

// `npm test` has g++ with C++17, and oldest.test.ts has more of clang++. Every fixture is built
// with -Wall -Wextra -Werror.
test.each([
  ["cxx20", "pybind11"],
  ["corners", "nanobind"],
])("%s with %s and clang++ as C++20", async (fixture, backend) => {
  await checkFixture(`fixtures/${fixture}`, {
    AUTOBIND_BACKEND: backend,
    CMAKE_CXX_COMPILER: "clang++",
    CMAKE_CXX_STANDARD: "20",
  });
});

test.each(
  ["pybind11", "nanobind"].flatMap((backend) =>
    ["language", "corners", "rules"].map((fixture) => [fixture, backend]),
  ),
)("%s with %s and g++ as C++20 is clean under AddressSanitizer", async (fixture, backend) => {
  // Python is not instrumented, so the runtime is preloaded, with the library whose `throw` it wraps.
  const libraries = await Promise.all(
    ["libasan.so", "libstdc++.so"].map((name) => mustRun("g++", [`-print-file-name=${name}`])),
  );
  await checkFixture(
    `fixtures/${fixture}`,
    {
      AUTOBIND_BACKEND: backend,
      CMAKE_CXX_COMPILER: "g++",
      CMAKE_CXX_STANDARD: "20",
      CMAKE_CXX_FLAGS: "-fsanitize=address",
    },
    {
      LD_PRELOAD: libraries.map((line) => line.trim()).join(" "),
      ASAN_OPTIONS: "detect_leaks=0",
      PYTHONMALLOC: "malloc",
    },
  );
});
