import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { env } from "../../scripts/shell.js";
import { root, Workspace } from "../support/tools.ts";

const words = ["-y", "wrapper_input.yml", "--module_name", "m", "-o", "out"];
const discover = "discover: {headers: [a.hpp]}\n";

test("a selector with many wildcards does not hang the run", async () => {
  const workspace = new Workspace({
    "a.hpp": `inline void ${"a".repeat(40)}() {}`,
    "wrapper_input.yml": `${discover}customization: {members: {"${"*a".repeat(20)}b": {release_gil: true}}}`,
  });
  const { exitCode, stderr } = await workspace.autobind(words, { timeout: 60_000 });
  expect(exitCode).toBe(0);
  expect(stderr).toContain("warning[unmatched-rule]");
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s ends a run that is busy, and leaves the earlier output", async (signal, code) => {
  const workspace = new Workspace({ "a.hpp": "enum E { A };", "wrapper_input.yml": discover });
  await workspace.mustGenerate();
  const before = workspace.contents("out");
  const loop = (body: string) => `{% for a in range(9999) %}${body}{% endfor %}`;
  const endless = ["--enum_val_fmt", loop(loop(loop("")))];
  const child = spawn(
    process.execPath,
    [path.join(root, "bin/autobind.js"), ...words, ...endless],
    { cwd: workspace.folder, env, timeout: 60_000, killSignal: "SIGKILL" },
  );
  const exit = once(child, "exit");
  await setTimeout(6000);
  child.kill(signal);
  expect(await exit).toEqual([code, null]);
  expect(workspace.contents("out")).toEqual(before);
});

test("a folder called c++ changes nothing", async () => {
  const header = `#include <functional>
struct Key { int id = 0; bool operator==(const Key& other) const { return id == other.id; } };
template <> struct std::hash<Key> { std::size_t operator()(const Key& key) const { return key.id; } };`;
  const workspace = new Workspace({ "c++/12/a.hpp": header, "wrapper_input.yml": discover });
  await workspace.mustGenerate("-Ic++/12");
  await workspace.compile("-Ic++/12");
  expect(await workspace.python("import m; print(len({m.Key(), m.Key()}))")).toBe("1");
});

test("an opaque map whose key has no order is refused before it fails to compile", async () => {
  const workspace = new Workspace({
    "a.hpp":
      "#include <map>\nstruct Key {};\ninline int count(const std::map<Key, int>& all) { return all.size(); }",
    "wrapper_input.yml": `${discover}customization: {containers: {Counts: "std::map<Key, int>"}}`,
  });
  expect((await workspace.generate()).stderr).toContain("has keys that it cannot compare or hash");
});
