/** The part of the API that is about a type wherever it occurs. */
import type { SharedType } from "../diagnostics/report.ts";
import type {
  ClassDecl,
  Declaration,
  EnumDecl,
  FunctionDecl,
  Type,
} from "../model/declarations.ts";
import { Skip } from "../report/skip.ts";
import type { Holder, NamedContainer, TypeConversion } from "../rules/type-rules.ts";

/** Identities are those of `identityOf`. */
export interface TypeTable {
  /** The classes whose objects a caller can hold, if its target can bind them. */
  readonly objects: ReadonlySet<ClassDecl>;
  /** The types that are in the module, or in a linked one, only because its declarations use them. */
  readonly related: ReadonlySet<Declaration>;
  /** The objects that are never defined, and so are known by their addresses alone. */
  readonly handles: ReadonlySet<ClassDecl>;
  readonly closers: ReadonlyMap<ClassDecl, Closers>;
  /** By identity. */
  readonly conversions: ReadonlyMap<string, TypeConversion>;
  /** The standard containers that this module makes classes everywhere. */
  readonly containers: readonly NamedContainer[];
  /** The identities of those, and of such containers of linked modules. */
  readonly opaque: ReadonlySet<string>;
  /** By identity. */
  readonly linked: ReadonlyMap<string, SharedType>;
  readonly holders: ReadonlyMap<ClassDecl, Holder>;
  /** From each of the user's smart pointers to the class that it holds. */
  readonly held: ReadonlyMap<ClassDecl, ClassDecl>;
  /** Preprocessor expressions that must all hold for a type to exist. */
  readonly conditions: ReadonlyMap<ClassDecl | EnumDecl, readonly string[]>;
  /** From each class that has `==` to the class, itself or a base, that it has it from. */
  readonly comparedAs: ReadonlyMap<ClassDecl, ClassDecl>;
}

/** The functions that end the objects of a class. */
export interface Closers {
  readonly functions: readonly FunctionDecl[];
  /** The one that ends an object which the caller owns and lets go of. Only a rule names it. */
  readonly collecting?: FunctionDecl;
}

/** What kind of value a type is. `Other` is for the kinds that only some stage has. */
export type Shape<Other = never> =
  | { readonly kind: "scalar"; readonly type: Type }
  | { readonly kind: "enum"; readonly decl: EnumDecl }
  | { readonly kind: "c-string"; readonly wide: boolean }
  | { readonly kind: "string"; readonly view: boolean; readonly type: Type }
  | {
      readonly kind: "object" | "pointer" | "unique" | "shared";
      readonly decl: ClassDecl;
      /** The standard class that points at it, such as `std::unique_ptr`. */
      readonly through?: Type;
      /** The user's own smart pointer. */
      readonly holder?: Type;
    }
  | {
      readonly kind: "container";
      readonly family: ContainerFamily;
      readonly type: Type;
      readonly elements: readonly Shape<Other>[];
    }
  | { readonly kind: "callback"; readonly result: Type; readonly parameters: readonly Type[] }
  | { readonly kind: "matrix"; readonly view?: "ref" | "map"; readonly scalar: Type }
  /** Numbers or bytes in the caller's memory. */
  | { readonly kind: "buffer"; readonly element: Type }
  /** A file of the caller's, which C++ uses as a standard stream. */
  | { readonly kind: "stream"; readonly reads: boolean; readonly writes: boolean }
  /** An object of the caller's own language, by the name of its kind. */
  | { readonly kind: "native"; readonly name: string }
  | { readonly kind: "custom"; readonly conversion: TypeConversion }
  | { readonly kind: "none" }
  | { readonly kind: "complex" | "time" | "path"; readonly type: Type }
  | Other;

export type ContainerFamily =
  "sequence" | "array" | "set" | "map" | "tuple" | "optional" | "variant";

/** What is none of the kinds that a caller knows. */
export type Unclassified =
  /** A target may know it all the same. */
  | { readonly kind: "unknown"; readonly type: Type }
  | { readonly kind: "function"; readonly type: Type }
  /** No target can pass it. A fault of its `part` says more than `skip` does. */
  | { readonly kind: "unusable"; readonly skip: Skip; readonly part?: DeclaredShape };

export type DeclaredShape = Shape<Unclassified>;

export interface Passing<Other = never> {
  readonly shape: Shape<Other>;
  /** `address` is a reference, or a pointer to a converted type. */
  readonly by: "value" | "address";
  readonly mutable: boolean;
}
