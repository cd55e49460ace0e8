import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { env } from "../../scripts/shell.js";
import { root, Workspace } from "../support/tools.ts";

const files = {
  "a.hpp": "struct A { int one() const { return 1; } };",
  "wrapper_input.yml": "discover: {headers: [a.hpp]}",
};

test("only the files that change are written again", async () => {
  const workspace = new Workspace(files);
  await workspace.mustGenerate();
  const before = workspace.times("out");
  await workspace.mustGenerate();
  expect(workspace.times("out")).toEqual(before);
  workspace.write({ "a.hpp": "struct A { int two() const { return 2; } };" });
  await workspace.mustGenerate();
  const after = workspace.times("out");
  expect(Object.keys(after).filter((name) => after[name] !== before[name])).toEqual([
    "m.part1.cpp",
    "m.report.json",
    "m/__init__.pyi",
  ]);
});

test("the stubs of a submodule that is gone are removed, and all with --stubs false", async () => {
  const workspace = new Workspace({
    ...files,
    "a.hpp": "namespace a::b { struct A {}; }",
    "out/m/mine.pyi": "",
  });
  await workspace.mustGenerate();
  const own = ["__init__.pyi", "mine.pyi", "py.typed"];
  expect(workspace.files("out/m")).toEqual([...own, "a/__init__.pyi", "a/b.pyi"].sort());
  workspace.write(files);
  await workspace.mustGenerate();
  expect(readdirSync(workspace.path("out/m")).sort()).toEqual(own);
  await workspace.mustGenerate("--stubs", "false");
  expect(workspace.files("out/m")).toEqual(["mine.pyi"]);
});

test("the output is the same from any folder, however the files were saved", async () => {
  const header = "/// Two\n/// lines.\nstruct A { int x; };\n";
  const clean = new Workspace({ ...files, "a.hpp": header });
  const saved = new Workspace(
    {
      "a.hpp": `\uFEFF${header.replaceAll("\n", "\r\n")}`,
      "wrapper_input.yml": Buffer.from("\uFEFFdiscover:\r\n  headers: [a.hpp]\r\n", "utf16le"),
    },
    "Zoë's folder #1 ",
  );
  await Promise.all([clean.generate(), saved.generate()]);
  expect(saved.contents("out")).toEqual(clean.contents("out"));
});

test("a failed run leaves the earlier output whole", async () => {
  const workspace = new Workspace(files);
  await workspace.mustGenerate();
  const before = workspace.contents("out");
  workspace.write({ "a.hpp": "struct A { oops };" });
  expect((await workspace.generate()).exitCode).toBe(1);
  expect(workspace.contents("out")).toEqual(before);
});

test("an interrupted run leaves the earlier output whole, and no temporary files", async () => {
  const workspace = new Workspace({
    ...files,
    slow: '#!/bin/sh\n[ "$1" = --version ] && exec castxml "$@"\ntouch started\nexec sleep 60\n',
  });
  await workspace.mustGenerate();
  const before = workspace.contents("out");
  workspace.write({ "a.hpp": "struct B {};" });
  chmodSync(workspace.path("slow"), 0o755);
  mkdirSync(workspace.path("tmp"));
  const words = [
    path.join(root, "bin/autobind.js"),
    "-y",
    "wrapper_input.yml",
    "--module_name",
    "m",
    "-o",
    "out",
    "-g",
    "./slow",
  ];
  const child = spawn(process.execPath, words, {
    cwd: workspace.folder,
    env: { ...env, TMPDIR: workspace.path("tmp") },
  });
  while (!workspace.has("started") && child.exitCode === null) await setTimeout(20);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(workspace.contents("out")).toEqual(before);
  expect(readdirSync(workspace.path("tmp"))).toEqual([]);
});

test.each(["m.part2.cpp", "m.report.json"])(
  "a user's %s is not overwritten, and nothing else is written",
  async (name) => {
    const workspace = new Workspace({ ...files, [`out/${name}`]: "mine" });
    const { exitCode, stderr } = await workspace.generate();
    expect(exitCode).toBe(1);
    expect(stderr).toContain(`error[foreign-file]: will not overwrite out/${name}`);
    expect(workspace.contents("out")).toEqual({ [name]: "mine" });
  },
);

test("a link or a depfile of the user's is not overwritten", async () => {
  const workspace = new Workspace({ ...files, "out/keep": "", Makefile: "all:\n" });
  symlinkSync("keep", workspace.path("out/m.module.cpp"));
  const { stderr } = await workspace.generate("--depfile", "Makefile");
  expect(stderr.match(/foreign-file/g)).toHaveLength(2);
});

