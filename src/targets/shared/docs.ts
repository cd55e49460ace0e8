import type { Rules } from "../../rules/rulebook.ts";
/** A declaration's text, once the rule `doc` has replaced it or added to it. */
export function withRuledDoc(rules: Rules, own: string | undefined): string {
  const { replace = own, prepend, append } = rules.get("doc") ?? {};
  return [prepend, replace, append]
    .map((part) => part?.trim())
    .filter(Boolean)
    .join("\n\n");
}
