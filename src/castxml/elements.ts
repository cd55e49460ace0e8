/** CastXML's output as plain elements. Its manual and castxml.xsd describe the format. */
import { decodeXML } from "entities";

export interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
}

/** CastXML writes no text, comments or single quotes, and escapes `<` and `>` in values. */
const tagPattern = /<(\/?)(\w+)([^>]*)>/g;
const attributePattern = /(\w+)="([^"]*)"/g;

/** The elements at the top of `xml`. A general parser takes five times as long. */
export function parseElements(xml: string): Element[] {
  const top: Element[] = [];
  const open = [top];
  for (const [, isEnd, tag = "", rest = ""] of xml.matchAll(tagPattern)) {
    if (isEnd) {
      open.pop();
      continue;
    }
    const attributes: Record<string, string> = {};
    for (let match; (match = attributePattern.exec(rest));) {
      const [, name = "", value = ""] = match;
      attributes[name] = value.includes("&") ? decodeXML(value) : value;
    }
    const children: Element[] = [];
    open.at(-1)?.push({ tag, attributes, children });
    if (!rest.endsWith("/")) open.push(children);
  }
  return top;
}

export function has({ attributes }: Element, flag: string): boolean {
  return attributes[flag] === "1";
}

/** The ids, or other words, in an attribute that lists them. */
export function wordsOf({ attributes }: Element, name: string): string[] {
  return attributes[name]?.split(" ").filter(Boolean) ?? [];
}

export function childrenOf({ children }: Element, tag: string): Element[] {
  return children.filter((child) => child.tag === tag);
}

/** CastXML counts in bits. */
export function bytesOf(
  { attributes }: Element,
  name: "size" | "offset" | "align",
): number | undefined {
  const bits = attributes[name];
  return bits === undefined ? undefined : Math.floor(Number(bits) / 8);
}
