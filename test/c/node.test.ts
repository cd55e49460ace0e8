/** Builds node/corners.hpp with `--language node`, and uses the module from JavaScript and TypeScript. */
import { cpSync, symlinkSync } from "node:fs";
import path from "node:path";
import { cmake, mustRun, root, run, Workspace } from "../support/tools.ts";
import { Library } from "./support/library.ts";

const tsc = path.join(root, "node_modules/typescript/bin/tsc");
const strict = ["--strict", "--module", "nodenext", "--target", "es2022"];

/** Where `import "koffi"` finds it. */
function installKoffi(workspace: Workspace) {
  symlinkSync(path.join(root, "node_modules"), workspace.path("node_modules"));
}

describe("a module", () => {
  let library: Library;
  const node = (...words: string[]) =>
    run(process.execPath, words, { cwd: library.folder, timeout: 120_000 });

  beforeAll(async () => {
    library = Library.of(path.join(root, "test/c/node"));
    library.sanitizers = "";
    await library.build("--language", "node");
    installKoffi(library);
  });

  test.each(["values", "objects", "callbacks"])("%s", async (name) => {
    const { exitCode, all } = await node("--expose-gc", "--test-reporter=tap", `${name}.mjs`);
    expect(all).toMatch(/^# pass [1-9]\d*\n# fail 0$/m);
    expect(exitCode).toBe(0);
  });

  test.each(["", "process.exit(0)"])("Node ends while C++ holds a callback: %j", async (end) => {
    const code = `import m from "./out/m.mjs"; m.remember((x) => x); console.log("kept"); ${end}`;
    expect(await node("--input-type=module", "-e", code)).toMatchObject({
      exitCode: 0,
      all: "kept\n",
    });
  });

  test("the declarations pass tsc --strict, and refuse what is wrong", async () => {
    const checked = await node(tsc, ...strict, "--noEmit", "types.mts");
    expect(checked).toMatchObject({ exitCode: 0, all: "" });
  });

  test("the declarations have the header's comments", () => {
    const text = library.read("out/m.d.mts");
    expect(text).toContain(
      " * Ends a comment * / export const injected = 1; / * and opens {{ one }}.",
    );
    expect(text).toContain(" * @deprecated use debugger\n");
  });
});

test("example/node", async () => {
  const project = new Workspace();
  cpSync(path.join(root, "example/node"), project.folder, { recursive: true });
  installKoffi(project);
  const options = { cwd: project.folder };
  await mustRun(cmake, ["-B", "build", "-G", "Ninja", `-DAutoBind_DIR=${root}`], options);
  await mustRun(cmake, ["--build", "build"], options);
  expect((await mustRun("npm", ["start", "--silent"], options)).split("\n")).toEqual([
    "shelf",
    "  book of 1851",
    '    "Moby-Dick"',
    "  book of 1915",
    '    "Die Verwandlung"',
    "3 words",
    "XML_ERROR_MISMATCHED_ELEMENT",
    "",
  ]);
});
