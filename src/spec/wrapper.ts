/** Reads wrapper_input.yml. The tree and by-file layouts both end here, as one list of entries. */
import { z } from "zod";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { readDocuments, type Documents } from "./documents.ts";
import { instanceList, instancesOf, isWithinInstanceLimit } from "./instances.ts";
import { isNamespace, isNamespaceNamedFiles, qualifiedName, scopeKeys, topKeys } from "./layout.ts";
import { olderEntryRule, olderEntryShape } from "./older/customization.ts";
import { RuleReader, selectorOf } from "./rules/reader.ts";
import { choicesOf, type Rule } from "./rules/rule.ts";
import { ruleKeys } from "./rules/vocabulary.ts";
import type { Settings } from "./settings.ts";
import { groups, type Discovery, type Entry, type Group, type Spec } from "./spec.ts";
import { flag, reportUnknownKey, text, textList, validate, withPositions } from "./validate.ts";
import { writtenPath } from "./written-path.ts";
import type { Written } from "./written.ts";
import { nodeAt, pairOf, type Pair, type YamlNode } from "./yaml-node.ts";

export const entryShape = {
  file: text.optional().describe("name the header that declares it, as in `file: geo/grid.hpp`"),
  inst: instanceList
    .optional()
    .describe("write `inst: [int, double]`, or `inst: [[float, 2]]` for several arguments"),
  is_template: flag.optional().describe("it may be left out: `inst` says the same"),
  customization: z.unknown().optional(),
};

export const discoverShape = {
  headers: textList.optional().describe("write `headers: [geo/geo.hpp]`"),
  namespaces: textList.optional().describe("write `namespaces: [geo]`"),
  paths: textList.optional().describe('write `paths: ["geo/*.hpp"]`'),
  exclude: textList.optional().describe('write `exclude: ["geo::detail::*"]`'),
};

const operatorName = /^(::)?(\w+::)*operator\W+$/;

interface Place {
  readonly namespaces: readonly string[];
  readonly header?: string;
  /** What a header says of all its entries. */
  readonly customization?: YamlNode;
}

export function readWrapper(
  file: string,
  diagnostics: Diagnostics,
  options: Partial<
    Pick<Settings, "keywords" | "backend" | "api_version" | "import_dirs" | "drop">
  > = {},
): Spec | undefined {
  const keywords = [options.keywords ?? [], options.backend ?? []]
    .flat()
    .flatMap((list) => list.split(/[\s,]+/));
  const rules = new RuleReader(diagnostics, { keywords, apiVersion: options.api_version });
  const documents = readDocuments(file, options.import_dirs ?? [], rules);
  const dropped = (options.drop ?? []).map(dropRule);
  const spec = documents && new WrapperReader(diagnostics, rules, dropped).read(file, documents);
  return spec && isWithinInstanceLimit(spec.entries, diagnostics) ? spec : undefined;
}

function dropRule(written: string): Rule {
  const position = { file: "--drop", line: 1, column: 1 };
  const exclude = { key: { ...ruleKeys.exclude, name: "exclude" }, value: true, position };
  return {
    selector: selectorOf({ text: written, position }),
    choices: { exclude },
    isOptional: false,
  };
}

class WrapperReader {
  private readonly headers: Written[] = [];
  private readonly entries: Entry[] = [];
  private readonly discoveries: Discovery[] = [];
  private hasAbsentEntries = false;

  constructor(
    private readonly diagnostics: Diagnostics,
    private readonly rules: RuleReader,
    private readonly dropped: readonly Rule[],
  ) {}

  read(file: string, { roots, files }: Documents): Spec {
    const known = this.diagnostics.all.length;
    for (const pair of roots.flatMap((root) => this.pairs(root, "the wrapper file"))) {
      if (pair.key.text === "files" && !isNamespaceNamedFiles(pair.value)) this.files(pair);
      else if (pair.key.text === "discover") this.discover(pair);
      else this.scopeKey(pair, { namespaces: [] }, topKeys);
    }
    const explained = this.diagnostics.all
      .slice(known)
      .some(({ severity }) => severity === "error");
    if (!explained) this.checkSomethingIsListed(roots.at(-1));
    const { rules, codes } = this.rules;
    // A header that stands in for another may be all that lets that one be included.
    const replacing = choicesOf(rules, "header").map(({ value, position }) => ({
      text: value,
      position,
    }));
    const headers = [...replacing, ...this.headers];
    const { entries, discoveries, dropped } = this;
    return {
      file,
      headers,
      entries,
      discoveries,
      rules,
      dropped,
      sources: [...files, ...codes.files],
    };
  }

