/** autopybind11's `keep_alive`, whose pairs number the result, the object and the arguments. */
import { groupBy } from "../../collections.ts";
import type { Position } from "../../diagnostics/diagnostic.ts";
import { badValue, itemsOf, pairsOf, type Reporter } from "../rules/keys.ts";
import { reportUnknownKey } from "../validate.ts";
import { pairOf, type Pair, type YamlNode } from "../yaml-node.ts";
import { mapping, scalar } from "./nodes.ts";

export interface MemberRule extends Pair {
  readonly isStatic?: boolean;
}

const keys = ["num_arguments", "pairings"];
const hint = 'write `{num_arguments: [2], pairings: [["1;2", "1;3"]]}`';

/** `name` is the function's selector. The numbers mean one thing with a `self`, and another without. */
export function keepAliveRules(name: string, { key, value }: Pair, reader: Reporter): MemberRule[] {
  for (const pair of pairsOf(value, "`keep_alive`", reader))
    if (!keys.includes(pair.key.text))
      reportUnknownKey(pair.key, "`keep_alive`", keys, reader.diagnostics);
  const [counts = [], pairings = []] = keys.map((each) => {
    const pair = pairOf(value, each);
    return pair ? itemsOf(pair.value) : [];
  });
  const isFlat = counts.length === 1 && pairings.every(({ kind }) => kind === "scalar");
  const lists = isFlat ? [pairings] : pairings.map(itemsOf);
  if (counts.length === 0 || counts.length !== lists.length) {
    badValue(
      reader,
      "`pairings` needs one list for each item of `num_arguments`",
      key.position,
      hint,
    );
    return [];
  }
  return counts.flatMap((count, index) => {
    const arity =
      count.kind === "scalar" && /^\d\d?$/.test(count.text) ? Number(count.text) : undefined;
    if (arity === undefined) {
      badValue(reader, "`num_arguments` must be whole numbers", count.position, hint);
      return [];
    }
    const pairs = (lists[index] ?? []).flatMap((item) => numbersOf(item, arity, reader));
    const selector = scalar(
      `${name}(${Array.from({ length: arity }, () => "*").join(", ")})`,
      key.position,
    );
    const positions = Array.from({ length: arity }, (_, position) => String(position + 1));
    return [false, true].flatMap((isStatic) => {
      const names = ["result", ...(isStatic ? [] : ["self"]), ...positions];
      const fits = pairs.flat().every((number) => number < names.length);
      return fits ? [{ key: selector, value: ruleFor(pairs, names, key.position), isStatic }] : [];
    });
  });
}

function numbersOf(item: YamlNode, arity: number, reader: Reporter): [number, number][] {
  const match = item.kind === "scalar" ? /^\s*(\d+)\s*;\s*(\d+)\s*$/.exec(item.text) : null;
  const [nurse, patient] = [Number(match?.[1]), Number(match?.[2])];
  if (Math.max(nurse, patient) <= arity + 1) return [[nurse, patient]];
  badValue(
    reader,
    `a pairing must be \`nurse;patient\`, each from 0 to ${arity + 1}`,
    item.position,
    hint,
  );
  return [];
}

function ruleFor(
  pairs: readonly [number, number][],
  names: readonly string[],
  position: Position,
): YamlNode {
  const rule: Record<string, YamlNode> = {};
  const given: Record<string, YamlNode> = {};
  for (const [patient, own] of groupBy(pairs, ([, kept]) => names[kept] ?? "")) {
    const items = own.map(([nurse]) => scalar(names[nurse] ?? "", position));
    const kept = mapping({ keep: "add", kept_by: { kind: "list", items, position } }, position);
    (/^\d/.test(patient) ? given : rule)[patient] = kept;
  }
  return mapping({ ...rule, arguments: mapping(given, position) }, position);
}
