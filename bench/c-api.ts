/** Times the C API of bench/c against a bare wrapper of the same classes. */
import path from "node:path";
import { z } from "zod";
import { output, root, workFolder } from "./machine.ts";
import { table } from "./tables.ts";

const measured = z.object({ growth: z.number(), times: z.record(z.string(), z.number()) });

/** The loops are those of time_calls.c. */
const rows = [
  { title: "a free function", loop: "function", base: "bare_function", limit: 1.2 },
  { title: "a method", loop: "method", base: "bare_method", limit: 1.5 },
  { title: "a method of a second base", loop: "second_base", base: "bare_second_base", limit: 2.5 },
  { title: "a string result", loop: "string", base: "bare_string", limit: 5 },
  { title: "new with release", loop: "made", base: "bare_made", limit: 7 },
  { title: "new with release, two bases", loop: "derived", base: "bare_derived", limit: 7 },
  { title: "a borrowed result, to new with release", loop: "borrowed", base: "made", limit: 1 },
];

export function benchmarkCApi(): void {
  console.error("the C API");
  const folder = path.join(workFolder, "c-api");
  const settings = ["-G", "Ninja", "-DCMAKE_BUILD_TYPE=Release", `-DAutoBind_DIR=${root}`];
  output(root, "cmake", "-S", path.join("bench", "c"), "-B", folder, ...settings);
  output(folder, "ninja", "-j2");
  // Each process has its own addresses, which can cost a call a cycle.
  const runs = Array.from({ length: 5 }, () =>
    measured.parse(JSON.parse(output(folder, path.join(folder, "time_calls")))),
  );
  const least = (loop: string): number => Math.min(...runs.map(({ times }) => times[loop] ?? NaN));
  table(
    ["C API", "AutoBind, ns", "Compared with, ns", "Ratio", "Target"],
    rows.map(({ title, loop, base, limit }) => [
      title,
      ...[least(loop), least(base)].map((time) => time.toFixed(1)),
      (least(loop) / least(base)).toFixed(2),
      String(limit),
    ]),
  );
  const growth = Math.max(...runs.map((run) => run.growth));
  console.log(
    `A million handles of each kind, made and released, grew the heap by ${growth} bytes.`,
  );
}
