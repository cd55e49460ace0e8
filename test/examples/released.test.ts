// Each folder of test/released holds files as that release took or wrote them. They must never change.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { buildProject } from "../support/fixtures.ts";
import { cmake, mustRun, root, Workspace } from "../support/tools.ts";

const release = path.join(root, "test/released/4a3b442");
const projects = ["autopybind11", "flat", "listed-by-file", "listed-tree", "rules"];

const namesIn = (project: string) =>
  readFileSync(path.join(release, project, "names.txt"), "utf8")
    .trim()
    .split("\n");

test.concurrent.each(projects)(
  "the wrapper file and config of %s give the same names",
  async (name) => {
    const folder = path.join(release, name);
    const config = readdirSync(folder).includes("config.yml")
      ? ["-cg", `${folder}/config.yml`]
      : [];
    const workspace = new Workspace();
    const { exitCode, stderr } = await workspace.autobind([
      ...["-y", `${folder}/wrapper_input.yml`, "--module_name", "m", "-o", "out"],
      ...["-D", "OVEN_LIMIT=250", ...config],
    ]);
    expect({ exitCode, stderr }).toEqual({
      exitCode: 0,
      stderr: expect.not.stringContaining("error"),
    });
    const today = new Set(workspace.rows().map(({ python }) => python));
    expect(namesIn(name).filter((each) => !today.has(each))).toEqual([]);
  },
);

test.concurrent(
  "the CMake calls and the saved text blocks build a module with those names",
  async () => {
    const build = await buildProject(release);
    await mustRun(cmake, [
      "--install",
      build.folder,
      "--prefix",
      build.path("site"),
      "--component",
      "bindings",
    ]);
    expect(build.has("sources/tree.module.cpp")).toBe(true);
    const code = `import functools, rules
def lacks(name):
    *outer, last = name.split(".")
    return last not in dir(functools.reduce(lambda scope, part: getattr(scope, part, None), outer, rules))
print([name for name in ${JSON.stringify(namesIn("rules"))} if lacks(name)])`;
    // The `condition` of these does not hold.
    expect(await build.python(code, "site/python")).toBe(
      "['naming.Chord', 'naming.Sound', 'naming.Sound.pitch', 'naming.play']",
    );
  },
);

test.concurrent("a saved report can be explained and linked", async () => {
  const report = path.join(release, "listed-tree/saved.report.json");
  const workspace = new Workspace({
    "kid.hpp": '#include "farm.hpp"\nstruct Kid : farm::Goat {};',
    "wrapper_input.yml": "discover: {headers: [kid.hpp]}",
  });
  await workspace.mustGenerate("--link_modules", report, "-I", path.dirname(report));
  expect(workspace.read("out/m/__init__.pyi")).toMatch(/class Kid\(\w+\.farm\.Goat\)/);

  const { exitCode, stdout } = await workspace.autobind([
    "explain",
    "farm::greet",
    "-o",
    path.dirname(report),
  ]);
  expect({ exitCode, stdout }).toEqual({
    exitCode: 0,
    stdout: expect.stringContaining("farm.greet"),
  });
});
