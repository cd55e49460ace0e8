/** The operator templates that stand beside a class template, for one of its instances. */
import type { ClassDecl, Declaration, FunctionDecl, Scope } from "../model/declarations.ts";
import { enclosingScopes, isFromLibrary, operandsOf } from "../model/lookup.ts";
import { nameIn, spellType } from "../model/spell.ts";
import { isOperatorOf } from "../model/tokens.ts";
import { classOf } from "../model/types.ts";
import type { ResolvedTypes } from "../rules/resolved-types.ts";

const namesByScope = new WeakMap<Scope, Map<string, string[]>>();

export function operatorInstances(decl: ClassDecl, resolved: ResolvedTypes): FunctionDecl[] {
  const { template, parent } = decl;
  if (!template || enclosingScopes(parent).some(({ kind }) => kind === "class")) return [];
  // Another class would get an overload for each instance, as `Mat + Matx<T, m, n>` has hundreds.
  const isOwn = (operand: Declaration): boolean =>
    operand === decl ||
    operand.kind === "enum" ||
    isFromLibrary(operand) ||
    template.arguments.some((each) => classOf(each) === operand);
  return operatorNames(parent, template.name, template.arguments.length).flatMap((name) => {
    const reply = resolved.reply({
      kind: "function-instance",
      name: nameIn(parent, name),
      arguments: template.arguments.map((argument) => spellType(argument)),
      type: template.name,
    });
    const functions = reply?.kind === "functions" ? reply.functions : [];
    return functions.filter((callee) => {
      const operands = operandsOf(callee);
      return operands.includes(decl) && operands.every(isOwn);
    });
  });
}

function operatorNames(scope: Scope, template: string, count: number): string[] {
  const known = namesByScope.get(scope) ?? new Map<string, string[]>();
  const key = `${template} ${count}`;
  const names =
    known.get(key) ??
    scope.members.flatMap((member) =>
      member.kind === "unparsed" &&
      member.what === "function-template" &&
      /^operator[^\w ]/.test(member.name) &&
      member.templateParameters.length === count &&
      isOperatorOf(member.declaration, template, member.templateParameters)
        ? member.name
        : [],
    );
  namesByScope.set(scope, known.set(key, names));
  return [...new Set(names)];
}
