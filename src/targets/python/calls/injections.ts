/** The code that `inject`, `extend_with` and `replace_with` put around what is generated. */
import type { Rules } from "../../../rules/rulebook.ts";
import { injectedCode, type Placeholders } from "../../shared/placeholders.ts";
import type { Injected } from "../plan/plan-common.ts";

export function injectedBy(rules: Rules, placeholders: Placeholders): Injected {
  return {
    start: injectedCode(rules, "start", placeholders),
    end: injectedCode(rules, "end", placeholders),
    fileStart: injectedCode(rules, "file_start"),
    fileEnd: injectedCode(rules, "file_end"),
    extension: rules.get("replace_with") ?? rules.get("extend_with"),
  };
}

/** Whether the user's C++ may add anything to a class or module. */
export function mayAddMembers({ start, end, extension }: Injected): boolean {
  return extension !== undefined || start.length + end.length > 0;
}
