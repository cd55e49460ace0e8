/** What the headers declare. */

export interface Location {
  /** A real, absolute path. */
  readonly file: string;
  readonly line: number;
}

export type Access = "public" | "protected" | "private";

interface Declared {
  /** Empty for what is anonymous. A template instance's name has its arguments. */
  readonly name: string;
  readonly parent: Scope;
  readonly location: Location;
  readonly access: Access;
  readonly doc?: string;
  /** The message of `[[deprecated]]`, which may be empty. */
  readonly deprecation?: string;
}

/** Aliases are resolved. */
export type Type = { readonly const?: boolean; readonly volatile?: boolean } & (
  | { readonly kind: "void" }
  | {
      readonly kind: "fundamental";
      readonly name: string;
      /** A standard alias that the header used, such as `std::size_t`. */
      readonly alias?: string;
    }
  | { readonly kind: "class"; readonly decl: ClassDecl }
  | { readonly kind: "enum"; readonly decl: EnumDecl }
  | { readonly kind: "pointer"; readonly to: Type }
  | { readonly kind: "reference"; readonly to: Type; readonly rvalue?: boolean }
  | { readonly kind: "array"; readonly of: Type; readonly length?: number }
  | {
      readonly kind: "function";
      readonly result: Type;
      readonly parameters: readonly Type[];
      readonly variadic?: boolean;
      /** The alias that spells it out. */
      readonly declaredAs?: { readonly name: string; readonly location: Location };
      /** Those of its parameters, where a function takes it and the header has them. */
      readonly names?: readonly string[];
    }
  | { readonly kind: "member-pointer"; readonly owner: Type; readonly to: Type }
  /** A template argument that is a value, or a type that the parser cannot describe. */
  | { readonly kind: "opaque"; readonly spelling: string }
);

/** An inline namespace has no record: its members belong to its parent. */
export interface Namespace {
  readonly kind: "namespace";
  readonly name: string;
  /** Absent for the global namespace. */
  readonly parent?: Namespace;
  /** It holds types that generated code uses, and comes from no header. */
  readonly isSynthetic?: boolean;
  readonly namespaces: readonly Namespace[];
  /** From each namespace alias in it to the path of what that names. */
  readonly aliases?: ReadonlyMap<string, readonly string[]>;
  readonly members: readonly Declaration[];
}

export interface Base {
  readonly decl: ClassDecl;
  readonly access: Access;
  readonly virtual: boolean;
}

export interface ClassDecl extends Declared {
  readonly kind: "class";
  readonly keyword: "class" | "struct" | "union";
  /** A function or variable has the same name, as with `struct stat`. */
  readonly needsKeyword: boolean;
  /** For a class that C++ gives no name: the field whose type it is, or whose array's or const type. */
  readonly typeOfField?: { readonly name: string; readonly isExact: boolean };
  readonly complete: boolean;
  readonly abstract: boolean;
  /** In bytes, where it is complete. */
  readonly size?: number;
  readonly bases: readonly Base[];
  /** In source order. A member brought in by `using` has its base class as its parent. */
  readonly members: readonly Declaration[];
  readonly hiddenFriends: readonly FunctionDecl[];
  readonly inheritsConstructors: boolean;
  /** Only one that is written by hand. */
  readonly destructor?: Destructor;
  readonly template?: {
    readonly name: string;
    readonly arguments: readonly Type[];
    /** The names that the arguments have inside the template, where they are known. */
    readonly parameters: readonly string[];
    /** The header names this instance itself, as an explicit specialisation or instantiation. */
    readonly isWrittenOut?: boolean;
  };
}

export type FunctionType = Type & { readonly kind: "function" };

export interface Destructor {
  /** It seems to free something, or its body is not in the class. */
  readonly mayFree: boolean;
  /** The names of what it seems to free. */
  readonly frees: ReadonlySet<string>;
  /** The fields that it plainly deletes, or whose elements it does. */
  readonly deletes: ReadonlySet<string>;
}

