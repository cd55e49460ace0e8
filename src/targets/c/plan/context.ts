/** What the passes of the C target read. */
import type { Api } from "../../../api/api.ts";
import type { ClassDecl, Declaration, EnumDecl, Namespace } from "../../../model/declarations.ts";
import type { Oracle } from "../../../probe/questions.ts";
import type { Finding } from "../../../report/findings.ts";
import { Skip } from "../../../report/skip.ts";
import { Rulebook } from "../../../rules/rulebook.ts";
import type { StructField } from "./plan.ts";

export interface PlanOptions {
  readonly module: string;
  /** It is left out of names. */
  readonly rootNamespace?: Namespace;
  readonly docStrings: boolean;
  readonly variables: Readonly<Record<string, string>>;
  readonly headerName: (file: string) => string;
}

export interface Sources {
  readonly api: Api;
  readonly rules: Rulebook;
  readonly options: PlanOptions;
  readonly ask: Oracle;
}

/** A scope or a type: its C name, and the names that lead to it. */
export interface Place {
  readonly c: string;
  readonly path: readonly string[];
}

/** The C names that more than one thing wants. */
export interface Clashes {
  /** No declaration gets these. */
  readonly taken: ReadonlyMap<string, Skip>;
  /** Nor does a container get these. */
  readonly ambiguous: ReadonlyMap<string, Skip>;
}

export interface Context extends Sources {
  readonly clashes: Clashes;
  readonly bound: ReadonlyMap<ClassDecl | EnumDecl, Place>;
  /** The plain structs, each after those that it holds. */
  readonly plain: ReadonlyMap<ClassDecl, readonly StructField[]>;
  readonly refused: ReadonlyMap<Declaration, Skip>;
  /** The header's types and macros, which a parameter must not be called. */
  readonly typeNames: ReadonlySet<string>;
}

export interface Decided<Planned> {
  readonly planned: Planned;
  readonly findings: readonly Finding[];
}
