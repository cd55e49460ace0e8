/** Walks all that a plan holds. */
import { codesIn, type Code } from "../../../model/expression.ts";
import { isKept } from "../../../report/skip.ts";
import type { Callable, Override } from "./plan-callables.ts";
import type { PlanContents, PlannedClass, PlannedModule } from "./plan.ts";

export function callablesIn({ classes, enums, modules }: PlanContents): Callable[] {
  const accessors = ({ properties }: PlannedClass | PlannedModule): Callable[] =>
    properties.flatMap(({ getter, setter }) => [getter, setter].filter(isKept));
  return [
    ...classes.flatMap((planned) => [...planned.callables, ...accessors(planned)]),
    ...enums.flatMap(({ operators }) => operators),
    ...modules.flatMap((planned) => [...planned.functions, ...accessors(planned)]),
  ];
}

export function overridesIn({ classes }: PlanContents): Override[] {
  return classes.flatMap(({ overrides = [] }) => overrides);
}

export function userCodeIn(contents: PlanContents): Code[] {
  const { classes, extras, customConversions } = contents;
  const injected = [...classes, ...extras].flatMap(({ injected: each }) =>
    each ? [...each.start, ...each.end, ...each.fileStart, ...each.fileEnd] : [],
  );
  const ofClass = ({ buffer, trampolineCode }: PlannedClass): Code[] => [
    ...(buffer ? [buffer.data, ...buffer.shape, ...buffer.strides].flatMap(codesIn) : []),
    ...(trampolineCode ? [trampolineCode] : []),
  ];
  const ofCallable = ({ target, parameters }: Callable): Code[] => [
    ...parameters.flatMap((each) => codesIn(each.default?.value)),
    ...(target.kind === "body" ? [...target.statements.flatMap(codesIn), ...target.guards] : []),
  ];
  const ofOverride = ({ code, python }: Override): Code[] => [
    ...(code ? [code] : []),
    ...[...(python?.around?.before ?? []), ...(python?.around?.after ?? [])].flatMap(codesIn),
  ];
  return [
    ...callablesIn(contents).flatMap(ofCallable),
    ...overridesIn(contents).flatMap(ofOverride),
    ...classes.flatMap(ofClass),
    ...injected,
    ...customConversions.flatMap(({ toCpp, toCaller }) => [toCpp, toCaller].flatMap(codesIn)),
  ];
}
