/** How one stub file writes each name, and the imports that this takes. */
import type { ClassDecl, EnumDecl } from "../../../model/declarations.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import type { PlanIndex } from "../typing/plan-index.ts";
import type { Namer } from "../typing/types.ts";
import type { StubModule } from "./modules.ts";

/** Where the names are that a user's `stub_type` may write bare. */
const homes: Record<string, string> = Object.fromEntries([
  ...["Any", "Literal", "Optional", "Union"].map((name) => [name, "typing"] as const),
  ...["Callable", "Iterable", "Iterator", "Mapping", "Sequence"].map(
    (name) => [name, "collections.abc"] as const,
  ),
]);

export class FileNamer {
  private readonly imports = new Set<string>();
  /** From what is imported to its name in this file. */
  private readonly known = new Map<string, string>();
  private readonly privateAliases: string[] = [];

  constructor(
    private readonly plan: PlanIndex,
    private readonly module: StubModule,
    private readonly modules: readonly StubModule[],
  ) {}

  /** `members` are the names in a class's body, which hide those around it. */
  within(members: ReadonlySet<string>): Namer {
    const isHidden = (name: string): boolean => members.has(name) || this.module.names.has(name);
    const standard = (name: string): string => {
      if (name === "None" || name === "...") return name;
      const dot = name.lastIndexOf(".");
      if (dot < 0) return isHidden(name) ? standard(`builtins.${name}`) : name;
      const home = name.slice(0, dot);
      const alias = isHidden(home.replace(/\..*/, "")) && `_${home.replaceAll(".", "_")}`;
      this.imports.add(alias ? `import ${home} as ${alias}` : `import ${home}`);
      return `${alias || home}${name.slice(dot)}`;
    };
    return {
      standard,
      bound: (decl) => this.bound(decl, members) ?? standard("typing.Any"),
      written: (text) =>
        text.replace(/"[^"]*"|'[^']*'|[A-Za-z_][\w.]*/g, (name) => {
          if (/^["']/.test(name)) return name;
          const home = Object.hasOwn(homes, name) ? homes[name] : undefined;
          const own = this.findOwn(name.split("."));
          return own ? this.own(own, members) : standard(home ? `${home}.${name}` : name);
        }),
    };
  }

  /** What goes before the definitions, and what after them. */
  frame(): { imports: string[]; aliases: string[] } {
    const children = this.module.children.map((name) => `from . import ${name} as ${name}`);
    const isPlain = (line: string): boolean => line.startsWith("import");
    const sorted = [...this.imports].sort();
    return {
      imports: [...sorted.filter(isPlain), ...sorted.filter((line) => !isPlain(line)), ...children],
      aliases: this.privateAliases,
    };
  }

  /** As Python would look it up from this module, or else from the top. */
  private findOwn(path: PythonPath): PythonPath | undefined {
    return [[...this.module.path, ...path], path].find((full) => {
      const home = this.homeOf(full);
      return home.names.has(full[home.path.length] ?? "");
    });
  }

  private homeOf(full: PythonPath): StubModule {
    const around = this.modules.filter(
      ({ path }) => path.length < full.length && path.every((name, index) => name === full[index]),
    );
    return around.toSorted((a, b) => b.path.length - a.path.length)[0] ?? this.module;
  }

  private bound(decl: ClassDecl | EnumDecl, members: ReadonlySet<string>): string | undefined {
    const place = this.plan.placeOf(decl);
    if (place?.module === undefined) return place && this.own(place.path, members);
    const alias = `_${place.module.replaceAll(".", "_")}`;
    this.imports.add(`import ${place.module} as ${alias}`);
    return [alias, ...place.path].join(".");
  }

  private own(full: PythonPath, members: ReadonlySet<string>): string {
    const home = this.homeOf(full);
    const [name = "", ...inner] = full.slice(home.path.length);
    if (home === this.module && !members.has(name)) return [name, ...inner].join(".");
    const key = [...home.path, name].join(".");
    const alias = this.known.get(key) ?? this.introduce(home, name);
    this.known.set(key, alias);
    return [alias, ...inner].join(".");
  }

  private introduce(home: StubModule, name: string): string {
    const taken = new Set([...this.module.allNames, ...this.known.values()]);
    let alias = name;
    for (let number = 1; taken.has(alias); number++) alias = `_${name}${number > 1 ? number : ""}`;
    if (home === this.module) this.privateAliases.push(`${alias} = ${name}`);
    else {
      const renamed = alias === name ? "" : ` as ${alias}`;
      this.imports.add(`from ${this.relative(home)} import ${name}${renamed}`);
    }
    return alias;
  }

  /** Relative, so that the stubs hold in whatever package the module is put. */
  private relative({ path }: StubModule): string {
    const { path: own, children } = this.module;
    const folder = children.length > 0 ? own : own.slice(0, -1);
    const differs = folder.findIndex((name, index) => name !== path[index]);
    const shared = differs < 0 ? folder.length : differs;
    return ".".repeat(folder.length - shared + 1) + path.slice(shared).join(".");
  }
}
