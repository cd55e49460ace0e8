/** How generated code reaches a function: by its address, by its name, or through a subclass. */
import type { ClassDecl, Declaration, FunctionDecl } from "../../../model/declarations.ts";
import {
  call,
  member,
  self,
  text,
  type Expression,
  type Statement,
} from "../../../model/expression.ts";
import { membersNamed } from "../../../model/lookup.ts";
import { qualify } from "../../../model/qualify.ts";
import {
  describeSignature,
  spellAddressType,
  spellClass,
  spellName,
} from "../../../model/spell.ts";
import type { Context } from "../plan/context.ts";
import type { CallTarget } from "../plan/plan-callables.ts";

export interface Placement {
  readonly name: string;
  /** The bound class, which for an inherited member is not the one that declares it. */
  readonly owner?: ClassDecl;
  readonly isProtected?: boolean;
}

function templateSuffix({ template, parent, operator }: FunctionDecl): string {
  const list = template?.arguments.map((argument) => qualify(argument, parent)).join(", ");
  return list === undefined ? "" : `${operator ? " " : ""}<${list}>`;
}

function fullName(callee: FunctionDecl, owner: ClassDecl | undefined): string {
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
  { owner, isProtected }: Placement,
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

export function addressOf(
  context: Context,
  callee: FunctionDecl,
  { owner, isProtected }: Placement,
): CallTarget | undefined {
  const name = fullName(callee, owner);
  const address = {
    kind: "address",
    callee,
    name,
    owner: callee.role === "method" ? owner : undefined,
  } as const;
  if (isProtected) return { ...address, needsCast: true, accessThrough: owner };
  if (callee.hiddenFriend || callee.isAdded || (owner && owner !== callee.parent)) return undefined;
  // Overloads that differ only in their constraints have one type, so a call must choose.
  const isTwin = (other: Declaration): boolean =>
    other !== callee &&
    other.kind === "function" &&
    other.parent === callee.parent &&
    !callee.template &&
    describeSignature(other) === describeSignature(callee);
  if (callee.volatile || membersNamed(callee.parent, callee.name).some(isTwin)) return undefined;
  // Overloads that the parser does not show, such as deleted ones, need the cast too.
  const isOverloaded = !callee.template && membersNamed(callee.parent, callee.name).length > 1;
  return {
    ...address,
    needsCast: isOverloaded || context.ask({ kind: "is-unique", name }) !== undefined,
  };
}
