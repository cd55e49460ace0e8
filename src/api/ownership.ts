/**
 * Who deletes an object after a call: what a function takes, frees, gives or keeps.
 *
 * Every target follows these transfers. So this is the place for a new inference of that kind.
 * The parser only supplies facts, such as a parameter's `fate`, which is what the function's body does with it.
 */
import { argumentNamed } from "../rules/argument-selectors.ts";
import type {
  ApiFunction,
  ApiParameter,
  Ownership,
  Participant,
  Stated,
  Transfer,
} from "./api-functions.ts";
import type { KeptAlive } from "./lifetimes.ts";

type Signature = Pick<ApiFunction, "decl" | "self" | "parameters" | "result">;

export function ownershipOf(signature: Signature, infers: boolean): Ownership {
  const { self, parameters, result } = signature;
  const stated: [Participant, Stated][] = parameters.map((each, index) => [index, each.stated]);
  const others: [Participant, Stated][] = [
    ["self", self?.stated ?? {}],
    ["result", result.stated],
  ];
  const ofRules = (values: typeof stated): Transfer[] =>
    values.flatMap(([subject, own]) => statedTransfers(signature, subject, own));
  const inferred = infers
    ? parameters.flatMap((_, at) => inferredTransfer(signature, at) ?? [])
    : [];
  const all = [...stated, ...others];
  const policy = result.stated.policy?.value;
  const isFree = policy === "reference" || result.stated.keep?.value === "ignore";
  return {
    transfers: [...ofRules(stated), ...inferred, ...ofRules(others)],
    infers,
    settled: [
      ...all.flatMap(([subject, own]) => settledBy(signature, subject, own)),
      ...inferred.map(({ subject }) => subject),
    ],
    ignored: all.flatMap(([subject, own]) => (own.keep?.value === "ignore" ? subject : [])),
    resultKeeps: policy === "reference_internal" ? "source" : isFree ? "nothing" : "inferred",
  };
}

/** What a function does with an argument of which no rule speaks. */
function inferredTransfer({ self, parameters }: Signature, subject: number): Transfer | undefined {
  const parameter = parameters[subject];
  if (!parameter || !isGivenAsPointer(parameter)) return undefined;
  const { owner, parent, keep } = parameter.stated;
  const { fate } = parameter.decl;
  if (!fate || (owner ?? parent ?? keep)) return undefined;
  return fate === "adopted" && self
    ? { subject, action: "set-parent", parent: "self", isInferred: true }
    : { subject, action: "give-to-cpp", isInferred: true };
}

/** Whether C++ gets the address of one of the caller's objects. */
function isGivenAsPointer({ role, passing, direction }: ApiParameter): boolean {
  if (role.kind === "container") return true;
  const isItself = role.kind === "plain" || (role.kind === "single" && !role.seenAs);
  return isItself && direction !== "out" && passing.shape.kind === "pointer";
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