  private checkSomethingIsListed(root: YamlNode | undefined): void {
    const adds = (["add", "macros", "containers"] as const).some(
      (key) => choicesOf(this.rules.rules, key).length > 0,
    );
    const isListed = this.hasAbsentEntries || (adds && this.headers.length > 0);
    if (this.entries.length + this.discoveries.length === 0 && !isListed) {
      this.diagnostics.error({
        code: "nothing-listed",
        message: "the wrapper file lists nothing to bind",
        position: root?.position,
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
    const header = writtenPath(name);
    this.headers.push({ text: header, position });
    return header;
  }

  private files(pair: Pair): void {
    const node = pair.value;
    if (node.kind === "list" || node.kind === "scalar") {
      const shape = { files: textList.optional().describe("write `files: [geo/grid.hpp]`") };
      const alone: YamlNode = { kind: "map", pairs: [pair], position: node.position };
      const { files } = validate(alone, shape, "the wrapper file", this.diagnostics);
      for (const header of withPositions(files, node)) this.header(header);
      return;
    }
    for (const { key, value } of this.pairs(node, "`files`")) {
      if (key.text === "customization") {
        this.rules.add(value);
        continue;
      }
      const customization = pairOf(value, "customization")?.value;
      const place = { namespaces: [], header: this.header(key), customization };
      for (const inner of this.pairs(value, `\`${key.text}\``))
        if (inner.key.text !== "customization") this.scopeKey(inner, place, scopeKeys);
    }
  }

  private discover({ key, value }: Pair): void {
    const found = validate(value, discoverShape, "`discover`", this.diagnostics);
    const list = (name: keyof typeof discoverShape): Written[] =>
      withPositions(found[name], nodeAt(value, [name]));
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
    this.discoveries.push({
      headers: list("headers").map((header) => this.header(header)),
      namespaces: names("namespaces"),
      paths: list("paths").map((item) => ({ ...item, text: writtenPath(item.text) })),
      exclude: names("exclude"),
    });
  }

  private scope(node: YamlNode, place: Place, what: string): void {
    for (const pair of this.pairs(node, what)) this.scopeKey(pair, place, scopeKeys);
  }

  private scopeKey(pair: Pair, place: Place, known: readonly string[]): void {
    const { key, value } = pair;
    const group = groups.find((name) => name === key.text);
    if (group) {
      for (const entry of this.pairs(value, `\`${group}\``)) this.entry(group, entry, place);
    } else if (key.text === "customization") {
      const name = place.namespaces.join("::");
      this.rules.add(value, name ? selectorOf({ ...key, text: name }) : undefined);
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
    const found = validate(
      value,
      entryShape,
      `\`${key.text}\``,
      this.diagnostics,
      Object.keys(olderEntryShape),
    );
    if (!qualifiedName.test(key.text) && !operatorName.test(key.text)) {
      this.diagnostics.error({
        code: "bad-value",
        message: `\`${key.text}\` is not a C++ name`,
        position: key.position,
        hint: "give the bare name; template arguments go in `inst`",
      });
      return;
    }
    const name = [...place.namespaces, ...key.text.split("::").filter(Boolean)].join("::");
    const own = pairOf(value, "customization")?.value;
    // The headers may lack what is dropped, so it is not even looked for.
    const exact = this.dropped.filter(
      ({ selector }) =>
        !selector?.signature && `${name}::`.startsWith(`${selector?.path.join("::")}::`),
    );
    for (const rule of exact) rule.isOptional = true;
    const isAbsent =
      exact.length > 0 ||
      (own !== undefined && (!this.rules.holds(own) || this.rules.isTooNew(own)));
    const selector = selectorOf({ ...key, text: name });
    const known = this.rules.rules.length;
    if (place.customization) this.rules.add(place.customization, selector, group);
    const shared = this.rules.rules.length;
    const rules = [olderEntryRule(value), ...(own ? [own] : [])].flatMap((node) =>
      node.kind === "map" && node.pairs.length === 0 ? [] : this.rules.add(node, selector, group),
    );
    for (const rule of this.rules.rules.slice(known, isAbsent ? undefined : shared))
      rule.isOptional = true;
    this.hasAbsentEntries ||= isAbsent;
    if (isAbsent) return;
    const file = found.file && { text: found.file, position: nodeAt(value, ["file"]).position };
    const instances = instancesOf(found.inst, nodeAt(value, ["inst"]));
    this.entries.push({
      group,
      name,
      position: key.position,
      header: file ? this.header(file) : place.header,
      instances,
      names: group === "functions" && instances.length === 0 ? undefined : takeNames(rules),
    });
  }
}

/** An entry's names go to what it lists, such as each instance, and not to all that is named alike. */
function takeNames(rules: readonly Rule[]): Entry["names"] {
  const names = rules.findLast(({ choices }) => choices.name)?.choices.name;
  for (const { choices } of rules) delete choices.name;
  return names;
}
