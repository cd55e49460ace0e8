import type { Backend } from "../../../backends.ts";
import type { Diagnostics } from "../../../diagnostics/diagnostic.ts";
import type { SharedType } from "../../../diagnostics/report.ts";
import type { ClassDecl, EnumDecl, Namespace, Type } from "../../../model/declarations.ts";
import type { Model } from "../../../model/model.ts";
import type { Oracle } from "../../../probe/questions.ts";
import type { Ledger } from "../../../report/builder.ts";
import type { Usage } from "../../../rules/usage.ts";
import type { Selection } from "../../../select/index.ts";
import type { PythonPath } from "./plan-common.ts";
import type { Conversion, Feature, PlannedClass } from "./plan.ts";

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
  /** Every skip is an error. */
  readonly strict: boolean;
  /** How the report names a header. */
  readonly headerName: (file: string) => string;
  /** How it names a file of rules. */
  readonly ruleFileName: (file: string) => string;
}

/** What the passes share while one plan is made. */
export interface Context {
  readonly model: Model;
  readonly selection: Selection;
  readonly options: PlanOptions;
  readonly ask: Oracle;
  readonly ledger: Ledger;
  readonly diagnostics: Diagnostics;
  /** The classes and enums that are bound. It is complete before any member is planned. */
  readonly bound: Map<ClassDecl | EnumDecl, PythonPath>;
  /** The classes that are planned so far, each after its bases. */
  readonly classes: Map<ClassDecl, PlannedClass>;
  /** Those of `bound` that a linked module binds. */
  readonly foreign: Map<ClassDecl | EnumDecl, SharedType>;
  /** The standard containers that this module binds as classes, by `typeIdentity`. */
  readonly containers: Map<string, { readonly decl: ClassDecl; readonly names: Set<string> }>;
  /** The user's smart pointers that signatures use, by `typeIdentity`. */
  readonly holders: Map<string, Type>;
  readonly features: Set<Feature>;
  readonly usage: Usage;
  readonly conversions: Set<Conversion>;
  /** The classes that stand inside converted types. */
  readonly elementClasses: Set<ClassDecl>;
}
