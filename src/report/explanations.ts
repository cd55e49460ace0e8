/** Says in the report which rules bear on a declaration, and what was inferred without them. */
import type { RuleUse } from "../diagnostics/report.ts";
import { quotedList } from "../diagnostics/suggest.ts";
import { choicesIn } from "../rules/applied.ts";
import { affects } from "../rules/unmatched.ts";
import type { Context } from "../targets/python/plan/context.ts";
import type { Callable } from "../targets/python/plan/plan-callables.ts";
import type { Explainer } from "./builder.ts";

export function explainer({ selection, options }: Context): Explainer {
  const selectors = new Map(
    selection.rules.all.flatMap(({ selector, choices }) =>
      choicesIn(choices).map(({ position }) => [position, selector?.path.join("::")] as const),
    ),
  );
  return (subject, callable) => {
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
        file: options.ruleFileName(position.file),
        line: position.line,
      }),
    );
    const inferred = callable ? inferencesOf(callable) : [];
    return {
      rules: rules.length > 0 ? rules : undefined,
      inferred: inferred.length > 0 ? inferred : undefined,
    };
  };
}

function inferencesOf({ policy, parameters, output }: Callable): string[] {
  const say = (start: string, names: readonly string[] | undefined): string[] =>
    names?.length ? [`${start} ${quotedList(names)}`] : [];
  const returned = policy.packsResults
    ? []
    : [...parameters.filter(({ inOut }) => inOut), ...(output ? [output] : [])];
  return [
    ...say(
      "C++ takes over",
      policy.ownership?.filter(({ isInferred }) => isInferred).map(({ subject }) => subject),
    ),
    ...say("the result keeps alive", policy.resultKeeps),
    ...say("the object keeps alive", policy.selfKeeps),
    ...say("the object keeps alive what is needed by", policy.selfCopies),
    ...say(
      "the call returns the new value of",
      returned.map(({ name }) => name),
    ),
    ...(policy.counts ?? []).map(
      ({ count, data }) => `\`${count}\` may not exceed what \`${data}\` holds`,
    ),
    ...(policy.convertsImplicitly ? ["it converts implicitly"] : []),
  ];
}
