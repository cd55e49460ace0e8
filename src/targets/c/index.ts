/** The files that the plan of a C API becomes. */
import path from "node:path";
import { groupBy } from "../../collections.ts";
import { Blocks } from "../../emit/blocks/blocks.ts";
import { cFileNames, signed, type CFileNames, type OutputFile } from "../../emit/files.ts";
import { include } from "../../emit/headers.ts";
import { costOf, partCount, spread, spreadEvenly } from "../../emit/parts.ts";
import { asSystemHeader, includeJoiner } from "../../emit/runtime.ts";
import { spellCode } from "../../model/expression.ts";
import type { ModuleSettings } from "../../spec/module-settings.ts";
import type { Settings } from "../../spec/settings.ts";
import type { Spec } from "../../spec/spec.ts";
import type { CFunction, Plan } from "./plan/plan.ts";
import { classDefinition, functionDefinition } from "./sources/definitions.ts";
import { renderExports, renderHeader } from "./sources/header.ts";
import { renderSharedHeader } from "./sources/shared-header.ts";

export interface Rendering {
  readonly settings: Settings;
  readonly spec: Spec;
  readonly own: ModuleSettings;
  readonly blocks: Blocks;
  /** The code that includes the user's headers, and whether they define what is not inline. */
  readonly headers: { readonly code: string; readonly defineSymbols: boolean };
}

/** All the files but the description and the report. */
export function renderC(
  plan: Plan,
  { settings, spec, own, blocks, headers }: Rendering,
): OutputFile[] {
  const { module } = plan;
  const files = cFileNames(module, settings.shards);
  const join = includeJoiner();
  const included = (...names: string[]): string =>
    names.map((name) => include(blocks, name)).join("\n");
  const parts = renderParts(
    plan,
    blocks,
    files,
    plan.hasFileState || headers.defineSymbols ? 1 : settings.shards,
  );
  return [
    { name: files.header, text: renderHeader(plan, blocks) },
    { name: files.exports, text: renderExports(plan, blocks) },
    {
      name: files.module,
      text: blocks.render("c_module_fmt", {
        module,
        includes: included(files.runtimeHeader, files.header),
      }),
    },
    ...parts,
    { name: files.shared, text: renderSharedHeader(plan, blocks, files, own.includes) },
    { name: files.headers, text: headers.code },
    {
      name: files.runtimeHeader,
      text: `#pragma once\n${asSystemHeader}${join("autobind_c/autobind_c.hpp")}`,
    },
    {
      name: files.runtimeSource,
      text: `${included(files.runtimeHeader)}\n${join("autobind_c/runtime/runtime.ipp")}`,
    },
  ].map((file) => signed(file, path.basename(spec.file), own.licence));
}

/** Without a `count`, there are as many as pay. */
function renderParts(
  plan: Plan,
  blocks: Blocks,
  files: CFileNames,
  count: number | undefined,
): OutputFile[] {
  const { module } = plan;
  const defined = (all: readonly CFunction[]): string =>
    all.map((each) => functionDefinition(blocks, module, each)).join("\n\n");
  const groups = [
    ...plan.structs.map(({ c, functions }) => ({
      name: c,
      cost: functions.length,
      code: defined(functions),
    })),
    ...plan.classes.map((each) => ({
      name: each.c,
      cost: each.functions.length + 1,
      code: classDefinition(blocks, module, each),
    })),
    ...[...groupBy(plan.functions, ({ name }) => name)].map(([name, all]) => ({
      name,
      cost: all.length,
      code: defined(all),
    })),
  ];
  const grouped =
    count === undefined
      ? spreadEvenly(groups, partCount(costOf(groups), files.parts.length))
      : spread(groups, count);
  return files.parts.map((name, index) => {
    const codes = [
      ...(grouped[index] ?? []).map(({ code }) => code),
      ...(index === 0 ? plan.injected.end.map(spellCode) : []),
    ];
    if (codes.length === 0) return { name, text: "// This part is empty until the module grows." };
    return {
      name,
      text: blocks.render("c_part_fmt", {
        module,
        includes: include(blocks, files.shared),
        defs: codes.join("\n\n"),
      }),
    };
  });
}
