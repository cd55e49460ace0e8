/** What a function pointer means: which of its arguments a caller sees, and for how long it is kept. */
import type { FunctionDecl, FunctionType, ParameterDecl } from "../model/declarations.ts";
import { hasWord } from "../model/tokens.ts";
import {
  isByte,
  isCString,
  isInteger,
  isNamed,
  isUntyped,
  signatureIn,
  voidType,
} from "../model/types.ts";
import { Skip } from "../report/skip.ts";
import type { ApiParameter, CallbackArgument, ParameterRole, Transfer } from "./api-functions.ts";
import { isByteCount, isCount, isTextLength } from "./pointer-idioms.ts";

const dataWord =
  /^(\w*data|\w*ctx|\w*context|args?|baton|client|closure|cookie|extra|info|opaque|param|payload|priv\w*|state|u[dp]|user\w*)$/;
const endingWord = /^(cleanup|del|delete\w*|destr\w+|dispose|dtor|\w*free\w*|notify|release)$/;

/** The roles of the callbacks and of their user data, by position. `isOpen` is false for what a rule decides. */
export function callbackRoles(
  { parameters }: FunctionDecl,
  isOpen: (index: number) => boolean,
): Map<number, ParameterRole> {
  const all = parameters.flatMap((parameter, index) => {
    const signature = isOpen(index) ? signatureIn(parameter.type) : undefined;
    return signature ? [{ index, parameter, signature }] : [];
  });
  const roles = new Map<number, ParameterRole>();
  if (all.length === 0) return roles;
  const data = userDataAmong(parameters, isOpen);
  const mayEnd = ({ parameter, signature }: (typeof all)[number]): boolean =>
    takesOnlyData(signature) &&
    (hasWord(`${parameter.name}_${signature.declaredAs?.name ?? ""}`, endingWord) ||
      (parameter.name === "" && (all.length > 1 || parameters.some(isOtherData))));
  const calling = all.filter((each) => !mayEnd(each));
  for (const each of all) {
    const { index, signature } = each;
    if (!mayEnd(each)) roles.set(index, callbackRole(signature));
    else if (calling.length > 0 && data !== undefined)
      roles.set(index, { kind: "data-destructor", signature });
    else roles.set(index, doubt("it may be there to free another argument, so give it a `value`"));
  }
  const carriers = calling.filter(({ signature }) => signature.parameters.some(isUntyped));
  if (data !== undefined && carriers.length > 0)
    roles.set(data, {
      kind: "user-data",
      of: carriers.length === 1 ? carriers[0]?.index : undefined,
    });
  return roles;
}

function doubt(reason: string): ParameterRole {
  return { kind: "plain", doubt: new Skip("unsupported-type", reason) };
}

function takesOnlyData({ parameters, result }: FunctionType): boolean {
  return parameters.length === 1 && parameters.every(isUntyped) && result.kind === "void";
}

function isOtherData({ type }: ParameterDecl): boolean {
  return type.kind === "pointer" && (type.to.kind === "fundamental" || type.to.const === true);
}

/** The one `void*`, unless it may be an object or an array that the function looks into. */
function userDataAmong(
  parameters: readonly ParameterDecl[],
  isOpen: (index: number) => boolean,
): number | undefined {
  const [index, other] = parameters.flatMap(({ type }, at) =>
    isUntyped(type) && isOpen(at) ? at : [],
  );
  const parameter = parameters[index ?? -1];
  if (index === undefined || !parameter || other !== undefined) return undefined;
  const isCallback = (at: number): boolean =>
    signatureIn(parameters[at]?.type ?? voidType) !== undefined;
  const isNamed = hasWord(parameter.name, dataWord);
  if (isCallback(index - 1)) return isNamed || !isCount(parameters[index + 1]) ? index : undefined;
  return isCallback(index + 1) && (isNamed || (parameter.name === "" && index > 0))
    ? index
    : undefined;
}

