/** The part of the API that is about one function. Parameters are known by their positions. */
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { ClassDecl, FunctionDecl, ParameterDecl, Type } from "../model/declarations.ts";
import type { Code } from "../model/expression.ts";
import type { Skip } from "../report/skip.ts";
import type { NamedContainer } from "../rules/type-rules.ts";
import type { Verdict } from "../rules/usage.ts";
import type { Choices, ValueRule } from "../spec/rules/rule.ts";
import type { Passing, Unclassified } from "./api-types.ts";

export interface ApiFunction {
  readonly decl: FunctionDecl;
  /** Absent where it is called on no object. For an operator outside a class, that is an operand. */
  readonly self?: { readonly stated: Stated };
  readonly parameters: readonly ApiParameter[];
  readonly result: ApiResult;
  readonly ownership: Ownership;
  /** Whether each of its rules fits. */
  readonly verdicts: readonly Verdict[];
  /** The other mistakes in its rules. */
  readonly problems: readonly Problem[];
}

/** What rules say of one value, without the keys that do not fit it. */
export type Stated = Readonly<Choices<ValueRule>>;

export type Direction = ValueRule["direction"];

export interface ApiParameter {
  readonly decl: ParameterDecl;
  /** Of the declared type. */
  readonly passing: Passing<Unclassified>;
  readonly role: ParameterRole;
  readonly direction: Direction;
  /** The declared default as it is written outside its scope, where that is known. */
  readonly default?: string;
  /** It says how far the pointer before it reaches. */
  readonly extent?: "end" | "length" | "count";
  /** If it points at objects: the parameter that may say how many. */
  readonly countedBy?: number;
  readonly stated: Stated;
}

export type ParameterRole =
  /** The caller passes it as it is declared, unless there is a `doubt` that it is one object. */
  | { readonly kind: "plain"; readonly doubt?: Skip }
  /** The start of a text whose end is the next parameter. */
  | { readonly kind: "text-range" }
  /** A last parameter `T**`, which receives an object. */
  | { readonly kind: "object-output"; readonly of: ClassDecl; readonly slot: Type }
  /** It always has its default. */
  | { readonly kind: "removed" }
  | { readonly kind: "fixed"; readonly value: Code; readonly isCount: boolean }
  /** It is the length of these arrays. */
  | { readonly kind: "count"; readonly of: readonly number[] }
  /** Without an `extent`, any length will do. */
  | { readonly kind: "span"; readonly element: Type; readonly extent?: string }
  | { readonly kind: "array"; readonly element: Type; readonly length: Length }
  | { readonly kind: "container"; readonly container: NamedContainer }
  | SingleValue;

/** One value that has a direction, or that the caller sees as another type. */
export interface SingleValue {
  readonly kind: "single";
  /** What the direction is about. */
  readonly referred: Type;
  /** C++ takes its address. */
  readonly isAddress: boolean;
  readonly seenAs?: Type;
}

export type Length =
  | { readonly kind: "parameter"; readonly index: number }
  /** `isArithmetic` is for a formula of integers, which can be checked for overflow. */
  | { readonly kind: "expression"; readonly code: Code; readonly isArithmetic: boolean };

export interface ApiResult {
  readonly role: ResultRole;
  readonly stated: Stated;
}

export type ResultRole =
  | { readonly kind: "plain" | "self" | "removed" }
  | { readonly kind: "fixed"; readonly type: Type; readonly value: Code }
  | { readonly kind: "converted"; readonly seenAs: Type }
  | { readonly kind: "container"; readonly container: NamedContainer }
  | { readonly kind: "array"; readonly length: Length }
  | { readonly kind: "copied"; readonly how: "copy" | "move" };

export type Participant = "self" | "result" | number;

/** How a call changes who deletes an object, or what keeps it alive. */
export type Transfer<Name = Participant> = {
  readonly subject: Name;
  readonly isInferred?: boolean;
} & (
  | { readonly action: "give-to-cpp" | "give-to-caller" }
  /** Without a parent, it goes back to the caller. */
  | { readonly action: "set-parent"; readonly parent?: Name }
  /** Without a keeper, the module keeps it. */
  | {
      readonly action: "keep";
      readonly mode: "add" | "add_all" | "set" | "remove";
      readonly keeper?: Name;
      readonly slot?: string;
    }
);

export interface Ownership {
  readonly transfers: readonly Transfer[];
  /** Whether lifetimes.ts says what else is kept alive. */
  readonly infers: boolean;
  /** Those that the object need not keep alive, whatever their types suggest. */
  readonly settled: readonly Participant[];
  /** Those that nothing keeps alive. */
  readonly ignored: readonly Participant[];
  /** `source` is the object or, without one, the first argument. */
  readonly resultKeeps: "inferred" | "nothing" | "source";
}
