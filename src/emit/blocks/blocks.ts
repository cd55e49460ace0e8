/** The text blocks of one run: the defaults, with the user's overrides. */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { AnyBackendName } from "../../backends.ts";
import {
  Diagnostics,
  type DiagnosticCode,
  type Position,
  type Problem,
} from "../../diagnostics/diagnostic.ts";
import { SourceText } from "../../diagnostics/position.ts";
import { didYouMean, quotedList } from "../../diagnostics/suggest.ts";
import { packageRoot } from "../../package-root.ts";
import type { BlockOverride } from "../../spec/layers.ts";
import {
  blockNames,
  blockVariables,
  isBlock,
  type BlockName,
  type Variables,
} from "./catalogue.ts";
import { BlockSyntaxError } from "./format-string.ts";
import {
  compileTemplate,
  describeTemplateError,
  type Template,
  type UserVariables,
} from "./template.ts";

/** A back end's folder holds only the blocks in which it differs from pybind11. C's have names of their own. */
export function defaultBlock(name: BlockName, backend: AnyBackendName = "pybind11"): string {
  const folder = path.join(packageRoot, "text_blocks");
  const own = path.join(folder, name.startsWith("c_") ? "c" : backend, `${name}.njk`);
  return readFileSync(existsSync(own) ? own : path.join(folder, `${name}.njk`), "utf8");
}

export function unknownBlock(name: string, position?: Position): Problem {
  const hint = didYouMean(name, blockNames) ?? "`autobind blocks` lists the names";
  return { code: "unknown-block", message: `there is no text block \`${name}\``, position, hint };
}

function variablesOf(name: BlockName): string[] {
  return [...blockVariables[name], "vars"];
}

export class Blocks {
  private constructor(
    private readonly diagnostics: Diagnostics,
    private readonly backend: AnyBackendName,
    private readonly vars: UserVariables,
    private readonly templates = new Map<BlockName, Template>(),
    private readonly overrides = new Map<BlockName, BlockOverride>(),
  ) {}

  /** A faulty override is reported, and the default stands in so that the run can find other errors. */
  static load(
    { blocks: overrides, backend }: { blocks: readonly BlockOverride[]; backend: AnyBackendName },
    vars: UserVariables,
    diagnostics: Diagnostics,
  ): Blocks {
    const blocks = new Blocks(diagnostics, backend, vars);
    for (const override of new Map(overrides.map((each) => [each.name, each])).values()) {
      if (isBlock(override.name)) blocks.override(override.name, override);
      else diagnostics.error(unknownBlock(override.name, override.position));
    }
    return blocks;
  }

  /** The same blocks, with more of the user's variables. */
  with(vars: UserVariables | undefined): Blocks {
    return new Blocks(
      this.diagnostics,
      this.backend,
      { ...this.vars, ...vars },
      this.templates,
      this.overrides,
    );
  }

  isOverridden(name: BlockName): boolean {
    return this.overrides.has(name);
  }

  render<Name extends BlockName>(name: Name, values: Variables<Name>): string {
    const template =
      this.templates.get(name) ??
      compileTemplate(defaultBlock(name, this.backend), variablesOf(name));
    this.templates.set(name, template);
    try {
      const text = template.render(values, this.vars).trimEnd();
      // A block may be put in the middle of a line, where a comment would swallow what follows.
      return this.overrides.has(name) && /\/\/[^\n"]*$/.test(text) ? `${text}\n` : text;
    } catch (error) {
      const override = this.overrides.get(name);
      if (!override) throw error;
      return this.diagnostics.stop(
        problemIn(name, override, "block-syntax", describeTemplateError(error)),
      );
    }
  }

  private override(name: BlockName, override: BlockOverride): void {
    const variables = variablesOf(name);
    try {
      if (override.fault !== undefined) throw new BlockSyntaxError(override.fault);
      const template = compileTemplate(override.text, variables);
      const unknown = template.uses.filter((use) => !variables.includes(use.name));
      for (const use of unknown) {
        const problem = problemIn(
          name,
          override,
          "block-variable",
          `there is no variable \`${use.name}\``,
          use.offset,
        );
        this.diagnostics.error({
          ...problem,
          hint: [didYouMean(use.name, variables), problem.hint].filter(Boolean).join("\n"),
        });
      }
      if (unknown.length > 0) return;
      if (variables.includes("options") && !template.uses.some((use) => use.name === "options"))
        this.diagnostics.warn(problemIn(name, override, "block-variable", lostOptions));
      this.templates.set(name, template);
      this.overrides.set(name, override);
    } catch (error) {
      if (!(error instanceof BlockSyntaxError)) throw error;
      this.diagnostics.error(
        problemIn(name, override, "block-syntax", error.message, error.offset),
      );
    }
  }
}

const lostOptions =
  "it does not use `options`, so what keeps objects alive is lost, and the module may use freed memory";

const skeletons: readonly BlockName[] = [
  "module_cpp_fmt",
  "common_cpp_body_fmt",
  "cppbody_fmt",
  "class_info_body_fmt",
  "wrap_header_fmt",
];
const includesHint =
  "\nto add an include, write `customization: {includes: [my.hpp]}` in the wrapper file instead";

function problemIn(
  name: BlockName,
  override: BlockOverride,
  code: DiagnosticCode,
  message: string,
  offset?: number,
): Problem {
  const { text, position, isWholeFile } = override;
  const source = new SourceText(position?.file ?? `--${name}`, text);
  return {
    code,
    message: `in the block \`${name}\`: ${message}`,
    position: position && !isWholeFile ? position : source.at(offset ?? text.trimEnd().length),
    hint: `its variables are ${quotedList(variablesOf(name))}; \`autobind blocks ${name}\` prints the default${skeletons.includes(name) ? includesHint : ""}`,
  };
}