function callbackRole(signature: FunctionType): ParameterRole {
  if (signature.variadic) return doubt("it is a function that takes `...`");
  const parameters = signature.parameters.map((type, index): ParameterDecl => ({
    name: signature.names?.[index] ?? "",
    type,
    wasArray: false,
  }));
  const untyped = parameters.filter(({ type }) => isUntyped(type));
  const [data] =
    untyped.length === 1 ? untyped : untyped.filter(({ name }) => hasWord(name, dataWord));
  const read = parameters.map((parameter, index) =>
    parameter === data && !isByteCount(parameter, parameters[index + 1])
      ? ({ kind: "user-data" } as const)
      : argumentAt(parameters, index),
  );
  if (read.includes(undefined))
    return doubt(
      "it is a function that gets a text and a number, and the header does not say whether that is its length",
    );
  const counts = read.flatMap((each) => (each && "count" in each ? (each.count ?? []) : []));
  return {
    kind: "callback",
    signature,
    arguments: read.map((each, index) =>
      !each || counts.includes(index) ? { kind: "count" } : each,
    ),
  };
}

/** Undefined where reading it could go past its end. */
function argumentAt(
  parameters: readonly ParameterDecl[],
  index: number,
): CallbackArgument | undefined {
  const [before, current, next] = [-1, 0, 1].map((step) => parameters[index + step]);
  if (current?.type.kind !== "pointer") return { kind: "value" };
  const { to } = current.type;
  if (isCString(current.type) && next && isInteger(next.type)) {
    if (isTextLength(current, next)) return { kind: "text", count: index + 1 };
    if (next.name === "") return undefined;
    const isLength = hasWord(next.name, /^(n|sz|size|\w+len|\w+length)$/);
    return isLength ? { kind: "text", count: index + 1 } : { kind: "value" };
  }
  if (isByte(to) && to.const && isByteCount(current, next))
    return { kind: "bytes", count: index + 1 };
  if (to.kind !== "pointer" || !(to.to.kind === "class" || isNamed(to.to, "char")))
    return { kind: "value" };
  // As `argc` and `argv`. An unnamed number before an array of pointers is nothing else.
  const start = parameters.findLastIndex(
    ({ type }, at) => at < index && (type.kind !== "pointer" || type.to.kind !== "pointer"),
  );
  const counts = (each: ParameterDecl | undefined): boolean =>
    each?.name === "argc" || isCount(each);
  const isPlural = /(s|argv|envp)$/.test(current.name);
  if (counts(parameters[start]) && (isPlural || current.name === ""))
    return { kind: "list", element: to, count: start };
  if (isPlural && next?.name && counts(next))
    return { kind: "list", element: to, count: index + 1 };
  const isEnded =
    isPlural && !(before && isInteger(before.type)) && !(next && isInteger(next.type));
  return isEnded ? { kind: "list", element: to } : { kind: "value" };
}

const callsAtOnce =
  /^(all|any|apply|\w*each|enum\w*|exec|filter|find|fold|iter\w*|map|reduce|scan|search|\w*sort|transform|traverse|visit|walk)$/;
const keepsForLater =
  /^(add|append|async|attach|begin|connect|create|defer\w*|init|install|later|listen|make|new|on|open|post|push|queue|register|schedule|set|start|subscribe|thread|watch)$/;

/** How long a callback is needed. Keeping one too long only leaks, so that is what is done in doubt. */
export function callbackKeeping(
  { name, role }: FunctionDecl,
  others: readonly ApiParameter[],
): Pick<Transfer & { action: "keep" }, "mode" | "isClearedByNull"> | undefined {
  if (role !== "constructor" && hasWord(name, callsAtOnce) && !hasWord(name, keepsForLater))
    return undefined;
  // Another argument may say which of several places is set.
  const hasOnePlace = others.every(({ role: { kind } }) => /callback|data/.test(kind));
  if (!hasOnePlace || hasWord(name, /^(add|append|push)$/)) return { mode: "add" };
  return hasWord(name, /^set$/) ? { mode: "set" } : { mode: "add", isClearedByNull: true };
}
