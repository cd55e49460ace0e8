/** How generated code calls a function: by its name, or through a subclass. */
import type { ClassDecl, FunctionDecl, Type } from "../../model/declarations.ts";
import {
  call,
  member,
  self,
  text,
  type Expression,
  type Statement,
} from "../../model/expression.ts";
import { qualify } from "../../model/qualify.ts";
import { spellAddressType, spellClass, spellName } from "../../model/spell.ts";

function templateSuffix({ template, parent, operator }: FunctionDecl): string {
  const list = template?.arguments.map((argument) => qualify(argument, parent)).join(", ");
  return list === undefined ? "" : `${operator ? " " : ""}<${list}>`;
}

export function fullName(callee: FunctionDecl, owner: ClassDecl | undefined): string {
  return spellName(owner ?? callee.parent, callee.name) + templateSuffix(callee);
}

export function callByName(
  callee: FunctionDecl,
  owner: ClassDecl | undefined,
  operands: readonly Expression[],
): Expression {
  if (callee.role === "method")
    return call(member(self, callee.name + templateSuffix(callee)), ...operands);
  return call(text(callee.hiddenFriend ? callee.name : fullName(callee, owner)), ...operands);
}

/** The call within a body, and what must stand before it. */
export function invocationOf(
  callee: FunctionDecl,
  { owner, isProtected }: { readonly owner?: ClassDecl; readonly isProtected?: boolean },
  operands: readonly Expression[],
): { invocation: Expression; prelude?: Statement } {
  if (!isProtected || !owner) return { invocation: callByName(callee, owner, operands) };
  const hasSelf = callee.role === "method";
  const address = `static_cast<${spellAddressType(callee, hasSelf ? owner : undefined)}>(&Access::${callee.name})`;
  return {
    prelude: {
      kind: "expose",
      name: "Access",
      base: spellClass(owner),
      member: fullName(callee, owner),
    },
    invocation: call(hasSelf ? `(self.*${address})` : address, ...operands),
  };
}

/** Hands on a variable that has the type which C++ declares, moving it where that is a value. */
export function forwarded(type: Type, variable: Expression): Expression {
  const isMoved = type.kind === "class" || (type.kind === "reference" && type.rvalue);
  return isMoved ? call("std::move", variable) : variable;
}
