/** Gives a row to what no pass binds. */
import type {
  AliasDecl,
  Declaration,
  FunctionDecl,
  ParameterDecl,
  UnparsedDecl,
} from "../model/declarations.ts";
import { isFromLibrary } from "../model/lookup.ts";
import { describeType, qualifiedName } from "../model/spell.ts";
import { parseSignature } from "../spec/rules/signature.ts";
import type { Context } from "../targets/python/plan/context.ts";
import { shapeOf } from "../targets/python/values/shapes.ts";
import { isChoice } from "./builder.ts";
import { unparsedHint } from "./hints.ts";
import { Skip } from "./skip.ts";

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
      : "it is a template, and no instance is listed";
  return new Skip("template-not-listed", reason, hint);
}

/** Whether an instance, or a declaration by `add`, stands for it in the report. */
export function hasInstance({ selection }: Context, template: UnparsedDecl): boolean {
  return [...selection.declarations, ...(selection.added.get(template.parent) ?? [])].some(
    (decl) =>
      decl.parent === template.parent &&
      ((decl.kind === "class" && decl.template?.name === template.name) ||
        (decl.kind === "function" &&
          decl.template !== undefined &&
          decl.location === template.location) ||
        (decl.kind === "function" &&
          template.what === "rvalue-function" &&
          declares(decl, template))),
  );
}

/** Whether `add` has declared what the parser does not show. */
function declares(added: FunctionDecl, { name, declaration }: UnparsedDecl): boolean {
  const written = parseSignature(declaration)?.parameters ?? [];
  const isRvalue = ({ type }: ParameterDecl): boolean =>
    type.kind === "reference" && type.rvalue === true;
  return (
    added.isAdded === true &&
    added.name === name &&
    added.parameters.map(isRvalue).join() === written.map(({ type }) => type.endsWith("&&")).join()
  );
}

/** Why an alias is not a second name for a bound type. */
export function aliasSkip(context: Context, { type }: AliasDecl): Skip {
  const isOwnType = "decl" in type && !isFromLibrary(type.decl);
  const shape = isOwnType ? shapeOf(context, type) : undefined;
  return shape instanceof Skip
    ? shape
    : new Skip(
        "converted-alias",
        `\`${describeType(type)}\` is not a class or enum, so there is nothing to name`,
      );
}

/** Whether a declaration is one that the report accounts for. */
export function isReported(decl: Declaration): boolean {
  const isWritten = decl.kind !== "function" || (!decl.implicit && decl.role !== "destructor");
  return decl.access === "public" && isWritten && decl.name !== "";
}

/** Gives a declaration, and all inside it, the same fate. */
export function leaveOut(context: Context, decl: Declaration, skip: Skip): void {
  if (isReported(decl)) context.ledger.skipped({ decl }, skip);
  if (decl.access !== "public") return;
  if (decl.kind === "enum" && decl.name === "")
    for (const { name } of decl.enumerators) context.ledger.skipped({ decl, name }, skip);
  if (decl.kind !== "class" || (decl.name === "" && decl.parent.kind === "class")) return;
  const inherited =
    isChoice(skip) || skip.code === "class-skipped"
      ? skip
      : new Skip("class-skipped", `its class \`${qualifiedName(decl)}\` is skipped`);
  const own = decl.members.filter(({ parent }) => parent === decl);
  // A nested type that is listed by name has a fate of its own.
  const unlisted = own.filter((member) => !context.selection.isListed(member));
  for (const member of [...unlisted, ...decl.hiddenFriends]) leaveOut(context, member, inherited);
}
