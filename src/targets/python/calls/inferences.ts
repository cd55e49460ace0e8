/** Says, for the report, what was decided of a callable with no rule. */
import type { Transfer } from "../../../api/api-functions.ts";
import { quotedList } from "../../../diagnostics/suggest.ts";
import type { Callable } from "../plan/plan-callables.ts";

export function inferencesOf({ policy, parameters, output }: Callable): string[] {
  const say = (start: string, names: readonly string[] | undefined): string[] =>
    names?.length ? [`${start} ${quotedList(names)}`] : [];
  const returned = policy.packsResults
    ? []
    : [...parameters.filter(({ inOut }) => inOut), ...(output ? [output] : [])];
  return [
    ...(policy.ownership ?? []).filter(({ isInferred }) => isInferred).map(describeTransfer),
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

function describeTransfer(transfer: Transfer<string>): string {
  const subject = `\`${transfer.subject}\``;
  switch (transfer.action) {
    case "give-to-caller":
      return `Python owns ${subject}`;
    case "keep":
      return `${transfer.keeper === undefined ? "the module" : `\`${transfer.keeper}\``} keeps alive ${subject}`;
    default:
      return `${"closers" in transfer ? "the call ends" : "C++ takes over"} ${subject}`;
  }
}
