/** Reads, compiles and renders the templates of some folders. */
import nunjucks, { type Code, type Environment } from "nunjucks/src/environment.js";
import type { Diagnostics } from "../../diagnostics/diagnostic.ts";
import { templateOptions } from "../../emit/blocks/template.ts";
import { readTextFile } from "../../spec/text-file.ts";
import { compile, type Program } from "./compile.ts";
import { filters, functions } from "./filters.ts";
import { suffix, type TemplateFile, type TemplateFolder } from "./folders.ts";
import { Mistake } from "./mistake.ts";
import { Runtime } from "./runtime.ts";

export class Engine {
  private readonly compiled = new Map<string, Code>();
  private readonly environments = new Map<TemplateFolder, Environment>();
  private readonly program: Program;
  private readonly runtime: Runtime;

  /** Reports the mistakes that show without rendering, even in a template that nothing uses. */
  constructor(
    private readonly folders: readonly TemplateFolder[],
    private readonly diagnostics: Diagnostics,
  ) {
    const { filters, tests, globals } = this.newEnvironment([]);
    this.program = {
      filters: Object.keys(filters),
      tests: Object.keys(tests),
      places: [],
      variables: new Set(["api", "vars", "class", "loop", "caller", ...Object.keys(globals)]),
    };
    const all = folders.flatMap(({ files }) => [...files.values()]);
    this.runtime = new Runtime(
      this.program,
      all.map(({ name }) => name),
    );
    for (const template of all.filter(({ name }) => name.endsWith(suffix)))
      this.attempt(() => this.codeOf(template));
  }

  /** The files that have been read. */
  get sources(): string[] {
    return [...this.compiled.keys()];
  }

  /** Undefined after it has reported a mistake. `task` says what the text was to be. */
  render(folder: TemplateFolder, name: string, values: object, task: string): string | undefined {
    const environment =
      this.environments.get(folder) ?? this.newEnvironment([folder, ...this.folders]);
    this.environments.set(folder, environment);
    // As globals, they reach imported macros too.
    Object.assign(environment.globals, values);
    const render = (): string => environment.render(Runtime.keyOf(name), {});
    return this.attempt(() => this.runtime.run(render), task);
  }

  private attempt<Result>(work: () => Result, task?: string): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      const { message, position } = error;
      const hint = [error.hint, task && `it happened while rendering ${task}`].filter(Boolean);
      this.diagnostics.error({ code: "bad-template", message, position, hint: hint.join("\n") });
      return undefined;
    }
  }

  private codeOf({ name, file }: TemplateFile): Code {
    const known = this.compiled.get(file);
    if (known) return known;
    const source = readTextFile(file, "template", this.diagnostics);
    if (!source) throw new Mistake(`the template \`${name}\` cannot be read`);
    const code = this.runtime.adopt(compile(source, name, this.program));
    this.compiled.set(file, code);
    return code;
  }

  /** The first of `folders` that has a name gives the template. */
  private newEnvironment(folders: readonly TemplateFolder[]): Environment {
    const environment = new nunjucks.Environment(
      {
        getSource: (key) => {
          const [found] = folders.flatMap(({ files }) => files.get(key.slice(1)) ?? []);
          return found ? { src: { type: "code", obj: this.codeOf(found) }, path: key } : null;
        },
      },
      { ...templateOptions },
    );
    Object.assign(environment.filters, filters);
    Object.assign(environment.globals, functions);
    // `select` looks a test up by a name that the template computes.
    Object.setPrototypeOf(environment.tests, null);
    return environment;
  }
}
