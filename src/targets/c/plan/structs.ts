/** Which classes are plain structs, which C holds in its own memory. */
import { isPolymorphic } from "../../../api/class-members.ts";
import { declarationOf } from "../../../api/lookup.ts";
import type { ClassDecl, FieldDecl } from "../../../model/declarations.ts";
import { elementOf, fundamental } from "../../../model/types.ts";
import { underlyingOf } from "../../shared/enums.ts";
import { freshName } from "../../shared/placeholders.ts";
import { scalarOf } from "../values/scalars.ts";
import type { Context } from "./context.ts";
import { docOf } from "./entries.ts";
import { identifier, isReservedInC, ownNames } from "./names.ts";
import type { StructField } from "./plan.ts";

type Admitted = Omit<Context, "plain">;

export function plainStructs(context: Admitted): Map<ClassDecl, StructField[]> {
  const plain = new Map<ClassDecl, StructField[]>();
  const seen = new Set<ClassDecl>();
  const visit = (decl: ClassDecl): void => {
    if (seen.has(decl)) return;
    seen.add(decl);
    const members = decl.members.filter((member) => member.kind === "field");
    if (!mayBePlain(context, decl, members)) return;
    for (const element of members.map(({ type }) => elementOf(type)))
      if (element.kind === "class") visit(element.decl);
    const fields = members.flatMap(
      (field) => structField({ ...context, plain }, field, decl) ?? [],
    );
    if (fields.length < members.length) return;
    if (!context.ask({ kind: "is-c-struct", decl, fields: members.map(({ name }) => name) }))
      plain.set(decl, withDistinctNames(fields));
  };
  for (const decl of context.bound.keys()) if (decl.kind === "class") visit(decl);
  return plain;
}

/** What saves the compiler a question, and what it cannot know. */
function mayBePlain(context: Admitted, decl: ClassDecl, fields: readonly FieldDecl[]): boolean {
  const { api, bound, rules } = context;
  return (
    bound.has(decl) &&
    rules.of({ decl }).get("plain") !== false &&
    fields.length > 0 &&
    decl.bases.length === 0 &&
    decl.keyword !== "union" &&
    !isPolymorphic(decl) &&
    !api.types.holders.has(decl) &&
    !api.types.closers.has(decl) &&
    !rules.of({ decl }).get("exception") &&
    fields.every(({ name, access, bitField }) => name !== "" && access === "public" && !bitField)
  );
}

function structField(
  context: Context,
  field: FieldDecl,
  owner: ClassDecl,
): StructField | undefined {
  const subject = { decl: field, owner };
  const { exclusion, field: described } = declarationOf(context.api, subject);
  const lengths: number[] = [];
  let { type } = field;
  for (; type.kind === "array"; type = type.of) lengths.push(type.length ?? 0);
  const isAssignable =
    !type.const && !type.volatile && (described?.access ?? "read_write") === "read_write";
  const element = scalarOf(
    context,
    type.kind === "enum" && type.decl.name === ""
      ? fundamental(underlyingOf(context, type.decl))
      : type,
  );
  if (exclusion || !isAssignable || !element || lengths.includes(0) || field.offset === undefined)
    return undefined;
  const name = identifier(ownNames(context, subject).at(-1) ?? field.name);
  const isTaken = isReservedInC(name) || context.typeNames.has(name);
  return {
    name: isTaken ? `${name}_` : name,
    doc: docOf(context, subject),
    element,
    lengths,
    offset: field.offset,
  };
}

function withDistinctNames(fields: readonly StructField[]): StructField[] {
  const taken: string[] = [];
  return fields.map((field) => {
    const name = freshName(field.name, taken);
    taken.push(name);
    return { ...field, name };
  });
}
