import { readdirSync, rmSync, statSync } from "node:fs";
import { mustRun, python } from "../support/tools.ts";
import { Editors } from "./editors.ts";
import { freshClone, Machine } from "./machine.ts";

const editors = new Editors();
let clone;
beforeAll(async () => {
  [clone] = await Promise.all([freshClone(), editors.install()]);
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

  test("after `cmake --install`, editors know the module, in a package too", async () => {
    machine.write({
      "user/__init__.py": "",
      "user/CMakeLists.txt": `${machine.read("user/CMakeLists.txt")}
        autobind_install_module(m DESTINATION .)
        autobind_install_module(m DESTINATION shapes)
        install(FILES __init__.py DESTINATION shapes)`,
    });
    const site = await machine.site();
    await machine.sh(`cmake --build build && cmake --install build --prefix ${site}`, "user");
    const installed = machine.read("user/build/install_manifest.txt").split("\n");
    expect(installed.filter((file) => file.includes("-stubs"))).toEqual([
      `${site}/m-stubs/__init__.pyi`,
    ]);
    // Without the stubs, Jedi reads the docstring's signature, and knows no method of the result.
    const typed = ["import m\nm.answer().bit_l", "from shapes import m\nm.answer().bit_l"];
    for (const editor of ["jedi", "pyright"] as const)
      expect(await editors[editor](machine.path("venv/bin/python"), typed)).toEqual(
        typed.map(() => ["bit_length"]),
      );
  });

  test("is not found once it is uninstalled", async () => {
    await machine.sh("npm uninstall -g autobind");
    machine.write({ "find.cmake": 'find_package(AutoBind QUIET)\nmessage("${AutoBind_DIR}")' });
    expect(await machine.sh("cmake -P find.cmake")).toBe("AutoBind_DIR-NOTFOUND");
  });
});

describe("from a git URL", () => {
  const machine = new Machine();

  beforeAll(async () => {
    await machine.sh(`npm install -g git+file://${clone.folder}`);
    machine.addToPath("npm/bin");
    await machine.init("geo");
    await machine.venv("venv");
  });

  test("init leads to a typed package in a new venv", () => machine.installAndImport("geo"));

  const interpreter = machine.path("venv/bin/python");

  test.each(["jedi", "pyright"] as const)(
    "%s completes it and shows signatures",
    async (editor) => {
      const expected = {
        "import geo\ngeo.tw": ["twice"],
        "import geo\ngeo.Unit.Met": ["Meter", "Metre"],
        "import geo\ngeo.io.load(1).fa": ["far"],
        "from geo.io import lo": ["load"],
        "import geo\nfor spot in geo.Row():\n    spot.fa": ["far"],
        "import geo\ngeo.twice(": ["(x: int) -> int"],
        "import geo\ngeo.Spot().far(": ["(other: Spot | tuple[float]) -> float"],
        "from geo.io import load\nload(": ["(line: int) -> Spot"],
      };
      expect(await editors[editor](interpreter, Object.keys(expected))).toEqual(
        Object.values(expected),
      );
    },
  );

  test("Pyright, mypy and stubtest accept it, with its values and its iteration", async () => {
    editors.write({
      "use.py": `# pyright: strict
from typing import Literal
import geo
spots: list[geo.Spot] = list(geo.Row())
foot: Literal[3] = geo.Unit.Foot.value
meter: Literal[1] = geo.Unit.Meter.value
`,
    });
    const options = { cwd: editors.folder };
    const pyright = editors.path("node_modules/.bin/pyright");
    const mypy = ["-m", "mypy", "--strict", "--python-executable", interpreter, "use.py"];
    const env = { PYTHONPATH: await machine.site() };
    const printed = [
      await mustRun(pyright, ["--pythonpath", interpreter, "use.py"], options),
      await mustRun(python, mypy, options),
      await mustRun(python, ["-m", "mypy.stubtest", "geo"], { ...options, env }),
    ];
    expect(printed).toEqual([
      expect.stringContaining("0 errors, 0 warnings"),
      expect.stringContaining("no issues found in 1 source file"),
      expect.stringContaining("no issues found in 2 modules"),
    ]);
  });
});
