/** How much of each C++ library of the corpus is bound with no rules. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { corpus, type Library } from "./corpus.ts";
import { output, root, workFolder, writeFiles } from "./machine.ts";
import { table } from "./tables.ts";

const report = z.object({
  declarations: z.array(z.object({ status: z.string(), code: z.string().optional() })),
});

interface Reach {
  readonly name: string;
  readonly bound: number;
  /** The code of each skipped row. */
  readonly skipped: readonly string[];
  readonly share: number;
}

function reachOf({ name, wrapper, words }: Library): Reach {
  console.error(`generating ${name}`);
  const folder = path.join(workFolder, "reach", name);
  writeFiles(folder, { "wrapper_input.yml": wrapper });
  const common = ["-y", "wrapper_input.yml", "--module_name", "m", "-o", "out"];
  output(folder, process.execPath, path.join(root, "bin", "autobind.js"), ...common, ...words);
  const text = readFileSync(path.join(folder, "out", "m.report.json"), "utf8");
  const rows = report.parse(JSON.parse(text)).declarations;
  const bound = rows.filter(({ status }) => status === "bound").length;
  const skipped = rows.flatMap(({ status, code = "" }) => (status === "skipped" ? code : []));
  return { name, bound, skipped, share: bound / (bound + skipped.length) };
}

function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

export function benchmarkReach(): void {
  const libraries = corpus.filter(({ isC }) => !isC);
  const packages = libraries.map(({ debianPackage }) => debianPackage);
  output(root, process.execPath, path.join("scripts", "system-packages.js"), ...packages);
  const all = libraries.map(reachOf).toSorted((a, b) => b.share - a.share);
  const middle = all.slice(Math.floor((all.length - 1) / 2), Math.floor(all.length / 2) + 1);
  const median = middle.reduce((sum, { share }) => sum + share, 0) / middle.length;
  const total = all.reduce((sum, { bound }) => sum + bound, 0);
  table(
    ["Library", "Bound", "Share"],
    [
      ...all.map(({ name, bound, share }) => [name, String(bound), percent(share)]),
      ["Total and median", String(total), percent(median)],
    ],
  );
  const codes = all.flatMap(({ skipped }) => skipped);
  const causes = [...new Set(codes)]
    .map((code) => ({ code, count: codes.filter((each) => each === code).length }))
    .toSorted((a, b) => b.count - a.count);
  table(
    ["Cause", "Skipped"],
    causes.map(({ code, count }) => [code, String(count)]),
  );
}
