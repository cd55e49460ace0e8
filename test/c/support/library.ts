/** Generates and builds the C library `m` without CMake, and runs C programs against it. */
import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { Workspace, mustRun, root } from "../../support/tools.ts";

const warnings = ["-Wall", "-Wextra", "-Werror"];
export const c99 = ["-std=c99", "-pedantic", ...warnings];

/** The runtime is the same text for every module named `m`, so a test file compiles it once. */
const runtimes = new Map<string, Promise<string>>();

export class Library extends Workspace {
  /** For `-fsanitize=`. Empty for a library that an uninstrumented program loads. */
  sanitizers = "address,undefined";

  /** A copy of a folder that has wrapper_input.yml. */
  static of(folder: string) {
    const library = new Library();
    cpSync(folder, library.folder, { recursive: true });
    if (library.has("sanitizers.txt")) library.sanitizers = library.read("sanitizers.txt").trim();
    return library;
  }

  private get instrumented() {
    const checks = [`-fsanitize=${this.sanitizers}`, "-fno-sanitize-recover=all", "-g1"];
    return ["-pthread", ...(this.sanitizers ? checks : [])];
  }

  /** What links a program to the library. */
  get linked() {
    return [`-L${this.path("out")}`, `-Wl,-rpath,${this.path("out")}`, "-lm_c"];
  }

  private mustRun(program: string, words: string[]) {
    return mustRun(program, words, { cwd: this.folder });
  }

  private async object(source: string) {
    const object = this.path(`${source}.o`);
    const flags = ["-std=c++17", "-fPIC", "-fvisibility=hidden", "-DAUTOBIND_RUNTIME_WARNINGS"];
    const words = [...flags, ...warnings, ...this.instrumented, "-I.", "-c", source];
    await this.mustRun("g++", [...words, "-o", object]);
    return object;
  }

  private runtime() {
    // The first line of each file names the wrapper file, which is the same here too.
    const key = [this.sanitizers, this.read("out/m.runtime.hpp"), this.read("out/m.runtime.cpp")];
    if (!runtimes.has(key.join())) runtimes.set(key.join(), this.object("out/m.runtime.cpp"));
    return runtimes.get(key.join());
  }

  /** Makes out/libm_c.so, with config.yml and the *.cpp files if there are any. `words` go to AutoBind. */
  async build(...words: string[]) {
    const config = this.has("config.yml") ? ["--config_path", "config.yml"] : [];
    await this.mustGenerate("--backend", "c", "--shards", "1", ...config, ...words);
    const sources = [".", "out"]
      .flatMap((folder) => readdirSync(this.path(folder)).map((name) => path.join(folder, name)))
      .filter((name) => name.endsWith(".cpp") && name !== "out/m.runtime.cpp");
    const objects = await Promise.all([this.runtime(), ...sources.map((s) => this.object(s))]);
    const link = ["-shared", "-Wl,--version-script=out/m.map", "-Wl,-z,defs", ...this.instrumented];
    await this.mustRun("g++", [...link, ...objects, "-o", "out/libm_c.so"]);
  }

  /** Compiles and runs a C program, which may include check.h. Gives what it prints. */
  async check(source = "check.c") {
    const includes = ["-Iout", `-I${path.join(root, "test/c/support")}`];
    const words = [...c99, ...this.instrumented, ...includes, source, ...this.linked];
    await this.mustRun("gcc", [...words, "-o", "check"]);
    // ThreadSanitizer cannot map its shadow memory where a kernel randomises addresses widely.
    if (this.sanitizers === "thread") return this.mustRun("setarch", ["-R", "./check"]);
    return this.mustRun("./check", []);
  }

  /** The symbols that the library exports. */
  async exports() {
    const listed = await this.mustRun("nm", ["-D", "--defined-only", "-j", "out/libm_c.so"]);
    return listed.trim().split("\n").sort();
  }

  /** The functions that the header declares. */
  declared() {
    const code = this.read("out/m_c.h").replace(/\/\*.*?\*\//gs, "");
    const found = code.matchAll(/^(?!typedef|#)[^(\n]*\b(m_\w+)\(/gm);
    return [...found].map(([, name]) => name).sort();
  }
}
