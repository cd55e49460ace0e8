/** A declaration as a class shows it, which is what rules and the report are about. */
import type { ClassDecl, Declaration, FunctionDecl } from "./declarations.ts";
import { bareName, nameIn } from "./spell.ts";

export interface Subject {
  readonly decl: Declaration;
  /** The class that shows a member which it does not declare itself. */
  readonly owner?: ClassDecl;
  /** For an enumerator of an anonymous enum. */
  readonly name?: string;
}

export type FunctionSubject = Subject & { readonly decl: FunctionDecl };

export function nameOf({ decl, owner, name }: Subject): string {
  const isConstructor = decl.kind === "function" && decl.role === "constructor";
  const made = owner ?? decl.parent;
  const own = isConstructor ? bareName(made) : decl.name;
  return nameIn(owner ?? decl.parent, name ?? own);
}
