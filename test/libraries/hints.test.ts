import { readFileSync } from "node:fs";
import path from "node:path";
import { mustRun, root, Workspace } from "../support/tools.ts";

// Each row has a name, a Debian package, headers, namespaces or `path:GLOB`, and flags.
const corpus = readFileSync(path.join(root, "test/libraries/corpus.tsv"), "utf8")
  .split("\n")
  .filter(Boolean)
  .map((line) => line.split("\t"));
const quick = ["zlib", "expat", "spdlog", "cppzmq", "marisa"];
const chosen = corpus.filter(([name]) => process.env.AUTOBIND_CORPUS || quick.includes(name));

beforeAll(() =>
  mustRun("node", ["scripts/system-packages.js", ...chosen.map(([, name]) => name)], { cwd: root }),
);

test.concurrent.each(chosen)(
  "every hint for %s is accepted when appended",
  async (_name, _package, headers, scope, flags) => {
    const discover = {
      headers: headers.split(" "),
      ...(scope.startsWith("path:") && { paths: [scope.slice(5)] }),
      ...(scope && !scope.startsWith("path:") && { namespaces: scope.split(" ") }),
    };
    const wrapper = `discover: ${JSON.stringify(discover)}\n`;
    const workspace = new Workspace({ "wrapper_input.yml": wrapper });
    const words = flags
      .split(" ")
      .flatMap((flag) => (flag ? [flag.slice(0, 2), flag.slice(2)] : []));
    words.push("--compiler_opts=-fPIC");
    await workspace.mustGenerate(...words);
    const count = (status: string) =>
      workspace.rows().filter((row) => row.status === status).length;
    const before = count("bound");
    const hints = new Set(workspace.rows().flatMap(({ hint }) => hint ?? []));

    workspace.write({ "wrapper_input.yml": wrapper + [...hints].join("\n") });
    const { exitCode, stderr } = await workspace.generate(...words);
    // A listed template may still have no instance that can be bound, which a warning says.
    const complaints =
      stderr.match(/^.*(error|warning)\[(?!nothing-bound|parser-too-old|large-part).*/gm) ?? [];
    expect({ exitCode, complaints }).toEqual({ exitCode: 0, complaints: [] });
    expect(count("bound")).toBeGreaterThanOrEqual(before);
  },
);
