/** Gives a row to what no pass binds. */
import type { Api } from "../api/api.ts";
import type { Declaration, UnparsedDecl } from "../model/declarations.ts";
import { isFromLibrary } from "../model/lookup.ts";
import { qualifiedName } from "../model/spell.ts";
import type { Subject } from "../model/subject.ts";
import { skipped, type Finding } from "./findings.ts";
import { unparsedHint } from "./hints.ts";
import { isChoice, Skip } from "./skip.ts";

export function unparsedSkip(decl: UnparsedDecl): Skip {
  if (decl.what === "compiler-only")
    return new Skip("parser-disagrees", "an `#if` hides it from CastXML, which is a clang");
  if (decl.what === "parser-only")
    return new Skip("parser-disagrees", "an `#if` hides it from the compiler");
  const hint = unparsedHint(decl);
  if (decl.what === "rvalue-function")
    return new Skip(
      "rvalue-reference",
      "CastXML before 0.6 does not show functions that take or return an rvalue reference",
      hint,
    );
  const reason =
    decl.what === "other-template"
      ? "it is an alias, variable or concept template"
      : `it is a template, and no instance is listed${hint ? "" : ": give it `inst`, with the arguments that it takes"}`;
  return new Skip("template-not-listed", reason, hint);
}

/** Whether a declaration is one that the report accounts for. */
export function isReported(decl: Declaration): boolean {
  const isWritten = decl.kind !== "function" || (!decl.implicit && decl.role !== "destructor");
  return decl.access === "public" && isWritten && decl.name !== "";
}

/** Gives a declaration, and all inside it, the same fate. */
export function leaveOut(api: Api, decl: Declaration, skip: Skip): Finding[] {
  const own = isReported(decl) ? [skipped({ decl }, skip)] : [];
  if (decl.access !== "public") return own;
  if (decl.kind === "enum" && decl.name === "")
    return decl.enumerators.map(({ name }) => skipped({ decl, name }, skip));
  if (decl.kind !== "class" || (decl.name === "" && decl.parent.kind === "class")) return own;
  const inherited =
    isChoice(skip) || skip.code === "class-skipped"
      ? skip
      : new Skip("class-skipped", `its class \`${qualifiedName(decl)}\` is skipped`);
  // A nested type that is listed by name has a fate of its own.
  const members = decl.members.filter(
    (member) => member.parent === decl && !api.listed.has(member),
  );
  return [
    ...own,
    ...[...members, ...decl.hiddenFriends].flatMap((each) => leaveOut(api, each, inherited)),
  ];
}

/** What the compiler or a library's base class declares has none. */
export function hasRow({ decl }: Subject): boolean {
  return !isFromLibrary(decl) && !(decl.kind === "function" && decl.implicit);
}

/** A member that is not public gets a row only if it is bound. */
export function skippedIfShown(subject: Subject, skip: Skip): Finding[] {
  const { decl, owner } = subject;
  // `using` may have made an inherited member private, which only the compiler knows.
  const isPublic =
    decl.access === "public" && !(owner && decl.parent !== owner && isAccessError(skip));
  return isPublic && hasRow(subject) ? [skipped(subject, skip)] : [];
}

function isAccessError({ code, reason }: Skip): boolean {
  return (
    code === "does-not-compile" &&
    /is (a )?(private|protected) (within|member)|is inaccessible/.test(reason)
  );
}
