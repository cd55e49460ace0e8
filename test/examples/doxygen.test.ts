/** A library that is documented in its .cpp and .dox files, through the XML that Doxygen writes of it. */
import { cpSync } from "node:fs";
import path from "node:path";
import { pytest } from "../support/fixtures.ts";
import { mustRun, root, Workspace } from "../support/tools.ts";

const source = path.join(root, "test/examples/doxygen");

async function documented() {
  const workspace = new Workspace({ "config.yml": "{doxygen_xml: xml, root_namespace: shelf}" });
  cpSync(source, workspace.folder, { recursive: true });
  await mustRun("doxygen", [], { cwd: workspace.folder });
  return workspace;
}

test("a Python module has the text, and depends on the files", async () => {
  const workspace = await documented();
  await workspace.mustGenerate("-cg", "config.yml", "--shards", "1", "--depfile", "m.d");
  expect(workspace.read("m.d")).toMatch(/xml\/index\.xml [^]*xml\/classshelf\w+Shelf\.xml/);
  const stubs = workspace.files("out").filter((name) => name.endsWith(".pyi"));
  const stub = stubs.map((name) => workspace.read(`out/${name}`)).join("");
  for (const text of ["The most shelves.", "In no order.", "How many there are."])
    expect(stub).toContain(`"""${text}"""`);
  cpSync(workspace.path("shelf.cpp"), workspace.path("out/shelf.cpp"));
  await workspace.compile();
  await pytest(source, workspace.path("out"));
});

test("so has a C header", async () => {
  const workspace = await documented();
  await workspace.mustGenerate("--backend", "c", "--doxygen_xml", ".");
  const header = workspace.read("out/m_c.h");
  expect(header).toMatch(/\/\*\* The side, to read\. \*\/\n.*side.*\(const /);
  expect(header).toMatch(/\/\*\* In paper\. \*\/\n.*Cover_Soft/);
  expect(header).toContain(" * Parameter `title`: What is on the spine.\n");
  expect(header).toContain(" * Throws `std::out_of_range`: If it is full.\n");
  await mustRun("cc", [
    "-std=c99",
    "-Wall",
    "-Werror",
    "-fsyntax-only",
    workspace.path("out/m_c.h"),
  ]);
});

test("a file that is cut short is an error, and the XML of another library a warning", async () => {
  const workspace = await documented();
  const words = ["--doxygen_xml", "xml/index.xml"];
  workspace.write({ "wrapper_input.yml": "discover: {headers: [a.hpp]}", "a.hpp": "int other();" });
  expect((await workspace.generate(...words)).stderr).toContain("warning[no-effect]");

  workspace.write({
    "a.hpp": "int dust();",
    "xml/shelf_8hpp.xml": workspace.read("xml/shelf_8hpp.xml").slice(0, 900),
  });
  const { exitCode, stderr } = await workspace.generate(...words);
  expect(stderr).toMatch(/error\[bad-doxygen-xml\].*shelf_8hpp\.xml is not Doxygen's XML/);
  expect(exitCode).toBe(1);
});
