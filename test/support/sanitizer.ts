import { mustRun } from "./tools.ts";

/** The CMake settings that build under AddressSanitizer, and the environment in which Python loads the result. */
export async function addressSanitizer() {
  // Python is not instrumented, so the runtime is preloaded, with the library whose `throw` it wraps.
  const libraries = await Promise.all(
    ["libasan.so", "libstdc++.so"].map((name) => mustRun("g++", [`-print-file-name=${name}`])),
  );
  return {
    settings: { CMAKE_CXX_COMPILER: "g++", CMAKE_CXX_FLAGS: "-fsanitize=address" },
    env: {
      LD_PRELOAD: libraries.map((line) => line.trim()).join(" "),
      ASAN_OPTIONS: "detect_leaks=0",
      PYTHONMALLOC: "malloc",
    },
  };
}
