import path from "node:path";
import { root, Workspace } from "../support/tools.ts";

const workspace = new Workspace();
beforeAll(() =>
  workspace.generate("-y", path.join(root, "test/generator/tour/wrapper_input.yml"), "-pm"),
);

test.each([
  "m.module.cpp",
  "m.part1.cpp",
  "m.part2.cpp",
  "m.bindings.hpp",
  "m.headers.hpp",
  "m.report.json",
])("%s", (name) => {
  expect(workspace.read(`out/${name}`)).toMatchSnapshot();
});
