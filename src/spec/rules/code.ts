/** The user's C++: inline, from a named template, or from a snippet of a file. */
import path from "node:path";
import { z } from "zod";
import type { Diagnostics, Position } from "../../diagnostics/diagnostic.ts";
import { didYouMean, quotedList } from "../../diagnostics/suggest.ts";
import type { Code } from "../../model/expression.ts";
import { limits, pastLimit } from "../limits.ts";
import { readTextFile } from "../text-file.ts";
import { text, validate } from "../validate.ts";
import { writtenPath } from "../written-path.ts";
import { nodeAt, type YamlNode } from "../yaml-node.ts";
import { badValue, itemsOf, type Form } from "./keys.ts";

export const fileShape = {
  file: text.optional().describe("A file, relative to this one"),
  snippet: text.optional().describe("Only what stands between two `// @snippet LABEL` lines"),
};

const referenceShape = {
  template: text.optional().describe("The name of one of the module's `templates`"),
  with: z
    .record(z.string(), text, { error: "must map names to text" })
    .optional()
    .describe("What replaces each `${name}`"),
  ...fileShape,
};

export const code: Form<Code> = {
  schema: z.union([text, z.strictObject(referenceShape)]),
  read: ({ value }, reader) => reader.code(value),
};

export const codeList: Form<Code[]> = {
  schema: z.union([code.schema, z.array(code.schema)]),
  read: ({ value }, reader) => itemsOf(value).flatMap((item) => reader.code(item) ?? []),
};

export class CodeReader {
  readonly templates = new Map<string, YamlNode>();
  /** The files that code and documentation were read from. */
  readonly files = new Set<string>();

  constructor(readonly diagnostics: Diagnostics) {}

  read(node: YamlNode, within: readonly string[] = []): Code | undefined {
    if (node.kind === "scalar") {
      const { file, line } = node.position;
      return { text: node.text.trimEnd(), file, line };
    }
    const found = validate(node, referenceShape, "this code", this.diagnostics);
    if ((found.template === undefined) === (found.file === undefined)) {
      const hint = "quote code that starts with a bracket, or write `|` and the code below it";
      const message = "code must be text, or name either a `template` or a `file`";
      return this.refuse(message, node.position, hint);
    }
    const source =
      found.template === undefined
        ? this.fromFile(node, "code", found.file ?? "", found.snippet)
        : this.fromTemplate(node, found.template, within);
    return source && this.fill(source, found.with ?? {}, node);
  }

  /** Documentation from a file. Unlike code it has no places to fill, so `${x}` is text. */
  prose(node: YamlNode): string | undefined {
    const { file, snippet } = validate(node, fileShape, "this text", this.diagnostics);
    if (file !== undefined) return this.fromFile(node, "doc", file, snippet)?.text;
    const hint = "write `{file: NAME}` or `{file: NAME, snippet: LABEL}`";
    return this.refuse("this text names no `file`", node.position, hint)?.text;
  }

  private refuse(message: string, position: Position, hint?: string): Code | undefined {
    badValue(this, message, position, hint);
    return undefined;
  }

  private fromTemplate(node: YamlNode, name: string, within: readonly string[]): Code | undefined {
    const { position } = nodeAt(node, ["template"]);
    if (within.includes(name)) return this.refuse(`the template \`${name}\` uses itself`, position);
    if (within.length === limits.nesting) {
      const hint = "write the code out";
      this.diagnostics.error(pastLimit("nesting", `the template \`${name}\``, position, hint));
      return undefined;
    }
    const template = this.templates.get(name);
    if (template) return this.read(template, [...within, name]);
    const hint = didYouMean(name, this.templates.keys()) ?? "define it in the module's `templates`";
    return this.refuse(`there is no template \`${name}\``, position, hint);
  }

  private fromFile(
    node: YamlNode,
    what: "code" | "doc",
    name: string,
    label: string | undefined,
  ): Code | undefined {
    const file = path.resolve(path.dirname(node.position.file), writtenPath(name));
    const source = readTextFile(
      file,
      `${what} file`,
      this.diagnostics,
      nodeAt(node, ["file"]).position,
    );
    if (!source) return undefined;
    this.files.add(file);
    if (label === undefined) return { text: source.text.trimEnd(), file, line: 1 };
    const lines = source.text.split("\n");
    const labels = lines.map((line) => /^\s*\/\/\s*@snippet\s+(\S+)\s*$/.exec(line)?.[1]);
    const start = labels.indexOf(label);
    const end = labels.indexOf(label, start + 1);
    if (start >= 0 && end > start)
      return { text: lines.slice(start + 1, end).join("\n"), file, line: start + 2 };
    return this.refuse(
      `${name} has no two lines \`// @snippet ${label}\``,
      nodeAt(node, ["snippet"]).position,
      didYouMean(
        label,
        labels.filter((other) => other !== undefined),
      ) ?? `put that line before and after the ${what === "code" ? what : "text"}`,
    );
  }

  private fill(
    source: Code,
    replacements: Readonly<Record<string, string>>,
    node: YamlNode,
  ): Code | undefined {
    const pattern = /\$\{(\w+)\}/g;
    const places = [...source.text.matchAll(pattern)].map(([, name = ""]) => name);
    const names = new Set(places);
    const given = new Map(Object.entries(replacements));
    const unused = [...given.keys()].filter((name) => !names.has(name));
    const missing = [...names].filter((name) => !given.has(name));
    if (unused.length > 0)
      return this.refuse(
        `the code has no place for ${quotedList(unused)}`,
        node.position,
        "a place is written `${name}`",
      );
    if (missing.length > 0)
      return this.refuse(
        `\`with\` gives nothing for ${quotedList(missing)}`,
        node.position,
        "write `with: {name: text}`",
      );
    // Templates that each repeat the places of the next grow as fast as aliases do.
    const size = places.reduce((sum, name) => sum + (given.get(name)?.length ?? 0), 0);
    if (size > limits.size || places.length > limits.values) {
      const limit = size > limits.size ? "size" : "values";
      const hint = "move the code into a header";
      this.diagnostics.error(pastLimit(limit, "once filled in, this code", node.position, hint));
      return undefined;
    }
    const filled = source.text.replace(pattern, (_, name: string) => given.get(name) ?? "");
    return { ...source, text: filled };
  }
}
