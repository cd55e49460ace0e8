/** How each tool turns a workload into the module `m`. */
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { backendNames, type BackendName } from "../src/backends.ts";
import {
  measure,
  output,
  python,
  root,
  sum,
  workFolder,
  writeFiles,
  type Cost,
} from "./machine.ts";
import type { Workload } from "./workloads.ts";

export interface Tool {
  readonly name: string;
  /** Writes the project in `folder`, whose headers are in include/. Not timed. */
  readonly prepare: (workload: Workload, folder: string, edited: boolean) => void;
  /** Brings out/ up to date. */
  readonly build: (
    workload: Workload,
    folder: string,
  ) => { readonly total: Cost; readonly generation?: number };
}

const peers = path.join(workFolder, "venv");
const binderProgram = path.join(peers, "bin", "binder");

export function installPeers(): void {
  if (!existsSync(peers)) output(root, python, "-m", "venv", peers);
  output(root, path.join(peers, "bin", "pip"), "install", "cppbinder==1.4.3", "litgen==0.22.0");
}

export function wrapperFor({ headers, namespace, paths }: Workload): Record<string, string> {
  const scope = paths ? { paths } : { namespaces: [namespace] };
  return { "wrapper_input.yml": JSON.stringify({ discover: { headers, ...scope } }) };
}

const autobind = (backend: BackendName): Tool => ({
  name: `AutoBind with ${backend}`,
  prepare(workload, folder, edited) {
    if (edited) return;
    const lists = `cmake_minimum_required(VERSION 3.18)\nproject(bench CXX)\nfind_package(AutoBind REQUIRED)
autobind_add_module(m YAML_INPUT wrapper_input.yml DESTINATION ../out INCLUDE_DIRS include LINK_LIBRARIES ${workload.libraries.join(" ")})\n`;
    writeFiles(folder, { "CMakeLists.txt": lists, ...wrapperFor(workload) });
    output(
      folder,
      "cmake",
      "-B",
      "build",
      "-G",
      "Ninja",
      "-DCMAKE_BUILD_TYPE=Release",
      `-DAUTOBIND_BACKEND=${backend}`,
      `-DAutoBind_DIR=${root}`,
      `-DPython_EXECUTABLE=${python}`,
    );
  },
  build(_, folder) {
    const total = measure(folder, "ninja", "-C", "build", "-j2");
    const log = readFileSync(path.join(folder, "build", ".ninja_log"), "utf8");
    const [, start, end] = [...log.matchAll(/^(\d+)\t(\d+)\t.*generated\.stamp\t/gm)].at(-1) ?? [];
    return { total, generation: (Number(end) - Number(start)) / 1000 };
  },
});

/** Compiles the sources in src/ that have changed, at -O2, and links them. */
function compile({ libraries }: Workload, folder: string, module = "m", flags = ""): Cost {
  const includes = output(folder, python, "-m", "pybind11", "--includes");
  const sources = readdirSync(path.join(folder, "src"), {
    recursive: true,
    encoding: "utf8",
  }).filter((name) => name.endsWith(".cpp"));
  const rules = [
    "rule compile\n  depfile = $out.d\n  deps = gcc",
    `  command = c++ -std=c++17 -O2 -DNDEBUG -fPIC -fvisibility=hidden -w ${flags} -Iinclude ${includes} -MMD -MF $out.d -c $in -o $out`,
    `rule link\n  command = c++ -shared -Wl,--gc-sections $in ${libraries.map((name) => `-l${name}`).join(" ")} -o $out`,
    ...sources.map((name) => `build objects/${name}.o: compile src/${name}`),
    `build out/${module}.so: link ${sources.map((name) => `objects/${name}.o`).join(" ")}\n`,
  ];
  writeFiles(folder, { "build.ninja": rules.join("\n") });
  return measure(folder, "ninja", "-j2");
}

/** As nanobind's own CMake functions would build it, but at -O2 like the others. */
function nanobindFlags(folder: string): string {
  const home = output(folder, python, "-c", "import nanobind; print(nanobind.__path__[0])");
  const includes = ["include", "src", "ext/robin_map/include"].map((each) => `-I${home}/${each}`);
  return `${includes.join(" ")} -fno-strict-aliasing -fno-stack-protector -ffunction-sections -fdata-sections`;
}

