/** Cuts a doc comment into lines, so that each command, tag or marker that starts a block starts one. */
import { decodeHTMLStrict } from "entities/decode";
import { arrangements, sections, sectionTags, verbatimEnds, type Role } from "./commands.ts";

export type Line =
  | { readonly kind: "text" | "heading"; readonly indent: number; readonly text: string }
  | { readonly kind: "code" | "math"; readonly indent: number; readonly text: string }
  | { readonly kind: "item"; readonly indent: number; readonly isNumbered: boolean }
  /** It ends a paragraph, where `blank` also ends a section. */
  | { readonly kind: "break"; readonly indent: number }
  | { readonly kind: "blank" }
  /** `option` is `out` in `@param[out]`. */
  | { readonly kind: "section"; readonly role: Role; readonly option?: string };

/** The first three are inline, and only hide the marks inside them. Their length is bounded to keep this linear. */
const marks = new RegExp(
  [
    String.raw`[@\\][@\\<]|\x60\x60[^\x60\n]{1,200}\x60\x60|\x60[^\x60\n]{1,200}\x60`,
    String.raw`[@\\]f\$[^$]{1,500}[@\\]f\$`,
    String.raw`<code>[^<\n]{0,200}</code>`,
    String.raw`[@\\]f(?<formula>\[|\{[\w*]{1,30}\}\{?)`,
    String.raw`(?<![\w\\])[@\\](?<command>[a-z]\w*|[{}])`,
    String.raw`<(?<slash>/?)(?<tag>[a-zA-Z]\w{0,10})(?<attributes> [^<>]{0,200})?/?>`,
    String.raw`(?<end>\n|$)`,
  ].join("|"),
  "g",
);

/** The lines of an HTML list get an indentation that no written line has. */
const htmlIndent = 1000;

export function linesOf(comment: string): Line[] {
  return new LineCutter(comment.split("\n").map(expandTabs).join("\n")).cut();
}

function expandTabs(line: string): string {
  let column = 0;
  return line.replace(/\t|[^\t]+/g, (part) => {
    const expanded = part === "\t" ? " ".repeat(4 - (column % 4)) : part;
    column += expanded.length;
    return expanded;
  });
}

