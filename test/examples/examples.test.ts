import path from "node:path";
import { buildProject, pytest } from "../support/fixtures.ts";
import { mustRun, python, root } from "../support/tools.ts";

const printed = {
  tinyxml2: "(<XMLError.XML_SUCCESS: 0>, 1851) (<XMLError.XML_SUCCESS: 0>, 'Moby-Dick')",
  box2d: "fell to -5.1\nthe body is gone",
  zlib: "True True\nbuffer error",
  expat: "book ['year', '1851']\nMoby-Dick",
  sqlite: "Moby-Dick\nno such table: films",
  int_vector: "IntVector([1, 2, 100, 4]) 100\nIntVector([2, 4, 200, 8]) 207",
};

test.each(Object.entries(printed))("example/%s", async (name, expected) => {
  const folder = path.join(root, "example", name);
  const modules = (await buildProject(folder)).path("python");
  const demo = await mustRun(python, [path.join(folder, "demo.py")], {
    env: { PYTHONPATH: modules },
  });
  expect(demo.trim()).toBe(expected);
  if (name !== "int_vector") await pytest(`test/examples/check_${name}.py`, modules);
});
