/** Makes the API from the model, the selection and the rules. It needs no compiler. */
import type { ClassDecl, Declaration, FunctionDecl } from "../model/declarations.ts";
import { allNamespaces, functionsOf, withAncestors } from "../model/lookup.ts";
import type { Model } from "../model/model.ts";
import type { Selection } from "../select/index.ts";
import { choicesOf } from "../spec/rules/rule.ts";
import type { Api } from "./api.ts";
import { DeclarationReader } from "./declarations.ts";
import { typeTableOf } from "./type-table.ts";

export function makeApi(model: Model, selection: Selection): Api {
  const types = typeTableOf(model, selection);
  const reader = new DeclarationReader(model, selection, types);
  const classes = [...selection.declarations].filter((decl) => decl.kind === "class");
  const members = classes
    .filter((owner) => types.objects.has(owner))
    .map((owner) => {
      const shown = reachableMembers(owner, selection.added);
      return [owner, new Map(shown.map((decl) => [decl, reader.read({ decl, owner })]))] as const;
    });
  const others = new Set([...selection.declarations, ...model.types, ...companionsOf(model)]);
  return {
    model,
    selected: selection.declarations,
    listed: new Set([...selection.listed.values()].flat()),
    names: selection.names,
    instanceNames: selection.instanceNames,
    namespaceNames: selection.namespaceNames,
    added: selection.added,
    members: new Map(members),
    declarations: new Map([...others].map((decl) => [decl, reader.read({ decl })])),
    types,
    inheritedIncludes: choicesOf(selection.inheritedRules, "includes").flatMap(
      ({ value }) => value,
    ),
  };
}

/** A target chooses which bases it shows as such, so a class may show the members of any. */
function reachableMembers(owner: ClassDecl, added: Selection["added"]): Declaration[] {
  const within = (decl: ClassDecl): Declaration[] =>
    decl.members.flatMap((member) =>
      member.kind === "field" && member.name === "" && member.type.kind === "class"
        ? [member, ...within(member.type.decl)]
        : [member],
    );
  return [...(added.get(owner) ?? []), ...withAncestors(owner).flatMap(within)];
}

/** The operators and hidden friends, which come with the types of their operands, selected or not. */
function companionsOf({ global, types }: Model): FunctionDecl[] {
  const declared = [...allNamespaces(global)].flatMap(functionsOf);
  return [
    ...declared.filter(({ operator }) => operator !== undefined),
    ...types.flatMap((decl) => (decl.kind === "class" ? decl.hiddenFriends : [])),
  ];
}
