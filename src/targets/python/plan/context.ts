import type { Api } from "../../../api/api.ts";
import type { Backend } from "../../../backends.ts";
import type { SharedType } from "../../../diagnostics/report.ts";
import type { ClassDecl, Declaration, EnumDecl, Namespace } from "../../../model/declarations.ts";
import { enclosingScopes, isFromLibrary } from "../../../model/lookup.ts";
import type { Oracle } from "../../../probe/questions.ts";
import type { Finding } from "../../../report/findings.ts";
import { Skip } from "../../../report/skip.ts";
import { Rulebook } from "../../../rules/rulebook.ts";
import type { PythonPath } from "./plan-common.ts";

export interface PlanOptions {
  /** The name under which other modules import this one. */
  readonly importName: string;
  readonly backend: Pick<Backend, "name" | "capabilities">;
  readonly namespacesAreModules: boolean;
  readonly rootNamespace?: Namespace;
  readonly accessorProperties: boolean;
  readonly docStrings: boolean;
  readonly eigenArgumentsAreViews: boolean;
  readonly eigenResultsAreViews: boolean;
  /** How a message names a header. */
  readonly headerName: (file: string) => string;
}

/** What a plan is made from. */
export interface Sources {
  readonly api: Api;
  /** For the keys that need no interpreting, most of which only Python has. */
  readonly rules: Rulebook;
  readonly options: PlanOptions;
  readonly ask: Oracle;
}

/** Which types are in the module. It is settled before any member is planned. */
export interface Admitted {
  /** Each class stands after its bases and the class around it. */
  readonly bound: ReadonlyMap<ClassDecl | EnumDecl, PythonPath>;
  /** Those of `bound` that a linked module binds. */
  readonly foreign: ReadonlyMap<ClassDecl | EnumDecl, SharedType>;
  /** Why each of the other selected types is not. */
  readonly refused: ReadonlyMap<Declaration, Skip>;
}

/** All that a pass reads. It returns what it decides. */
export type Context = Sources & Admitted;

/** Whether this module has the members of a bound type to plan. */
export function isOwn({ foreign }: Admitted, decl: ClassDecl | EnumDecl): boolean {
  return !foreign.has(decl) && !isFromLibrary(decl);
}

export function outerClassOf(
  { bound }: Admitted,
  decl: ClassDecl | EnumDecl,
): ClassDecl | undefined {
  return enclosingScopes(decl.parent)
    .filter((scope) => scope.kind === "class")
    .find((scope) => bound.has(scope));
}

/** What a pass returns. */
export interface Decided<Planned> {
  readonly planned: Planned;
  readonly findings: readonly Finding[];
}

/** Any other module may have a type that this one has only by inference, or makes up. */
export function isLocal({ api, rules }: Context, decl: ClassDecl | EnumDecl): boolean {
  const isMadeUp = decl.kind === "enum" && decl.gatheredAs !== undefined;
  return isMadeUp || (rules.of({ decl }).get("module_local") ?? api.types.related.has(decl));
}
