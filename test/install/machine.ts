/** A user's machine: its own home and PATH, and none of the checkout's tools. */
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { env as developer } from "../../scripts/shell.js";
import { mustRun, python, root, run, Workspace } from "../support/tools.ts";

/** A repository with the files of the work tree, which may itself be detached, shallow or edited. */
export async function freshClone() {
  const clone = new Workspace();
  const listed = await mustRun("git", ["ls-files", "-z", "-co", "--exclude-standard"], {
    cwd: root,
  });
  for (const name of listed.split("\0").filter((each) => each && each !== ".venv")) {
    if (existsSync(path.join(root, name))) cpSync(path.join(root, name), clone.path(name));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const words of [
    ["init", "-b", "main"],
    ["add", "."],
    ["commit", "-m", "release"],
  ])
    await mustRun("git", [...identity, ...words], { cwd: clone.folder });
  return clone;
}

const systemFolders = developer.PATH.split(path.delimiter).filter(existsSync);

export class Machine extends Workspace {
  private readonly first: string[] = [];
  readonly env: Record<string, string> = {
    HOME: this.path("home"),
    XDG_CACHE_HOME: "",
    npm_config_prefix: this.path("npm"),
    // Downloads and settings are shared with the real user.
    npm_config_cache: process.env.npm_config_cache ?? path.join(os.homedir(), ".npm"),
    npm_config_userconfig: process.env.npm_config_userconfig ?? path.join(os.homedir(), ".npmrc"),
    PIP_CACHE_DIR: process.env.PIP_CACHE_DIR ?? path.join(os.homedir(), ".cache/pip"),
    XDG_CONFIG_HOME: process.env.XDG_CONFIG_HOME ?? path.join(os.homedir(), ".config"),
    // The modules are only imported, so optimising them would be time lost.
    SKBUILD_CMAKE_BUILD_TYPE: "None",
  };

  /** Its PATH has each of the system's programs but those that `without` matches. */
  constructor(without = /^$/) {
    super();
    for (const folder of ["home", "tools"]) mkdirSync(this.path(folder));
    const seen = new Set<string>();
    for (const folder of systemFolders) {
      for (const name of readdirSync(folder)) {
        if (!seen.has(name) && !without.test(name) && !/^(autobind|python|pip)/.test(name))
          symlinkSync(path.join(folder, name), this.path("tools", name));
        seen.add(name);
      }
    }
  }

  addToPath(folder: string) {
    this.first.unshift(this.path(folder));
  }

  /** Makes a venv and activates it. */
  async venv(name: string, ...words: string[]) {
    await mustRun(python, ["-m", "venv", ...words, this.path(name)]);
    this.addToPath(`${name}/bin`);
  }

  /** Where the active venv's packages are. */
  site() {
    return this.sh("python -c 'import site; print(site.getsitepackages()[0])'");
  }

  deactivate() {
    this.first.shift();
  }

  private options(folder: string) {
    const PATH = [...this.first, this.path("tools")].join(path.delimiter);
    return { cwd: this.path(folder), env: { ...this.env, PATH } };
  }

  async sh(command: string, folder = "") {
    return (await mustRun("sh", ["-ec", command], this.options(folder))).trim();
  }

  trySh(command: string, folder = "") {
    return run("sh", ["-ec", command], this.options(folder));
  }

  /** Writes a CMake project that gets AutoBind by `commands`, and returns its cache. */
  async configure(name: string, commands: string, flags = "") {
    this.write({
      [`${name}/CMakeLists.txt`]: `cmake_minimum_required(VERSION 3.18)\nproject(user CXX)\n${commands}
        autobind_add_module(m YAML_INPUT m.yml DESTINATION out)`,
      [`${name}/m.yml`]: "discover: {headers: [m.hpp]}",
      [`${name}/m.hpp`]: "inline int answer() { return 42; }",
    });
    await this.sh(`cmake -S . -B build -G Ninja ${flags}`, name);
    const entries = this.read(`${name}/build/CMakeCache.txt`).matchAll(/^(\w+):\w+=(.*)/gm);
    return Object.fromEntries([...entries].map(([, key, value]) => [key, value]));
  }

  async buildAndImport(name: string) {
    await this.sh("cmake --build build", name);
    expect(await this.sh("python -c 'import m; print(m.answer())'", `${name}/build/out`)).toBe(
      "42",
    );
  }

  /** Writes a library with a source, and runs `autobind init` on it. */
  async init(name: string) {
    this.write({
      [`${name}/include/geo.hpp`]: `namespace geo {
        int twice(int x);
        enum class Unit { Metre = 1, Meter = Metre, Foot = 3 };
        struct Spot { double far(const Spot& other) const { return x - other.x; } double x = 0; };
        struct Row { int size() const { return 2; } Spot operator[](int) const { return {}; } };
        namespace io { inline int one() { return 1; } inline Spot load(int line) { return {1.0 * line}; } } }`,
      [`${name}/src/geo.cpp`]: "#include <geo.hpp>\nint geo::twice(int x) { return 2 * x; }",
    });
    await this.sh("autobind init include/geo.hpp", name);
  }

  /** Installs what `init` wrote into the active venv, and uses it from another folder. */
  async installAndImport(name: string) {
    await this.sh("pip install .", name);
    expect(await this.sh("python -c 'import geo.io; print(geo.twice(21), geo.io.one())'")).toBe(
      "42 1",
    );
    const files = (await this.sh("pip show --files geo")).split("Files:")[1].trim().split(/\s+/);
    expect(files.filter((file) => !file.includes(".dist-info"))).toEqual([
      "geo-stubs/__init__.pyi",
      "geo-stubs/io.pyi",
      expect.stringMatching(/^geo\..*so$/),
      "geo/__init__.pyi",
      expect.stringMatching(/^geo\/io(\/__init__)?\.pyi$/),
      "geo/py.typed",
    ]);
  }
}
