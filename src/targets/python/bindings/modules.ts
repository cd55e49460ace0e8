/** Renders what stands directly in a module or submodule. */
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { bucketCount, spread } from "../../../emit/parts.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import type { PlannedEnum, PlannedModule } from "../plan/plan.ts";
import { renderAlias, renderAttributes, renderProperty } from "./attributes.ts";
import { CallableRenderer } from "./callables.ts";
import { renderAnnotated } from "./conditions.ts";
import { renderEnum } from "./enums.ts";
import { GroupNames, renderScope, type Group } from "./groups.ts";
import { renderTemplate } from "./subscripts.ts";

/** Compilers slow down sharply on very long functions. */
const definitionsPerFunction = 100;

export function enumsGroup(
  blocks: Blocks,
  path: PythonPath,
  enums: readonly PlannedEnum[],
  name: string,
): Group {
  const declares = `declare_${name}`;
  const defs = enums.map((planned) => renderEnum(blocks, planned, "scope")).join("\n");
  return {
    name,
    declares,
    code: blocks.render("cppbody_fmt", { name: declares, scope: renderScope(blocks, path), defs }),
    cost: enums.length,
  };
}

export function moduleGroups(
  blocks: Blocks,
  { path, functions, properties, aliases, templates = [] }: PlannedModule,
  names: GroupNames,
): Group[] {
  const all = [
    ...functions.map((callable) => ({
      name: callable.name,
      text: renderAnnotated(blocks, callable, (own) =>
        own.render("free_func_fmt", new CallableRenderer(own).parts(callable)),
      ),
    })),
    // After all the overloads, which the function must be built-in to take.
    ...functions.flatMap(({ name, attributes, conditions }) =>
      renderAttributes(blocks, attributes, "scope", { owner: name }).map((text) => ({
        name,
        text: renderAnnotated(blocks, { conditions }, () => text),
      })),
    ),
    ...templates.map((template) => ({
      name: template.name,
      text: renderTemplate(blocks, template, "scope", (callable) =>
        blocks.render("free_func_fmt", new CallableRenderer(blocks).parts(callable)),
      ),
    })),
    ...properties.map((property) => ({
      name: property.name,
      text: renderProperty(blocks, property, "scope"),
    })),
    ...aliases.map((alias) => ({ name: alias.name, text: renderAlias(blocks, alias, "scope") })),
  ];
  return spread(all, bucketCount(all.length, definitionsPerFunction)).map((definitions) => {
    const name = names.take(path);
    const binds = `bind_${name}`;
    const defs = definitions.map(({ text }) => text).join("\n");
    return {
      name,
      binds,
      code: blocks.render("cppbody_fmt", { name: binds, scope: renderScope(blocks, path), defs }),
      cost: definitions.length,
    };
  });
}
