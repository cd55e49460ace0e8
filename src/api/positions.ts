/** A standard iterator that a function returns, as `find` does, means the element that it stands at. */
import type { ClassDecl, FunctionDecl, Type } from "../model/declarations.ts";
import { beginsOf, isFromLibrary } from "../model/lookup.ts";
import { spellType } from "../model/spell.ts";
import { standardType } from "../model/standard-types.ts";
import { hasWord } from "../model/tokens.ts";
import {
  classOf,
  pointerTo,
  typeOf,
  unqualified,
  withConst,
  withoutReference,
} from "../model/types.ts";
import type { ResultRole } from "./api-functions.ts";
import type { KnownTypes } from "./stated-values.ts";

export function positionResult(
  { types, resolved }: KnownTypes,
  { name, result, parameters, virtual, operator }: FunctionDecl,
  self: Type | undefined,
): ResultRole | undefined {
  // An override could not make an iterator of an element.
  if (result.kind !== "class" || !isFromLibrary(result.decl) || virtual || operator !== undefined)
    return undefined;
  if (hasWord(name, /^c?r?(begin|end)$/)) return undefined;
  const beginsLike = (decl: ClassDecl): FunctionDecl[] =>
    beginsOf(decl).filter((begin) => classOf(begin.result) === result.decl);
  const ranges = [self, ...parameters.map(({ type }) => type)].flatMap((type, index) => {
    const decl = type?.kind === "reference" ? classOf(type) : undefined;
    const isRange = decl && types.objects.has(decl) && beginsLike(decl).length > 0;
    return isRange ? [{ decl, range: index === 0 ? ("self" as const) : index - 1 }] : [];
  });
  const [only, other] = ranges;
  if (!only || other) return undefined;
  const reply = resolved.reply({ kind: "element", type: spellType(typeOf(only.decl)) });
  if (reply?.kind !== "type") return undefined;
  const element = withoutReference(reply.type);
  const isObject = element.kind === "class" && types.objects.has(element.decl);
  const isConstant = beginsLike(only.decl).some((begin) => begin.const);
  return {
    kind: "converted",
    seenAs: isObject
      ? pointerTo(isConstant ? withConst(element) : element)
      : standardType("optional", unqualified(element)),
    adaptation: { kind: "position", range: only.range },
  };
}
