import { readFileSync } from "node:fs";
import path from "node:path";
import { flags } from "../../src/cli/flags.ts";
import { diagnosticCodes } from "../../src/diagnostics/diagnostic.ts";
import { reportCodes } from "../../src/diagnostics/report.ts";
import { blockVariables } from "../../src/emit/blocks/catalogue.ts";
import { ruleKeys } from "../../src/spec/rules/vocabulary.ts";
import { root } from "../support/tools.ts";

const read = (page: string) => readFileSync(path.join(root, "docs", page), "utf8");
const spans = (cell: string) => [...cell.matchAll(/`([^`]+)`/g)].map(([, span]) => span);

/** The code spans in each cell of each table row. */
function tableRows(page: string) {
  return read(page)
    .split("\n")
    .filter((line) => line.startsWith("| `"))
    .map((line) => line.split("|").slice(1, -1).map(spans));
}

test.each([
  ["diagnostics.md", diagnosticCodes],
  ["report.md", reportCodes],
])("%s explains exactly the codes that exist", (page, codes) => {
  expect(
    tableRows(page)
      .flatMap(([first]) => first)
      .sort(),
  ).toEqual([...codes].sort());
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