/** What a class has of which only the name is known. */
export const emptyClass = {
  kind: "class",
  keyword: "class",
  needsKeyword: false,
  complete: false,
  abstract: false,
  bases: [],
  members: [],
  hiddenFriends: [],
  inheritsConstructors: false,
} as const;

export interface Enumerator {
  readonly name: string;
  /** An older parser may have the sign wrong, but never the bits. */
  readonly value: bigint;
  readonly doc?: string;
  readonly deprecation?: string;
}

export interface EnumDecl extends Declared {
  readonly kind: "enum";
  readonly scoped: boolean;
  /** A function or variable has the same name. */
  readonly needsKeyword?: boolean;
  readonly enumerators: readonly Enumerator[];
  /** Set if its enumerators are macros that a rule gathers: the type that generated code has for it. */
  readonly gatheredAs?: string;
  /** An older parser says `int` of every enum. */
  readonly underlying: Type;
  /** In bytes. */
  readonly size?: number;
}

export interface ParameterDecl {
  readonly name: string;
  readonly type: Type;
  /** As the parser prints it, which need not compile elsewhere. */
  readonly default?: string;
  /** It was written as an array, and decayed to a pointer. */
  readonly wasArray: boolean;
  readonly arrayLength?: number;
  /** By the function's body: the object may end at any time, or ends with the object that stores it. */
  readonly fate?: "deleted" | "adopted";
}

export interface FunctionDecl extends Declared {
  readonly kind: "function";
  readonly role: "free" | "method" | "static" | "constructor" | "destructor" | "conversion";
  /** The symbol of an operator, such as `+=`. Its name is then `operator+=`. */
  readonly operator?: string;
  readonly result: Type;
  readonly parameters: readonly ParameterDecl[];
  readonly variadic: boolean;
  readonly const: boolean;
  readonly volatile?: boolean;
  readonly refQualifier?: "&" | "&&";
  readonly virtual: boolean;
  readonly pure: boolean;
  readonly final: boolean;
  readonly explicit: boolean;
  /** The compiler declared it. */
  readonly implicit: boolean;
  /** Only argument-dependent lookup finds it. */
  readonly hiddenFriend: boolean;
  /** It comes from a rule and not from the parser, so its exact type is not known. */
  readonly isAdded?: boolean;
  /** For an instance of a function template: its arguments as they were listed. */
  readonly template?: {
    readonly parameters: readonly string[];
    readonly arguments: readonly string[];
  };
}

export interface FieldDecl extends Declared {
  readonly kind: "field";
  readonly type: Type;
  readonly bitField: boolean;
  /** Its class is aligned less strictly than its type. */
  readonly packed?: boolean;
  /** In bytes. */
  readonly offset?: number;
  readonly initialiser?: string;
}

export interface VariableDecl extends Declared {
  readonly kind: "variable";
  readonly type: Type;
  /** Each source file has its own copy. */
  readonly internal: boolean;
  readonly isMacro?: boolean;
}

export interface AliasDecl extends Declared {
  readonly kind: "alias";
  readonly type: Type;
}

/** What CastXML does not describe, and is known only from the text of the header. */
export interface UnparsedDecl extends Declared {
  readonly kind: "unparsed";
  readonly what:
    | "class-template"
    | "function-template"
    | "other-template"
    | "rvalue-function"
    /** An `#if` hides it from the other of the two. */
    | "compiler-only"
    | "parser-only";
  readonly signature: string;
  /** A function with its result and qualifiers, and without a template head. */
  readonly declaration: string;
  readonly templateHead: string;
  readonly templateParameters: readonly string[];
  /** It is a template that seems to ask nothing of its arguments. */
  readonly takesAnyType?: boolean;
}

export type Declaration =
  ClassDecl | EnumDecl | FunctionDecl | FieldDecl | VariableDecl | AliasDecl | UnparsedDecl;
export type Scope = Namespace | ClassDecl;
