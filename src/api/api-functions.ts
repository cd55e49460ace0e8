/** The part of the API that is about one function. Parameters are known by their positions. */
import type { Problem } from "../diagnostics/diagnostic.ts";
import type {
  ClassDecl,
  FunctionDecl,
  FunctionType,
  ParameterDecl,
  Type,
} from "../model/declarations.ts";
import type { Code } from "../model/expression.ts";
import { Skip } from "../report/skip.ts";
import type { NamedContainer } from "../rules/type-rules.ts";
import type { Verdict } from "../rules/usage.ts";
import type { Choices, ValueRule } from "../spec/rules/rule.ts";
import type { Closers, Passing, Unclassified } from "./api-types.ts";

export interface ApiFunction {
  readonly decl: FunctionDecl;
  /** Absent where it is called on no object. For an operator outside a class, that is an operand. */
  readonly self?: { readonly stated: Stated };
  readonly parameters: readonly ApiParameter[];
  readonly result: ApiResult;
  readonly ownership: Ownership;
  readonly status?: Status;
  /** It cannot be called without something that `yields`. */
  readonly yields: boolean;
  /** It is a free function that a rule makes a method of the class of its first parameter. */
  readonly methodOf?: ClassDecl;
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
  /** Only an idiom or a related type makes it passable. See yielding.ts. */
  readonly yields: boolean;
}

/** The result says whether the call has failed. */
export interface Status {
  /** Each is a value, or a condition on `$result`. */
  readonly ok: readonly Code[];
  readonly message?: Code;
  readonly exception: string;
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
  /** It points at the room that an output array has, and then at how much of that is filled. */
  | { readonly kind: "room"; readonly counter: Type; readonly value?: Code }
  /** It receives the length of an array that the call hands out. */
  | { readonly kind: "length-output"; readonly counter: Type }
  | { readonly kind: "stream"; readonly stream: Type }
  | CallbackRole
  /** It is passed back to the callbacks. `of` is the one callback that it can then stand for. */
  | { readonly kind: "user-data"; readonly of?: number }
  /** A callback that would free the user data. */
  | { readonly kind: "data-destructor"; readonly signature: FunctionType }
  | SingleValue;

/** A pointer or reference to a function. */
export interface CallbackRole {
  readonly kind: "callback";
  readonly signature: FunctionType;
  readonly arguments: readonly CallbackArgument[];
}

/** An array with no `count` ends at a null pointer. */
export type CallbackArgument =
  | { readonly kind: "value" | "user-data" | "count" }
  | { readonly kind: "text"; readonly count: number }
  | { readonly kind: "bytes"; readonly count: number }
  | { readonly kind: "list"; readonly element: Type; readonly count?: number };

/** How a value becomes the type that it is seen as, or back, where no cast does that. */
export type Adaptation =
  | { readonly kind: "initializer-list" | "released" | "text" }
  | { readonly kind: "array"; readonly length: Length }
  /** An iterator, as the element that it stands at in the object or in an argument. */
  | { readonly kind: "position"; readonly range: "self" | number };

/** One value that has a direction, or that the caller sees as another type. */
export interface SingleValue {
  readonly kind: "single";
  /** What the direction is about. */
  readonly referred: Type;
  /** C++ takes its address. */
  readonly isAddress: boolean;
  readonly seenAs?: Type;
  readonly adaptation?: Adaptation;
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
  | { readonly kind: "converted"; readonly seenAs: Type; readonly adaptation?: Adaptation }
  | { readonly kind: "container"; readonly container: NamedContainer }
  | { readonly kind: "array"; readonly length: Length }
  | { readonly kind: "copied"; readonly how: "copy" | "move" };

export type Participant = "self" | "result" | number;

/** How a call changes who deletes an object, or what keeps it alive. */
export type Transfer<Name = Participant> = {
  readonly subject: Name;
  readonly isInferred?: boolean;
} &
  /** With `closers`, the call ends the object, or makes one that they end. */
  (
    | { readonly action: "give-to-cpp" | "give-to-caller"; readonly closers?: Closers }
    /** Without a parent, it goes back to the caller. */
    | { readonly action: "set-parent"; readonly parent?: Name }
    /** Without a keeper, the module keeps it. */
    | {
        readonly action: "keep";
        readonly mode: "add" | "add_all" | "set" | "remove";
        readonly keeper?: Name;
        readonly slot?: string;
        /** A null argument lets go of all that the slot has. */
        readonly isClearedByNull?: boolean;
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
