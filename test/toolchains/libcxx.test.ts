import { describeLinking } from "../examples/linking.ts";
import { checkFixture } from "../support/fixtures.ts";
import { settingsFor } from "./toolchain.ts";

const libcxx = "clang++ on libc++";

test.concurrent.each([
  [17, "pybind11"],
  [20, "nanobind"],
])("a fixture builds on libc++ as C++%i with %s", async (standard, backend) => {
  await checkFixture("toolchains/portable", settingsFor(libcxx, standard, backend));
});

describe("linked nanobind modules on libc++", () => {
  describeLinking(settingsFor(libcxx, 17, "nanobind"));
});
