/** Prints the results as Markdown, ready for docs/performance.md. */
import { backendNames } from "../src/backends.ts";
import type { Cost } from "./machine.ts";

export interface Built {
  readonly workload: string;
  readonly tool: string;
  readonly total: Cost;
  readonly generation?: number;
  readonly rebuild: number;
  /** Another clean build, with the runtime kept. */
  readonly again?: number;
  readonly kilobytes: number;
  readonly callables: number;
}

export interface Result extends Built {
  readonly importing: number;
  readonly importingAfterEnum: number;
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): void {
  if (rows.length > 0)
    console.log(
      `${[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`,
    );
}

type Ratio = [name: string, value: number | undefined, base: number | undefined, target: number];

/** As parts of what pybind11 by hand takes. */
const targets = {
  pybind11: { build: 0.28, rebuild: 0.1, size: 0.5, call: 0.75 },
  nanobind: { build: 0.2, rebuild: 0.08, size: 0.42, call: 0.35 },
};

export function printRatios(title: string, ratios: readonly Ratio[]): void {
  table(
    [title, "Measured", "Target"],
    ratios.flatMap(([name, value, base, target]) =>
      value === undefined || base === undefined
        ? []
        : [[name, (value / base).toFixed(2), String(target)]],
    ),
  );
}

export function printTables(
  results: readonly Result[],
  times: ReadonlyMap<string, Readonly<Record<string, number>>>,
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
      "After `enum`, ms",
    ],
    results.map(
      ({
        workload,
        tool,
        callables,
        generation,
        total,
        rebuild,
        kilobytes,
        importing,
        importingAfterEnum,
      }) => [
        ...[workload, tool, String(callables), generation?.toFixed(1) ?? ""],
        ...[
          total.seconds.toFixed(1),
          rebuild.toFixed(1),
          total.megabytes.toFixed(0),
          kilobytes.toFixed(0),
          importing.toFixed(1),
          importingAfterEnum.toFixed(1),
        ],
      ],
    ),
  );
  const calls = Object.keys([...times.values()][0] ?? {});
  table(
    ["Call, ns", ...times.keys()],
    calls.map((call) => [call, ...[...times.values()].map((own) => own[call]?.toFixed(0) ?? "")]),
  );

  const find = (workload: string, tool: string): Result | undefined =>
    results.find((each) => each.workload === workload && each.tool === tool);
  const plain = find("synthetic", "pybind11 by hand");
  const ofCalls = (ours: string, peer: string, target: number): Ratio[] =>
    calls.map((call) => [
      `Call with ${call}, to ${peer}`,
      times.get(ours)?.[call],
      times.get(peer)?.[call],
      target,
    ]);
  for (const backend of backendNames) {
    const tool = `AutoBind with ${backend}`;
    const ours = find("synthetic", tool);
    const target = targets[backend];
    const ratios: Ratio[] = [
      ["Clean build, to pybind11 by hand", ours?.total.seconds, plain?.total.seconds, target.build],
      ["The same with the runtime kept", ours?.again, plain?.total.seconds, target.build],
      ...[...new Set(results.map(({ workload }) => workload))].map((workload): Ratio => [
        `Clean build of ${workload}, to Binder`,
        find(workload, tool)?.total.seconds,
        find(workload, "Binder")?.total.seconds,
        0.5,
      ]),
      ["Rebuild, to the clean build by hand", ours?.rebuild, plain?.total.seconds, target.rebuild],
      ["Size, to pybind11 by hand", ours?.kilobytes, plain?.kilobytes, target.size],
      ...ofCalls(tool, "pybind11 by hand", target.call),
      ...["pugixml", "GeographicLib"].map((workload): Ratio => [
        `Import of ${workload}, to Binder`,
        find(workload, tool)?.importing,
        find(workload, "Binder")?.importing,
        1.25,
      ]),
      ...(backend === "nanobind"
        ? [
            ...ofCalls(tool, "nanobind by hand", 1.1),
            ...["synthetic", "pugixml"].map((workload): Ratio => [
              `Clean build of ${workload}, to SWIG`,
              find(workload, tool)?.total.seconds,
              find(workload, "SWIG")?.total.seconds,
              1,
            ]),
            ...ofCalls(tool, "SWIG", 1),
          ]
        : []),
    ];
    printRatios(tool, ratios);
  }
}
