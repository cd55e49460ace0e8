/**
 * What a function does with the objects of which no rule speaks. This is the place for a new inference of that kind.
 *
 * The parser only supplies facts, such as a parameter's `fate`, which is what the function's body does with it.
 */
import type { ClassDecl, FunctionDecl } from "../model/declarations.ts";
import { isFromLibrary } from "../model/lookup.ts";
import { hasWord } from "../model/tokens.ts";
import { mentionedIn, pointeeOf } from "../model/types.ts";
import type { ApiFunction, ApiParameter, Participant, Stated, Transfer } from "./api-functions.ts";
import type { Closers, TypeTable } from "./api-types.ts";
import { callbackKeeping } from "./callbacks.ts";
import { isCopying, makesNew } from "./handles.ts";

export type Signature = Pick<ApiFunction, "decl" | "self" | "parameters" | "result">;

export interface Inference {
  readonly types: TypeTable;
  readonly infers: boolean;
  readonly infersParent: boolean;
}

export function inferredTransfers(signature: Signature, inference: Inference): Transfer[] {
  const { types, infers, infersParent } = inference;
  const isOpen = ({ owner, parent, keep, policy }: Stated): boolean =>
    !(owner ?? parent ?? keep ?? policy);
  const ofParameters = signature.parameters.flatMap((parameter, index): Transfer[] => {
    if (!isOpen(parameter.stated)) return [];
    const closing = closingOf(types, signature, index);
    // What `destroy` says is no inference.
    if (closing && (infers || closing.collecting))
      return [{ subject: index, action: "give-to-cpp", closers: closing }];
    if (parameter.direction === "out") return madeBy(types, signature, index);
    return infers ? ofArgument(types, signature, parameter, index) : [];
  });
  return [
    ...ofParameters,
    ...(isOpen(signature.result.stated) ? madeBy(types, signature, "result") : []),
    ...(infersParent && isOpen(signature.self?.stated ?? {}) ? parentOf(signature) : []),
  ].map((each) => ({ ...each, isInferred: true }));
}

function closingOf(
  { closers }: TypeTable,
  { decl, parameters }: Signature,
  index: number,
): Closers | undefined {
  const first = index === 0 && parameters[0]?.role.kind === "plain" ? parameters[0] : undefined;
  const owner = first && pointeeOf(first.decl.type);
  const found = owner && closers.get(owner);
  return found?.functions.includes(decl) ? found : undefined;
}

/** The class of a pointer that the call takes or hands out. */
function classAt(
  { decl, parameters, result }: Signature,
  subject: Participant,
): ClassDecl | undefined {
  if (subject === "result")
    return result.role.kind === "plain" ? pointeeOf(decl.result) : undefined;
  const type = subject === "self" ? undefined : parameters[subject]?.decl.type;
  return type && "to" in type ? (pointeeOf(type) ?? pointeeOf(type.to)) : undefined;
}

function madeBy(types: TypeTable, signature: Signature, subject: Participant): Transfer[] {
  const decl = classAt(signature, subject);
  const closers = decl && types.closers.get(decl);
  return decl && closers?.collecting && makesNew(signature.decl, decl)
    ? [{ subject, action: "give-to-caller", closers }]
    : [];
}

/** A rule that gives the caller such an object means the same as the inference. */
export function withClosers(types: TypeTable, signature: Signature, transfer: Transfer): Transfer {
  const decl =
    transfer.action === "give-to-caller" ? classAt(signature, transfer.subject) : undefined;
  const closers = decl && types.closers.get(decl);
  return closers?.collecting
    ? { subject: transfer.subject, action: "give-to-caller", closers }
    : transfer;
}

function parentOf({ decl, parameters }: Signature): Transfer[] {
  const parent = parameters.findIndex(
    (each) => each.decl.name === "parent" && isGivenAsPointer(each),
  );
  return decl.role === "constructor" && parent >= 0
    ? [{ subject: "self", action: "set-parent", parent }]
    : [];
}

