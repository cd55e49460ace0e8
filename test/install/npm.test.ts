import { readdirSync, rmSync, statSync } from "node:fs";
import { python } from "../support/tools.ts";
import { freshClone, Machine } from "./machine.ts";

let clone;
beforeAll(async () => {
  clone = await freshClone();
});

describe("the tarball", () => {
  const machine = new Machine();
  const installed = machine.path("npm/lib/node_modules/autobind");
  const flags = `-DPython_EXECUTABLE=${python}`;

  beforeAll(async () => {
    await machine.venv("venv", "--without-pip");
    await machine.sh(`npm pack ${clone.folder} && npm install -g ./autobind-*.tgz`);
    machine.addToPath("npm/bin");
  });

  test("holds only what a run needs", async () => {
    const names = (await machine.sh("tar tf autobind-*.tgz")).split("\n");
    expect([...new Set(names.map((name) => name.split("/")[1]))].sort()).toEqual([
      ...["AutoBindConfig.cmake", "AutoBindConfigVersion.cmake", "AutoPyBind11Config.cmake"],
      ...[
        "README.md",
        "bin",
        "cmake",
        "include",
        "package.json",
        "src",
        "templates",
        "text_blocks",
      ],
    ]);
  });

  test("where nothing can be written in the prefix, it bundles once and CMake finds it", async () => {
    // Files stand where the folders would go, since permissions do not hold root back.
    const obstacles = ["npm/lib/cmake", "npm/lib/node_modules/autobind/node_modules/.cache"];
    machine.write(Object.fromEntries(obstacles.map((name) => [name, ""])));
    const bundles = () =>
      readdirSync(machine.path("home/.cache"), { recursive: true })
        .filter((name) => name.endsWith(".mjs"))
        .map((name) => statSync(machine.path("home/.cache", name)).mtimeMs);
    await machine.sh("autobind --version");
    const first = bundles();
    await machine.sh("autobind --version");
    expect([first.length, bundles()]).toEqual([1, first]);
    const cache = await machine.configure("registry", "find_package(AutoBind REQUIRED)", flags);
    expect(cache.AutoBind_DIR).toBe(installed);
    for (const name of [...obstacles, "home/.cmake"])
      rmSync(machine.path(name), { recursive: true });
  });

  test("is found by a plain find_package, and builds a module", async () => {
    expect(await machine.sh("autobind --cmake-dir")).toBe(installed);
    expect(await machine.sh("autobind doctor")).toMatch(/find_package +finds this AutoBind/);
    await machine.configure("older", "find_package(AutoPyBind11 REQUIRED)", flags);
    await machine.configure("user", "find_package(AutoBind 0.1 REQUIRED)", flags);
    await machine.buildAndImport("user");
  });

  test("is not found once it is uninstalled", async () => {
    await machine.sh("npm uninstall -g autobind");
    machine.write({ "find.cmake": 'find_package(AutoBind QUIET)\nmessage("${AutoBind_DIR}")' });
    expect(await machine.sh("cmake -P find.cmake")).toBe("AutoBind_DIR-NOTFOUND");
  });
});

test("from a git URL, init leads to a typed package in a new venv", async () => {
  const machine = new Machine();
  await machine.sh(`npm install -g git+file://${clone.folder}`);
  machine.addToPath("npm/bin");
  await machine.init("geo");
  await machine.venv("venv");
  await machine.installAndImport("geo");
});
