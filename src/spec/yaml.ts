/**
 * YAML as a tree with source positions.
 *
 * Scalars stay text: `Null`, `True` and `N` are good C++ names, so only the schema may retype them.
 */
import { COLLECTION_STYLE, EVENT_ID, SCALAR_STYLE, YAMLException } from "js-yaml";
import { getScalarValue, parseEvents, type Event } from "js-yaml";
import type { Diagnostics, Problem } from "../diagnostics/diagnostic.ts";
import type { SourceText } from "../diagnostics/position.ts";
import { rejoined } from "./flow-commas.ts";
import { limits, pastLimit } from "./limits.ts";
import { curlyQuotes, explainSyntaxError, misleadingSpace } from "./yaml-faults.ts";
import type { Pair, Scalar, YamlNode } from "./yaml-node.ts";

/** Ends the reading of a file. */
class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** How much a node holds once its aliases are expanded. */
interface Extent {
  readonly values: number;
  readonly size: number;
  readonly nesting: number;
}

const mostDuplicatesShown = 100;
const flatten = "split it with `imports`, or write it flatter";

export function parseYaml(source: SourceText, diagnostics: Diagnostics): YamlNode | undefined {
  const [root, second] = parseDocuments(source, diagnostics) ?? [];
  if (!second) return root;
  diagnostics.error({
    code: "yaml-syntax",
    message: "the file holds more than one YAML document",
    position: second.position,
    hint: "remove the `---` before this line",
  });
  return undefined;
}

/** An empty file is one empty document. */
export function parseDocuments(
  source: SourceText,
  diagnostics: Diagnostics,
): YamlNode[] | undefined {
  try {
    // The parser counts a scalar as a level, and the tree builder tells the exact limit.
    const events = parseEvents(source.text, { maxDepth: limits.nesting + 2 });
    return new TreeBuilder(source, events, diagnostics).documents();
  } catch (error) {
    diagnostics.error(problemOf(error, source));
    return undefined;
  }
}

function problemOf(error: unknown, source: SourceText): Problem {
  if (error instanceof Refusal) return error.problem;
  if (!(error instanceof YAMLException)) throw error;
  const offset = error.mark?.position ?? 0;
  return error.reason.includes("maxDepth")
    ? pastLimit("nesting", "this file", source.at(offset), flatten)
    : explainSyntaxError(source, error.reason, offset);
}

class TreeBuilder {
  private next = 0;
  private offset = 0;
  private values = 0;
  private size = 0;
  private duplicates = 0;
  private depth = 0;
  /** The greatest depth since the node that is being read began. */
  private deepest = 0;
  private readonly anchors = new Map<string, Extent & { node: YamlNode }>();
  private readonly quoted = new Set<YamlNode>();

  constructor(
    private readonly source: SourceText,
    private readonly events: readonly Event[],
    private readonly diagnostics: Diagnostics,
  ) {}

  documents(): YamlNode[] {
    const roots: YamlNode[] = [];
    while (this.events[this.next++]?.type === EVENT_ID.DOCUMENT)
      roots.push(...this.children().filter(({ kind }) => kind !== "null"));
    return roots.length > 0 ? roots : [{ kind: "null", position: this.source.at(0) }];
  }

  private fail(reason: string): never {
    return YAMLException.throwAt(this.source.text, this.offset, reason);
  }

  private children(): YamlNode[] {
    const nodes: YamlNode[] = [];
    for (let event; (event = this.events[this.next++]) && event.type !== EVENT_ID.POP;) {
      if (event.type === EVENT_ID.DOCUMENT) continue;
      const anchor = this.source.text.slice(event.anchorStart, event.anchorEnd);
      if (event.type === EVENT_ID.ALIAS) {
        this.offset = event.anchorStart;
        nodes.push(this.alias(anchor));
        continue;
      }
      const { values, size, depth, deepest } = this;
      this.deepest = depth;
      const node = this.node(event);
      if (anchor)
        this.anchors.set(anchor, {
          node,
          values: this.values - values,
          size: this.size - size,
          nesting: this.deepest - depth,
        });
      this.deepest = Math.max(deepest, this.deepest);
      nodes.push(node);
    }
    return nodes;
  }

