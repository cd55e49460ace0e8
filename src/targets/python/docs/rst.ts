/** Writes reStructuredText that also reads as plain text: it escapes only what Sphinx would misread. */
import type { Block } from "../../../doc/blocks.ts";
import { spansOf, type Rename, type Span } from "../../../doc/spans.ts";

/** Inline markup counts only after and before these. */
const opener = String.raw`\s\-:/'"<([{–—‘“«`;
const closer = String.raw`\s\-.,:;!?/'")\]}>–—’”»…`;
const mayOpen = new RegExp(`^[${opener}]?$`, "u");
const mayClose = new RegExp(`^[${closer}]?$`, "u");

/** Docutils takes much other punctuation for a boundary too, so all of it may need an escape. */
const wide = String.raw`(?![\0-\x7f])\p{P}`;
const hazards = new RegExp(
  [
    String.raw`(?<=^|[${opener}]|${wide})(?:\*+|\|)(?=\S)`,
    String.raw`(?<=[\p{L}\p{N}\]])_(?=_?(?:$|[${closer}\\\x60]|${wide}))`,
    // A backslash inside a word is valid as it is.
    String.raw`\x60|(?<!\w)\\|\\(?![A-Za-z])`,
  ].join("|"),
  "gu",
);

/** What would start a list, a field, a directive or a table, and a line that would underline a title. */
const enumerator = String.raw`\(?(?:#|\d+|[A-Za-z]|[ivxlcdm]+|[IVXLCDM]+)[.)]`;
const blockStart = new RegExp(
  [
    String.raw`^(?:[-+*•‣⁃|]|\.\.|__|>>>)(?:\s|$)|^:[^\s:].*:(?:\s|$)|^\+-|^=+ =`,
    // "J. Smith" is a paragraph if it has a second line, and otherwise harmless as an item.
    String.raw`^${enumerator}(?:$|\s\W| .*\n${enumerator}(?:\s|$))`,
  ].join("|"),
);
const underline = /^([!-/:-@[-`{-~])\1*$/gm;

const marks = { code: "``", emphasis: "*", strong: "**", math: "`" };

function indented(text: string, width: number): string {
  return text.replace(/^(?=.)/gm, " ".repeat(width));
}

/** `head` and the text, whose other lines are indented under it. */
function hanging(head: string, text: string, width: number): string {
  return `${head} ${indented(text, width).trimStart()}`.trimEnd();
}

/** The body of a field or a directive. Only a paragraph can start on the line of its head. */
export function headed(
  head: string,
  body: readonly Block[],
  width: number,
  rename: Rename,
): string {
  const parts = partsOf(body, rename);
  const text = joined(parts, true);
  return (parts[0]?.kind ?? "paragraph") === "paragraph"
    ? hanging(head, text, width)
    : `${head}\n\n${indented(text, width)}`;
}

export function writeBlocks(blocks: readonly Block[], rename: Rename): string {
  return joined(partsOf(blocks, rename), false);
}

interface Part {
  readonly kind: Block["kind"];
  readonly text: string;
}

function partsOf(blocks: readonly Block[], rename: Rename): Part[] {
  return blocks
    .map((block) => ({ kind: block.kind, text: writeBlock(block, rename) }))
    .filter(({ text }) => text !== "");
}

/** The `::` before code joins a colon that ends the paragraph above. */
function joined(parts: readonly Part[], isHanging: boolean): string {
  const texts = parts.map(({ kind, text }, index) => {
    const last = parts[index - 1];
    if (!last) return text;
    // Under a head, the second line sets the margin, and code must stand further in than that.
    const hasMargin = !isHanging || index > 1;
    const isIntroduced = last.kind === "paragraph" && /[^\s:\\]:$/.test(last.text.slice(-2));
    return kind === "code" && isIntroduced && hasMargin ? text.slice(1) : `\n\n${text}`;
  });
  return texts.join("");
}

function writeBlock(block: Block, rename: Rename): string {
  switch (block.kind) {
    case "paragraph":
      return asParagraph(writeSpans(spansOf(block.text, rename)));
    case "heading": {
      // A docstring may not have sections of its own.
      const title = spansOf(block.text, rename).map(({ text }) => text);
      return asParagraph(writeSpans([{ style: "strong", text: title.join("") }]));
    }
    // With a language named, Sphinx warns of code that its highlighter does not understand.
    case "code":
      return `::\n\n${indented(block.text, 4)}`;
    case "math":
      return `.. math::\n\n${indented(block.text.replace(/^:/, "{}:"), 3)}`;
    case "list": {
      const items = block.items
        .map((item) => writeBlocks(item, rename))
        .filter(Boolean)
        .map((text, index) => {
          const marker = block.isNumbered ? `${index + 1}.` : "-";
          return hanging(marker, text, marker.length + 1);
        });
      return items.join(items.some((item) => item.includes("\n\n")) ? "\n\n" : "\n");
    }
  }
}

function asParagraph(written: string): string {
  const text = written
    .replace(/[\s\p{Cc}]+/gu, (space) => (space.includes("\n") ? "\n" : " "))
    .trim()
    .replace(underline, "\\ $&")
    .replace(/::$/, ":\\:");
  return blockStart.test(text) ? `\\${/^\w/.test(text) ? " " : ""}${text}` : text;
}

export function escaped(text: string): string {
  return text.replace(hazards, (match) => match.replace(/./g, "\\$&"));
}

/** Markup may not begin or end with a space. */
function withSpacesOutside(span: Span): Span[] {
  const text = span.text.trim();
  if (span.style === "plain" || text === span.text) return [span];
  const space = (isThere: boolean): Span[] =>
    isThere && span.style !== "math" ? [{ style: "plain", text: " " }] : [];
  return [
    ...space(/^\s/.test(span.text)),
    ...(text ? [{ ...span, text }] : []),
    ...space(/\s/.test(span.text.slice(-1))),
  ];
}

function writeSpans(written: readonly Span[]): string {
  const all = written.flatMap(withSpacesOutside);
  const spans: Span[] = [];
  for (const [index, span] of all.entries()) {
    const { opens, closes } = boundaries(all, index);
    // Emphasis inside a word would need escaped spaces, and is not worth them.
    const isEmphasis = span.style === "emphasis" || span.style === "strong";
    const isPlain =
      span.style === "plain" ||
      span.text.includes("`") ||
      (span.style === "math" && span.text.endsWith("\\")) ||
      (isEmphasis && (!opens || !closes || /[*\\]/.test(span.text)));
    const last = spans.at(-1);
    if (!isPlain) spans.push(span);
    else if (last?.style === "plain") spans.splice(-1, 1, { ...last, text: last.text + span.text });
    else spans.push({ ...span, style: "plain" });
  }
  return spans
    .map(({ style, text }, index) => {
      // The markup that follows counts in what must be escaped, so a sign stands in for it.
      if (style === "plain")
        return index < spans.length - 1 ? escaped(`${text}.`).slice(0, -1) : escaped(text);
      const { opens, closes } = boundaries(spans, index);
      const body = style === "math" ? text.replace(/\s+/g, " ") : text;
      const marked = `${style === "math" ? ":math:" : ""}${marks[style]}${body}${marks[style]}`;
      return `${opens ? "" : "\\ "}${marked}${closes ? "" : "\\ "}`;
    })
    .join("")
    .replace(/\\ (?=\\ )/g, "");
}

function boundaries(spans: readonly Span[], index: number): { opens: boolean; closes: boolean } {
  const [before, span, after] = [spans[index - 1], spans[index], spans[index + 1]];
  const previous = before?.text.slice(-1) ?? "";
  // Between a pair of quotes or brackets, as in `"*"`, a mark opens nothing.
  const mayBeQuoted = /\S/.test(previous) && /^[^\p{L}\d\\_]/u.test(span?.text ?? "");
  return {
    opens: (!before || before.style === "plain") && mayOpen.test(previous) && !mayBeQuoted,
    closes: !after || (after.style === "plain" && mayClose.test(after.text.charAt(0))),
  };
}
