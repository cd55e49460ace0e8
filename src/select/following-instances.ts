/** The function templates that stand beside a class template, for one of its instances. */
import type {
  ClassDecl,
  Declaration,
  FunctionDecl,
  Scope,
  UnparsedDecl,
} from "../model/declarations.ts";
import { enclosingScopes, isFromLibrary, operandsOf } from "../model/lookup.ts";
import { nameIn, spellType } from "../model/spell.ts";
import { takesOwnInstance } from "../model/tokens.ts";
import { classOf } from "../model/types.ts";
import { ResolvedTypes } from "../rules/resolved-types.ts";

const templatesByScope = new WeakMap<Scope, Map<string, UnparsedDecl[]>>();

export function isOperatorTemplate({ name }: UnparsedDecl): boolean {
  return /^operator[^\w ]/.test(name);
}

export function followingInstances(
  decl: ClassDecl,
  resolved: ResolvedTypes,
  isWanted = isOperatorTemplate,
): FunctionDecl[] {
  const { template, parent } = decl;
  if (!template || enclosingScopes(parent).some(({ kind }) => kind === "class")) return [];
  // Another class would get an overload for each instance, as `Mat + Matx<T, m, n>` has hundreds.
  const isOwn = (operand: Declaration): boolean =>
    operand === decl ||
    operand.kind === "enum" ||
    isFromLibrary(operand) ||
    template.arguments.some((each) => classOf(each) === operand);
  const wanted = templatesTaking(parent, template.name, template.arguments.length).filter(isWanted);
  return [...new Set(wanted.map(({ name }) => name))].flatMap((name) => {
    const reply = resolved.reply({
      kind: "function-instance",
      name: nameIn(parent, name),
      arguments: template.arguments.map((argument) => spellType(argument)),
      type: template.name,
    });
    return (reply?.kind === "functions" ? reply.functions : []).filter((callee) => {
      if (callee.operator === undefined) return true;
      const operands = operandsOf(callee);
      return operands.includes(decl) && operands.every(isOwn);
    });
  });
}

function templatesTaking(scope: Scope, template: string, count: number): UnparsedDecl[] {
  const known = templatesByScope.get(scope) ?? new Map<string, UnparsedDecl[]>();
  const key = `${template} ${count}`;
  const found =
    known.get(key) ??
    scope.members
      .filter((member) => member.kind === "unparsed")
      .filter(
        (member) =>
          member.what === "function-template" &&
          member.templateParameters.length === count &&
          member.declaration.includes(template) &&
          takesOwnInstance(member, template, member.templateParameters),
      );
  templatesByScope.set(scope, known.set(key, found));
  return found;
}
