import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { mustRun, root, Workspace } from "../support/tools.ts";

const blocksOf = (text: string) => [...text.matchAll(/^```(\w+)\n([^]*?)^```/gm)];

/** Runs a shell script in which `autobind` is this checkout. */
function runScript(workspace: Workspace, script: string) {
  const env = { NODE: process.execPath, AUTOBIND: path.join(root, "bin/autobind.js") };
  const command = 'autobind() { "$NODE" "$AUTOBIND" -q "$@"; }';
  return mustRun("sh", ["-ec", `${command}\n${script}`], { cwd: workspace.folder, env });
}

test.concurrent.each(["c-api", "languages", "node"])(
  "the example of %s.md prints what it says",
  async (page) => {
    const [example] = readFileSync(path.join(root, `docs/${page}.md`), "utf8").split(/^## /m);
    const blocks = blocksOf(example).map(([, , text]) => text);
    const script = blocks.pop();
    // The first line of each other block is a comment with its file's name.
    const files = blocks.map((text) => /^\S+ (\S+).*\n([^]*)/.exec(text).slice(1));
    const workspace = new Workspace(Object.fromEntries(files));
    if (page === "node")
      symlinkSync(path.join(root, "node_modules"), workspace.path("node_modules"));
    expect(await runScript(workspace, script)).toBe(/# prints (.*\n)/.exec(script)[1]);
    if (page === "languages")
      await expect(workspace.python("import calc; calc.half(3)")).rejects.toThrow(
        "RuntimeError: that is odd",
      );
  },
);

test.concurrent("the README's header becomes its C", async () => {
  const blocks = blocksOf(readFileSync(path.join(root, "README.md"), "utf8"));
  const [header, c] = ["cpp", "c"].map(
    (wanted) => blocks.find(([, language]) => language === wanted)[2],
  );
  const main = `${c.replace("\n\n", "\nint main(void) {\n")}return error || geo_live_handles(); }`;
  const workspace = new Workspace({ "include/geo.hpp": header, "main.c": main });
  const script = `autobind() { "$NODE" "$AUTOBIND" "$@"; }
    autobind init --backend c include/geo.hpp
    cmake -S . -B build -G Ninja -DAutoBind_DIR="${root}" && cmake --build build
    cmake --install build --prefix prefix
    cc -Wall -Werror main.c -Iprefix/include -Lprefix/lib -lgeo_c -Wl,-rpath,prefix/lib && ./a.out && echo done`;
  expect(await runScript(workspace, script)).toMatch(/done\n$/);
});
