/** Rewrites autopybind11's `customization` keys, and their older spellings, as today's. */
import { z } from "zod";
import { badValue, itemsOf, pairsOf, type Reporter } from "../rules/keys.ts";
import type { Group } from "../spec.ts";
import { flag, reportUnknownKey } from "../validate.ts";
import { pairOf, plainValue, type Pair, type Scalar, type YamlNode } from "../yaml-node.ts";
import { keepAliveRules, type MemberRule } from "./keep-alive.ts";
import { mapping, scalar } from "./nodes.ts";

/** What a rule stands on: an entry of a group, some other declaration, or the module. */
export type Standing = Group | "scope" | "module";

const renamed = new Map([
  ["namespace", "submodule"],
  ["export_enum_vals", "export_values"],
  ["custom_holder_type", "holder"],
  ["cust_name", "name"],
  ["addl_inst", "instantiations"],
]);
const aboutMembers = [
  "skiplist",
  "blacklist",
  "custom_enum_vals",
  "cust_vals",
  "keep_alive",
  "method_inst",
];
const skipped = ["member_functions", "member_variables", "operators", "functions", "members"];

/** Real files leave these blank, and any older key, to say nothing. */
export const blankKeys = ["name", "attributes", "module_local"];

/** These stood on the entry itself, before there was a `customization`. */
const entryKeys = ["cust_name", "cust_vals", "exclude", "skiplist", "addl_inst"];

/** What to write in place of each of autopybind11's keys. */
const successors: Readonly<Record<string, string>> = {
  namespace: "`submodule`",
  export_enum_vals: "`export_values`",
  custom_holder_type: "`holder`",
  cust_name: "`name`",
  addl_inst: "`instantiations`",
  skiplist: "`exclude: true`, under `members`",
  blacklist: "`exclude: true`, under `members`",
  exclude: "`exclude: true`, under `members`",
  custom_enum_vals: "`name` on each enumerator, under `members`",
  cust_vals: "`name` on each enumerator, under `members`",
  keep_alive: "`keep: add` with `kept_by`",
  method_inst: "`inst`, under `members`",
  pass_by_ref: "`result_order: references_first`",
};

function olderShape(names: readonly string[]): Record<string, z.ZodOptional> {
  return Object.fromEntries(
    names.map((name) => {
      const description = `autopybind11's way to say ${successors[name]}`;
      return [name, z.unknown().optional().meta({ description, deprecated: true })];
    }),
  );
}
export const olderEntryShape = olderShape(entryKeys);
export const olderRuleShape = olderShape([...renamed.keys(), ...aboutMembers, "pass_by_ref"]);

/** The older keys of an entry, as one more rule. */
export function olderEntryRule(entry: YamlNode): YamlNode {
  const pairs = entryKeys
    .flatMap((name) => pairOf(entry, name) ?? [])
    .map(({ key, value }) => ({
      key: key.text === "exclude" ? { ...key, text: "skiplist" } : key,
      value,
    }));
  return { kind: "map", pairs, position: entry.position };
}

/** `node` is the rule with today's keys alone, and `members` what the older ones said of members. */
export function translateOlder(
  written: YamlNode,
  standing: Standing,
  reader: Reporter,
): { node: YamlNode; members: MemberRule[] } {
  const given =
    written.kind === "scalar" ? mapping({ [written.text]: "true" }, written.position) : written;
  if (given.kind !== "map") return { node: given, members: [] };
  const pairs: Pair[] = [];
  const members: MemberRule[] = [];
  for (const { key, value } of given.pairs) {
    const name = renamed.get(key.text) ?? key.text;
    const mayBeBlank = key.text in olderRuleShape || blankKeys.includes(name);
    if (mayBeBlank && itemsOf(value).every((item) => plainValue(item) === "")) continue;
    if (aboutMembers.includes(name)) {
      members.push(...memberRules({ key, value }, standing, reader));
    } else if (name === "name" && value.kind === "scalar" && /^\s*lambda\b.*:/.test(value.text)) {
      const hint = "write `name: [GridF, GridD]`, with one name for each item of `inst`";
      badValue(reader, "`name` cannot be a Python lambda", value.position, hint);
    } else if (name === "pass_by_ref") {
      const { data } = flag.safeParse(plainValue(value));
      if (data === undefined)
        badValue(reader, "`pass_by_ref` must be true or false", value.position);
      const order = scalar(data ? "references_first" : "result_first", value.position);
      pairs.push({ key: { ...key, text: "result_order" }, value: order });
    } else {
      pairs.push({
        key: { ...key, text: name },
        value: name === "holder" ? holderOf(value) : value,
      });
    }
  }
  return { node: { ...given, pairs }, members };
}

function holderOf(value: YamlNode): YamlNode {
  const neverDeletes = value.kind === "scalar" && /\bnodelete\b/.test(value.text);
  return neverDeletes ? scalar("none", value.position) : value;
}

function memberRules(pair: Pair, standing: Standing, reader: Reporter): MemberRule[] {
  const { key, value } = pair;
  const inside = standing === "module" ? "**::" : "";
  const rule = (member: Scalar, values: Parameters<typeof mapping>[0], prefix = inside): Pair => ({
    key: { ...member, text: prefix + member.text },
    value: mapping(values, member.position),
  });
  if (key.text === "skiplist" || key.text === "blacklist")
    return skippedNames(pair, reader).map((name) => rule(name, { exclude: "true" }));
  if (key.text === "keep_alive" && standing === "functions" && pairOf(value, "pairings"))
    return keepAliveRules("", pair, reader);
  return pairsOf(value, `\`${key.text}\``, reader).flatMap((item) => {
    if (key.text === "keep_alive")
      return keepAliveRules(standing === "functions" ? "" : inside + item.key.text, item, reader);
    if (key.text === "method_inst")
      return [rule(item.key, { inst: pairOf(item.value, "inst")?.value ?? item.value })];
    return [rule(item.key, { name: item.value }, standing === "enums" ? "" : "**::")];
  });
}

function skippedNames({ key, value }: Pair, reader: Reporter): Scalar[] {
  const lists = value.kind === "map" ? value.pairs : [{ key: { ...key, text: "members" }, value }];
  return lists.flatMap((list) => {
    if (!skipped.includes(list.key.text))
      reportUnknownKey(list.key, `\`${key.text}\``, skipped, reader.diagnostics);
    return itemsOf(list.value).flatMap((item) => {
      if (item.kind !== "scalar") {
        const hint = 'quote an operator, as in `"[]"`';
        badValue(reader, `\`${key.text}\` must list names`, item.position, hint);
        return [];
      }
      const isSymbol = list.key.text === "operators" && !item.text.startsWith("operator");
      return [isSymbol ? { ...item, text: `operator ${item.text}` } : item];
    });
  });
}
