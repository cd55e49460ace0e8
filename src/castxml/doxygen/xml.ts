/** One file of Doxygen's XML, as a tree that keeps text and elements in their order. */
import { Parser } from "xml2js";
import { z } from "zod";
import type { Diagnostics, Position } from "../../diagnostics/diagnostic.ts";
import { displayPath } from "../../diagnostics/format.ts";
import { readTextFile } from "../../spec/text-file.ts";

export interface Node {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: readonly (Node | string)[];
}

const content: z.ZodType<Node | string> = z
  .object({
    "#name": z.string(),
    _: z.string().optional(),
    $: z.record(z.string(), z.string()).optional(),
    $$: z.array(z.lazy(() => content)).optional(),
  })
  .transform(({ "#name": tag, _: text = "", $: attributes = {}, $$: inside = [] }) =>
    tag === "__text__" ? text : { tag, attributes, content: inside },
  );

const options = {
  explicitRoot: false,
  explicitChildren: true,
  preserveChildrenOrder: true,
  charsAsChildren: true,
  includeWhiteChars: true,
};

/** Most of a file's XML is a copy of its source. The line breaks stay, for the position of a mistake. */
const sourceLine = /^<codeline lineno=.*/gm;

/** Undefined after it has reported what is wrong. */
export function readXml(
  file: string,
  rootTag: string,
  namedAt: Position | undefined,
  diagnostics: Diagnostics,
): Node | undefined {
  const source = readTextFile(file, "Doxygen file", diagnostics, namedAt);
  if (!source) return undefined;
  const found: { root?: unknown; fault?: string } = {};
  // Without the option `async`, it calls back before it returns.
  new Parser(options).parseString(source.text.replace(sourceLine, ""), (error, root: unknown) => {
    if (error) found.fault ??= error.message;
    else found.root = root;
  });
  const root = found.fault === undefined ? content.safeParse(found.root).data : undefined;
  if (typeof root === "object" && root.tag === rootTag) return root;
  const [, reason, line] = /^(.*?)\.?\nLine: (\d+)/.exec(found.fault ?? "") ?? [];
  diagnostics.error({
    code: "bad-doxygen-xml",
    message: `${displayPath(file)} is not Doxygen's XML: ${reason?.toLowerCase() ?? `it has no \`<${rootTag}>\``}`,
    position: line === undefined ? namedAt : source.onLine(Number(line) + 1, 1),
    hint: "run Doxygen again, with `GENERATE_XML = YES`",
  });
  return undefined;
}

export function childrenOf(node: Node | undefined, tag: string): Node[] {
  return (node?.content ?? []).flatMap((child) =>
    typeof child === "object" && child.tag === tag ? [child] : [],
  );
}

export function childOf(node: Node | undefined, tag: string): Node | undefined {
  return childrenOf(node, tag)[0];
}

/** All the text in it, without markup. */
export function textOf(node: Node | string | undefined): string {
  if (typeof node !== "object") return node ?? "";
  return node.tag === "sp" ? " " : node.content.map(textOf).join("");
}