function dedented(text: string): string {
  const lines = text.split("\n").map((line) => line.trimEnd());
  const kept = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
  const margin = kept.reduce(
    (least, line) => (line ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return kept.map((line) => line.slice(margin)).join("\n");
}

class LineCutter {
  private readonly lines: Line[] = [];
  private next = 0;
  private pending = "";
  private writtenIndent = 0;
  /** Where the text of the line before began. Code is indented by four more. */
  private margin = 0;
  private followsBlank = false;
  private lastNumber = 0;
  private inParagraphBlock = false;
  /** For each open HTML list, whether it is numbered. */
  private readonly lists: boolean[] = [];
  private cells = 0;

  constructor(private readonly text: string) {}

  cut(): Line[] {
    while (this.next < this.text.length) if (!this.lineStart()) this.restOfLine();
    return this.lines;
  }

  private get indent(): number {
    return this.lists.length > 0 ? htmlIndent + 2 * this.lists.length : this.writtenIndent;
  }

  /** Matches a sticky pattern, and moves past it. */
  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.next;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.next = pattern.lastIndex;
    return match;
  }

  /** What stands before the closing mark, or all the rest if there is none. */
  private takeUntil(closing: RegExp): string {
    const start = this.next;
    const match = this.take(closing);
    if (!match) this.next = this.text.length;
    return this.text.slice(start, match?.index);
  }

  private add(...lines: Line[]): void {
    const text = this.pending.trim();
    if (text) this.lines.push({ kind: "text", indent: this.indent, text });
    this.pending = "";
    this.lines.push(...lines);
  }

  private addBlock(kind: "code" | "math" | "heading", written: string): void {
    const text = dedented(written);
    if (text) this.add({ kind, indent: this.indent, text });
  }

  private addBreak(): void {
    this.add({ kind: "break", indent: this.indent });
  }

  /** Reads the Markdown that a line may start with, and says whether that was all of it. */
  private lineStart(): boolean {
    const start = this.next;
    const indent = this.take(/[^\S\n]*/y)?.[0].length ?? 0;
    const { followsBlank, margin } = this;
    if (this.take(/\n|$/y)) {
      const isHeld = this.inParagraphBlock || this.lists.length > 0;
      this.add(isHeld ? { kind: "break", indent: Infinity } : { kind: "blank" });
      return (this.followsBlank = true);
    }
    [this.writtenIndent, this.margin, this.followsBlank] = [indent, indent, false];

    const fence = this.take(/(```+|~~~+) *[\w+{}.]* *\n/y)?.[1];
    if (fence) {
      this.addBlock("code", this.takeUntil(fence.startsWith("~") ? /~~~+/g : /```+/g));
      return false;
    }
    const isMarked = /^([@\\][a-z]|[-+*] |-# |\d+[.)] |<(p|pre|[uod]l|table)>)/.test(
      this.text.slice(this.next, this.next + 8),
    );
    const isIndented = followsBlank && indent >= margin + 4 && this.lists.length === 0 && !isMarked;
    const isTableOrSession = /^(\| .*\|\n *\|[ :]*-|>>> )/.test(
      this.text.slice(this.next, this.next + 200),
    );
    if (isIndented || isTableOrSession) {
      this.next = start;
      this.addBlock("code", this.takeLines(isIndented ? margin + 4 : undefined));
      this.margin = margin;
      return true;
    }
    if (this.take(/([^\w\s])\1{2,}$/my)) this.underline();
    const heading = this.take(/#{1,6} +(\S.*)/y)?.[1];
    if (heading) this.addBlock("heading", heading.replace(/ (#+|\{#\w+\})$/, ""));
    if (this.take(/\.$/my)) this.addBreak();
    this.listMarker();
    this.sphinxMarker();
    return false;
  }

  /** The lines that are indented by `margin`, or without one, those up to a blank line. */
  private takeLines(margin: number | undefined): string {
    const start = this.next;
    let end = start;
    while (this.next < this.text.length) {
      const indent = this.take(/[^\n]*\n?/y)?.[0].search(/\S/) ?? -1;
      if (margin === undefined ? indent < 0 : indent >= 0 && indent < margin) break;
      if (indent >= 0) end = this.next;
    }
    this.next = end;
    return this.text.slice(start, end);
  }

  /** A row of dashes makes a heading of a single line above it, and is otherwise a rule. */
  private underline(): void {
    const [before, last] = [this.lines.at(-2), this.lines.at(-1)];
    if (last?.kind === "text" && (!before || before.kind === "blank" || before.kind === "break"))
      this.lines.splice(-1, 1, { ...last, kind: "heading" });
    else this.addBreak();
  }

  private listMarker(): void {
    const start = this.next;
    const [marker, digits] = this.take(/(?:[-+*•]|-#|(\d{1,3})[.)]) +(?=\S)/y) ?? [];
    if (marker === undefined) return;
    // A sentence that is wrapped before its last word, a number, starts no list.
    if (digits !== undefined && Number(digits) !== 1 && Number(digits) !== this.lastNumber + 1) {
      this.next = start;
      return;
    }
    if (digits !== undefined) this.lastNumber = Number(digits);
    this.add({ kind: "item", indent: this.indent, isNumbered: /[#\d]/.test(marker) });
    this.margin = this.writtenIndent += marker.length;
  }

  /** Comments that were written for Sphinx have `:param x:` and `.. note::`. */
  private sphinxMarker(): void {
    const start = this.next;
    const [, field, argument = "", directive] =
      this.take(/(?::([a-z]+)( [\w.:]+)?:|\.\. ([a-z]+)::)(?=\s|$)/y) ?? [];
    const role = sections.get(field ?? directive ?? "");
    if (!role) this.next = start;
    else this.section(role, undefined, argument);
  }

  private section(role: Role, option?: string, argument = ""): void {
    this.add({ kind: "section", role, option });
    this.pending = argument && `${argument} `;
    // What is aligned under the text of a command is no code.
    this.margin = Infinity;
  }

  private restOfLine(): void {
    for (;;) {
      const start = this.next;
      const match = this.take(marks);
      const { formula, command, slash, tag, attributes = "", end } = match?.groups ?? {};
      this.pending += this.text.slice(start, match?.index);
      if (!match || end !== undefined) {
        if (this.pending.trimEnd().endsWith(":")) this.margin = this.writtenIndent;
        return this.add();
      }
      if (formula) this.formula(formula);
      const isRead =
        formula !== undefined ||
        (command !== undefined && this.command(command)) ||
        (tag !== undefined && this.tag(tag.toLowerCase(), slash === "/", attributes));
      if (!isRead) this.pending += match[0];
    }
  }

  private formula(opening: string): void {
    const environment = /[\w*]+/.exec(opening)?.[0];
    const body = dedented(this.takeUntil(environment ? /[@\\]f\}/g : /[@\\]f\]/g));
    // Sphinx puts a formula into an environment of its own, in which only `aligned` may stand.
    const inner = environment && (/^(align|eqnarray)/.test(environment) ? "aligned" : environment);
    const isBare = !inner || /^(equation|displaymath)/.test(inner);
    this.addBlock("math", isBare ? body : `\\begin{${inner}}\n${body}\n\\end{${inner}}`);
  }

  private command(name: string): boolean {
    const [role, closing] = [sections.get(name), verbatimEnds.get(name)];
    const arrangement = arrangements.get(name);
    if (role) {
      const option = this.take(/ {0,3}\[([a-z, ]{2,8})\]/y)?.[1];
      this.take(/:(?=\s)/y);
      this.section(role, option);
    } else if (closing) {
      this.take(/\{[\w.+]*\}/y);
      this.addBlock("code", this.takeUntil(closing));
    } else if (arrangement) {
      this.take(arrangement);
    } else if (/^(par|(sub){0,2}section|paragraph|page|mainpage)$/.test(name)) {
      if (!name.endsWith("par") && name !== "mainpage") this.take(/ *\S*/y);
      this.add({ kind: "blank" });
      this.addBlock("heading", this.take(/.*/y)?.[0] ?? "");
    } else if (name === "li" || name === "arg") {
      this.add({ kind: "item", indent: this.indent, isNumbered: false });
      this.margin = this.writtenIndent += 2;
    } else if (name === "parblock" || name === "endparblock") {
      this.inParagraphBlock = name === "parblock";
    } else if (name === "n" && this.take(/ ?$/my)) {
      this.addBreak();
    } else {
      // An alias such as `@threadsafe` is no part of the section before it.
      const startsLine = this.writtenIndent === 0 && this.pending === "" && this.margin === 0;
      if (startsLine && name.length > 5 && this.text[this.next - name.length - 1] === "@")
        this.add({ kind: "blank" });
      return false;
    }
    return true;
  }

  private tag(name: string, closes: boolean, attributes: string): boolean {
    const role = sections.get(sectionTags.get(name) ?? "");
    const argument = /"(?:\w:)?([^"]*)"/.exec(attributes)?.[1];
    // `<value>` and `<param>` are as often placeholders in prose.
    if (role && (closes || (this.pending.trim() === "" && this.margin !== Infinity))) {
      if (closes) this.add({ kind: "blank" });
      else this.section(role, undefined, argument);
      if (closes) this.margin = this.writtenIndent;
    } else if (name === "pre" && !closes) {
      const body = this.takeUntil(/<\/pre>/gi).replace(/<\/?(b|i|em|code|tt)>/g, "");
      this.addBlock("code", decodeHTMLStrict(body));
    } else if (/^(ul|ol|dl|table)$/.test(name)) {
      this.add();
      if (closes) this.lists.pop();
      else this.lists.push(name === "ol");
      this.addBreak();
    } else if (/^(li|dt|tr)$/.test(name) && this.lists.length > 0) {
      this.cells = 0;
      if (!closes)
        this.add({ kind: "item", indent: this.indent - 1, isNumbered: this.lists.at(-1) ?? false });
    } else if (/^(td|th|dd)$/.test(name) && this.lists.length > 0) {
      if (!closes && (name === "dd" || this.cells++ > 0)) this.pending += " — ";
    } else if (/^h[1-6]$/.test(name)) {
      if (!closes) this.addBlock("heading", this.takeUntil(/<\/h[1-6]>|$/gim));
    } else if (/^(p|para|br|hr|div|center|blockquote|caption|thead|tbody)$/.test(name)) {
      this.addBreak();
    } else {
      return false;
    }
    return true;
  }
}
