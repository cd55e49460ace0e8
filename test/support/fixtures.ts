import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { backend, cmake, mustRun, python, root, run, Workspace } from "./tools.ts";

/** Each subfolder is a fixture, so adding a folder adds a test. */
export function fixturesIn(folder: string) {
  const entries = readdirSync(path.join(root, "test", folder), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

async function configureAndBuild(source: string, settings: Record<string, string>) {
  const build = new Workspace();
  const all = {
    AutoBind_DIR: root,
    Python_EXECUTABLE: python,
    AUTOBIND_BACKEND: backend,
    ...settings,
  };
  const defines = Object.entries(all).map(([name, value]) => `-D${name}=${value}`);
  await mustRun(cmake, ["-S", source, "-B", build.folder, "-G", "Ninja", ...defines]);
  return { build, log: await mustRun(cmake, ["--build", build.folder]) };
}

/** Builds a CMake project, and returns the build folder. */
export async function buildProject(source: string) {
  return (await configureAndBuild(source, {})).build;
}

/** Builds a fixture through CMake, and returns the build folder and what the build printed. */
export function buildFixture(fixture: string, settings: Record<string, string> = {}) {
  const FIXTURE = path.resolve(root, "test", fixture);
  return configureAndBuild(path.join(root, "test/support/fixture-project"), {
    FIXTURE,
    ...settings,
  });
}

/** Runs checks against the modules in a folder. */
export async function pytest(checks: string, modules: string, env = {}, interpreter = python) {
  const PYTHONPATH = [modules, path.join(root, "test/support")].join(path.delimiter);
  const output = await mustRun(interpreter, ["-X", "faulthandler", "-m", "pytest", checks], {
    cwd: root,
    env: { PYTHONPATH, ...env },
  });
  expect(output).toMatch(/^\d+ passed(, \d+ subtests passed)? in /m);
}

/** mypy accepts the stubs, and they agree with the built module but for what `allowlist` names. */
export async function checkStubs(
  module: string,
  folder: string,
  allowlist = "",
  library = backend,
  toLoad = {},
) {
  const [cwd, env] = [new Workspace().folder, { MYPYPATH: folder }];
  await mustRun(python, ["-m", "mypy", "--strict", "-p", module], { cwd, env });
  const allowed = existsSync(allowlist) ? ["--allowlist", allowlist] : [];
  const words = ["-m", "mypy.stubtest", "--concise", ...allowed, module];
  const { all } = await run(python, words, { cwd, env: { ...env, ...toLoad, PYTHONPATH: folder } });
  // stubtest knows only Python's own types of function, and nanobind has another.
  const isExpected = (line: string) =>
    library === "nanobind" && line.endsWith(" is not a function");
  expect(all.split("\n").filter((line) => line && !isExpected(line))).toEqual([]);
}

/** Builds a fixture, and runs its check_*.py files against the module. */
export async function checkFixture(
  fixture: string,
  settings: Record<string, string> = {},
  env = {},
) {
  const { build, log } = await buildFixture(fixture, settings);
  expect(log).not.toContain("warning[unmatched-rule]");
  await pytest(path.join("test", fixture), build.path("out"), env, settings.Python_EXECUTABLE);
  return build;
}

export async function checkFixtureWithStubs(
  fixture: string,
  settings: Record<string, string> = {},
) {
  const build = await checkFixture(fixture, settings);
  await checkStubs("m", build.path("out"), path.join(root, "test", fixture, "stubtest.txt"));
}
