/** Says a function's transfers of ownership in the names that its Python signature has. */
import type { Participant, Transfer } from "../../../api/api-functions.ts";
import { keptUnderRules } from "../../../api/ownership.ts";
import type { FunctionDecl } from "../../../model/declarations.ts";
import { qualifiedName } from "../../../model/spell.ts";
import type { Callable, Policy } from "../plan/plan-callables.ts";
import type { Built } from "./bodies.ts";
import type { Call } from "./call.ts";

export function withoutInference(policy: Policy): Policy {
  return {
    ...policy,
    resultKeeps: undefined,
    selfKeeps: undefined,
    selfCopies: undefined,
    resultIsFree: true,
  };
}

export function withOwnership({ described }: Call, built: Built): Callable {
  const { callable } = built;
  const { ownership, result, self } = described;
  const nameOrNone = (participant: Participant): string | undefined =>
    pythonNameOf(built, participant);
  const source = self ? "self" : callable.parameters[0]?.name;
  const inferred = ownership.infers ? callable.policy : withoutInference(callable.policy);
  const { selfKeeps, selfCopies, resultKeeps } = keptUnderRules(
    ownership,
    inferred,
    nameOrNone,
    source,
  );
  const isFree =
    ownership.resultKeeps === "nothing" || ownership.ignored.includes(self ? "self" : 0);
  return {
    ...callable,
    resultStubType: result.stated.stub_type?.value,
    selfStubType: self?.stated.stub_type?.value,
    policy: {
      resultIsNeverNone: result.stated.nullable?.value === false,
      ...inferred,
      selfKeeps,
      selfCopies,
      resultKeeps,
      resultIsFree: (inferred.resultIsFree === true || isFree) && !resultKeeps?.length,
      ownership: ownership.transfers.flatMap((each) => named(each, built, described.decl) ?? []),
    },
  };
}

/** Undefined for what Python neither passes nor gets. */
function pythonNameOf(
  { callable, items, isTuple }: Built,
  participant: Participant,
): string | undefined {
  if (participant === "self") return participant;
  const parameter = callable.parameters.find(({ source }) => source === participant);
  const position = items.indexOf(participant);
  if (parameter ?? position < 0) return parameter?.name;
  return isTuple ? `return[${position}]` : "return";
}

function named(
  transfer: Transfer,
  built: Built,
  callee: FunctionDecl,
): Transfer<string> | undefined {
  const nameOrNone = (each?: Participant): string | undefined =>
    each === undefined ? undefined : pythonNameOf(built, each);
  const subject = nameOrNone(transfer.subject);
  if (subject === undefined) return undefined;
  switch (transfer.action) {
    case "set-parent":
      return { ...transfer, subject, parent: nameOrNone(transfer.parent) };
    case "keep": {
      const slot =
        transfer.slot ??
        (transfer.mode === "set" || transfer.isClearedByNull
          ? `${qualifiedName(callee)} ${subject}`
          : "");
      return { ...transfer, subject, slot, keeper: nameOrNone(transfer.keeper) };
    }
    default:
      return { ...transfer, subject };
  }
}
