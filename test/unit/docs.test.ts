import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { flags } from "../../src/cli/flags.ts";
import { diagnosticCodes } from "../../src/diagnostics/diagnostic.ts";
import { reportCodes } from "../../src/diagnostics/report.ts";
import { blockVariables } from "../../src/emit/blocks/catalogue.ts";
import { ruleKeys } from "../../src/spec/rules/vocabulary.ts";
import { discoverShape, entryShape } from "../../src/spec/wrapper.ts";
import { root } from "../support/tools.ts";

const read = (page: string) => readFileSync(path.join(root, "docs", page), "utf8");
const spans = (cell: string) => [...cell.matchAll(/`([^`]+)`/g)].map(([, span]) => span);

/** What stands under one `##` heading. */
const section = (page: string, heading: string) =>
  read(page)
    .split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`)) ?? "";

/** The code spans in each cell of each table row. */
function tableRows(page: string, heading?: string) {
  return (heading ? section(page, heading) : read(page))
    .split("\n")
    .filter((line) => line.startsWith("| `"))
    .map((line) => line.split("|").slice(1, -1).map(spans));
}

/** The first word of each code span in the first column, sorted. */
const namesIn = (page: string, heading?: string) =>
  tableRows(page, heading)
    .flatMap(([first]) => first.map((span) => span.split(" ")[0]))
    .sort();

test.each([
  ["diagnostics.md", diagnosticCodes],
  ["report.md", reportCodes],
])("%s explains exactly the codes that exist", (page, codes) => {
  expect(namesIn(page)).toEqual([...codes].sort());
});

test("command-line.md lists exactly the options that exist", () => {
  const listed = tableRows("command-line.md").flatMap(([[name]]) =>
    name.startsWith("--") ? [name] : [],
  );
  expect(listed).toEqual(flags.map(({ name }) => `--${name}`));
});

test("customization.md says of each key whether it is inherited", () => {
  const [, table] = read("customization.md").split("## Where each key may stand");
  const listed = [...table.matchAll(/^\| (`.*?)\|.*\| (yes|no) +\|$/gm)].flatMap(
    ([, keys, answer]) => spans(keys).map((key) => [key, answer === "yes"]),
  );
  expect(Object.fromEntries(listed)).toEqual({
    ...Object.fromEntries(Object.entries(ruleKeys).map(([key, { inherited }]) => [key, inherited])),
    imports: false,
    templates: false,
  });
});

test("text-blocks.md lists each block's variables", () => {
  const listed = tableRows("text-blocks.md").filter((cells) => cells.length === 3);
  expect(Object.fromEntries(listed.map(([[name], , variables]) => [name, variables]))).toEqual(
    blockVariables,
  );
});

test.each([
  ["Discovering", Object.keys(discoverShape)],
  ["Listing", [...Object.keys(entryShape), "inst", "customization"]],
])("wrapper-file.md has the keys for %s", (heading, keys) => {
  expect(namesIn("wrapper-file.md", heading)).toEqual([...new Set(keys)].sort());
});

describe("cmake.md", () => {
  const source = readdirSync(path.join(root, "cmake"))
    .filter((name) => name.endsWith(".cmake"))
    .map((name) => readFileSync(path.join(root, "cmake", name), "utf8"))
    .join("\n");

  test("lists exactly the keywords of each public function", () => {
    const functions = [...source.matchAll(/^function\((autobind_\w+)([^]*?)^endfunction/gm)];
    expect(functions).not.toEqual([]);
    for (const [, name, body] of functions) {
      const [call] = /cmake_parse_arguments\([^)]*\)/.exec(body) ?? [""];
      const keywords = call.match(/(?<=[";])[A-Z]\w+/g) ?? [];
      expect([name, namesIn("cmake.md", `\`${name}\``)]).toEqual([name, keywords.sort()]);
    }
  });

  test("lists exactly the variables that exist", () => {
    const variables = new Set(source.match(/\bAUTOBIND_\w+\b(?!\$)/g));
    expect(namesIn("cmake.md", "Variables")).toEqual([...variables, "Python_EXECUTABLE"].sort());
  });
});

describe("links", () => {
  const pages = readdirSync(path.join(root, "docs")).filter((name) => name.endsWith(".md"));
  const readme = "../README.md";
  const prose = (page: string) => read(page).replace(/^```[^]*?^```/gm, "");
  const linksIn = (page: string) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link);

  /** As GitHub makes them of headings. */
  const anchorsIn = (page: string) =>
    [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );

  test.each([readme, ...pages])("of %s lead to a file and a heading", (page) => {
    const broken = linksIn(page).filter((link) => {
      const [file, anchor] = link.split("#");
      const target = file ? path.join(path.dirname(page), file) : page;
      if (!existsSync(path.join(root, "docs", target))) return true;
      return anchor && !anchorsIn(target).includes(anchor);
    });
    expect(broken).toEqual([]);
  });

  test("of the README lead to every page", () => {
    expect(pages.filter((page) => !linksIn(readme).includes(`docs/${page}`))).toEqual([]);
  });
});
