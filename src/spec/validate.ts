import { z } from "zod";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { didYouMean, quotedList } from "../diagnostics/suggest.ts";
import type { Written } from "./written.ts";
import { nodeAt, plainValue, type Scalar, type YamlNode } from "./yaml-node.ts";

const notAFlag = "must be true or false";
export const flag = z.union([z.boolean(), z.stringbool()], { error: notAFlag });

export const text = z.string({ error: "must be one value, not a list or a mapping" });

export const identifier = text.regex(/^[A-Za-z_]\w*$/, { error: "must be a Python identifier" });
export const dottedName = text.regex(/^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/, {
  error: "must be a dotted Python name",
});
export const versionNumber = text.regex(/^\d+(\.\d+)*$/, {
  error: "must be a version, such as 2.1",
});

/** A single value stands for a list of one. */
export const textList = z.union([z.array(text), text.transform((item) => [item])], {
  error: "must be a list of names",
});

export function reportUnknownKey(
  key: Scalar,
  where: string,
  known: readonly string[],
  diagnostics: Diagnostics,
): void {
  diagnostics.error({
    code: "unknown-key",
    message: `unknown key \`${key.text}\` in ${where}`,
    position: key.position,
    hint:
      didYouMean(key.text, known) ??
      (where === "the config file"
        ? "`autobind --help` lists the keys"
        : `the keys here are ${quotedList(known)}`),
  });
}

/** Checks a mapping whose keys are all optional. What is wrong is reported and left out. */
export function validate<Shape extends Record<string, z.ZodOptional>>(
  node: YamlNode,
  shape: Shape,
  where: string,
  diagnostics: Diagnostics,
  readElsewhere: readonly string[] = [],
): z.output<z.ZodObject<Shape>> {
  const known = Object.keys(shape);
  const good: Record<string, unknown> = {};
  if (node.kind === "scalar" || node.kind === "list") {
    diagnostics.error({
      code: "bad-value",
      message: `${where} must be a mapping of keys to values`,
      position: node.position,
      hint: `write \`key: value\` lines, such as \`${known[0] ?? "key"}: ...\``,
    });
  }
  for (const { key, value } of node.kind === "map" ? node.pairs : []) {
    if (readElsewhere.includes(key.text)) continue;
    const schema = Object.hasOwn(shape, key.text) ? shape[key.text] : undefined;
    const plain = plainValue(value);
    const issue = schema?.safeParse(plain).error?.issues[0];
    if (!schema) {
      reportUnknownKey(key, where, known, diagnostics);
    } else if (issue) {
      diagnostics.error({
        code: "bad-value",
        message: `\`${key.text}\` ${issue.message}`,
        position: nodeAt(value, issue.path).position,
        hint: schema.description,
      });
    } else if (plain !== undefined) {
      good[key.text] = plain;
    }
  }
  return z.object(shape).parse(good);
}

/** The items that were read from a list, each with its place in `node`. */
export function withPositions(items: readonly string[] | undefined, node: YamlNode): Written[] {
  return (items ?? []).map((item, index) => ({
    text: item,
    position: nodeAt(node, [index]).position,
  }));
}
