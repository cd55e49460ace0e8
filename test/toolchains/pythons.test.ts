import { existsSync, readdirSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { outputOf } from "../../scripts/shell.js";
import { buildFixture, checkFixture, pytest } from "../support/fixtures.ts";
import { mustRun, python, Workspace } from "../support/tools.ts";

/** No package source has these everywhere, so they are taken from the PATH or from pyenv. */
function pythonsWithStableAbi() {
  const pyenv = path.join(process.env.PYENV_ROOT ?? path.join(os.homedir(), ".pyenv"), "versions");
  const installed = existsSync(pyenv) ? readdirSync(pyenv) : [];
  return ["3.12", "3.13"].flatMap((version) => {
    const folders = installed.filter((name) => name.startsWith(`${version}.`));
    const programs = [
      `python${version}`,
      ...folders.map((name) => path.join(pyenv, name, "bin/python")),
    ];
    return programs.find((program) => outputOf(program, "--version")) ?? [];
  });
}

async function withTestTools(base: string) {
  const venv = new Workspace();
  await mustRun(base, ["-m", "venv", venv.folder]);
  await mustRun(venv.path("bin/pip"), ["install", "--quiet", "numpy", "pytest"]);
  return venv.path("bin/python");
}

const [oldest, newer] = pythonsWithStableAbi();

(oldest ? test : test.skip)("a module for the stable ABI runs in later Pythons too", async () => {
  const build = await checkFixture("fixtures/rules", {
    AUTOBIND_BACKEND: "nanobind",
    CMAKE_CXX_COMPILER: "clang++",
    Python_EXECUTABLE: await withTestTools(oldest),
    MODULE_KEYWORDS: "STABLE_ABI",
  });
  expect(build.has("out/m.abi3.so")).toBe(true);
  if (newer) await pytest("test/fixtures/rules", build.path("out"), {}, await withTestTools(newer));
});

(oldest ? test : test.skip)(
  "kept text is released, also where interned strings never are",
  async () => {
    const Python_EXECUTABLE = await withTestTools(oldest);
    await checkFixture("toolchains/portable", { Python_EXECUTABLE });
  },
);

const ownPython = "/usr/bin/python3";
const minorOf = (program: string) => /\d+\.\d+/.exec(outputOf(program, "--version") ?? "")?.[0];

// Debian 12's is 3.11.2, which pickles enums in another way than later releases of 3.11.
(minorOf(ownPython) === minorOf(python) ? test : test.skip)(
  "a module with strict warnings builds, and its enums pickle in the system's Python",
  async () => {
    const warnings = "-Wconversion -Wmissing-declarations -Wold-style-cast -Wuseless-cast -Weffc++";
    const { build } = await buildFixture("toolchains/portable", {
      CMAKE_CXX_FLAGS: `${warnings} -Wpedantic -Wcast-qual -UAUTOBIND_RUNTIME_WARNINGS`,
    });
    const code = "import m, pickle; print(pickle.loads(pickle.dumps(m.mill.unnamed_yarn())).value)";
    expect(await mustRun(ownPython, ["-c", code], { cwd: build.path("out") })).toBe("7\n");
  },
);
