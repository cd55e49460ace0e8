import { truncateSync } from "node:fs";
import { AutoBindError, Diagnostics } from "../../src/diagnostics/diagnostic.ts";
import { limits } from "../../src/spec/limits.ts";
import { readSettings } from "../../src/spec/settings.ts";
import { readWrapper } from "../../src/spec/wrapper.ts";
import { savings, windows1252 } from "../support/saving.ts";
import { Workspace } from "../support/tools.ts";

type Files = Record<string, string | Buffer>;

const workspace = new Workspace({}, "autobind Zoë's ");
const clean = {
  "w.yml": `# Zoë's “grid”
discover:
  headers: [geo/new.hpp]
  paths: [geo/all/*.hpp]
customization:
  imports: [rules/base.yml]
  includes: [geo/extra.hpp]
  snake_case: true
  inject:
    start: { file: code/bits.cpp, snippet: one }
    end: |
      first();
      second();
`,
  "rules/base.yml": "# 5 €\nclasses:\n  Grid:\n    file: geo/tile.hpp\n",
  "code/bits.cpp": "// @snippet one\nrun(); // déjà – vu\nstop();\n// @snippet one\n",
  "c.yml": `# Réglages
private_members: true
check_symbols: false
include_dirs: [vendor/new]
compiler: tools/g++
link_libraries: [lib/fast]
blocks_dir: my/blocks
`,
  "r.txt": "# é\nincludes: /opt/a b;/opt/c\ndefines: A;B=2\nc_std: -std=c++20\n",
  "my/blocks/copy_fmt.njk": "{# é #}\n// one\n// two\n",
};

/** All that is read from the files, but for the positions. */
function read(files: Files) {
  workspace.write({ ...clean, ...files });
  const diagnostics = new Diagnostics();
  const given = { input_yaml: "w.yml", config_path: "c.yml", input_response: "r.txt" };
  const paths = Object.entries(given).map(([option, name]) => [option, workspace.path(name)]);
  let found: unknown;
  try {
    const settings = readSettings({ module_name: "m", ...Object.fromEntries(paths) }, diagnostics);
    found = { settings, spec: readWrapper(settings.input_yaml, diagnostics) };
  } catch (error) {
    if (!(error instanceof AutoBindError)) throw error;
  }
  const text = JSON.stringify({ found }, (key, value) => (key === "position" ? undefined : value));
  const problems = diagnostics.all.map(
    ({ code, message, position }) => `${position?.line ?? "-"}: ${code}: ${message}`,
  );
  return { ...JSON.parse(text).found, problems, hints: diagnostics.all.map(({ hint }) => hint) };
}

function each(change: (text: string) => string | Buffer, names = Object.keys(clean)): Files {
  return Object.fromEntries(names.map((name) => [name, change(clean[name])]));
}

const reference = read({});
const yamlFiles = ["w.yml", "rules/base.yml", "c.yml"];
const wrapper = (text: string | Buffer) => read({ "w.yml": text });
const listed = (rest: string) => wrapper(`discover: {headers: [a.hpp]}\n${rest}\n`);

describe("the same is read", () => {
  test("from clean files", () => {
    expect(reference).toMatchObject({
      problems: [],
      settings: { std: "c++20", private_members: true, blocks: [{ name: "copy_fmt" }] },
      spec: { entries: [{ name: "Grid" }] },
    });
    expect(JSON.stringify(reference.spec)).toContain("déjà – vu");
  });

  test.each(Object.entries(savings))("with %s", (_, save) => {
    expect(read(each(save))).toEqual(reference);
  });

  test.each([
    ["True", "False"],
    ["yes", "no"],
    ["ON", "Off"],
  ])("with %s and %s", (yes, no) => {
    const respelt = each((text) => text.replace("true", yes).replace("false", no), yamlFiles);
    expect(read(respelt)).toEqual(reference);
  });

  test("with backslashes in paths", () => {
    expect(read(each((text) => text.replaceAll("/", "\\"), yamlFiles))).toEqual(reference);
  });

  test("with backslashes that double quotes make escapes of", () => {
    const quoted = (text: string) =>
      text.replace(/\w+\/[abeftn][\w.]+(?![\w/])/g, (name) => `"${name.replace("/", "\\")}"`);
    expect(quoted(clean["w.yml"])).toContain('"geo\\new.hpp"');
    expect(read(each(quoted, yamlFiles))).toEqual(reference);
  });

  test("with anchors and merges in a config", () => {
    const merged = clean["c.yml"].replace("private_members: true", "<<: &a {private_members: on}");
    expect(read({ "c.yml": merged })).toEqual(reference);
  });

  test("with a no-break space after a name", () => {
    expect(read(each((text) => text.replace("tile.hpp", "$&\u00a0"), yamlFiles))).toEqual(
      reference,
    );
  });

  test("with quotes in a response file", () => {
    expect(read(each((text) => text.replace("/opt/a b", '"$&"'), ["r.txt"]))).toEqual(reference);
  });

  test("with Shift JIS in a comment", () => {
    const comment = Buffer.from("23208140938c8b9e0a", "hex");
    const files = each((text) => Buffer.concat([Buffer.from(text), comment]), yamlFiles);
    expect(read(files)).toEqual(reference);
  });
});

test("a legacy code page outside a comment is not guessed at silently", () => {
  expect(wrapper(windows1252("# é\ndiscover: {headers: [géo.hpp]}"))).toMatchObject({
    problems: ["2: not-unicode: this text is not UTF-8, and is read as Windows-1252"],
    spec: { headers: [{ text: "géo.hpp" }] },
  });
});

