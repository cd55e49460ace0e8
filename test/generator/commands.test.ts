import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Ajv } from "ajv";
import { loadAll } from "js-yaml";
import { root, Workspace } from "../support/tools.ts";

describe("explain", () => {
  const workspace = new Workspace({
    "a.hpp": `namespace geo {
struct Cell {};
struct Grid {
    void fillAll() {}
    void raw(int* count) { *count = 0; }
    void debug() {}
    Cell* first() { return &cell; }
    Cell cell;
};
}`,
    "wrapper_input.yml": `discover: {headers: [a.hpp]}
customization:
  members:
    geo::Grid::fill*: {snake_case: true}
    geo::Grid::debug: {exclude: true}
`,
  });
  beforeAll(() => workspace.generate());

  test.each(["geo::Grid::fillAll", "fill_all", "Grid::raw", "debug", "m.geo.Grid.first", "Grd"])(
    "%s",
    async (name) => {
      const { exitCode, all } = await workspace.autobind(["explain", name]);
      expect(exitCode).toBe(name === "Grd" ? 1 : 0);
      expect(all).toMatchSnapshot();
    },
  );

  test("finds no reports where `-o` names a file", async () => {
    const { stdout } = await workspace.autobind(["explain", "fillAll", "-o", "a.hpp"]);
    expect(stdout).toContain("geo.Grid.fill_all");
  });

  test("works before anything is generated", async () => {
    const fresh = new Workspace({
      "a.hpp": workspace.read("a.hpp"),
      "wrapper_input.yml": workspace.read("wrapper_input.yml"),
    });
    expect((await fresh.autobind(["explain", "fillAll"])).stdout).toContain("geo.Grid.fill_all");
    expect(readdirSync(fresh.folder)).toHaveLength(2);
  });
});

describe("schema", () => {
  let validate;
  beforeAll(async () => {
    const { stdout } = await new Workspace().autobind(["schema"]);
    validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(stdout));
  });

  const wrappers = ["example", "test"]
    .flatMap((top) =>
      readdirSync(path.join(root, top), { recursive: true }).map((name) => path.join(top, name)),
    )
    .filter((name) => name.endsWith(".yml") && !name.endsWith("config.yml"));

  test.each(wrappers)("accepts %s", (name) => {
    for (const document of loadAll(readFileSync(path.join(root, name), "utf8"), { json: true })) {
      validate(document);
      expect(validate.errors).toBeNull();
    }
  });

  test.each([
    { discover: { header: ["a.hpp"] } },
    { classes: { Grid: { fiel: "a.hpp" } } },
    { customization: { members: { Grid: { release_gill: true } } } },
    { customization: { members: { f: { arguments: { x: { direction: "sideways" } } } } } },
  ])("refuses %j", (wrapper) => {
    expect(validate(wrapper)).toBe(false);
  });
});
