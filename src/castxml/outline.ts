/**
 * An outline of the preprocessed headers, for what CastXML leaves out: templates and, before 0.6,
 * functions that take or return an rvalue reference.
 */
import type { Access, Destructor, Location, UnparsedDecl } from "../model/declarations.ts";

export interface OutlineItem {
  readonly what: UnparsedDecl["what"];
  readonly name: string;
  readonly access: Access;
  readonly location: Location;
  /** The text between the brackets of `template <...>`. */
  readonly templateHead: string;
  readonly templateParameters: readonly string[];
  /** The text between a function's parentheses. */
  readonly parameters: string;
  readonly signature: string;
  readonly declaration: string;
  /** What tells it from an overload, and not from a redeclaration. */
  readonly identity: string;
  /** The lines of its redeclarations too. */
  readonly places: Location[];
}

export interface OutlineScope {
  readonly kind: "namespace" | "class";
  readonly name: string;
  readonly location?: Location;
  readonly templateParameters: readonly string[];
  readonly specialised: boolean;
  readonly isFullySpecialised?: boolean;
  readonly scopes: OutlineScope[];
  readonly items: OutlineItem[];
  /** For a class, its default member initialisers, which CastXML shows only from 0.5. */
  readonly initialisers: Map<string, string>;
  destructor?: Destructor;
  /** For a namespace, the files that declare something directly in it. */
  readonly files: Set<string>;
}

export interface Outline {
  readonly global: OutlineScope;
  readonly inlineNamespaces: ReadonlySet<string>;
  readonly hasGlobalOperator: boolean;
  readonly specialisesHash: boolean;
  readonly declaresPy: boolean;
  readonly words: ReadonlySet<string>;
  /** Each line that declares, defines or specialises a function template, by `templateKey`. */
  readonly functionTemplates: ReadonlyMap<string, readonly Location[]>;
  /** The same for functions that are no templates. */
  readonly plainFunctions: ReadonlyMap<string, readonly Location[]>;
}

/** A conversion's name depends on its instance, so all conversions share a key. */
export function templateKey(name: string): string {
  return name.replace(/^operator .*/, "operator");
}

export function innerNamespace(scope: OutlineScope, name: string): OutlineScope | undefined {
  return scope.scopes.find((inner) => inner.kind === "namespace" && inner.name === name);
}
