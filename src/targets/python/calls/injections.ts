/** The code that `inject`, `extend_with` and `replace_with` put around what is generated. */
import type { Code } from "../../../model/expression.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { fill, injectionsOf, type Placeholders } from "../../shared/placeholders.ts";
import type { Injected } from "../plan/plan-common.ts";

export function injectedBy(rules: Rules, placeholders: Placeholders): Injected {
  // The code of several files adds up, in the order in which it was written.
  const all = (name: "start" | "end" | "file_start" | "file_end", known: Placeholders): Code[] =>
    injectionsOf(rules)
      .all(name)
      .toReversed()
      .flatMap(({ value }) => value)
      .map((code) => fill(code, known));
  return {
    start: all("start", placeholders),
    end: all("end", placeholders),
    fileStart: all("file_start", {}),
    fileEnd: all("file_end", {}),
    extension: rules.get("replace_with") ?? rules.get("extend_with"),
  };
}
