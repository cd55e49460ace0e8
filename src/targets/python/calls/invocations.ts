/** Whether a binding can take the address of a function. */
import type { ClassDecl, Declaration, FunctionDecl } from "../../../model/declarations.ts";
import { membersNamed } from "../../../model/lookup.ts";
import { describeSignature } from "../../../model/spell.ts";
import { fullName } from "../../shared/invocations.ts";
import type { Context } from "../plan/context.ts";
import type { CallTarget } from "../plan/plan-callables.ts";

export interface Placement {
  readonly name: string;
  /** The bound class, which for an inherited member is not the one that declares it. */
  readonly owner?: ClassDecl;
  readonly isProtected?: boolean;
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
