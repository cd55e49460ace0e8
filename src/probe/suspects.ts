/**
 * An error inside an implicit member, such as a copy constructor, names no probe. It does name the
 * line of the class, which narrows the search to the questions about classes that hold that one.
 */
import path from "node:path";
import type { ClassDecl, Type } from "../model/declarations.ts";
import { mentionedIn, typeOf } from "../model/types.ts";
import type { Question } from "./questions.ts";

function typeInQuestion(question: Question): Type | undefined {
  if (question.kind === "can" || question.kind === "value") return question.type;
  const target = question.kind === "call" ? question.target : undefined;
  return target?.kind === "constructor" || target?.kind === "aggregate"
    ? typeOf(target.owner)
    : undefined;
}

export function mayBeSuspect(question: Question): boolean {
  return typeInQuestion(question) !== undefined;
}

/** `places` are `file:line`, with the file's base name. */
export function isSuspect(question: Question, places: ReadonlySet<string>): boolean {
  const classes = new Set<ClassDecl>();
  const add = (type: Type): void => {
    if (type.kind === "array") add(type.of);
    if (type.kind !== "class") return;
    for (const decl of mentionedIn(type)) if (decl.kind === "class") classes.add(decl);
  };
  const asked = typeInQuestion(question);
  if (asked) add(asked);
  for (const { location, bases, members } of classes) {
    if (places.has(`${path.basename(location.file)}:${location.line}`)) return true;
    for (const base of bases) classes.add(base.decl);
    for (const member of members) if (member.kind === "field") add(member.type);
  }
  return false;
}
