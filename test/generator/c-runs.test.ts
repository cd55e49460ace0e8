import { rmSync } from "node:fs";
import { Ajv } from "ajv";
import { generate } from "../../src/index.ts";
import { Workspace } from "../support/tools.ts";

const files = {
  "a.hpp": `/// Says {{ 1 + 1 }}.
/// @autobind badge = comment
struct A { virtual ~A() = default; int one(int n) const { return n; } };
struct B { virtual ~B() = default; };
struct C { virtual ~C() = default; };`,
  "wrapper_input.yml": `discover: {headers: [a.hpp]}
customization: {members: {B: {variables: {badge: rule}}}}`,
  "t/[class].txt.njk": "{{ vars.badge }}|{{ class.doc }}",
  "t/[module].txt.njk": '{% include "partials/p.njk" %}',
  "t/partials/p.njk": "{{ api.library }}\n",
};
const templated = ["--templates_dir", "t", "--variables", "badge=option", "--shards", "1"];

describe("a run with templates", () => {
  const workspace = new Workspace(files);
  beforeAll(() => workspace.mustGenerate(...templated, "--depfile", "m.d"));

  test("renders them, with the variables of comments, rules and options", () => {
    expect(workspace.contents("out")).toMatchObject({
      "A.txt": "comment|Says {{ 1 + 1 }}.",
      "B.txt": "rule|",
      "C.txt": "option|",
      "m.txt": "m_c\n",
    });
    expect(JSON.parse(workspace.read("out/m.report.json"))).toMatchObject({
      ...{ format: 1, backend: "c", types: [] },
      rendered: ["A.txt", "B.txt", "C.txt", "m.txt"],
    });
  });

  test("writes what -n lists, and the classes' files", async () => {
    const { stdout } = await workspace.generate(...templated, "-n");
    const listed = stdout.replaceAll(workspace.path("out/"), "").trim().split("\n");
    expect(workspace.files("out")).toEqual([...listed, "A.txt", "B.txt", "C.txt"].sort());
  });

  test("depends on the templates and on their folders", () => {
    const names = ["t", "t/partials", "t/partials/p.njk", "t/[class].txt.njk"];
    expect(workspace.read("m.d").split(/ \\\n +/)).toEqual(
      expect.arrayContaining(names.map((name) => workspace.path(name))),
    );
  });

  test("`describe` prints its description, which fits the schema, and writes nothing", async () => {
    const { stdout } = await workspace.generate("describe", ...templated, "-o", "unused");
    expect([stdout, workspace.has("unused")]).toEqual([workspace.read("out/m.api.json"), false]);
    const schema = JSON.parse((await workspace.autobind(["schema", "api"])).stdout);
    expect(new Ajv({ strictSchema: false }).validate(schema, JSON.parse(stdout))).toBe(true);
  });

  test("`explain` finds a row by its C name", async () => {
    const { stdout } = await workspace.autobind(["explain", "m_A_one__int"]);
    expect(stdout).toMatch(/^A::one: .*\n {2}bound as m_A_one__int$/m);
  });

  test.each(["c", "pybind11"])("no module of %s can link it", async (backend) => {
    const words = ["--backend", backend, "--link_modules", "out/m.report.json", "-o", "unused"];
    const { exitCode, stderr } = await workspace.generate(...words);
    expect(stderr).toContain("a C library shares no types with another module");
    expect(exitCode).toBe(1);
  });
});

test("a mistake, --check, --diff and --dry_run leave the earlier output whole", async () => {
  const workspace = new Workspace(files);
  await workspace.mustGenerate(...templated);
  const before = workspace.contents("out");
  expect((await workspace.generate(...templated, "--check")).exitCode).toBe(0);

  workspace.write({ "t/partials/p.njk": "changed\n{{ api.nope }}" });
  const failed = await workspace.generate(...templated, "--variables", "badge=other");
  expect(failed.stderr).toMatch(/^t\/partials\/p\.njk:2:\d+: error\[bad-template\]/);
  expect(failed.exitCode).toBe(1);

  workspace.write({ "t/partials/p.njk": "changed\n" });
  rmSync(workspace.path("t/[class].txt.njk"));
  const preview = await workspace.generate(...templated, "--check", "--diff", "--dry_run");
  expect(preview.stdout).toContain("would change out/m.txt\n");
  expect(preview.stdout).toContain("would remove out/A.txt\n");
  expect(preview.stdout).toContain("-m_c\n+changed\n");
  expect(preview.stderr).toContain("stale-output");
  expect(workspace.contents("out")).toEqual(before);
});

test("a change between C and Python leaves no file of the other behind", async () => {
  const workspace = new Workspace(files);
  await workspace.mustGenerate(...templated);
  const ofC = workspace.files("out");
  await workspace.mustGenerate();
  await workspace.mustGenerate("-o", "fresh");
  expect(workspace.files("out")).toEqual(workspace.files("fresh"));
  await workspace.mustGenerate(...templated);
  expect(workspace.files("out")).toEqual(ofC);
});

test("the library gives the description", async () => {
  const workspace = new Workspace(files);
  const input_yaml = workspace.path("wrapper_input.yml");
  const { description } = await generate({ input_yaml, module_name: "m", backend: "c" });
  expect(description.classes.map(({ c }) => c)).toEqual(["m_A", "m_B", "m_C"]);
});
