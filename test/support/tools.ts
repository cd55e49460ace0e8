import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import os from "node:os";
import path from "node:path";
import { execa } from "execa";
import { cmakeProgram, env, python, root } from "../../scripts/shell.js";

export { python, root };
/** The jest project `nanobind` sets it. */
export const backend: string = globalThis.backend ?? process.env.AUTOBIND_BACKEND ?? "pybind11";
export const cmake = cmakeProgram();

/**
 * Builds share the runtime's objects, which saves half of their time. A file stands where the
 * probes' answers would go.
 */
const sharingObjects = {
  AUTOBIND_CACHE: "1",
  XDG_CACHE_HOME: path.join(root, "build", "test-cache"),
};
mkdirSync(path.join(sharingObjects.XDG_CACHE_HOME, "autobind"), { recursive: true });
writeFileSync(path.join(sharingObjects.XDG_CACHE_HOME, "autobind", "probes"), "");

export async function run(program: string, words: string[], options = {}) {
  const { exitCode, stdout, stderr, all } = await execa(program, words, {
    reject: false,
    all: true,
    stripFinalNewline: false,
    ...options,
    // With kept answers, a test could pass on what an earlier one has asked.
    env: {
      ...env,
      PYTHONDONTWRITEBYTECODE: "1",
      AUTOBIND_DEBUG: "1",
      ...(words[0] === "--build" ? sharingObjects : { AUTOBIND_CACHE: "0" }),
      ...options.env,
    },
  });
  return { exitCode, stdout, stderr, all };
}

/** Runs a command that must succeed, and shows all its output if it does not. */
export async function mustRun(program: string, words: string[], options = {}) {
  const { exitCode, all } = await run(program, words, options);
  if (exitCode !== 0)
    throw new Error(`${program} ${words.join(" ")} ended with ${exitCode}:\n${all}`);
  return all;
}

const folders: string[] = [];
afterAll(() => {
  for (const folder of process.env.AUTOBIND_KEEP ? [] : folders)
    rmSync(folder, { recursive: true, force: true });
});

/** A temporary folder, which is removed after the test file unless AUTOBIND_KEEP is set. */
export class Workspace {
  readonly folder: string;

  constructor(files: Record<string, string | Buffer> = {}, prefix = "autobind-test-") {
    this.folder = realpathSync(mkdtempSync(path.join(os.tmpdir(), prefix)));
    folders.push(this.folder);
    this.write(files);
  }

  path(...names: string[]) {
    return path.join(this.folder, ...names);
  }

  write(files: Record<string, string | Buffer>) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(path.dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  }

  read(name: string) {
    return readFileSync(this.path(name), "utf8");
  }

  has(name: string) {
    return existsSync(this.path(name));
  }

  /** The files in a folder and below it. */
  files(folder: string) {
    const names = readdirSync(this.path(folder), { recursive: true });
    return names.filter((name) => statSync(this.path(folder, name)).isFile()).sort();
  }

  /** Each file of a folder, with its text. */
  contents(folder: string) {
    return Object.fromEntries(
      this.files(folder).map((name) => [name, this.read(path.join(folder, name))]),
    );
  }

  /** Each file of a folder, with the time of its last change. */
  times(folder: string) {
    return Object.fromEntries(
      this.files(folder).map((name) => [name, statSync(this.path(folder, name)).mtimeMs]),
    );
  }

  autobind(words: string[], options = {}) {
    return run(process.execPath, [path.join(root, "bin/autobind.js"), ...words], {
      cwd: this.folder,
      ...options,
    });
  }

  /** Generates the module `m` from wrapper_input.yml into out/. */
  generate(...words: string[]) {
    return this.autobind(["-y", "wrapper_input.yml", "--module_name", "m", "-o", "out", ...words]);
  }

  /** Like `generate`, for a run that must succeed. */
  async mustGenerate(...words: string[]) {
    const { exitCode, all } = await this.generate(...words);
    if (exitCode !== 0) throw new Error(`autobind exited with ${exitCode}:\n${all}`);
  }

  rows(report = "out/m.report.json") {
    return JSON.parse(this.read(report)).declarations;
  }

  /** What Python prints for `code`, with `folder` on its path. */
  async python(code: string, folder = "out") {
    return (await mustRun(python, ["-c", code], { env: { PYTHONPATH: this.path(folder) } })).trim();
  }

  /** Compiles out/ as the README does, without CMake. */
  async compile(...flags: string[]) {
    const includes = (await mustRun(python, ["-m", "pybind11", "--includes"])).trim().split(" ");
    const sources = readdirSync(this.path("out")).filter((name) => name.endsWith(".cpp"));
    const options = { cwd: this.folder };
    const common = ["-std=c++17", "-fPIC", "-fvisibility=hidden", "-I.", ...includes];
    await Promise.all(
      sources.map((name) => mustRun("c++", [...common, ...flags, "-c", `out/${name}`], options)),
    );
    const objects = sources.map((name) => name.replace(/cpp$/, "o"));
    await mustRun("c++", ["-shared", ...objects, ...flags, "-o", "out/m.so"], options);
  }
}
