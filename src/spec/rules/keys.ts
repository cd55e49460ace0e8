/** Reads a mapping by a table of its keys. The same table gives the JSON Schema. */
import { z } from "zod";
import type { Diagnostics, Position } from "../../diagnostics/diagnostic.ts";
import type { Code } from "../../model/expression.ts";
import { reportUnknownKey } from "../validate.ts";
import { nodeAt, plainValue, type Pair, type YamlNode } from "../yaml-node.ts";
import type { Choices, Key, Named, Place, RuleValues } from "./rule.ts";

export interface Reporter {
  readonly diagnostics: Diagnostics;
}

export interface Reader extends Reporter {
  readonly code: (node: YamlNode) => Code | undefined;
  readonly prose: (node: YamlNode) => string | undefined;
  /** Reads the rule of a function that `add` makes. */
  readonly rule: (node: YamlNode, what: string) => Choices<RuleValues>;
}

export interface Form<Value> {
  readonly schema: z.ZodType;
  /** Undefined after it has reported what is wrong. */
  readonly read: (pair: Pair, reader: Reader, description: string) => Value | undefined;
}

export interface KeyDefinition<Value> extends Form<Value>, Omit<Key, "name"> {
  readonly description: string;
}

export type Keys<Values> = { readonly [Name in keyof Values]: KeyDefinition<Values[Name]> };

export function key<Value>(
  form: Form<Value>,
  description: string,
  on: readonly Place[] = [],
): KeyDefinition<Value> {
  return { ...form, description, on, inherited: false };
}

export function inheritedKey<Value>(
  form: Form<Value>,
  description: string,
  on: readonly Place[],
): KeyDefinition<Value> {
  return { ...form, description, on, inherited: true };
}

export function badValue(
  { diagnostics }: Reporter,
  message: string,
  position: Position,
  hint?: string,
): void {
  diagnostics.error({ code: "bad-value", message, position, hint });
}

export function plain<Value>(schema: z.ZodType<Value>): Form<Value> {
  return {
    schema,
    read({ key: { text }, value }, reader, description) {
      const { data, error } = schema.safeParse(plainValue(value));
      const [issue] = error?.issues ?? [];
      if (issue) {
        const { position } = nodeAt(value, issue.path);
        badValue(reader, `\`${text}\` ${issue.message}`, position, description);
      }
      return data;
    },
  };
}

export function oneOf<const Word extends string>(...words: [Word, ...Word[]]): Form<Word> {
  return plain(z.enum(words, { error: `must be one of ${words.join(", ")}` }));
}

export function pairsOf(node: YamlNode, what: string, reader: Reporter): readonly Pair[] {
  if (node.kind === "map") return node.pairs;
  if (node.kind !== "null")
    badValue(reader, `${what} must be a mapping`, node.position, "write `key: value` lines");
  return [];
}

export function itemsOf(node: YamlNode): readonly YamlNode[] {
  return node.kind === "list" ? node.items : node.kind === "null" ? [] : [node];
}

/** `others` are keys that the caller reads itself. */
export function readChoices<Values extends object>(
  keys: Keys<Values>,
  node: YamlNode,
  what: string,
  reader: Reader,
  others: readonly string[] = [],
): Choices<Values> {
  const choices: Choices<Values> = {};
  const isKey = (name: string): name is string & keyof Values => Object.hasOwn(keys, name);
  const read = <Name extends string & keyof Values>(
    name: Name,
    pair: Pair,
  ): Choices<Values>[Name] => {
    const { on, inherited, description } = keys[name];
    const { position } = pair.key;
    if (pair.value.kind === "null") {
      badValue(reader, `\`${name}\` has no value`, position, description);
      return undefined;
    }
    const value = keys[name].read(pair, reader, description);
    return value === undefined ? undefined : { key: { name, on, inherited }, value, position };
  };
  for (const pair of pairsOf(node, what, reader)) {
    const name = pair.key.text;
    if (isKey(name)) {
      const choice = read(name, pair);
      if (choice) choices[name] = choice;
    } else if (!others.includes(name)) {
      reportUnknownKey(pair.key, what, [...Object.keys(keys), ...others], reader.diagnostics);
    }
  }
  return choices;
}

export function shapeOf(
  keys: Readonly<Record<string, KeyDefinition<unknown>>>,
): Record<string, z.ZodType> {
  return Object.fromEntries(
    Object.entries(keys).map(([name, { schema, description }]) => [
      name,
      schema.optional().describe(description),
    ]),
  );
}

/** A mapping with these keys. */
export function nested<Values extends object>(keys: Keys<Values>): Form<Choices<Values>> {
  return {
    schema: z.strictObject(shapeOf(keys)),
    read: ({ key: { text }, value }, reader) => readChoices(keys, value, `\`${text}\``, reader),
  };
}

/** A mapping from names of the user's choice to mappings with these keys. */
export function named<Values extends object>(keys: Keys<Values>): Form<Named<Values>[]> {
  return {
    schema: z.record(z.string(), nested(keys).schema),
    read: (pair, reader) =>
      pairsOf(pair.value, `\`${pair.key.text}\``, reader).map(({ key: name, value }) => ({
        text: name.text,
        position: name.position,
        choices: readChoices(keys, value, `\`${name.text}\``, reader),
      })),
  };
}
