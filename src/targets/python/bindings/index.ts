/** Renders a plan as the source files of an extension module. The back ends differ in their text blocks. */
import { groupBy } from "../../../collections.ts";
import type { Diagnostics } from "../../../diagnostics/diagnostic.ts";
import type { Blocks } from "../../../emit/blocks/blocks.ts";
import type { BlockName } from "../../../emit/blocks/catalogue.ts";
import type { OutputFile } from "../../../emit/files.ts";
import { include } from "../../../emit/headers.ts";
import { costOf, largestPart, partCount, spread, spreadEvenly } from "../../../emit/parts.ts";
import type { Plan } from "../plan/plan.ts";
import { classGroup } from "./classes.ts";
import { enumOperatorsGroup } from "./enums.ts";
import { GroupNames, type Group } from "./groups.ts";
import { hookGroups } from "./hooks.ts";
import type { Layout } from "./layout.ts";
import { enumsGroup, moduleGroups } from "./modules.ts";
import { withRuntimeRenamed } from "./runtime-namespace.ts";
import { runtimeFiles } from "./runtime.ts";
import { renderSharedHeader } from "./shared-header.ts";

export function emitBindings(
  plan: Plan,
  blocks: Blocks,
  layout: Layout,
  diagnostics: Diagnostics,
): OutputFile[] {
  const { module, backend, files, headers, singleFile, fillsAllParts } = layout;
  const groups = groupsOf(plan, blocks);
  const cost = costOf(groups);
  const count = fillsAllParts ? files.parts.length : partCount(cost, files.parts.length);
  const grouped = (fillsAllParts ? spread : spreadEvenly)(groups, singleFile ? 1 : count);
  if (cost / grouped.length > largestPart) {
    diagnostics.warn({
      code: "large-part",
      message: "a part of this module may need more than 2 GB to compile",
      hint: singleFile
        ? "the headers define functions or variables that are not inline, which keeps all bindings in one part"
        : `set \`shards: ${partCount(cost, Infinity)}\` in the config file`,
    });
  }
  const runtime = runtimeFiles(plan.features, backend.name);
  const functions = (["starts", "declares", "binds", "ends"] as const).flatMap((phase) =>
    groups.flatMap((group) => group[phase] ?? []),
  );
  const withOwnNames = (code: string): string =>
    plan.declaresPy ? blocks.render("own_names_fmt", { code }) : code;
  // Our header sets up the library, so it must come before any that an override includes.
  const first = (block: BlockName): string =>
    blocks.isOverridden(block) ? `${include(blocks, files.runtimeHeader)}\n` : "";

  const mainWith = (entry: string): string =>
    first("common_cpp_body_fmt") +
    blocks.render("common_cpp_body_fmt", {
      module,
      includes: [
        include(blocks, files.runtimeHeader),
        include(blocks, files.runtime),
        "",
        entry,
      ].join("\n"),
      forwards: withOwnNames(
        functions.map((name) => blocks.render("init_fun_forward_fmt", { name })).join("\n"),
      ),
      defs: [
        ...functions.map((name) => blocks.render("init_fun_signature_fmt", { name })),
        blocks.render("finish_fmt", {}),
      ].join("\n"),
    });
  const guarded = mainWith(blocks.render("entry_fmt", { module }));
  // An overridden block may define an entry point of another name or kind.
  const hasEntry = new RegExp(`_MODULE\\s*\\(\\s*${module}\\s*,`).test(guarded);
  const main = hasEntry ? guarded : mainWith("");
  const parts = files.parts.map((name, index) => {
    const inPart = grouped[index] ?? [];
    const joined = (part: (group: Group) => string | undefined): string =>
      inPart.flatMap((group) => part(group) ?? []).join("\n\n");
    if (inPart.length === 0) return { name, text: "// This part is empty until the module grows." };
    const text =
      first("module_cpp_fmt") +
      blocks.render("module_cpp_fmt", {
        module,
        includes: [include(blocks, files.bindings), joined(({ preamble }) => preamble)]
          .filter(Boolean)
          .join("\n\n"),
        trampoline_str: joined(({ trampoline }) => trampoline),
        publicist_str: joined(({ publicist }) => publicist),
        defs: joined(({ code, ending }) =>
          [code && withOwnNames(code), ending].filter(Boolean).join("\n\n"),
        ),
      });
    return { name, text };
  });
  const sources = [
    { name: files.module, text: main },
    ...parts,
    ...(files.library && backend.source
      ? [{ name: files.library, text: include(blocks, backend.source, true) }]
      : []),
    { name: files.bindings, text: renderSharedHeader(plan, blocks, layout) },
    { name: files.headers, text: headers },
    { name: files.runtimeHeader, text: runtime.header },
    { name: files.runtime, text: runtime.implementation },
  ];
  return plan.takenWords.has("autobind")
    ? withRuntimeRenamed(sources, runtime.header + runtime.implementation)
    : sources;
}

function groupsOf(plan: Plan, blocks: Blocks): Group[] {
  const { classes, enums, modules } = plan;
  const names = new GroupNames(plan.takenWords);
  const nested = groupBy(enums, ({ outer }) => outer);
  const byModule = groupBy(nested.get(undefined) ?? [], ({ path }) => path.slice(0, -1).join("."));
  return [
    ...classes.map((planned) =>
      classGroup(blocks, planned, nested.get(planned.decl) ?? [], names.take(planned.path)),
    ),
    ...[...byModule].map(([dotted, inModule]) => {
      const path = dotted.split(".").filter(Boolean);
      return enumsGroup(blocks, path, inModule, names.take([...path, "enums"]));
    }),
    ...enums
      .filter(({ operators }) => operators.length > 0)
      .map((planned) => enumOperatorsGroup(blocks, planned, names.take(planned.path))),
    ...modules.flatMap((planned) => moduleGroups(blocks, planned, names)),
    ...hookGroups(plan, blocks, names),
  ];
}
