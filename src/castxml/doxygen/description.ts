/** Writes a description in Doxygen's XML as the comment that says the same, so that one reader serves both. */
import { decodeHTMLStrict } from "entities/decode";
import { childOf, childrenOf, textOf, type Node } from "./xml.ts";

/** From a parameter's name in the definition, which the text uses, to its name in the header. */
export type Names = ReadonlyMap<string, string>;

export function commentOf(definition: Node, names: Names = new Map()): string | undefined {
  const writer = new Writer(names);
  const parts = ["briefdescription", "detaileddescription"].flatMap((tag) =>
    writer.blocks(childOf(definition, tag)),
  );
  return parts.join("\n\n") || undefined;
}

const styles = new Map(Object.entries({ bold: "b", emphasis: "em", computeroutput: "code" }));
const scripts = new Map(Object.entries({ subscript: "sub", superscript: "sup" }));
const listCommands = new Map(
  Object.entries({
    param: "param",
    retval: "retval",
    exception: "throws",
    templateparam: "tparam",
  }),
);
/** Doxygen has an element for each character that HTML has an entity for, mostly of the same name. */
const entities = new Map(
  Object.entries({ nonbreakablespace: "nbsp", registered: "reg", trademark: "trade", tm: "trade" }),
);
const unseen = /^((html|latex|rtf|man|docbook|xml)only|indexentry|anchor|toclist|tableofcontents)$/;
const containers = /^(para|parblock|blockquote|internal|details|summary|copydoc|sect\d)$/;

/** The reader of comments gives up on markup that is longer. */
const longestMarkup = 400;

/** Doxygen has read the markup, so what still looks like some is text. */
function escaped(text: string, marks = /[&<>@\\`*#%[|~]/g): string {
  return text.replace(marks, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Doxygen puts a paragraph on one line. A line starts only with a word, which can begin no list. */
function wrapped(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^(?:[-+:.=_•]|\d(?=\d*[.)] ))/, (mark) => escaped(mark, /./g))
    .replace(/(.{72}.*?) (?=[A-Za-z]{2})|.+/g, (all, line?: string) => (line ? `${line}\n` : all));
}

class Writer {
  constructor(private readonly names: Names) {}

  blocks(node: Node | undefined): string[] {
    const blocks: string[] = [];
    let run = "";
    for (const child of node?.content ?? []) {
      const own = typeof child === "object" ? this.block(child) : undefined;
      if (own) {
        blocks.push(wrapped(run), ...own);
        run = "";
      } else run += this.inline(child);
    }
    return [...blocks, wrapped(run)].filter(Boolean);
  }

  /** A blank line would end the section or the item. */
  private body(node: Node | undefined): string {
    return this.blocks(node).join("\n<p>");
  }

  /** Undefined for what stands within a line. */
  private block(node: Node): string[] | undefined {
    const { tag, attributes } = node;
    const each = (inner: string, write: (child: Node) => string): string =>
      childrenOf(node, inner).map(write).join("\n");
    if (containers.test(tag)) return this.blocks(node);
    switch (tag) {
      case "linebreak":
      case "hruler":
        return [];
      case "title":
      case "heading":
        return [`<h3>${this.line(node)}</h3>`];
      case "itemizedlist":
      case "orderedlist": {
        const list = tag === "orderedlist" ? "ol" : "ul";
        return [`<${list}>${each("listitem", (item) => `<li>${this.body(item)}`)}</${list}>`];
      }
      case "variablelist":
        return [`<dl>${node.content.map((item) => this.term(item)).join("")}</dl>`];
      case "table": {
        const cells = (row: Node): string[] =>
          childrenOf(row, "entry").map((cell) => `<td>${this.body(cell)}`);
        return [`<table>${each("row", (row) => `<tr>${cells(row).join("")}`)}</table>`];
      }
      case "programlisting":
        return [`<pre>\n${escaped(each("codeline", textOf))}\n</pre>`];
      case "verbatim":
      case "preformatted":
        return [`<pre>\n${escaped(textOf(node))}\n</pre>`];
      case "formula":
        return displayedFormula(textOf(node).trim());
      case "simplesect": {
        const { kind = "par" } = attributes;
        return /^(par|rcs)$/.test(kind) ? this.blocks(node) : [`@${kind} ${this.body(node)}`];
      }
      case "xrefsect": {
        // Its title is in the language of the documentation, and its id is not.
        const command = /^(deprecated|todo|bug|test)_/.exec(attributes["id"] ?? "")?.[1];
        const head = command ? `@${command}` : `<h3>${this.line(childOf(node, "xreftitle"))}</h3>`;
        return [`${head} ${this.body(childOf(node, "xrefdescription"))}`];
      }
      case "parameterlist": {
        const command = listCommands.get(attributes["kind"] ?? "") ?? "param";
        return [each("parameteritem", (item) => this.parameter(command, item))];
      }
      default:
        return undefined;
    }
  }

  private term(item: Node | string): string {
    if (typeof item === "string") return "";
    return item.tag === "listitem" ? `<dd>${this.body(item)}\n` : `<dt>${this.line(item)}`;
  }

  private parameter(command: string, item: Node): string {
    const written = childrenOf(childOf(item, "parameternamelist"), "parametername");
    const names = written.map((name) => textOf(name).trim());
    const direction = written[0]?.attributes["direction"];
    const head = `@${command}${direction ? `[${direction}]` : ""}`;
    const list = names.map((name) => this.names.get(name) ?? name).join(",");
    return `${head} ${list} ${this.body(childOf(item, "parameterdescription"))}`;
  }

  private line(node: Node | undefined): string {
    return (node?.content ?? [])
      .map((child) => this.inline(child))
      .join("")
      .replace(/\s+/g, " ");
  }

  private inline(node: Node | string): string {
    if (typeof node === "string") return escaped(node);
    const { tag, attributes } = node;
    if (unseen.test(tag)) return "";
    if (tag === "formula")
      return `@f$${textOf(node)
        .trim()
        .replace(/^\$|\$$/g, "")}@f$`;
    if (tag === "emoji") return `:${attributes["name"] ?? ""}:`;
    if (tag === "sp") return " ";
    const text = this.line(node);
    const marked = (mark: string, inner: string): string =>
      inner.length > longestMarkup ? inner : `<${mark}>${inner}</${mark}>`;
    const [style, script, address] = [styles.get(tag), scripts.get(tag), attributes["url"]];
    if (style) return marked(style, this.names.get(text) ?? text);
    if (script) return marked(script, text);
    if (tag === "image") return text || escaped(attributes["alt"] ?? "");
    if (address === undefined) return text || characterOf(tag);
    if (address === textOf(node)) return address;
    return address === `mailto:${textOf(node)}` ? text : `${text} (${address})`;
  }
}

function characterOf(tag: string): string {
  const entity = `&${entities.get(tag) ?? tag.replace(/umlaut$/, "uml")};`;
  return decodeHTMLStrict(entity) === entity ? "" : entity;
}

function displayedFormula(formula: string): string[] | undefined {
  if (formula.startsWith("\\[")) return [`@f[${formula.slice(2, -2)}@f]`];
  const [, environment, body] = /^\\begin\{([\w*]+)\}([^]*)\\end\{\1\}$/.exec(formula) ?? [];
  return environment ? [`@f{${environment}}{${body}@f}`] : undefined;
}
