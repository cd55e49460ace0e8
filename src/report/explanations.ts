/** Says in the report which rules bear on a declaration. */
import type { RuleUse } from "../diagnostics/report.ts";
import type { Subject } from "../model/subject.ts";
import { choicesIn } from "../rules/applied.ts";
import { affects } from "../rules/unmatched.ts";
import type { Selection } from "../select/index.ts";

export function ruleFinder(
  selection: Selection,
  fileName: (file: string) => string,
): (subject: Subject) => RuleUse[] | undefined {
  const selectors = new Map(
    selection.rules.all.flatMap(({ selector, choices }) =>
      choicesIn(choices).map(({ position }) => [position, selector?.path.join("::")] as const),
    ),
  );
  return (subject) => {
    const listed = [...selection.listed].find(
      ([{ names }, decls]) => names && decls.includes(subject.decl),
    )?.[0];
    const deciding = selection.rules
      .of(subject)
      .deciding()
      .filter((choice) => affects(choice, subject));
    const rules = [...(listed?.names ? [listed.names] : []), ...deciding].map(
      ({ key, position }): RuleUse => ({
        key: key.name,
        selector: position === listed?.names?.position ? listed.name : selectors.get(position),
        file: fileName(position.file),
        line: position.line,
      }),
    );
    return rules.length > 0 ? rules : undefined;
  };
}
