/** Each folder of cases/ is built as the C library `m` under sanitizers, and its check.c is run. */
import { readdirSync } from "node:fs";
import path from "node:path";
import { Ajv } from "ajv";
import { Workspace, root } from "../support/tools.ts";
import { Library } from "./support/library.ts";

const cases = path.join(root, "test/c/cases");
let fitsSchema;

beforeAll(async () => {
  const { stdout } = await new Workspace().autobind(["schema", "api"]);
  fitsSchema = new Ajv({ strictSchema: false }).compile(JSON.parse(stdout));
});

test.concurrent.each(readdirSync(cases))("%s", async (name) => {
  const library = Library.of(path.join(cases, name));
  await library.build();
  expect(await library.check()).toBe("");
  expect(await library.exports()).toEqual(library.declared());
  fitsSchema(JSON.parse(library.read("out/m.api.json")));
  expect(fitsSchema.errors).toBeNull();
});
