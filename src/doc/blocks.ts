/** Groups a doc comment's lines into sections of paragraphs, lists and code. */
import { takesArgument, type Role } from "./commands.ts";
import { linesOf, type Line } from "./lines.ts";

export type Block =
  | { readonly kind: "paragraph" | "heading" | "code" | "math"; readonly text: string }
  | {
      readonly kind: "list";
      readonly isNumbered: boolean;
      readonly items: readonly (readonly Block[])[];
    };

export interface Section {
  readonly role: Role;
  readonly option?: string;
  /** The name of the parameter or of the exception. Empty for the sections that take none. */
  readonly argument: string;
  readonly body: readonly Block[];
}

/** A list that stands deeper is shown flat. */
const deepestList = 8;

/** One or more names, and what people put between them and their description. */
const argumentPattern = /^((?:[^\s,]+, ?){0,20}\S*?)(?::|,| +[-–:]{1,2})?(?:\s+|$)/;

export function parseComment(comment: string): Section[] {
  const groups: { role: Role; option?: string; lines: Line[] }[] = [];
  for (const line of linesOf(comment)) {
    const last = groups.at(-1);
    if (line.kind === "section") groups.push({ ...line, lines: [] });
    else if (!last || (line.kind === "blank" && last.role.kind !== "prose"))
      groups.push({ role: { kind: "prose" }, lines: [line] });
    else last.lines.push(line);
  }
  return groups.map(({ role, option, lines }) => {
    const [first] = lines;
    if (!takesArgument(role) || first?.kind !== "text")
      return { role, option, argument: "", body: blocksOf(lines, 0) };
    const [head = "", argument = ""] = argumentPattern.exec(first.text) ?? [];
    const rest = first.text.slice(head.length);
    const others = [...(rest ? [{ ...first, text: rest }] : []), ...lines.slice(1)];
    return { role, option, argument, body: blocksOf(others, 0) };
  });
}

function blocksOf(lines: readonly Line[], depth: number): Block[] {
  const blocks: Block[] = [];
  let paragraph: string[] = [];
  let items: Block[][] = [];
  const endParagraph = (): void => {
    if (paragraph.length > 0) blocks.push({ kind: "paragraph", text: paragraph.join("\n") });
    paragraph = [];
  };
  for (let index = 0, line; (line = lines[index]); index++) {
    if (line.kind === "text") {
      paragraph.push(line.text);
      continue;
    }
    endParagraph();
    if (line.kind === "item" && depth < deepestList) {
      const last = blocks.at(-1);
      if (last?.kind !== "list" || last.isNumbered !== line.isNumbered)
        blocks.push({ kind: "list", isNumbered: line.isNumbered, items: (items = []) });
      const end = itemEnd(lines, index + 1, line.indent);
      items.push(blocksOf(lines.slice(index + 1, end), depth + 1));
      index = end - 1;
    } else if ("text" in line) {
      blocks.push({ kind: line.kind, text: line.text });
    }
  }
  endParagraph();
  return blocks;
}

/** An item holds what is indented further than its marker, and text that runs on without a gap. */
function itemEnd(lines: readonly Line[], start: number, indent: number): number {
  let index = start;
  for (let line; (line = lines[index]); index++) {
    const runsOn = line.kind === "text" && lines[index - 1]?.kind === "text";
    if ("indent" in line && line.indent <= indent && !runsOn) break;
  }
  return index;
}
