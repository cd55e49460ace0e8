import { readdirSync } from "node:fs";
import path from "node:path";
import { cmake, mustRun, python, root, Workspace } from "./tools.ts";

/** Each subfolder is a fixture, so adding a folder adds a test. */
export function fixturesIn(folder: string) {
  const entries = readdirSync(path.join(root, "test", folder), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

/** Builds a fixture through CMake, and returns the build folder. */
export async function buildFixture(fixture: string, settings: Record<string, string> = {}) {
  const build = new Workspace();
  const all = {
    FIXTURE: path.resolve(root, "test", fixture),
    AutoBind_DIR: root,
    Python_EXECUTABLE: python,
    ...settings,
  };
  const defines = Object.entries(all).map(([name, value]) => `-D${name}=${value}`);
  await mustRun(cmake, [
    "-S",
    path.join(root, "test/support/fixture-project"),
    "-B",
    build.folder,
    "-G",
    "Ninja",
    ...defines,
  ]);
  await mustRun(cmake, ["--build", build.folder]);
  return build;
}

/** Builds a fixture, and runs its check_*.py files against the module. */
export async function checkFixture(
  fixture: string,
  settings: Record<string, string> = {},
  env = {},
) {
  const build = await buildFixture(fixture, settings);
  const PYTHONPATH = [build.path("out"), path.join(root, "test/support")].join(path.delimiter);
  const output = await mustRun(
    python,
    ["-X", "faulthandler", "-m", "pytest", path.join("test", fixture)],
    { cwd: root, env: { PYTHONPATH, ...env } },
  );
  expect(output).toMatch(/^\d+ passed(, \d+ subtests passed)? in /m);
}
