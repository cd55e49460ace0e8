/** Reads wrapper_input.yml. The tree and by-file layouts both end here, as one list of entries. */
import { z } from "zod";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { groups, type Discovery, type Entry, type Group, type Instance } from "./spec.ts";
import type { Spec, Written } from "./spec.ts";
import { readTextFile } from "./text-file.ts";
import { flag, reportUnknownKey, text, textList, validate } from "./validate.ts";
import { nodeAt, pairOf, parseYaml, type Pair, type YamlNode } from "./yaml.ts";

const entryShape = {
  file: text.optional().describe("name the header that declares it, as in `file: geo/grid.hpp`"),
  inst: z
    .union([z.array(z.union([text, z.array(text)])), text], {
      error: "must be a list of template arguments, or a list of such lists",
    })
    .optional()
    .describe("write `inst: [int, double]`, or `inst: [[float, 2]]` for several arguments"),
  is_template: flag.optional().describe("it may be left out: `inst` says the same"),
};

const discoverShape = {
  headers: textList.optional().describe("write `headers: [geo/geo.hpp]`"),
  namespaces: textList.optional().describe("write `namespaces: [geo]`"),
  paths: textList.optional().describe('write `paths: ["geo/*.hpp"]`'),
  exclude: textList.optional().describe('write `exclude: ["geo::detail::*"]`'),
};

const scopeKeys = [...groups, "namespaces"];
const topKeys = [...scopeKeys, "files", "discover"];
const qualifiedName = /^(::)?[\p{L}_][\p{L}\d_]*(::[\p{L}_][\p{L}\d_]*)*$/u;
const operatorName = /^(::)?(\w+::)*operator\W+$/;

interface Place {
  readonly namespaces: readonly string[];
  readonly header?: string;
}

export function readWrapper(file: string, diagnostics: Diagnostics): Spec | undefined {
  const source = readTextFile(file, "wrapper file", diagnostics);
  const root = source && parseYaml(source, diagnostics);
  return root && new WrapperReader(diagnostics).read(file, root);
}

class WrapperReader {
  private readonly headers: Written[] = [];
  private readonly entries: Entry[] = [];
  private discovery: Discovery | undefined;

  constructor(private readonly diagnostics: Diagnostics) {}

  read(file: string, root: YamlNode): Spec {
    const known = this.diagnostics.all.length;
    for (const pair of this.pairs(root, "the wrapper file")) {
      if (pair.key.text === "files" && !isNamespaceNamedFiles(pair.value)) this.files(pair);
      else if (pair.key.text === "discover") this.discover(pair);
      else this.scopeKey(pair, { namespaces: [] }, topKeys);
    }
    const explained = this.diagnostics.all
      .slice(known)
      .some(({ severity }) => severity === "error");
    if (!explained) this.checkSomethingIsListed(root);
    return { file, headers: this.headers, entries: this.entries, discovery: this.discovery };
  }

  private checkSomethingIsListed(root: YamlNode): void {
    if (this.entries.length === 0 && !this.discovery) {
      this.diagnostics.error({
        code: "nothing-listed",
        message: "the wrapper file lists nothing to bind",
        position: root.position,
        hint: "to bind all that a header declares, write `discover: {headers: [my_header.hpp]}`",
      });
    }
    for (const { name, position } of this.headers.length === 0 ? this.entries : []) {
      this.diagnostics.error({
        code: "unknown-header",
        message: `no header is named for \`${name}\``,
        position,
        hint: "add `file: my_header.hpp` to the entry",
      });
    }
  }

  private pairs(node: YamlNode, what: string): readonly Pair[] {
    if (node.kind === "map") return node.pairs;
    if (node.kind !== "null") {
      this.diagnostics.error({
        code: "bad-value",
        message: `${what} must be a mapping of names`,
        position: node.position,
        hint: "put each name on a line of its own, followed by a colon",
      });
    }
    return [];
  }

  private header({ text: name, position }: Written): string {
    const header = name.replaceAll("\\", "/");
    this.headers.push({ text: header, position });
    return header;
  }

  private files(pair: Pair): void {
    const node = pair.value;
    if (node.kind === "list" || node.kind === "scalar") {
      const shape = { files: textList.optional().describe("write `files: [geo/grid.hpp]`") };
      const alone: YamlNode = { kind: "map", pairs: [pair], position: node.position };
      const { files } = validate(alone, shape, "the wrapper file", this.diagnostics);
      for (const header of written(files, node)) this.header(header);
      return;
    }
    for (const { key, value } of this.pairs(node, "`files`")) {
      this.scope(value, { namespaces: [], header: this.header(key) }, `\`${key.text}\``);
    }
  }

