/**
 * YAML as a tree with source positions.
 *
 * Scalars stay text: `Null`, `True` and `N` are good C++ names, so only the schema may retype them.
 */
import { COLLECTION_STYLE, EVENT_ID, SCALAR_STYLE, YAMLException } from "js-yaml";
import { getScalarValue, parseEvents, type Event } from "js-yaml";
import type { Diagnostics, Position, Problem } from "../diagnostics/diagnostic.ts";
import type { SourceText } from "../diagnostics/position.ts";

export interface Scalar {
  readonly kind: "scalar";
  readonly text: string;
  readonly position: Position;
}

export interface Pair {
  readonly key: Scalar;
  readonly value: YamlNode;
}

export type YamlNode =
  | Scalar
  | { readonly kind: "null"; readonly position: Position }
  | { readonly kind: "list"; readonly items: readonly YamlNode[]; readonly position: Position }
  | { readonly kind: "map"; readonly pairs: readonly Pair[]; readonly position: Position };

const deepestNesting = 100;
const mostNodes = 1_000_000;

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
    const events = parseEvents(source.text, { maxDepth: deepestNesting });
    return new TreeBuilder(source, events, diagnostics).documents();
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const position = source.at(Math.min(error.mark?.position ?? 0, source.text.trimEnd().length));
    const invisible = invisibleFault(source, position.line);
    diagnostics.error({
      code: "yaml-syntax",
      message: error.reason,
      position,
      hint: "check the indentation and the brackets here and on the line before; quote text that has `: ` in it or starts with `*` or `{`",
      ...invisible,
    });
    return undefined;
  }
}

/** The parser's own words would not help with what an editor does not show. */
function invisibleFault(source: SourceText, line: number): Partial<Problem> {
  if (/^ *\t/.test(source.onLine(line, 1).text ?? "")) {
    return { message: "this line is indented with a tab", hint: "YAML indents with spaces only" };
  }
  const space = /(?<=^ *|:)\u00a0/m.exec(source.text);
  return space
    ? {
        message: "this is a no-break space",
        position: source.at(space.index),
        hint: "type an ordinary space",
      }
    : {};
}

class TreeBuilder {
  private next = 0;
  private offset = 0;
  private nodes = 0;
  private readonly anchors = new Map<string, { node: YamlNode; size: number }>();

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
      const before = this.nodes++;
      const node = this.node(event);
      if (anchor) this.anchors.set(anchor, { node, size: this.nodes - before });
      nodes.push(node);
    }
    return nodes;
  }

  private alias(anchor: string): YamlNode {
    const found = this.anchors.get(anchor);
    if (!found) this.fail(`no anchor \`&${anchor}\` stands before this alias`);
    this.nodes += found.size;
    if (this.nodes > mostNodes) this.fail(`aliases expand to more than ${mostNodes} values`);
    return found.node;
  }

  private node(event: Extract<Event, { style: number }>): YamlNode {
    if (event.type === EVENT_ID.SCALAR) {
      const text = getScalarValue(this.source.text, event);
      if (event.valueStart >= 0) this.offset = event.valueStart;
      const position = this.source.at(this.offset, event.valueEnd - event.valueStart);
      // YAML takes `!gpu` and `!=` for tags, and would drop them without a word.
      const tag = this.source.text.slice(event.tagStart, event.tagEnd);
      if (event.tagStart >= 0 && text === "" && !tag.startsWith("!!"))
        return { kind: "scalar", text: tag, position: this.source.at(event.tagStart, tag.length) };
      const isNull = event.style === SCALAR_STYLE.PLAIN && ["", "~", "null"].includes(text);
      return isNull ? { kind: "null", position } : { kind: "scalar", text, position };
    }
    const position = this.source.at((this.offset = event.start));
    const children = this.children();
    if (event.type === EVENT_ID.MAPPING)
      return { kind: "map", pairs: this.pairs(children), position };
    const items = event.style === COLLECTION_STYLE.FLOW ? rejoinTypeNames(children) : children;
    return { kind: "list", items, position };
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
      if (earlier) {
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

/** In `[std::map<int, int>]` YAML sees two items. The open bracket shows that they are one. */
function rejoinTypeNames(items: readonly YamlNode[]): YamlNode[] {
  const joined: YamlNode[] = [];
  for (const item of items) {
    const last = joined.at(-1);
    if (last?.kind === "scalar" && item.kind === "scalar" && hasOpenBracket(last.text)) {
      const text = `${last.text}, ${item.text}`;
      joined[joined.length - 1] = {
        ...last,
        text,
        position: { ...last.position, length: text.length },
      };
    } else {
      joined.push(item);
    }
  }
  return joined;
}

function hasOpenBracket(text: string): boolean {
  const brackets = text.replaceAll(/<<|<=/g, "");
  return brackets.split(/[<(]/).length > brackets.split(/[>)]/).length;
}

export function plainValue(node: YamlNode): unknown {
  switch (node.kind) {
    case "scalar":
      return node.text;
    case "null":
      return undefined;
    case "list":
      return node.items.map(plainValue);
    case "map":
      return Object.fromEntries(node.pairs.map(({ key, value }) => [key.text, plainValue(value)]));
  }
}

export function pairOf(node: YamlNode, key: PropertyKey): Pair | undefined {
  return node.kind === "map" ? node.pairs.find((pair) => pair.key.text === key) : undefined;
}

/** The node at a path of keys and indices, or the last one that exists on the way. */
export function nodeAt(node: YamlNode, path: readonly PropertyKey[]): YamlNode {
  return path.reduce((parent, step) => {
    const isItem = parent.kind === "list" && typeof step === "number";
    return (isItem ? parent.items[step] : pairOf(parent, step)?.value) ?? parent;
  }, node);
}