test.each([
  [
    "{containers: {A: std::map<int, std::pair<int, int>>, B: C}}",
    '{containers: {A: "std::map<int, std::pair<int, int>>", B: C}}',
  ],
  [
    "{members: {f(int, int, bool): {name: g}, h: {name: i}}}",
    '{members: {"f(int, int, bool)": {name: g}, h: {name: i}}}',
  ],
])("the commas of C++ need no quotes in %s", (unquoted, quoted) => {
  expect(listed(`customization: ${unquoted}`)).toEqual({
    ...listed(`customization: ${quoted}`),
    problems: [],
  });
});

test.each([
  ["[A::operator<, A::operator>, A::operator->]", 3],
  ['["Box<*", "*>"]', 2],
  ["[Box<*, b, c]", 3],
  ["[Box<int, 2>::operator<, Null, True, Off, N]", 5],
])("%s has %i items", (list, count) => {
  const { spec } = wrapper(`discover:\n  headers: [a.hpp]\n  exclude: ${list}`);
  expect(spec.discoveries[0].exclude).toHaveLength(count);
});

test.each([
  ["classes:\n\tA:", "3: yaml-syntax: this line is indented with a tab"],
  ["classes:\n  A:\n  \tfile: a.hpp", "4: yaml-syntax: this line is indented with a tab"],
  ["classes:\n  A: {}\n\tB: {}", "4: yaml-syntax: this line is indented with a tab"],
  ["files:\n\t- a.hpp", "3: yaml-syntax: this line is indented with a tab"],
  ["classes:\n\u00a0\u00a0A:", "3: yaml-syntax: this is a no-break space"],
  ["classes: {A: {file:\u00a0a.hpp}}", "2: yaml-syntax: this is a no-break space"],
  ["files: [“a.hpp”]", "2: yaml-syntax: these are typographic quotes"],
  ["```", "2: yaml-syntax: this is a code fence of Markdown"],
  ["<<<<<<< HEAD\nfiles: []", "2: yaml-syntax: this is the mark of a merge conflict"],
])("the cause is named for %j", (text, problem) => {
  expect(listed(text).problems).toEqual([problem]);
});

test.each(['"geo\\grid.hpp"', '"C:\\Users\\a.hpp"'])("the backslash is named in %s", (name) => {
  expect(listed(`files: [${name}]`).hints).toEqual([expect.stringContaining("backslash")]);
});

describe("past a limit", () => {
  const lines = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index)).join("\n");
  const chain = (count: number, file: (next: string) => string) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, at) => [`${at}.yml`, file(`${at + 1}.yml`)]),
    );
  const templates = (count: number, filling: string) =>
    `customization:\n  inject: {start: {template: t${count}, with: {a: x}}}\n  templates:\n    t0: $\{a}\n` +
    lines(count, (at) => `    t${at + 1}: {template: t${at}, with: {a: "${filling}"}}`);
  const nested = (depth: number) => `a: ${"[".repeat(depth - 1)}x${"]".repeat(depth - 1)}`;
  const instances = (count: number) =>
    `classes:\n  A:\n    inst:\n${lines(count, (at) => `    - ${at}`)}`;
  const expanded = "with its aliases expanded, this file";

  test.each([
    ["this file is nested more than 100 levels deep", nested(101)],
    ["this file is nested more than 100 levels deep", nested(100_000)],
    [
      `${expanded} is nested more than 100 levels deep`,
      `a: &a0 x\n${lines(100, (at) => `k${at}: &a${at + 1} [*a${at}]`)}`,
    ],
    [
      `${expanded} has more than 1,000,000 values`,
      `a: &a0 x\n${lines(30, (at) => `k${at}: &a${at + 1} [*a${at}, *a${at}]`)}`,
    ],
    [
      `${expanded} is larger than 64 MiB`,
      `a: &a ${"x".repeat(2 ** 17)}\nb:\n${lines(600, () => "- *a")}`,
    ],
    ["this key has more than 10,000 characters", `? ${"a".repeat(10_001)}\n: b`],
    ["the template `t1` is nested more than 100 levels deep", templates(101, "${a}")],
    ["once filled in, this code is larger than 64 MiB", templates(3, "${a}".repeat(300))],
    ["the module has more than 10,000 template instances", instances(10_001)],
  ])("%s", (message, text) => {
    expect(listed(text).problems.map((problem) => problem.replace(/^\d+: /, ""))).toEqual([
      `limit-exceeded: ${message}`,
    ]);
  });

  test("but not at it", () => {
    expect(listed(nested(limits.nesting)).problems.join()).not.toContain("limit-exceeded");
    expect(listed(instances(limits.instances)).problems).toEqual([]);
  });

  test("imports and configs end", () => {
    const imports = chain(102, (next) => `customization: {imports: [${next}]}`);
    expect(read({ ...imports, "w.yml": imports["0.yml"] }).problems).toContain(
      "1: limit-exceeded: this import is nested more than 100 levels deep",
    );
    const configs = chain(102, (next) => `config_path: ${next}`);
    expect(read({ ...configs, "c.yml": configs["0.yml"] }).problems).toEqual([
      "1: limit-exceeded: this config is nested more than 100 levels deep",
    ]);
  });

  test("a file is not read", () => {
    workspace.write({ "large.yml": "" });
    truncateSync(workspace.path("large.yml"), limits.size + 1);
    expect(listed("customization: {imports: [large.yml]}").problems).toEqual([
      expect.stringMatching(
        /^2: limit-exceeded: the wrapper file .*large.yml is larger than 64 MiB$/,
      ),
    ]);
  });
});