  private discover({ key, value }: Pair): void {
    const found = validate(value, discoverShape, "`discover`", this.diagnostics);
    const list = (name: keyof typeof discoverShape): Written[] =>
      written(found[name], nodeAt(value, [name]));
    const names = (name: "namespaces" | "exclude"): Written[] =>
      list(name).map((item) => ({ ...item, text: item.text.replace(/^::/, "") }));
    if (!found.headers?.length) {
      this.diagnostics.error({
        code: "nothing-listed",
        message: "`discover` names no headers",
        position: key.position,
        hint: discoverShape.headers.description,
      });
    }
    this.discovery = {
      headers: list("headers").map((header) => this.header(header)),
      namespaces: names("namespaces"),
      paths: list("paths").map((item) => ({ ...item, text: item.text.replaceAll("\\", "/") })),
      exclude: names("exclude"),
    };
  }

  private scope(node: YamlNode, place: Place, what: string): void {
    for (const pair of this.pairs(node, what)) this.scopeKey(pair, place, scopeKeys);
  }

  private scopeKey(pair: Pair, place: Place, known: readonly string[]): void {
    const { key, value } = pair;
    const group = groups.find((name) => name === key.text);
    if (group) {
      for (const entry of this.pairs(value, `\`${group}\``)) this.entry(group, entry, place);
    } else if (key.text === "namespaces") {
      for (const inner of this.pairs(value, "`namespaces`")) this.namespace(inner, place);
    } else if (qualifiedName.test(key.text) && isNamespace(pair, known)) {
      this.namespace(pair, place);
    } else {
      const where =
        place.namespaces.length > 0
          ? `the namespace \`${place.namespaces.join("::")}\``
          : "the wrapper file";
      reportUnknownKey(key, where, known, this.diagnostics);
    }
  }

  private namespace({ key, value }: Pair, place: Place): void {
    const namespaces = [...place.namespaces, ...key.text.split("::").filter(Boolean)];
    this.scope(value, { ...place, namespaces }, `the namespace \`${key.text}\``);
  }

  private entry(group: Group, { key, value }: Pair, place: Place): void {
    const found = validate(value, entryShape, `\`${key.text}\``, this.diagnostics);
    if (!qualifiedName.test(key.text) && !operatorName.test(key.text)) {
      this.diagnostics.error({
        code: "bad-value",
        message: `\`${key.text}\` is not a C++ name`,
        position: key.position,
        hint: "give the bare name; template arguments go in `inst`",
      });
      return;
    }
    const file = found.file && { text: found.file, position: nodeAt(value, ["file"]).position };
    this.entries.push({
      group,
      name: [...place.namespaces, ...key.text.split("::").filter(Boolean)].join("::"),
      position: key.position,
      header: file ? this.header(file) : place.header,
      instances: instances(found.inst, nodeAt(value, ["inst"])),
    });
  }
}

function written(items: readonly string[] | undefined, node: YamlNode): Written[] {
  return (items ?? []).map((item, index) => ({
    text: item,
    position: nodeAt(node, [index]).position,
  }));
}

function instances(inst: z.output<typeof entryShape.inst>, node: YamlNode): Instance[] {
  const items = typeof inst === "string" ? [inst].filter(Boolean) : (inst ?? []);
  return items.map((item, index) => ({
    arguments: typeof item === "string" ? [item] : item,
    position: nodeAt(node, [index]).position,
  }));
}

function hasGroup(node: YamlNode): boolean {
  if (node.kind !== "map") return false;
  return node.pairs.some(({ key, value }) => scopeKeys.includes(key.text) || hasGroup(value));
}

/** Any key may be a namespace, so a misspelt `clases` shows only in having no group below it. */
function isNamespace({ key, value }: Pair, known: readonly string[]): boolean {
  if (value.kind !== "map") return false;
  const resemblesKey = nearest(key.text, known) !== undefined;
  if (!hasGroup(value))
    return !resemblesKey && value.pairs.some((inner) => inner.value.kind === "map");
  return !resemblesKey || value.pairs.every((inner) => qualifiedName.test(inner.key.text));
}

function isNamespaceNamedFiles(node: YamlNode): boolean {
  return groups.some((group) => pairOf(node, group));
}
