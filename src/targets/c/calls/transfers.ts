/** The statements that move ownership and keep things alive, around one call. */
import type { Participant, Transfer } from "../../../api/api-functions.ts";
import { text, type Expression, type Statement } from "../../../model/expression.ts";
import { qualifiedName } from "../../../model/spell.ts";
import { declare, quoted, run, runtimeCall, runtimeName } from "../values/codecs.ts";
import { changesOwner } from "../values/layers.ts";
import { variableOf, type Call } from "./call.ts";
import { participantName, type Keeping } from "./keeping.ts";

export interface Transfers {
  /** They may refuse the call. */
  readonly checks: readonly Statement[];
  readonly before: readonly Statement[];
  /** They follow the making of the results' handles. */
  readonly after: readonly Statement[];
}

/** A handle, and whether it exists only after the call. */
interface Party {
  readonly handle: string;
  readonly name: string;
  readonly isMade: boolean;
}

const moduleKeeper: Party = {
  handle: `${runtimeName("module_keeper")}()`,
  name: "",
  isMade: false,
};

export function partyOf(
  on: Call,
  { steps }: Keeping,
  name: string,
  hasResult: boolean,
): Party | undefined {
  const isResult = name === "result" ? hasResult : name === "self" && on.constructs;
  if (isResult) return { handle: "made.handle()", name: "out", isMade: true };
  if (name === "self") return on.self && { handle: "in_self.handle()", name, isMade: false };
  const step = steps.find(({ index }) => variableOf(index) === name);
  if (!step?.passed) return undefined;
  const isMade = !step.passed.input;
  return {
    handle: `${isMade ? "made" : "in"}${step.index}.handle()`,
    name: step.passed.name,
    isMade,
  };
}

export function planTransfers(on: Call, keeping: Keeping, hasResult: boolean): Transfers {
  const party = (participant: Participant | undefined): Party | undefined =>
    participant === undefined
      ? undefined
      : partyOf(on, keeping, participantName(participant), hasResult);
  const owner = party("self") ?? moduleKeeper;
  const heir = party("self") ?? party("result") ?? moduleKeeper;
  const inferred = (
    helper: string,
    names: readonly string[] = [],
    keeper = owner,
  ): Partial<Transfers>[] =>
    names
      .flatMap((name) => partyOf(on, keeping, name, hasResult) ?? [])
      .map((kept) => whenAllExist(helper, [keeper, kept]));
  const all: Partial<Transfers>[] = [
    ...inferred("keep", keeping.selfKeeps),
    ...inferred("keep_needs", keeping.selfCopies),
    ...[...keeping.argumentKeeps].flatMap(([name, kept]) => {
      const keeper = partyOf(on, keeping, name, hasResult);
      return keeper ? inferred("keep", kept, keeper) : [];
    }),
    ...keeping.steps
      .filter(({ passed }) => changesOwner(passed?.input))
      .map(({ index }) => ({ after: [run(text(`in${index}.leave_to(${heir.handle})`))] })),
    ...on.described.ownership.transfers.flatMap((transfer, at) => {
      const subject = party(transfer.subject);
      return subject
        ? statedTransfer(on, transfer, { subject, heir, party, claim: `claim${at}` })
        : [];
    }),
  ];
  return {
    checks: all.flatMap(({ checks = [] }) => checks),
    before: all.flatMap(({ before = [] }) => before),
    after: all.flatMap(({ after = [] }) => after),
  };
}

/** Before the call where it can be, since C++ may store a pointer and then throw. */
function whenAllExist(
  helper: string,
  parties: readonly Party[],
  ...rest: Expression[]
): Partial<Transfers> {
  const statements = [run(runtimeCall(helper, ...parties.map(({ handle }) => handle), ...rest))];
  return parties.some(({ isMade }) => isMade) ? { after: statements } : { before: statements };
}

interface Parties {
  readonly subject: Party;
  readonly heir: Party;
  readonly party: (participant: Participant | undefined) => Party | undefined;
  /** A name for a variable. */
  readonly claim: string;
}

function statedTransfer(
  { callee }: Call,
  transfer: Transfer,
  { subject, heir, party, claim }: Parties,
): Partial<Transfers>[] {
  const afterwards = (
    helper: string,
    ...operands: (Expression | string)[]
  ): Partial<Transfers> => ({ after: [run(runtimeCall(helper, ...operands))] });
  const claimed = {
    checks: [
      declare(
        claim,
        "auto",
        runtimeCall(
          "Claim",
          subject.handle,
          quoted(subject.name),
          runtimeName("Claim::no_other_owner"),
        ),
      ),
    ],
  };
  switch (transfer.action) {
    case "give-to-caller":
      return [afterwards("give_to_caller", subject.handle)];
    case "give-to-cpp":
      if (subject.isMade) return [afterwards("adopt", subject.handle, moduleKeeper.handle)];
      return [
        {
          ...claimed,
          before: [run(text(`${claim}.take()`))],
          after: [run(text(`${claim}.leave_to(${heir.handle})`))],
        },
      ];
    case "set-parent": {
      const parent = party(transfer.parent);
      if (!parent) return [afterwards("give_to_caller", subject.handle)];
      const early = subject.isMade ? [] : [claimed, whenAllExist("adopt", [subject, parent])];
      return [...early, afterwards("set_parent", subject.handle, parent.handle)];
    }
    case "keep": {
      const keeper = transfer.keeper === undefined ? moduleKeeper : party(transfer.keeper);
      if (!keeper) return [];
      const { mode, slot: named } = transfer;
      const slot = text(
        JSON.stringify(
          named ?? (mode === "set" ? `${qualifiedName(callee)} ${transfer.subject}` : ""),
        ),
      );
      if (mode === "add_all") return [whenAllExist("keep_needs", [keeper, subject])];
      if (mode === "remove")
        return [afterwards("stop_keeping", keeper.handle, subject.handle, slot)];
      const kept = whenAllExist("keep", [keeper, subject], slot);
      return mode === "set"
        ? [kept, afterwards("keep_only", keeper.handle, subject.handle, slot)]
        : [kept];
    }
  }
}
