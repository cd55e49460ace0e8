/**
 * An outline of the preprocessed headers, for what CastXML leaves out: templates and, before 0.6,
 * functions that take or return an rvalue reference.
 */
import type { Access, Destructor, Location, UnparsedDecl } from "../model/declarations.ts";
import type { FunctionDeclarators } from "./callback-names.ts";
import type { Token } from "./preprocessed.ts";
import type { TemplateHeads } from "./template-heads.ts";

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
  readonly takesAnyType: boolean;
  /** The lines of its redeclarations too. */
  readonly places: Location[];
}

/** A declaration that is no template. Its head is read only if the parser turns out not to see it. */
export interface PlainDeclaration {
  readonly head: readonly Token[];
  readonly access: Access;
  /** For the definition of a class or an enum. */
  readonly typeName?: Token;
  readonly enumerators?: readonly Token[];
}

/** A function whose body is in a header. */
export interface Definition {
  /** The own name of its class or namespace. */
  readonly scope: string;
  readonly at: Location;
  readonly parameters: readonly Token[];
  /** What follows its parameters: a constructor's initialisers, and the body. */
  readonly rest: readonly Token[];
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
  readonly declarations: PlainDeclaration[];
  /** From each namespace alias to the path of what it names. */
  readonly aliases: Map<string, readonly string[]>;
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
  /** Whether a file for which `isOwn` holds mentions `hash<`. */
  readonly specialisesHash: (isOwn: (file: string) => boolean) => boolean;
  /** By the function's name. */
  readonly definitions: ReadonlyMap<string, readonly Definition[]>;
  readonly declaresPy: boolean;
  readonly words: ReadonlySet<string>;
  readonly computedDefaults: TemplateHeads;
  readonly functionDeclarators: FunctionDeclarators;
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

/** Follows a qualified name as far as it names namespaces. The path has no alias or inline namespace. */
export function followNamespaces(
  { global, inlineNamespaces }: Pick<Outline, "global" | "inlineNamespaces">,
  parts: readonly string[],
): { path: readonly string[]; scope: OutlineScope; rest: readonly string[] } {
  let [scope, path]: [OutlineScope, readonly string[]] = [global, []];
  for (const [index, part] of parts.entries()) {
    const next = scope.aliases.get(part) ?? [...path, part];
    const inner = next.reduce<OutlineScope | undefined>(
      (outer, name) => outer && innerNamespace(outer, name),
      global,
    );
    if (inner) [scope, path] = [inner, next];
    else if (!inlineNamespaces.has(part)) return { path, scope, rest: parts.slice(index) };
  }
  return { path, scope, rest: [] };
}
