/** What runs before and after all the bindings: importing linked modules, and the user's code. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { spellCode } from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { pythonExceptions } from "../../../spec/rules/rule.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import type { LinkedModule, ModuleExtras, Plan } from "../plan/plan.ts";
import { renderAttributes } from "./attributes.ts";
import { renderAnnotated } from "./conditions.ts";
import { GroupNames, renderScope, type Group } from "./groups.ts";

function hook(
  blocks: Blocks,
  names: GroupNames,
  path: PythonPath,
  when: "starts" | "ends",
  defs: readonly string[],
): Group[] {
  if (defs.length === 0) return [];
  const name = names.take([...path, when === "starts" ? "start" : "end"]);
  const code = blocks.render("module_hook_fmt", {
    name: `run_${name}`,
    scope: renderScope(blocks, path),
    defs: defs.join("\n"),
  });
  return [{ name, [when]: `run_${name}`, code, cost: defs.length }];
}

function renderLink(blocks: Blocks, { name, adopted, exceptions }: LinkedModule): string {
  const adoptions = adopted.map((each) =>
    renderAnnotated(blocks, each, (own) =>
      own.render("adoption_fmt", { type: spellType(each.type), path: each.python }),
    ),
  );
  const catches = exceptions.map((each) =>
    renderAnnotated(blocks, each, (own) =>
      own.render("linked_exception_fmt", { type: spellType(each.type) }),
    ),
  );
  return blocks.render("link_fmt", { name, adoptions: [...adoptions, ...catches].join("\n") });
}

function extrasGroups(
  blocks: Blocks,
  { path, doc, attributes, injected }: ModuleExtras,
  names: GroupNames,
): Group[] {
  const { start, end, extension, fileEnd } = injected;
  const last = [
    ...renderAttributes(
      blocks,
      { ...(doc === undefined ? {} : { __doc__: doc }), ...attributes },
      "scope",
    ),
    ...(extension
      ? [blocks.render("extension_fmt", { class_name: "", function: spellCode(extension) })]
      : []),
    ...end.map(spellCode),
  ];
  const definitions =
    fileEnd.length > 0
      ? [
          {
            name: names.take([...path, "file_end"]),
            ending: fileEnd.map(spellCode).join("\n"),
            cost: 1,
          },
        ]
      : [];
  return [
    ...hook(blocks, names, path, "starts", start.map(spellCode)),
    ...hook(blocks, names, path, "ends", last),
    ...definitions,
  ];
}

export function hookGroups(
  { linked, extras, features, statusErrors }: Plan,
  blocks: Blocks,
  names: GroupNames,
): Group[] {
  const first = [
    ...(features.has("ownership") ? [blocks.render("tracking_fmt", {})] : []),
    ...statusErrors.map((name) =>
      blocks.render("status_error_fmt", { name, is_builtin: pythonExceptions.includes(name) }),
    ),
    ...linked.map((module) => renderLink(blocks, module)),
  ];
  return [
    ...hook(blocks, names, [], "starts", first),
    ...extras.flatMap((each) => extrasGroups(blocks.with(each.variables), each, names)),
  ];
}
