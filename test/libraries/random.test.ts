import fc from "fast-check";
import { buildFixture } from "../support/fixtures.ts";
import { run, Workspace } from "../support/tools.ts";
import { randomHeader } from "./random-headers.ts";

const numRuns = Number(process.env.AUTOBIND_RANDOM_ROUNDS ?? 2);
const seed = Number(process.env.AUTOBIND_RANDOM_SEED ?? 1);

const checkReport = `
import functools, json, pathlib, m
for row in json.loads(pathlib.Path(m.__file__).with_name("m.report.json").read_text())["declarations"]:
    if row["status"] == "bound":
        *scope, name = row["python"].split(".")
        assert name in dir(functools.reduce(getattr, scope, m)), row
    else:
        assert row["code"] and row["reason"], row
print("ok")`;

test(
  "a random header compiles and imports, and each public declaration has one row",
  async () => {
    const property = fc.asyncProperty(randomHeader, async ({ text, declared }) => {
      const fixture = new Workspace({
        "made.hpp": text,
        "wrapper_input.yml": "discover: {headers: [made.hpp], exclude: [given::Excluded]}",
      });
      // Not every composition is valid C++.
      fc.pre(
        (await run("c++", ["-std=c++17", "-w", "-fsyntax-only", fixture.path("made.hpp")]))
          .exitCode === 0,
      );
      const { build } = await buildFixture(fixture.folder, { CMAKE_CXX_FLAGS: "-w" });
      expect(await build.python(checkReport)).toBe("ok");
      const names = build.rows().map(({ name }) => name);
      expect(
        declared.filter((name) => names.filter((other) => other === name).length !== 1),
      ).toEqual([]);
    });
    // Each step of shrinking would be a build, and the errors already name the declaration.
    await fc.assert(property, { numRuns, seed, endOnFailure: true });
  },
  numRuns * 5 * 60 * 1000,
);