test("fewer shards remove AutoBind's own parts only", async () => {
  const workspace = new Workspace({ ...files, "out/m.part99.cpp": "mine" });
  await workspace.mustGenerate();
  await workspace.autobind(["-y", "wrapper_input.yml", "--module_name", "mm", "-o", "out"]);
  await workspace.mustGenerate("--shards", "1");
  const parts = Object.keys(workspace.contents("out")).filter((name) => name.includes(".part"));
  expect(parts).toEqual([
    "m.part1.cpp",
    "m.part99.cpp",
    ...Array.from({ length: 16 }, (_, index) => `mm.part${index + 1}.cpp`).sort(),
  ]);
});

test.each([
  ["defines a function", "int defined() { return 1; }"],
  [
    "reaches a static variable by no name",
    "static int n = 0; inline int operator+(C0, C1) { return ++n; }",
  ],
  ["uses a static variable as it loads", "static int n = 0; inline int first = ++n;"],
])("a header that %s is included by one part only", async (_, line) => {
  const classes = Array.from({ length: 100 }, (_, index) => `struct C${index} { int a, b; };`).join(
    "\n",
  );
  const [shared, single] = [
    new Workspace({ ...files, "a.hpp": classes }),
    new Workspace({ ...files, "a.hpp": `${classes}\n${line}` }),
  ];
  await Promise.all([shared.generate(), single.generate()]);
  const users = (workspace: Workspace) =>
    Object.values(workspace.contents("out")).filter((text) =>
      text.includes('#include "m.bindings.hpp"'),
    );
  expect(users(shared).length).toBeGreaterThan(1);
  expect(users(single)).toHaveLength(1);
});

test("a static variable keeps only its users in one part, unless a rule has code", async () => {
  const classes = Array.from({ length: 100 }, (_, index) => `struct C${index} { int a, b; };`);
  const workspace = new Workspace({
    ...files,
    "a.hpp": `${classes.join("\n")}\nstatic int n = 0;\n#define NEXT ++n\ninline int count() { return NEXT; }`,
  });
  const filled = async () => {
    await workspace.mustGenerate();
    return Object.values(workspace.contents("out")).filter((text) =>
      text.includes('#include "m.bindings.hpp"'),
    ).length;
  };
  expect(await filled()).toBe(2);
  workspace.write({
    "wrapper_input.yml": `discover: {headers: [a.hpp]}
customization: {members: {count: {body: "return NEXT;"}}}`,
  });
  expect(await filled()).toBe(1);
});

test.each([
  ["pybind11", 2],
  ["nanobind", 4],
])("with %s, a header is in just one of %d parts", async (backend, count) => {
  const names = Array.from({ length: 40 }, (_, index) => `h${index}.hpp`);
  const header = (index: number) =>
    ["A", "B", "C"].map((name) => `struct ${name}${index} { int a, b; };`).join("\n");
  const workspace = new Workspace({
    ...Object.fromEntries(names.map((name, index) => [name, header(index)])),
    "wrapper_input.yml": `discover: {headers: [${names.join()}]}`,
  });
  await workspace.mustGenerate("--backend", backend);
  const parts = Object.entries(workspace.contents("out")).filter(
    ([name, text]) => name.includes(".part") && text.includes("#include"),
  );
  expect(parts).toHaveLength(count);
  expect(parts.flatMap(([, text]) => text.match(/\bh\d+\.hpp|m\.bindings\.hpp/g)).sort()).toEqual(
    names.sort(),
  );
});

test("--shards fills that many parts, and a new class changes only its own", async () => {
  const classes = (count: number) =>
    Array.from({ length: count }, (_, index) => `struct C${index} {};`).join("\n");
  const workspace = new Workspace({ ...files, "a.hpp": classes(40) });
  await workspace.mustGenerate("--shards", "6");
  const before = workspace.contents("out");
  expect(
    Object.values(before).filter((text) => text.includes('#include "m.bindings.hpp"')),
  ).toHaveLength(6);
  workspace.write({ "a.hpp": classes(41) });
  await workspace.mustGenerate("--shards", "6");
  const changed = Object.entries(workspace.contents("out")).filter(
    ([name, text]) => name.includes(".part") && text !== before[name],
  );
  expect(changed).toHaveLength(1);
});

test("an argument whose name starts with `return` is given to C++ like any other", async () => {
  const workspace = new Workspace({
    "a.hpp": "struct Book {};\ninline void shelve(Book* returned) { delete returned; }",
    "wrapper_input.yml": `discover: {headers: [a.hpp]}
customization: {members: {shelve: {arguments: {returned: {owner: cpp}}}}}`,
  });
  await workspace.mustGenerate();
  expect(workspace.read("out/m.part1.cpp")).toContain('give_to_cpp{"returned"}');
});
