/** The standard headers that the types in rules need, which the user's headers may not include. */
import type { Choices, Rule, RuleValues, ValueRule } from "./rules/rule.ts";

const ownHeader =
  /^(array|chrono|complex|deque|filesystem|list|map|optional|set|span|string|string_view|tuple|unordered_map|unordered_set|variant|vector)$/;
const otherHeaders: [RegExp, string][] = [
  [/^pair$/, "utility"],
  [/^function$/, "functional"],
  [/^(unique|shared)_ptr$/, "memory"],
  [/^(size_t|ptrdiff_t|byte)$/, "cstddef"],
  [/^u?int\w+_t$/, "cstdint"],
];

export function standardHeadersFor(rules: readonly Pick<Rule, "choices">[]): string[] {
  const names = rules
    .flatMap(({ choices }) => typesIn(choices))
    .flatMap((type) => [...type.matchAll(/\bstd::(\w+)|\b(size_t|u?int\d+_t)\b/g)])
    .map(([, qualified, bare]) => qualified ?? bare ?? "");
  const headers = names.flatMap((name) =>
    ownHeader.test(name) ? name : (otherHeaders.find(([pattern]) => pattern.test(name))?.[1] ?? []),
  );
  return [...new Set(headers)].sort();
}

function typesIn(choices: Choices<RuleValues>): string[] {
  const values: Pick<Choices<ValueRule>, "type">[] = [
    choices.result?.value ?? {},
    ...[choices.arguments, choices.conversions].flatMap(
      (choice) => choice?.value.map((each) => each.choices) ?? [],
    ),
  ];
  return [
    ...values.flatMap(({ type }) => type?.value ?? []),
    ...(choices.containers?.value ?? []).map(({ type }) => type),
    ...(choices.inst?.value ?? []).flatMap((instance) => instance.arguments),
    ...(choices.add?.value ?? []).flatMap((added) => [added.text, ...typesIn(added.choices)]),
  ];
}
