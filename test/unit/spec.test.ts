import { Diagnostics } from "../../src/diagnostics/diagnostic.ts";
import { nameMatcher, pathMatcher } from "../../src/spec/patterns.ts";
import { readWrapper } from "../../src/spec/wrapper.ts";
import { Workspace } from "../support/tools.ts";

function read(text: string) {
  const diagnostics = new Diagnostics();
  const spec = readWrapper(new Workspace({ "w.yml": text }).path("w.yml"), diagnostics);
  const entries = spec?.entries.map(({ group, name, header, instances }) => [
    group,
    name,
    header,
    ...instances.map((each) => each.arguments),
  ]);
  return {
    entries,
    headers: spec?.headers.map(({ text }) => text),
    codes: diagnostics.all.map(({ code }) => code),
  };
}

test.each([
  "geo: {io: {classes: {Grid: {file: g.hpp, inst: [[float, 2]]}}}}",
  "geo::io: {classes: {Grid: {file: g.hpp, inst: [[float, 2]], is_template: True}}}",
  "classes: {geo::io::Grid: {file: g.hpp, inst: [[float, 2]]}}",
  "files: {g.hpp: {namespaces: {geo: {namespaces: {io: {classes: {Grid: {inst: [[float, 2]]}}}}}}}}",
  "files: {g.hpp: {geo: {io: {classes: {Grid: {inst: [[float, 2]]}}}}}}",
  '{"geo": {"io": {"classes": {"Grid": {"file": "g.hpp", "inst": [["float", 2]]}}}}}',
])("every layout gives the same entry: %s", (text) => {
  expect(read(text)).toMatchObject({
    entries: [["classes", "geo::io::Grid", "g.hpp", ["float", "2"]]],
    codes: [],
  });
});

test("a plain list of files stands beside a tree", () => {
  expect(read("files: [a.hpp, sub\\b.hpp]\nclasses: {A: }")).toEqual({
    entries: [["classes", "A", undefined]],
    headers: ["a.hpp", "sub/b.hpp"],
    codes: [],
  });
});

test.each([
  ["", []],
  ["[]", []],
  ["int", [["int"]]],
  ["[int, unsigned int]", [["int"], ["unsigned int"]]],
  ["[[true, 010, 1e3, Null]]", [["true", "010", "1e3", "Null"]]],
  ["[std::map<int, std::pair<int, int>>, int]", [["std::map<int, std::pair<int, int>>"], ["int"]]],
])("inst: %s", (inst, instances) => {
  expect(read(`classes:\n  A:\n    file: a.hpp\n    inst: ${inst}`).entries).toEqual([
    ["classes", "A", "a.hpp", ...instances],
  ]);
});

test("names that YAML would retype stay names", () => {
  const { entries } = read("files: {a.hpp: {enums: {Null: , True: , Off: , N: , __proto__: }}}");
  expect(entries?.map(([, name]) => name)).toEqual(["Null", "True", "Off", "N", "__proto__"]);
});

test("anchors and merges", () => {
  expect(
    read("classes:\n  A: &a {file: a.hpp, inst: [int]}\n  B: {<<: *a, inst: []}").entries,
  ).toEqual([
    ["classes", "A", "a.hpp", ["int"]],
    ["classes", "B", "a.hpp"],
  ]);
});

test("a namespace may be named like a key", () => {
  expect(
    read(
      "files: {classes: {A: {file: a.hpp}}}\nfunction: {enums: {E: {file: a.hpp}}}",
    ).entries?.map(([, name]) => name),
  ).toEqual(["files::A", "function::E"]);
});

test("aliases that explode are refused", () => {
  const levels = Array.from(
    { length: 9 },
    (_, level) => `k${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`).join(", ")}]`,
  );
  expect(read(["k0: &a0 [x]", ...levels].join("\n")).codes).toEqual(["limit-exceeded"]);
});

test.each([
  ["geo/*.hpp", "/usr/include/geo/grid.hpp", true],
  ["geo/*.hpp", "/usr/include/mygeo/grid.hpp", false],
  ["geo/*.hpp", "/usr/include/geo/detail/grid.hpp", false],
  ["geo/**/*.hpp", "/usr/include/geo/grid.hpp", true],
  ["geo/**", "/usr/include/geo/detail/grid.h++", true],
  ["grid.h++", "/grid.h++", true],
])("the path pattern %s on %s", (pattern, file, matches) => {
  expect(pathMatcher(pattern).test(file)).toBe(matches);
});

test.each([
  ["geo::detail::*", "geo::detail::inner::f", true],
  ["geo::detail", "geo::detail::f", true],
  ["geo::detail", "geo::details", false],
  ["geo::Grid::operator()", "geo::Grid::operator()", true],
])("the name pattern %s on %s", (pattern, name, matches) => {
  expect(nameMatcher(pattern).test(name)).toBe(matches);
});
