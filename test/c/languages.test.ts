import { readFileSync } from "node:fs";
import path from "node:path";
import { mustRun, root, Workspace } from "../support/tools.ts";

test("the example of languages.md prints what it says", async () => {
  const [example] = readFileSync(path.join(root, "docs/languages.md"), "utf8").split(/^## /m);
  const blocks = [...example.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, text]) => text);
  const script = blocks.pop();
  // The first line of each other block is a comment with its file's name.
  const files = blocks.map((text) => /^\S+ (\S+).*\n([^]*)/.exec(text).slice(1));
  const workspace = new Workspace(Object.fromEntries(files));
  const command = 'autobind() { "$NODE" "$AUTOBIND" -q "$@"; }';
  const env = { NODE: process.execPath, AUTOBIND: path.join(root, "bin/autobind.js") };
  const printed = await mustRun("sh", ["-ec", `${command}\n${script}`], {
    cwd: workspace.folder,
    env,
  });
  expect(printed).toBe(/# prints (.*\n)/.exec(script)[1]);
  await expect(workspace.python("import calc; calc.half(3)")).rejects.toThrow(
    "RuntimeError: that is odd",
  );
});