const plain = (library: BackendName): Tool => ({
  name: `${library} by hand`,
  prepare: (workload, folder, edited) =>
    writeFiles(path.join(folder, "src"), workload.handWritten?.(edited, library) ?? {}),
  build: (workload, folder) => ({
    total: compile(workload, folder, "m", library === "nanobind" ? nanobindFlags(folder) : ""),
  }),
});

function includesOf({ headers }: Workload): string {
  return headers.map((header) => `#include <${header}>\n`).join("");
}

/** Binder writes a file for each header, which is its slowest layout. Two joined files use both cores. */
function joinInTwo(folder: string): void {
  const generated = path.join(folder, "generated");
  const names = readFileSync(path.join(generated, "m.sources"), "utf8").trim().split("\n");
  const halves = [0, 1].map(() => ({ bytes: 0, text: "" }));
  const files = names.map((name) => readFileSync(path.join(generated, name), "utf8"));
  for (const text of files) {
    const lighter = halves.reduce((a, b) => (b.bytes < a.bytes ? b : a));
    lighter.bytes += text.length;
    lighter.text += text;
  }
  writeFiles(
    path.join(folder, "src"),
    Object.fromEntries(halves.map(({ text }, index) => [`half${index}.cpp`, text])),
  );
}

const binder: Tool = {
  name: "Binder",
  prepare: (workload, folder) =>
    writeFiles(folder, {
      "all.hpp": includesOf(workload),
      "binder.cfg": workload.binder?.config ?? "",
    }),
  build(workload, folder) {
    rmSync(path.join(folder, "generated"), { recursive: true, force: true });
    writeFiles(folder, { "generated/.keep": "" });
    const builtIns = output(folder, "clang++", "-print-resource-dir");
    const options = [
      "--root-module",
      "m",
      "--prefix",
      "generated",
      "--bind",
      workload.namespace,
      "--config",
      "binder.cfg",
      "--include-pybind11-stl",
      "--skip-line-number",
    ];
    const flags = ["-std=c++17", "-DNDEBUG", "-Iinclude", "-isystem", `${builtIns}/include`];
    const generation = measure(
      folder,
      binderProgram,
      ...options,
      ...(workload.binder?.flags ?? []),
      "all.hpp",
      "--",
      ...flags,
    );
    joinInTwo(folder);
    return { total: sum(generation, compile(workload, folder)), generation: generation.seconds };
  },
};

const swig: Tool = {
  name: "SWIG",
  prepare(workload, folder) {
    const lines = [
      `%module(directors="1") m\n%{\n${includesOf(workload)}using namespace ${workload.namespace};\n%}`,
      "%include <std_string.i>\n%include <std_vector.i>",
      workload.swig?.before ?? "",
      ...(workload.swig?.headers ?? workload.headers).map((header) => `%include <${header}>`),
    ];
    writeFiles(folder, { "m.i": lines.join("\n"), "src/.keep": "", "out/.keep": "" });
  },
  build(workload, folder) {
    const generation = measure(
      folder,
      "swig",
      "-c++",
      "-python",
      "-builtin",
      "-O",
      "-Iinclude",
      "-outdir",
      "out",
      "-o",
      "src/m.cpp",
      "m.i",
    );
    // SWIG writes private typedefs into its wrappers.
    const compiling = compile(workload, folder, "_m", "-fno-access-control");
    return { total: sum(generation, compiling), generation: generation.seconds };
  },
};

const litgen: Tool = {
  name: "litgen with nanobind",
  prepare: (_, folder) =>
    writeFiles(folder, { "src/nanobind.cpp": "#include <nb_combined.cpp>\n" }),
  build(workload, folder) {
    const script = path.join(root, "bench", "run_litgen.py");
    const generation = measure(
      folder,
      path.join(peers, "bin", "python"),
      script,
      ...workload.headers,
    );
    const compiling = compile(workload, folder, "m", nanobindFlags(folder));
    return { total: sum(generation, compiling), generation: generation.seconds };
  },
};

export function toolsFor(workload: Workload): Tool[] {
  return [
    ...(workload.backends ?? backendNames).map(autobind),
    ...(workload.handWritten ? [...backendNames.map(plain), litgen] : []),
    ...(workload.binder ? [binder] : []),
    ...(workload.swig ? [swig] : []),
  ];
}
