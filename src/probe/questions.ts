/** What a target asks the compiler. Each question is whether some code compiles and links. */
import type { ClassDecl, EnumDecl, FunctionDecl, Type } from "../model/declarations.ts";
import type { Expression, Variable } from "../model/expression.ts";

export type Ability =
  /** It can be named, identified at run time and, if it has a public destructor, deleted. */
  | "bind"
  | "copy"
  /** A constructor template may win over the copy constructor for an object that is not const. */
  | "copy-mutable"
  /** It is trivially copyable. */
  | "copy-bytes"
  | "move"
  | "assign"
  | "move-assign"
  | "delete"
  | "default-construct"
  /** A function's result of this type can be put on the heap. */
  | "own"
  | "be-aggregate"
  | "derive"
  /** A set or map can be made and inserted into. */
  | "fill"
  /** A set or map can search for a key. */
  | "look-up"
  | "iterate"
  | "iterate-randomly";

/** What a function of the bindings does, where none of it is the user's code. */
export type ProbedTarget =
  | {
      readonly kind: "address";
      readonly callee: FunctionDecl;
      /** Its qualified name, with any template arguments. */
      readonly name: string;
      /** The bound class, for a method that is not static. */
      readonly owner?: ClassDecl;
      readonly needsCast: boolean;
      /** The class to derive from, to name a protected method. */
      readonly accessThrough?: ClassDecl;
    }
  | { readonly kind: "expression"; readonly expression: Expression }
  | {
      readonly kind: "constructor";
      readonly owner: ClassDecl;
      readonly arguments: readonly Expression[];
      /** The arguments are just the parameters. */
      readonly direct: boolean;
      readonly isProtected: boolean;
    }
  | {
      readonly kind: "aggregate";
      readonly owner: ClassDecl;
      readonly braces: Expression;
      /** Run on the new object, `made`. */
      readonly assignments: readonly Expression[];
    };

export interface ProbedOverride {
  readonly method: FunctionDecl;
  readonly parameters: readonly Variable[];
  readonly noexcept: boolean;
  /** The C++ body, for a method that is not pure. */
  readonly fallback?: Expression;
}

export interface ProbedCall {
  readonly variables: readonly Variable[];
  readonly result: Type;
  readonly target: ProbedTarget;
}

export type Question =
  | { readonly kind: "can"; readonly type: Type; readonly ability: Ability }
  | { readonly kind: "enum"; readonly decl: EnumDecl; readonly values: readonly Expression[] }
  | { readonly kind: "is-base"; readonly derived: ClassDecl; readonly base: ClassDecl }
  /** The name means one function, so its address needs no cast. */
  | { readonly kind: "is-unique"; readonly name: string }
  | { readonly kind: "value" | "constant"; readonly type: Type; readonly value: Expression }
  /** A constant expression is true. */
  | { readonly kind: "holds"; readonly condition: Expression }
  /** Something in the global namespace has this name. */
  | { readonly kind: "is-declared"; readonly name: string }
  /** Its bytes can be copied, and are laid out as C lays out a struct with these fields. */
  | { readonly kind: "is-c-struct"; readonly decl: ClassDecl; readonly fields: readonly string[] }
  | ({ readonly kind: "call" } & ProbedCall)
  /** A subclass may declare this override. */
  | {
      readonly kind: "declares";
      readonly owner: ClassDecl;
      readonly method: FunctionDecl;
      readonly noexcept: boolean;
    }
  /** A subclass may call the C++ body. */
  | { readonly kind: "falls-back"; readonly owner: ClassDecl; readonly override: ProbedOverride }
  /** A subclass with these overrides is not abstract. */
  | {
      readonly kind: "trampoline";
      readonly owner: ClassDecl;
      readonly overrides: readonly ProbedOverride[];
    }
  | { readonly kind: "is-default-base"; readonly base: ClassDecl };

export interface Failure {
  readonly stage: "compile" | "link";
  readonly message: string;
}

/**
 * Answers at once. What it does not know yet it assumes to work, and checks afterwards; the plan
 * is then made again, until it rests on checked answers alone.
 */
export type Oracle = (question: Question) => Failure | undefined;

/** Headers that mean to one part of a module what all of them do. */
export interface FewerHeaders {
  /** It includes them. */
  readonly code: string;
  /** What only the others declare. */
  readonly absentNames: ReadonlySet<string>;
}

export interface Narrowing {
  /** Takes the words of each part. A part that gets no answer needs all the headers. */
  fewerFor(parts: readonly ReadonlySet<string>[]): Promise<(FewerHeaders | undefined)[]>;
}
