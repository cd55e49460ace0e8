/** The generated code with another compiler and standard, and with every block overridden. */
import path from "node:path";
import { blockNames, defaultBlock } from "../../src/index.ts";
import { mustRun, root } from "../support/tools.ts";
import { Library } from "./support/library.ts";

const caseOf = (name: string) => Library.of(path.join(root, "test/c/cases", name));

test.concurrent("every block takes effect, and what it gives suits clang", async () => {
  const ofC = blockNames.filter((name) => name.startsWith("c_"));
  const blocks = ofC.map((name) => [
    `blocks/${name}.njk`,
    `/* from ${name} */\n${defaultBlock(name)}`,
  ]);
  const outputs = [];
  for (const library of ["rules", "corners", "idioms"].map(caseOf)) {
    library.write(Object.fromEntries(blocks));
    await library.mustGenerate(
      "--backend",
      "c",
      "--shards",
      "1",
      "-cg",
      "config.yml",
      "--blocks_dir",
      "blocks",
    );
    const flags = [
      "-fsyntax-only",
      "-Wall",
      "-Wextra",
      "-Werror",
      "-DAUTOBIND_RUNTIME_WARNINGS",
      "-I.",
    ];
    const sources = ["out/m.part1.cpp", "out/m.module.cpp", "out/m.runtime.cpp"];
    await mustRun("clang++", ["-std=c++17", ...flags, ...sources], { cwd: library.folder });
    outputs.push(...Object.values(library.contents("out")));
  }
  expect(ofC.filter((name) => !outputs.join("").includes(`/* from ${name} */`))).toEqual([]);
});

test.concurrent("C++20 gives spans and comparisons", async () => {
  const library = new Library({
    "wrapper_input.yml": "discover: {headers: [a.hpp]}",
    "a.hpp": `#include <compare>
      #include <functional>
      #include <span>
      inline int first(std::span<const int> all) { return all.empty() ? -1 : all[0]; }
      inline void clear(std::span<int, 2> both) { both[0] = both[1] = 0; }
      inline std::span<const short> primes() { static const short all[] = {2, 3}; return all; }
      inline std::size_t bytes(std::span<const std::byte> all) { return all.size(); }
      inline int lend(const std::function<void(std::span<int>)>& fill) { int both[2]; return fill(both), both[1]; }
      struct Rank { int value; auto operator<=>(const Rank&) const = default; };`,
    "check.c": `#include "check.h"
      static m_error* fill(void* data, int* all, size_t all_len) { return all[all_len - 1] = *(int*)data, NULL; }
      int main(void) {
        m_function_void_span_int* function;
        int values[] = {4, 5, 6}, number;
        m_Rank low = {1}, high = {2};
        m_vector_short* primes;
        size_t size;
        bool is_less;
        OK(m_first__span_const_int(values, 3, &number));
        assert(number == 4 && fails(m_first__span_const_int(NULL, 1, &number), M_ERROR_NULL));
        assert(refuses(m_clear__span_int_2(values, 3), M_ERROR_VALUE, "2 elements"));
        OK(m_clear__span_int_2(values, 2));
        OK(m_function_void_span_int_new(fill, values + 2, NULL, &function));
        OK(m_lend__function_void_span_int(function, &number));
        m_release(function);
        assert(number == 6);
        OK(m_primes(&primes));
        OK(m_vector_short_size(primes, &size));
        OK(m_Rank_op_lt__Rank(&low, &high, &is_less));
        m_release(primes);
        OK(m_bytes__span_const_byte((const unsigned char*)"ab", size, &size));
        assert(values[1] == 0 && values[2] == 6 && size == 2 && is_less && m_live_handles() == 0);
        return 0;
      }`,
  });
  library.sanitizers = "";
  await library.mustGenerate("--backend", "c", "--shards", "1", "--std", "c++20");
  const build = "g++ -std=c++20 -Wall -Wextra -Werror -shared -fPIC -I. out/*.cpp -o out/libm_c.so";
  await mustRun("sh", ["-c", build], { cwd: library.folder });
  expect(await library.check()).toBe("");
});
