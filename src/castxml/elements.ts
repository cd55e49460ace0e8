/** CastXML's output as plain elements. Its manual and castxml.xsd describe the format. */
import { parseStringPromise } from "xml2js";
import { z } from "zod";

export interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
}

const element: z.ZodType<Element> = z
  .object({
    "#name": z.string(),
    $: z.record(z.string(), z.string()).optional(),
    $$: z.array(z.lazy(() => element)).optional(),
  })
  .transform((node) => ({ tag: node["#name"], attributes: node.$ ?? {}, children: node.$$ ?? [] }));

export async function parseElements(xml: string): Promise<Element> {
  const options = { explicitRoot: false, explicitChildren: true, preserveChildrenOrder: true };
  return element.parse(await parseStringPromise(xml, options));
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
