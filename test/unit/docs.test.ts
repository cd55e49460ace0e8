import { readFileSync } from "node:fs";
import path from "node:path";
import { flags } from "../../src/cli/flags.ts";
import { diagnosticCodes } from "../../src/diagnostics/diagnostic.ts";
import { reportCodes } from "../../src/diagnostics/report.ts";
import { blockVariables } from "../../src/emit/blocks/catalogue.ts";
import { root } from "../support/tools.ts";

/** The code spans in each cell of each table row. */
function tableRows(page: string) {
  const lines = readFileSync(path.join(root, "docs", page), "utf8").split("\n");
  const spans = (cell: string) => [...cell.matchAll(/`([^`]+)`/g)].map(([, span]) => span);
  return lines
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

test("text-blocks.md lists each block's variables", () => {
  const listed = tableRows("text-blocks.md").filter((cells) => cells.length === 3);
  expect(Object.fromEntries(listed.map(([[name], , variables]) => [name, variables]))).toEqual(
    blockVariables,
  );
});
