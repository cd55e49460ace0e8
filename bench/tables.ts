/** Prints the results as Markdown, ready for docs/performance.md. */
import type { Cost } from "./machine.ts";

export interface Result {
  readonly workload: string;
  readonly tool: string;
  readonly total: Cost;
  readonly generation?: number;
  readonly rebuild: number;
  readonly kilobytes: number;
  readonly importing: number;
  readonly callables: number;
  readonly calls: Readonly<Record<string, number>>;
}

function table(head: readonly string[], rows: readonly (readonly string[])[]): void {
  if (rows.length > 0)
    console.log(
      `${[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`,
    );
}

export function printTables(
  results: readonly Result[],
  scale: readonly [Cost, Cost] | undefined,
): void {
  table(
    [
      "Workload",
      "Tool",
      "Callables",
      "Generation, s",
      "Clean build, s",
      "Rebuild, s",
      "Peak, MB",
      "Size, KB",
      "Import, ms",
    ],
    results.map(
      ({ workload, tool, callables, generation, total, rebuild, kilobytes, importing }) => [
        ...[workload, tool, String(callables), generation?.toFixed(1) ?? ""],
        ...[
          total.seconds.toFixed(1),
          rebuild.toFixed(1),
          total.megabytes.toFixed(0),
          kilobytes.toFixed(0),
          importing.toFixed(1),
        ],
      ],
    ),
  );
  const calling = results.filter(({ calls }) => Object.keys(calls).length > 0);
  const calls = Object.keys(calling[0]?.calls ?? {});
  table(
    ["Call, ns", ...calling.map(({ tool }) => tool)],
    calls.map((call) => [call, ...calling.map((result) => result.calls[call]?.toFixed(0) ?? "")]),
  );

  const find = (workload: string, tool: string): Result | undefined =>
    results.find((each) => each.workload === workload && each.tool.startsWith(tool));
  const [ours, plain] = [find("synthetic", "AutoBind"), find("synthetic", "pybind11")];
  const ratios: [string, number | undefined, number | undefined, number][] = [
    ["Clean build, to pybind11 by hand", ours?.total.seconds, plain?.total.seconds, 0.6],
    ...[...new Set(results.map(({ workload }) => workload))].map(
      (workload): (typeof ratios)[number] => [
        `Clean build of ${workload}, to Binder`,
        find(workload, "AutoBind")?.total.seconds,
        find(workload, "Binder")?.total.seconds,
        0.5,
      ],
    ),
    ["Rebuild, to the clean build by hand", ours?.rebuild, plain?.total.seconds, 0.3],
    ["Size, to pybind11 by hand", ours?.kilobytes, plain?.kilobytes, 0.8],
    ...calls.map((call): (typeof ratios)[number] => [
      `Call with ${call}, to pybind11 by hand`,
      ours?.calls[call],
      plain?.calls[call],
      1.1,
    ]),
    ["Generating 2,000 classes, to 200", scale?.[1].seconds, scale?.[0].seconds, 10],
    ["Its peak memory, in GB", scale?.[1].megabytes, 1024, 1.5],
  ];
  table(
    ["AutoBind", "Measured", "Target"],
    ratios.flatMap(([name, value, base, target]) =>
      value === undefined || base === undefined
        ? []
        : [[name, (value / base).toFixed(2), String(target)]],
    ),
  );
  if (scale)
    console.log(
      `Generating 200 classes took ${scale[0].seconds} s, and 2,000 took ${scale[1].seconds} s.`,
    );
}
