/**
 * An error inside an implicit member, such as a copy constructor, names no probe. It does name the
 * line of the class, which narrows the search to the questions about classes that hold that one.
 */
import path from "node:path";
import type { ClassDecl, Type } from "../model/declarations.ts";
import { mentionedIn, typeOf, withoutReference } from "../model/types.ts";
import type { Question } from "./questions.ts";

/** What it makes, copies or ends for certain. */
function typesInQuestion(question: Question): Type[] {
  if (question.kind === "can" || question.kind === "value") return [question.type];
  const target = question.kind === "call" ? question.target : undefined;
  return target?.kind === "constructor" || target?.kind === "aggregate"
    ? [typeOf(target.owner)]
    : [];
}

/** A call may assign or copy these. Its object comes first, which it mostly leaves alone. */
function typesPassed(question: Question): Type[] {
  if (question.kind !== "call") return [];
  const passed = question.variables.filter(({ type }, at) => at > 0 || type.kind !== "reference");
  return [question.result, ...passed.map(({ type }) => withoutReference(type))];
}

export function isLikelySuspect(question: Question): boolean {
  return typesInQuestion(question).length > 0;
}

/** The likeliest of them, or all. `places` are `file:line`, with the file's base name. */
export function suspectsAmong<Probe extends { readonly question: Question }>(
  probes: readonly Probe[],
  places: ReadonlySet<string>,
): readonly Probe[] {
  for (const typesOf of [typesInQuestion, typesPassed]) {
    const suspects = probes.filter(({ question }) => holdsClassAt(typesOf(question), places));
    if (suspects.length > 0) return suspects;
  }
  return probes;
}

function holdsClassAt(types: readonly Type[], places: ReadonlySet<string>): boolean {
  const classes = new Set<ClassDecl>();
  const add = (type: Type): void => {
    if (type.kind === "array") add(type.of);
    if (type.kind !== "class") return;
    for (const decl of mentionedIn(type)) if (decl.kind === "class") classes.add(decl);
  };
  types.forEach(add);
  for (const { location, bases, members } of classes) {
    if (places.has(`${path.basename(location.file)}:${location.line}`)) return true;
    for (const base of bases) classes.add(base.decl);
    for (const member of members) if (member.kind === "field") add(member.type);
  }
  return false;
}
