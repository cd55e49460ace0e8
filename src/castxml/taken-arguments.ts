/** Finds in a function's body the pointer arguments that it deletes, or stores where they will be. */
import type { FunctionDecl, ParameterDecl, Scope } from "../model/declarations.ts";
import { withAncestors } from "../model/lookup.ts";
import { bareName, templateName } from "../model/spell.ts";
import { beforeDefault, declaredName, splitAtCommas } from "./heads.ts";
import type { Definition, Outline } from "./outline.ts";

const owningPointer = /^std::(unique|shared)_ptr$/;

/** It needs the destructors of the function's class and its bases. */
export function withTakenArguments(
  decl: FunctionDecl,
  definitions: Outline["definitions"],
): FunctionDecl {
  const isObjectPointer = ({ type }: ParameterDecl): boolean =>
    type.kind === "pointer" && type.to.kind === "class";
  const definition = decl.parameters.some(isObjectPointer)
    ? definitionOf(decl, definitions.get(decl.name) ?? [])
    : undefined;
  if (!definition) return decl;
  const names = splitAtCommas(definition.parameters).map(
    (tokens) => declaredName(beforeDefault(tokens))?.text,
  );
  const body = ` ${definition.rest.map(({ text }) => text).join(" ")}`.replaceAll(" this ->", "");
  const fateOf = (name: string | undefined): ParameterDecl["fate"] => {
    if (name === undefined) return undefined;
    if (body.includes(` delete ${name} ;`)) return "deleted";
    const field = owningFields(decl.parent).find((each) => stores(body, each.name, name));
    // The next call would delete what this one has stored.
    const replaces = body.includes(" delete ") || (field?.isSmart && decl.role !== "constructor");
    return field && (replaces ? "deleted" : "adopted");
  };
  const fates = decl.parameters.map((each, index) =>
    isObjectPointer(each) ? fateOf(names[index]) : undefined,
  );
  if (!fates.some(Boolean)) return decl;
  return {
    ...decl,
    parameters: decl.parameters.map((each, index) => ({ ...each, fate: fates[index] })),
  };
}

/** One that stands apart from the declaration counts only if no overload could be meant. */
function definitionOf(
  { location, parent, parameters, name }: FunctionDecl,
  all: readonly Definition[],
): Definition | undefined {
  const fitting = all.filter(
    (each) =>
      each.scope === bareName(parent) &&
      splitAtCommas(each.parameters).length === parameters.length,
  );
  const inPlace = fitting.filter(
    ({ at }) => at.file === location.file && at.line === location.line,
  );
  const overloads = parent.members.filter(
    (each) =>
      each.kind === "function" &&
      each.name === name &&
      each.parameters.length === parameters.length,
  );
  if (inPlace.length === 1) return inPlace[0];
  return fitting.length === 1 && overloads.length === 1 ? fitting[0] : undefined;
}

function owningFields(scope: Scope): { name: string; isSmart: boolean }[] {
  return (scope.kind === "class" ? withAncestors(scope) : []).flatMap(({ members, destructor }) =>
    members.flatMap((field) => {
      if (field.kind !== "field") return [];
      const isSmart =
        field.type.kind === "class" &&
        owningPointer.test(templateName(field.type.decl)) &&
        field.type.decl.template?.arguments[1] === undefined;
      return isSmart || destructor?.deletes.has(field.name) ? { name: field.name, isSmart } : [];
    }),
  );
}

function stores(body: string, field: string, name: string): boolean {
  const forms = [
    `= ${name} ;`,
    `( ${name} )`,
    `{ ${name} }`,
    ...["reset", "push_back", "emplace_back", "insert"].map((method) => `. ${method} ( ${name} )`),
  ];
  return forms.some((form) =>
    [";", "{", "}", ")", ":", ",", "else"].some((start) =>
      body.includes(` ${start} ${field} ${form}`),
    ),
  );
}
