/** Sorts what a plan holds by the module or class that it stands in. */
import { groupBy } from "../../../collections.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import { pythonExceptions } from "../../../spec/rules/rule.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import type { ModuleExtras, Plan, PlannedClass, PlannedEnum, PlannedModule } from "../plan/plan.ts";

export interface Nested {
  readonly classes: readonly PlannedClass[];
  readonly enums: readonly PlannedEnum[];
}

export interface ModuleContents extends PlannedModule, Nested {
  readonly extras: readonly ModuleExtras[];
  /** The exceptions that it has for status codes. */
  readonly errors: readonly string[];
  /** The names of its submodules. */
  readonly children: readonly string[];
}

export class Contents {
  readonly modules: readonly ModuleContents[];
  private readonly classes: ReadonlyMap<ClassDecl | string, readonly PlannedClass[]>;
  private readonly enums: ReadonlyMap<ClassDecl | string, readonly PlannedEnum[]>;

  constructor(plan: Plan) {
    const around = ({ outer, path }: PlannedClass | PlannedEnum): ClassDecl | string =>
      outer ?? path.slice(0, -1).join(".");
    this.classes = groupBy(plan.classes, around);
    this.enums = groupBy(plan.enums, around);
    const used = [
      ...[...this.classes.keys(), ...this.enums.keys()].filter((key) => typeof key === "string"),
      ...[...plan.modules, ...plan.extras].map(({ path }) => path.join(".")),
    ];
    const withParents = used.flatMap((dotted) =>
      dotted.split(".").map((_, index, path) => path.slice(0, index + 1).join(".")),
    );
    const paths = [...new Set(["", ...withParents])]
      .sort()
      .map((dotted): PythonPath => dotted.split(".").filter(Boolean));
    this.modules = paths.map((path) => {
      const isHere = (other: PythonPath): boolean => other.join(".") === path.join(".");
      const parts = plan.modules.filter((module) => isHere(module.path));
      return {
        path,
        ...this.in(path.join(".")),
        functions: parts.flatMap(({ functions }) => functions),
        properties: parts.flatMap(({ properties }) => properties),
        aliases: parts.flatMap(({ aliases }) => aliases),
        templates: parts.flatMap(({ templates = [] }) => templates),
        errors:
          path.length > 0
            ? []
            : plan.statusErrors.filter((name) => !pythonExceptions.includes(name)),
        extras: plan.extras.filter((extras) => isHere(extras.path)),
        children: paths.flatMap((other) => (isHere(other.slice(0, -1)) ? other.slice(-1) : [])),
      };
    });
  }

  /** The types directly in a class, or in the module at a dotted path. */
  in(scope: ClassDecl | string): Nested {
    return { classes: this.classes.get(scope) ?? [], enums: this.enums.get(scope) ?? [] };
  }
}

export function nameOf({ path }: { readonly path: PythonPath }): string {
  return path.at(-1) ?? "";
}
