/** The probes' kept answers: each run must give what a run without them gives. */
import { chmodSync, mkdirSync, rmSync, truncateSync, utimesSync } from "node:fs";
import { mustRun, Workspace } from "../support/tools.ts";

const header = `#pragma once
#include "limit.hpp"
int first();
int second();
template <int N> struct Box {
    int checked() const { static_assert(N < LIMIT, "too large"); return N; }
};
using Two = Box<2>;
`;

class Project extends Workspace {
  constructor() {
    super({
      "a.hpp": header,
      "limit.hpp": "#ifndef LIMIT\n#define LIMIT 1\n#endif\n",
      "wrapper_input.yml": "discover: {headers: [a.hpp]}\n",
    });
  }

  /** A library that defines just this function. */
  async link(name: string, file = "libs/liba.so") {
    this.write({ "a.cpp": `int ${name}() { return 1; }`, [file]: "" });
    const options = { cwd: this.folder };
    await mustRun("c++", ["-fPIC", "-c", "a.cpp"], options);
    rmSync(this.path(file));
    if (file.endsWith(".a")) await mustRun("ar", ["rc", file, "a.o"], options);
    else await mustRun("c++", ["-shared", "a.o", "-o", file], options);
    return this;
  }

  /** Generates into `out`, and says whether the compiler was asked. */
  async probes(words: string[] = [], out = "out", AUTOBIND_CACHE = "") {
    const libraries = ["-L" + this.path("early"), "-L" + this.path("libs"), "-la"];
    const all = ["-y", "wrapper_input.yml", "--module_name", "m", "-o", out, "--timings", ...words];
    const env = { AUTOBIND_CACHE, XDG_CACHE_HOME: this.path("cache") };
    const given = libraries.map((each) => `--link_libraries=${each}`);
    const finished = await this.autobind([...all, ...given], { env });
    expect(finished).toMatchObject({ exitCode: 0, stderr: expect.not.stringContaining("warning") });
    return /^probe /m.test(finished.all);
  }

  /** The same, and the output must be that of a run with the cache off. */
  async probesLikeClean(...words: string[]) {
    const hasProbed = await this.probes(words);
    expect(await this.probes(words, "clean", "0")).toBe(true);
    expect(this.contents("out")).toEqual(this.contents("clean"));
    return hasProbed;
  }

  skipped() {
    return this.rows().flatMap(({ name, status }) => (status === "skipped" ? name : []));
  }

  kept() {
    return this.files("cache/autobind/probes").map((name) => `cache/autobind/probes/${name}`);
  }
}

async function warmed(words: string[] = [], library?: string) {
  const project = await new Project().link("first", library);
  expect(await project.probes(words)).toBe(true);
  expect(project.skipped().sort()).toEqual(["Box<2>::checked", "second"]);
  return project;
}

test.each(["pybind11", "c"])("an edited comment needs no probe, for %s", async (backend) => {
  const project = await warmed(["--backend", backend]);
  project.write({
    "a.hpp": header.replace("int first", `${"/// New words.\n".repeat(12)}int first`),
  });
  expect(await project.probesLikeClean("--backend", backend)).toBe(false);
  expect(Object.values(project.contents("out")).join()).toContain("New words.");
});

test("a change to an included header counts", async () => {
  const project = await warmed();
  project.write({ "limit.hpp": "#define LIMIT 3\n" });
  expect([await project.probesLikeClean(), project.skipped()]).toEqual([true, ["second"]]);
});

test("a change to what is bound counts", async () => {
  const project = await warmed();
  expect(await project.probesLikeClean("--drop", "second")).toBe(true);
});

test("a flag counts, though it changes no text", async () => {
  const project = await warmed();
  expect(await project.probesLikeClean("--compiler_opts=-fpermissive")).toBe(true);
});

test("a compiler that is replaced under its name counts", async () => {
  const project = await new Project().link("first");
  const words = ["--compiler", project.path("cxx")];
  project.write({ cxx: '#!/bin/sh\nexec c++ "$@"\n' });
  chmodSync(project.path("cxx"), 0o755);
  expect([await project.probes(words), await project.probes(words)]).toEqual([true, false]);
  project.write({ cxx: '#!/bin/sh\nexec c++ -fpermissive "$@"\n' });
  expect(await project.probesLikeClean(...words)).toBe(true);
});

test.each([
  ["libs/liba.so", "libs/liba.so"],
  ["libs/liba.a", "libs/liba.a"],
  ["libs/liba.so", "early/liba.so"],
])("after %s, a new %s counts", async (before, after) => {
  const project = await warmed([], before);
  expect(await project.probes()).toBe(false);
  await project.link("second", after);
  expect(await project.probesLikeClean()).toBe(true);
  expect(project.skipped().sort()).toEqual(["Box<2>::checked", "first"]);
});

test("a damaged answer is replaced", async () => {
  const project = await warmed();
  for (const length of [40, 0]) {
    for (const file of project.kept()) truncateSync(project.path(file), length);
    expect([await project.probesLikeClean(), await project.probes()]).toEqual([true, false]);
  }
});

test("a cache that cannot be written is done without", async () => {
  const project = await new Project().link("first");
  // Permissions would not stop root.
  project.write({ "cache/autobind/probes": "a file" });
  expect([await project.probesLikeClean(), await project.probes()]).toEqual([true, true]);
});

test("two runs at once agree, and leave one answer", async () => {
  const project = await new Project().link("first");
  await Promise.all(["one", "two"].map((out) => project.probes([], out)));
  expect([await project.probesLikeClean(), project.kept().length]).toEqual([false, 1]);
  for (const out of ["one", "two"])
    expect(project.contents(out)).toEqual(project.contents("clean"));
});

test("switched off, it keeps nothing", async () => {
  const project = await new Project().link("first");
  await project.probes([], "out", "0");
  expect(project.has("cache/autobind/probes")).toBe(false);
});

test("what was used longest ago goes when it is full", async () => {
  const project = await new Project().link("first");
  mkdirSync(project.path("cache/autobind/probes"), { recursive: true });
  for (const [name, seconds] of Object.entries({ older: 1000, old: 2000 })) {
    const file = `cache/autobind/probes/${name}`;
    project.write({ [file]: "" });
    truncateSync(project.path(file), 40 * 1024 ** 2);
    utimesSync(project.path(file), seconds, seconds);
  }
  await project.probes();
  const has = (name: string) => project.has(`cache/autobind/probes/${name}`);
  expect([has("older"), has("old"), await project.probes()]).toEqual([false, true, false]);
});
