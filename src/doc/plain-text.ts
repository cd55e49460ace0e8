/** A doc comment as text with no markup but backquotes, for a C header or any other language. */
import type { Block, Section } from "./blocks.ts";
import { spansOf } from "./spans.ts";

export function plainText(sections: readonly Section[]): string {
  const paragraphs = sections.map((section) => {
    const [label, body] = [labelOf(section), blocksText(section.body)];
    return { isLabelled: label !== "", text: label ? `${label}: ${hanging(body, "  ")}` : body };
  });
  return paragraphs
    .filter(({ text }) => text !== "")
    .map(
      ({ isLabelled, text }, at, all) =>
        (isLabelled && all[at - 1]?.isLabelled ? "" : "\n") + text.trimEnd(),
    )
    .join("\n")
    .trim();
}

function labelOf({ role, argument }: Section): string {
  switch (role.kind) {
    case "brief":
    case "prose":
      return "";
    case "parameter":
      return `Parameter \`${argument}\``;
    case "result":
      return "Result";
    case "result-value":
      return `Result \`${argument}\``;
    case "throws":
      return `Throws \`${argument}\``;
    case "notice":
      return role.label
        .replace("::", "")
        .replace("seealso", "see also")
        .replace(/^./, (first) => first.toUpperCase());
    case "field":
      return role.label;
    case "named-field":
      return `${role.label} \`${argument}\``;
  }
}

function blocksText(blocks: readonly Block[]): string {
  return blocks.map(blockText).join("\n\n");
}

function blockText(block: Block): string {
  if (block.kind === "list")
    return block.items
      .map((item, index) => {
        const marker = block.isNumbered ? `${index + 1}. ` : "- ";
        return marker + hanging(blocksText(item), " ".repeat(marker.length));
      })
      .join("\n");
  if (block.kind === "code" || block.kind === "math") return block.text.replace(/^(?=.)/gm, "    ");
  return spansOf(block.text, (word) => word)
    .map(({ style, text }) => (style === "code" ? `\`${text}\`` : text))
    .join("");
}

function hanging(text: string, indent: string): string {
  return text.replace(/\n(?=.)/g, `\n${indent}`);
}
