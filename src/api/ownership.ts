/**
 * Who deletes an object after a call: what a function takes, frees, gives or keeps.
 *
 * Every target follows these transfers. Those that no rule states come from inferred-transfers.ts.
 */
import { argumentNamed } from "../rules/argument-selectors.ts";
import type { Ownership, Participant, Stated, Transfer } from "./api-functions.ts";
import {
  inferredTransfers,
  unrelatedToMade,
  withClosers,
  type Inference,
  type Signature,
} from "./inferred-transfers.ts";
import type { KeptAlive } from "./lifetimes.ts";

export function ownershipOf(signature: Signature, inference: Inference): Ownership {
  const { infers } = inference;
  const { self, parameters, result } = signature;
  const stated: [Participant, Stated][] = parameters.map((each, index) => [index, each.stated]);
  const others: [Participant, Stated][] = [
    ["self", self?.stated ?? {}],
    ["result", result.stated],
  ];
  const ofRules = (values: typeof stated): Transfer[] =>
    values
      .flatMap(([subject, own]) => statedTransfers(signature, subject, own))
      .map((each) => withClosers(inference.types, signature, each));
  const inferred = inferredTransfers(signature, inference);
  const all = [...stated, ...others];
  const policy = result.stated.policy?.value;
  const isFree = policy === "reference" || result.stated.keep?.value === "ignore";
  return {
    transfers: [...ofRules(stated), ...inferred, ...ofRules(others)],
    infers,
    settled: [
      ...all.flatMap(([subject, own]) => settledBy(signature, subject, own)),
      ...inferred.map((each) =>
        each.action === "set-parent" && each.subject === "self"
          ? (each.parent ?? "self")
          : each.subject,
      ),
    ],
    ignored: [
      ...all.flatMap(([subject, own]) => (own.keep?.value === "ignore" ? subject : [])),
      ...unrelatedToMade(inference.types, signature),
    ],
    resultKeeps: policy === "reference_internal" ? "source" : isFree ? "nothing" : "inferred",
  };
}

function statedTransfers(signature: Signature, subject: Participant, own: Stated): Transfer[] {
  const [owner, parent, mode] = [own.owner?.value, own.parent?.value, own.keep?.value];
  const named = (name: string): Participant | undefined => participantNamed(signature, name);
  const transfers: Transfer[] = [];
  if (owner === "python") transfers.push({ subject, action: "give-to-caller" });
  // That C++ goes on owning what it hands out is assumed anyway.
  if (owner === "cpp" && !isHandedOut(signature, subject))
    transfers.push({ subject, action: "give-to-cpp" });
  if (parent !== undefined)
    transfers.push({
      subject,
      action: "set-parent",
      parent: parent === "none" ? undefined : named(parent),
    });
  if (!mode || mode === "ignore") return transfers;
  const slot = own.slot?.value;
  for (const name of keepersOf(signature, subject, own))
    transfers.push({
      subject,
      action: "keep",
      mode,
      keeper: name === undefined ? undefined : named(name),
      slot,
    });
  return transfers;
}

function settledBy(signature: Signature, subject: Participant, own: Stated): Participant[] {
  const isKeptBySelf = own.keep && keepersOf(signature, subject, own).includes("self");
  const parent =
    subject === "self" && own.parent ? participantNamed(signature, own.parent.value) : undefined;
  return [
    ...((own.owner ?? own.parent ?? isKeptBySelf) ? [subject] : []),
    ...(parent === undefined ? [] : [parent]),
  ];
}

/** Undefined stands for the module. */
function keepersOf(
  { self }: Signature,
  subject: Participant,
  own: Stated,
): readonly (string | undefined)[] {
  return own.kept_by?.value ?? [subject === "self" ? "result" : self && "self"];
}

function participantNamed({ decl }: Signature, name: string): Participant | undefined {
  return name === "self" || name === "result" ? name : argumentNamed(name, decl);
}

function isHandedOut({ parameters }: Signature, subject: Participant): boolean {
  if (typeof subject === "string") return subject === "result";
  return (
    parameters[subject]?.direction === "out" || parameters[subject]?.role.kind === "object-output"
  );
}

/** What is left of the inferred lifetimes once rules have spoken. `source` names what `reference_internal` keeps. */
export function keptUnderRules(
  ownership: Ownership,
  inferred: KeptAlive,
  nameOf: (participant: Participant) => string | undefined,
  source: string | undefined,
): KeptAlive {
  const [settled, ignored] = [ownership.settled.map(nameOf), ownership.ignored.map(nameOf)];
  const { selfKeeps, selfCopies, resultKeeps }: KeptAlive = ownership.infers ? inferred : {};
  const isUnstated = (name: string): boolean => !settled.includes(name) && !ignored.includes(name);
  const byResult =
    ownership.resultKeeps === "nothing"
      ? []
      : resultKeeps?.filter((name) => !ignored.includes(name));
  return {
    selfKeeps: selfKeeps?.filter(isUnstated),
    selfCopies: selfCopies?.filter(isUnstated),
    resultKeeps: ownership.resultKeeps === "source" && source !== undefined ? [source] : byResult,
  };
}
