import { describeRebuilds } from "../cmake/scenarios.ts";
import { checkFixture } from "../support/fixtures.ts";
import { mustRun, python, Workspace } from "../support/tools.ts";

const tools = new Workspace();

beforeAll(async () => {
  await mustRun(python, ["-m", "venv", tools.folder]);
  await mustRun(tools.path("bin/pip"), [
    "install",
    "--quiet",
    "castxml==0.4.5",
    "pybind11==3.0.0",
    "cmake==3.18.4.post1",
  ]);
});

test.concurrent.each([
  ["language", "17"],
  ["rules", "20"],
])("%s with CastXML 0.4.5, pybind11 3.0.0 and clang++ as C++%s", async (fixture, standard) => {
  const include = await mustRun(tools.path("bin/python"), [
    "-c",
    "import pybind11; print(pybind11.get_include())",
  ]);
  await checkFixture(`fixtures/${fixture}`, {
    AUTOBIND_CASTXML: tools.path("bin/castxml"),
    CMAKE_CXX_COMPILER: "clang++",
    CMAKE_CXX_STANDARD: standard,
    PYBIND11_DIR: include.trim(),
  });
});

// Only with Ninja does this CMake take another way than a later one.
describe("CMake 3.18", () => {
  describeRebuilds("Ninja", () => tools.path("bin/cmake"));
});
