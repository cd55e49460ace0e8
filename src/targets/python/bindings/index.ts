/** Renders a plan as the source files of an extension module. The back ends differ in their text blocks. */
import { groupBy } from "../../../collections.ts";
import { Diagnostics } from "../../../diagnostics/diagnostic.ts";
import { Blocks } from "../../../emit/blocks/blocks.ts";
import type { OutputFile } from "../../../emit/files.ts";
import { include } from "../../../emit/headers.ts";
import type { Plan } from "../plan/plan.ts";
import { classGroup } from "./classes.ts";
import { enumOperatorsGroup } from "./enums.ts";
import { GroupNames, type Group } from "./groups.ts";
import { hookGroups } from "./hooks.ts";
import type { Layout } from "./layout.ts";
import { enumsGroup, moduleGroups } from "./modules.ts";
import { partsOf } from "./parts.ts";
import { withRuntimeRenamed } from "./runtime-namespace.ts";
import { runtimeFiles } from "./runtime.ts";
import { SharedHeader } from "./shared-header.ts";
import { SourceFrame } from "./source-frame.ts";

export async function emitBindings(
  plan: Plan,
  blocks: Blocks,
  layout: Layout,
  diagnostics: Diagnostics,
): Promise<OutputFile[]> {
  const { backend, files, headers } = layout;
  const groups = groupsOf(plan, blocks);
  const shared = new SharedHeader(plan, blocks, layout);
  const filled = await partsOf({ plan, groups, shared, layout }, diagnostics);
  const isRenamed = plan.takenWords.has("autobind");
  const runtime = runtimeFiles({
    features: plan.features,
    backend: backend.name,
    includeHeader: include(blocks, files.runtimeHeader),
    mayLinkCore: !isRenamed,
  });
  const frame = new SourceFrame(blocks, layout, plan.declaresPy);
  const parts = files.parts.map((name, index) => ({
    name,
    text: frame.part(filled[index]?.groups ?? [], filled[index]?.opening),
  }));
  const sources = [
    { name: files.module, text: frame.main(groups) },
    ...parts,
    ...(files.library && backend.source
      ? [{ name: files.library, text: include(blocks, backend.source, true) }]
      : []),
    { name: files.bindings, text: shared.text() },
    { name: files.headers, text: headers.code },
    { name: files.runtimeHeader, text: runtime.header },
    { name: files.runtime, text: runtime.implementation },
  ];
  return isRenamed ? withRuntimeRenamed(sources, runtime.header + runtime.implementation) : sources;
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
