/** The names that each scope of the stubs defines. */
import type { Callable, Property } from "../plan/plan-callables.ts";
import type { Alias, PlannedClass } from "../plan/plan.ts";
import { Contents, nameOf, type ModuleContents, type Nested } from "../typing/modules.ts";

export interface StubModule extends ModuleContents {
  readonly names: ReadonlySet<string>;
  /** With the members of its classes. */
  readonly allNames: ReadonlySet<string>;
}

function namesIn(
  { classes, enums }: Nested,
  members: readonly (Callable | Property | Alias)[],
): string[] {
  const exported = enums.flatMap(({ exportsValues, values }) => (exportsValues ? values : []));
  return [
    ...[...classes, ...enums].map(nameOf),
    ...[...members, ...exported].map(({ name }) => name),
  ];
}

export function memberNames(contents: Contents, planned: PlannedClass): string[] {
  const { decl, callables, properties, aliases, attributes = {} } = planned;
  return [
    ...namesIn(contents.in(decl), [...callables, ...properties, ...aliases]),
    ...Object.keys(attributes),
  ];
}

export function stubModules(contents: Contents): StubModule[] {
  const deepNames = ({ classes, enums }: Nested): string[] => [
    ...enums.flatMap(({ values }) => values.map(({ name }) => name)),
    ...classes.flatMap((planned) => [
      ...memberNames(contents, planned),
      ...deepNames(contents.in(planned.decl)),
    ]),
  ];
  return contents.modules.map((module) => {
    const { functions, properties, aliases, children, extras } = module;
    const names = [
      ...namesIn(module, [...functions, ...properties, ...aliases]),
      ...children,
      ...module.errors,
      ...(module.templates ?? []).map(({ name }) => name),
      ...extras.flatMap(({ attributes = {} }) => Object.keys(attributes)),
    ];
    return {
      ...module,
      names: new Set(names),
      allNames: new Set([...names, ...deepNames(module)]),
    };
  });
}
