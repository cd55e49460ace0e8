import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import type { ClassDecl, EnumDecl, Model, Namespace } from "../model/declarations.ts";
import type { Ledger } from "./ledger.ts";
import type { Conversion, PythonPath } from "./plan.ts";
import type { Oracle } from "./questions.ts";
import type { Selection } from "./select.ts";

export interface PlanOptions {
  readonly namespacesAreModules: boolean;
  readonly rootNamespace?: Namespace;
  readonly accessorProperties: boolean;
  readonly docStrings: boolean;
  /** Every skip is an error. */
  readonly strict: boolean;
  /** How the report names a header. */
  readonly headerName: (file: string) => string;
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
  readonly conversions: Set<Conversion>;
  /** The classes that stand inside converted types. */
  readonly elementClasses: Set<ClassDecl>;
}

export function docOf(context: Context, documented: { readonly doc?: string }): string | undefined {
  return context.options.docStrings ? documented.doc : undefined;
}
