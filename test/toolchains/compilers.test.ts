import { checkFixture } from "../support/fixtures.ts";
import { mustRun } from "../support/tools.ts";

// `npm test` has g++ with C++17. Every fixture is built with -Wall -Wextra -Werror.
test.each([
  ["language", "clang++", "17"],
  ["corners", "clang++", "20"],
  ["cxx20", "clang++", "20"],
  ["rules", "clang++", "17"],
])("%s with %s as C++%s", async (fixture, compiler, standard) => {
  await checkFixture(`fixtures/${fixture}`, {
    CMAKE_CXX_COMPILER: compiler,
    CMAKE_CXX_STANDARD: standard,
  });
});

test.each(["language", "corners", "rules"])(
  "%s with g++ as C++20 is clean under AddressSanitizer",
  async (fixture) => {
    // Python is not instrumented, so the runtime is preloaded, with the library whose `throw` it wraps.
    const libraries = await Promise.all(
      ["libasan.so", "libstdc++.so"].map((name) => mustRun("g++", [`-print-file-name=${name}`])),
    );
    await checkFixture(
      `fixtures/${fixture}`,
      {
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
  },
);
