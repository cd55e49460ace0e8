import { corpus } from "../../bench/corpus.ts";
import { mustRun, root, Workspace } from "../support/tools.ts";

const quick = ["zlib", "expat", "spdlog", "cppzmq", "marisa"];
const chosen = corpus.filter(({ name }) => process.env.AUTOBIND_CORPUS || quick.includes(name));
const packages = chosen.map(({ debianPackage }) => debianPackage);

beforeAll(() => mustRun("node", ["scripts/system-packages.js", ...packages], { cwd: root }));

test.concurrent.each(chosen)(
  "every hint for $name is accepted when appended",
  async ({ wrapper, words }) => {
    const workspace = new Workspace({ "wrapper_input.yml": wrapper });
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
