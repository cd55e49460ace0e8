/** The roles that a parameter or a result has by its type and its names alone, beyond those of one object. */
import type { FunctionDecl, Type } from "../model/declarations.ts";
import { templateName } from "../model/spell.ts";
import { standardType } from "../model/standard-types.ts";
import { hasWord } from "../model/tokens.ts";
import {
  classOf,
  fundamental,
  isByte,
  isMutableReference,
  isNamed,
  isUntyped,
  mentionedIn,
  pointeeOf,
  referenceTo,
  signatureIn,
  unqualified,
  voidType,
  withConst,
  withoutReference,
} from "../model/types.ts";
import type { Adaptation, ApiParameter, ParameterRole, ResultRole } from "./api-functions.ts";
import type { Shape, TypeTable } from "./api-types.ts";
import { conversionOf, isHandlePointer } from "./lookup.ts";
import { isByteCount, isCount } from "./pointer-idioms.ts";

const streams = new Map([
  ["std::basic_istream", { reads: true, writes: false }],
  ["std::basic_ostream", { reads: false, writes: true }],
  ["std::basic_iostream", { reads: true, writes: true }],
]);

export function streamShape(type: Type): (Shape & { kind: "stream" }) | undefined {
  const decl = type.kind === "class" && !type.const ? type.decl : undefined;
  const [character = voidType] = decl?.template?.arguments ?? [];
  const use = decl && isNamed(character, "char") ? streams.get(templateName(decl)) : undefined;
  return use && { kind: "stream", ...use };
}

function streamIn(type: Type): Type | undefined {
  const isLent = type.kind === "pointer" || isMutableReference(type);
  return isLent && "to" in type && streamShape(type.to) ? type.to : undefined;
}

/** The element, if the type is that standard template by value or by const reference. */
function argumentOf(type: Type, template: string): Type | undefined {
  const decl = isMutableReference(type) ? undefined : classOf(type);
  return decl?.template && templateName(decl) === template ? decl.template.arguments[0] : undefined;
}

function adapted(type: Type): { seenAs: Type; adaptation: Adaptation } | undefined {
  const owned = type.kind === "class" ? argumentOf(type, "std::auto_ptr") : undefined;
  return owned && { seenAs: standardType("unique_ptr", owned), adaptation: { kind: "released" } };
}

export function idiomRole(
  types: TypeTable,
  callee: FunctionDecl,
  index: number,
): ParameterRole | undefined {
  const { parameters } = callee;
  const type = parameters[index]?.type ?? voidType;
  const stream = streamIn(type);
  if (stream) return { kind: "stream", stream };
  if (isByteArray(callee, index) && type.kind === "pointer")
    return { kind: "array", element: type.to, length: { kind: "parameter", index: index + 1 } };
  if (isByteArray(callee, index - 1)) return { kind: "count", of: [index - 1] };
  if (type.kind === "pointer" && isOutput(types, callee, index))
    return { kind: "single", referred: type.to, isAddress: true };
  const element = argumentOf(type, "std::initializer_list");
  const seen =
    element && !isNamed(element, "bool")
      ? ({
          seenAs: referenceTo(withConst(standardType("vector", unqualified(element)))),
          adaptation: { kind: "initializer-list" },
        } as const)
      : adapted(type);
  const isConverted = [...mentionedIn(type)].slice(0, 1).some((decl) => conversionOf(types, decl));
  return seen && !isConverted
    ? { kind: "single", referred: withoutReference(type), isAddress: false, ...seen }
    : undefined;
}

const fillsBytes =
  /^(copy|decode|decrypt|encode|encrypt|extract|fill|get|peek|rand\w*|\w*read|rec(ei)?v\w*|serial\w+|\w*write)$/;

/** Bytes and their number. A function may free or adopt memory that it can change, unless its name says otherwise. */
function isByteArray({ name, parameters }: FunctionDecl, index: number): boolean {
  const [data, count, third] = index < 0 ? [] : parameters.slice(index, index + 3);
  if (data?.type.kind !== "pointer" || data.default !== undefined || data.wasArray) return false;
  const { to } = data.type;
  if (!(isByte(to) || (isNamed(to, "char") && !to.const)) || !isByteCount(data, count))
    return false;
  // As in `fwrite(data, size, count)`, or with a function that frees it.
  const isScaled = third !== undefined && third.name !== "" && isCount(third);
  if (isScaled || parameters.some(({ type }) => signatureIn(type))) return false;
  return to.const === true || hasWord(name, fillsBytes);
}

/** `T**` for one handle, or `char**` for one text. */
function isOutput(types: TypeTable, { name, parameters }: FunctionDecl, index: number): boolean {
  const [earlier, before, current, next] = [-2, -1, 0, 1].map((step) => parameters[index + step]);
  if (current?.type.kind !== "pointer" || current.type.to.kind !== "pointer") return false;
  // A count between two pointers is the first one's.
  const isCounted =
    isCount(next) ||
    (isCount(before) && !(earlier?.type.kind === "pointer" && !pointeeOf(earlier.type)));
  if (isCounted || current.type.to.const || current.wasArray || /[^s]s$|argv/.test(current.name))
    return false;
  if (pointeeOf(current.type.to))
    return (
      isHandlePointer(types, current.type.to) &&
      !hasWord(name, /^(clear|close|delete|destroy|free\w*|release|unref)$/)
    );
  return (
    isNamed(current.type.to.to, "char") &&
    !hasWord(current.name, /^in\w*$/) &&
    hasWord(current.name, /^(endp|endptr|err\w*|out|tail)$/)
  );
}

export function idiomResult(
  types: TypeTable,
  { result, operator, role }: FunctionDecl,
  parameters: readonly ApiParameter[],
): ResultRole | undefined {
  const has = (kind: ParameterRole["kind"]): boolean =>
    parameters.some((each) => each.role.kind === kind);
  if (operator !== undefined || role === "conversion") return undefined;
  // What a caller wants of the stream that it has passed is whether that is still good.
  if (result.kind === "reference" && streamIn(result) && has("stream"))
    return { kind: "converted", seenAs: fundamental("bool") };
  // These are what the call has replaced.
  if ((isUntyped(result) && has("user-data")) || (signatureIn(result) && has("callback")))
    return { kind: "removed" };
  const seen =
    result.kind === "class" && !conversionOf(types, result.decl) ? adapted(result) : undefined;
  return seen && { kind: "converted", ...seen };
}