function ofArgument(
  types: TypeTable,
  signature: Signature,
  parameter: ApiParameter,
  subject: number,
): Transfer[] {
  const { decl: callee, self, parameters } = signature;
  const { role, decl } = parameter;
  const first = classAt(signature, 0);
  const isOnHandle =
    !self && subject > 0 && first !== undefined && parameters[0]?.role.kind === "plain";
  const keeper = self ? "self" : isOnHandle ? 0 : undefined;
  const kept = { subject, action: "keep", mode: "add", keeper } as const;
  switch (role.kind) {
    case "callback": {
      const keeping = callbackKeeping(callee, parameters.slice(Number(isOnHandle)));
      // Another object that is made from it may outlive the first argument.
      const hasMade =
        classAt(signature, "result") ?? parameters.some(({ direction }) => direction === "out");
      if (hasMade && keeping) return [{ ...kept, keeper: undefined }];
      return keeping ? [{ ...kept, ...keeping }] : [];
    }
    case "stream":
      return mayStore(callee) ? [kept] : madeFrom(signature, subject);
    case "array":
      if (!parameter.yields) return [];
      if (mayStore(callee)) return [kept];
      return hasWord(callee.name, parsesAtOnce) ? [] : madeFrom(signature, subject);
    default: {
      if (!isGivenAsPointer(parameter)) return [];
      if (decl.fate === "adopted" && self)
        return [{ subject, action: "set-parent", parent: "self" }];
      if (decl.fate) return [{ subject, action: "give-to-cpp" }];
      // A handle shows no fields that could tell.
      const given = classAt(signature, subject);
      const isCollected = given && types.closers.get(given)?.collecting;
      const [made] = isCollected ? madeIn(types, signature) : [];
      if (made && hasWord(given?.name ?? "", configuring))
        return [{ ...kept, keeper: made.subject }];
      return isCollected && isOnHandle && mayStore(callee) ? [kept] : [];
    }
  }
}

/** What a new object was only told by, and so does not end with. */
const configuring = /^(attr\w*|builder|conf\w*|cfg|opt\w*|param\w*|prop\w*|settings)$/;

function madeIn(types: TypeTable, signature: Signature): Transfer[] {
  const outputs = signature.parameters.flatMap(({ direction }, index) =>
    direction === "out" ? index : [],
  );
  return [...outputs, "result" as const].flatMap((subject) => madeBy(types, signature, subject));
}

/** The arguments that a new object is not made from: a copy's original, and its options. */
export function unrelatedToMade(types: TypeTable, signature: Signature): number[] {
  const made = types.closers.size === 0 ? [] : madeIn(types, signature);
  if (made.length === 0) return [];
  const isCopy = isCopying(signature.decl);
  return signature.parameters.flatMap((_, index) => {
    const given = classAt(signature, index);
    const isOriginal = isCopy && made.some(({ subject }) => classAt(signature, subject) === given);
    return given &&
      types.closers.get(given)?.collecting &&
      (isOriginal || hasWord(given.name, configuring))
      ? index
      : [];
  });
}

const storing =
  /^(add|adopt|attach|begin|bind|init\w*|insert|install|map|open|redirect|register|reset|set|start|use|wrap)$/;
const parsesAtOnce = /^(copy|decode|deserialize|parse|read)$/;

/** By its name, since a class may hide its fields. `loadFromMemory` often reads as it needs. */
function mayStore({ name, role, const: isConst }: FunctionDecl): boolean {
  const isLazy = role === "method" && hasWord(name, /^memory$/);
  return role === "constructor" || (!isConst && (isLazy || hasWord(name, storing)));
}

/** An object that the call returns may go on reading. */
function madeFrom({ decl, result }: Signature, subject: number): Transfer[] {
  const returned = result.role.kind === "converted" ? result.role.seenAs : decl.result;
  const hasObject = [...mentionedIn(returned)].some(
    (each) => each.kind === "class" && !isFromLibrary(each),
  );
  return hasObject ? [{ subject, action: "keep", mode: "add", keeper: "result" }] : [];
}

/** Whether C++ gets the address of one of the caller's objects. */
function isGivenAsPointer({ role, passing, direction }: ApiParameter): boolean {
  if (role.kind === "container") return true;
  const isItself = role.kind === "plain" || (role.kind === "single" && !role.seenAs);
  return isItself && direction !== "out" && passing.shape.kind === "pointer";
}