  private alias(anchor: string): YamlNode {
    const found = this.anchors.get(anchor);
    if (!found) this.fail(`no anchor \`&${anchor}\` stands before this alias`);
    this.count(found, "with its aliases expanded, this file");
    return found.node;
  }

  private count({ values, size, nesting }: Extent, what = "this file"): void {
    this.values += values;
    this.size += size;
    this.deepest = Math.max(this.deepest, this.depth + nesting);
    const reached = { values: this.values, size: this.size, nesting: this.deepest };
    for (const limit of ["values", "size", "nesting"] as const) {
      if (reached[limit] > limits[limit])
        throw new Refusal(pastLimit(limit, what, this.source.at(this.offset), flatten));
    }
  }

  private scalar(event: Extract<Event, { valueStart: number }>): YamlNode {
    const { source } = this;
    const { valueStart: start, valueEnd: end } = event;
    const text = getScalarValue(source.text, event);
    if (start >= 0) this.offset = start;
    this.count({ values: 1, size: text.length, nesting: 0 });
    const position = source.at(this.offset, end - start);
    // YAML takes `!gpu` and `!=` for tags, and would drop them without a word.
    const tag = source.text.slice(event.tagStart, event.tagEnd);
    if (event.tagStart >= 0 && text === "" && !tag.startsWith("!!"))
      return { kind: "scalar", text: tag, position: source.at(event.tagStart, tag.length) };
    if (event.style !== SCALAR_STYLE.PLAIN) {
      const node = { kind: "scalar", text, position } as const;
      this.quoted.add(node);
      return node;
    }
    if (["", "~", "null"].includes(text)) return { kind: "null", position };
    const fault = misleadingSpace(source, start, end) ?? curlyQuotes(source, start, end);
    if (fault) throw new Refusal(fault);
    // Nobody means a no-break space that they cannot see at the end of a name.
    return { kind: "scalar", text: text.trimEnd(), position };
  }

  private node(event: Extract<Event, { style: number }>): YamlNode {
    if (event.type === EVENT_ID.SCALAR) return this.scalar(event);
    const position = this.source.at((this.offset = event.start));
    this.count({ values: 1, size: 0, nesting: 1 });
    this.depth++;
    const written = this.children();
    this.depth--;
    const isMapping = event.type === EVENT_ID.MAPPING;
    const children =
      event.style === COLLECTION_STYLE.FLOW
        ? rejoined(written, isMapping, (node) => !this.quoted.has(node))
        : written;
    return isMapping
      ? { kind: "map", pairs: this.pairs(children), position }
      : { kind: "list", items: children, position };
  }

  private pairs(children: readonly YamlNode[]): Pair[] {
    const merged = new Map<string, Pair>();
    const own = new Map<string, Pair>();
    children.forEach((value, index) => {
      const written = children[index - 1];
      if (index % 2 === 0 || !written) return;
      const key = this.key(written);
      if (key.text === "<<") {
        for (const pair of this.merge(value)) {
          if (!merged.has(pair.key.text)) merged.set(pair.key.text, pair);
        }
        return;
      }
      const earlier = own.get(key.text);
      if (earlier && this.duplicates++ < mostDuplicatesShown) {
        this.diagnostics.warn({
          code: "duplicate-key",
          message: `\`${key.text}\` is also on line ${earlier.key.position.line}, which is ignored`,
          position: key.position,
          hint: "join the two, or remove one",
        });
      }
      own.set(key.text, { key, value });
    });
    return [...new Map([...merged, ...own]).values()];
  }

  private key(node: YamlNode): Scalar {
    if (node.kind === "scalar" && node.text.length > limits.key)
      throw new Refusal(pastLimit("key", "this key", node.position, "look for a missing quote"));
    if (node.kind === "scalar") return node;
    if (node.kind === "null") return { kind: "scalar", text: "null", position: node.position };
    return this.fail("a key must be a name, not a list or a mapping");
  }

  private merge(value: YamlNode): readonly Pair[] {
    if (value.kind === "map") return value.pairs;
    if (value.kind === "list") return value.items.flatMap((item) => this.merge(item));
    return this.fail("`<<` merges mappings only");
  }
}
