/** What the selected declarations mean to a caller in any language. It is plain data, made once. */
import type { Section } from "../doc/blocks.ts";
import type { ClassDecl, Declaration, FieldDecl, Namespace, Scope } from "../model/declarations.ts";
import type { Model } from "../model/model.ts";
import { Skip } from "../report/skip.ts";
import type { NamedContainer } from "../rules/type-rules.ts";
import type { Verdict } from "../rules/usage.ts";
import type { RuleValues } from "../spec/rules/rule.ts";
import type { LinkedVirtual } from "../spec/spec.ts";
import type { ApiFunction } from "./api-functions.ts";
import type { TypeTable } from "./api-types.ts";

export interface Api {
  readonly model: Model;
  /** Everything that gets a row, apart from the members of classes. Nested types are included. */
  readonly selected: ReadonlySet<Declaration>;
  /** Those that the wrapper file lists by name. */
  readonly listed: ReadonlySet<Declaration>;
  /** The names that the wrapper file's entries give. */
  readonly names: ReadonlyMap<Declaration, readonly string[]>;
  /** For each template instance that has none of `names`: its name, and then its aliases. */
  readonly instanceNames: ReadonlyMap<Declaration, readonly string[]>;
  /** The alias by which the wrapper file names a namespace. */
  readonly namespaceNames: ReadonlyMap<Namespace, string>;
  /** The members that rules give to classes. */
  readonly added: ReadonlyMap<Scope, readonly Declaration[]>;
  /** By the class that shows them, which need not be the one that declares them. */
  readonly members: ReadonlyMap<ClassDecl, ReadonlyMap<Declaration, ApiDeclaration>>;
  /** Every type, and of what stands outside a class: the selected, the operators and the hidden friends. */
  readonly declarations: ReadonlyMap<Declaration, ApiDeclaration>;
  readonly types: TypeTable;
  /** The headers that the rules of linked bases name. */
  readonly inheritedIncludes: readonly string[];
}

export interface ApiDeclaration {
  /** Why the user has left it out. */
  readonly exclusion?: Skip;
  /** Why it is not for this module at all: it is excluded, internal, converted or another module's. */
  readonly absence?: Skip;
  /** The name that an entry or a rule gives it. */
  readonly name?: string;
  readonly doc?: readonly Section[];
  /** The message, which may be empty, if it or its class is deprecated. */
  readonly deprecation?: string;
  /** Preprocessor expressions that rules on it, or on what is around it, ask for. */
  readonly conditions: readonly string[];
  /** The user's values for templates. */
  readonly variables: Readonly<Record<string, string>>;
  /** Whether lifetimes and transfers are inferred where no rule states them. */
  readonly infersLifetimes: boolean;
  /** For a function. */
  readonly function?: ApiFunction;
  /** For a virtual method, one for each linked base that has it: undefined where no rule changed it. */
  readonly linked?: readonly (LinkedVirtual | undefined)[];
  /** For a field or a variable. */
  readonly field?: ApiField;
  /** For a class: whether its rules fit. */
  readonly verdicts?: readonly Verdict[];
  /** For an enum. */
  readonly enumerators?: ReadonlyMap<string, ApiDeclaration>;
  /** For a template: an instance, or a declaration by `add`, stands for it. */
  readonly hasInstance?: boolean;
}

export interface ApiField {
  readonly access?: RuleValues["access"];
  /** It is a container that is shared uncopied, as a class. */
  readonly container?: NamedContainer;
  /** Its object's destructor would free what a caller stores in it. */
  readonly isFreed: boolean;
  /** It is an array, and this field says how long. */
  readonly countedBy?: FieldDecl;
  /** The arrays of which it says that. */
  readonly counts: readonly FieldDecl[];
  readonly verdicts: readonly Verdict[];
}
