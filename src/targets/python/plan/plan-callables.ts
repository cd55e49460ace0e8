/** The part of a plan that Python calls or overrides: functions, properties and virtuals. */
import type { Transfer } from "../../../api/api-functions.ts";
import type { Argument, KeptAlive } from "../../../api/lifetimes.ts";
import type { ClassDecl, FieldDecl, Type } from "../../../model/declarations.ts";
import type { Code, Expression, Statement, Variable } from "../../../model/expression.ts";
import type { ProbedOverride, ProbedTarget } from "../../../probe/questions.ts";
import { pythonType } from "../values/standard-types.ts";
import type { Annotated, Attributes } from "./plan-common.ts";
import type { Default } from "./plan-values.ts";

export interface Parameter extends Argument {
  readonly default?: Default;
  /** What an in/out argument starts as, where it may be omitted. */
  readonly startValue?: Default;
  readonly refusesNone: boolean;
  /** One string that stands for a `const char*` pair. */
  readonly isRange?: boolean;
  /** The position of the C++ parameter that it stands for. */
  readonly source?: number;
  readonly stubType?: string;
}

/** Parameters are named as in Python, and the object is `self`. */
export interface Policy extends KeptAlive {
  readonly counts?: readonly { readonly count: string; readonly data: string }[];
  /** The result is a list that shows a C array, whose items can be assigned. */
  readonly writesThrough?: boolean;
  readonly returnsSelf?: boolean;
  readonly convertsImplicitly?: boolean;
  readonly overridable?: boolean;
  /** A foreign operand gives NotImplemented. */
  readonly isOperator?: boolean;
  /** The result keeps nothing alive, even where it points somewhere. */
  readonly resultIsFree?: boolean;
  readonly resultIsNeverNone?: boolean;
  /** The result already holds the new values of the in/out arguments. */
  readonly packsResults?: boolean;
  /** On an object that is closed, it does nothing. */
  readonly toleratesClosed?: boolean;
  /** Another overload takes sequences, so none stands for an aggregate here. */
  readonly refusesTuples?: boolean;
  /** Arrays that get their new values in place. */
  readonly writesBack?: readonly string[];
  /** They name `self`, a parameter, `return`, or `return[1]` for an item of a returned tuple. */
  readonly ownership?: readonly Transfer<string>[];
  /** The message of a DeprecationWarning. */
  readonly warning?: string;
}

export type CallTarget =
  | ProbedTarget
  /** What rules make of a call. A constructor's statements get the new instance as `made`. */
  | {
      readonly kind: "body";
      readonly statements: readonly Statement[];
      /** The user's types that the statements declare objects of. */
      readonly guards: readonly Code[];
      readonly constructs?: ClassDecl;
    };

export interface Callable extends Annotated {
  readonly name: string;
  readonly role: "function" | "method" | "static" | "class" | "constructor" | "operator";
  readonly self?: Type;
  readonly parameters: readonly Parameter[];
  /** A last parameter `T**`, which Python does not pass. */
  readonly output?: Variable;
  readonly result: Type;
  /** What the result holds where the policy is `packsResults`: C++'s own, and parameters by position. */
  readonly resultItems?: readonly (number | "result")[];
  readonly target: CallTarget;
  readonly policy: Policy;
  /** Overloads that have one are tried first, from the lowest. */
  readonly order?: number;
  /** It is tried after the overloads that do not, and hides none of a base's. */
  readonly yields?: boolean;
  readonly resultStubType?: string;
  readonly selfStubType?: string;
  readonly attributes?: Attributes;
}

/** The C++ parameters of a callable's body, in order. */
export function variablesOf({ role, self, parameters, output }: Callable): Variable[] {
  return [
    ...(role === "class" ? [{ name: "cls", type: pythonType("handle") }] : []),
    ...(self ? [{ name: "self", type: self }] : []),
    ...parameters,
    ...(output ? [output] : []),
  ];
}

export interface Property extends Annotated {
  readonly name: string;
  readonly kind: "field" | "accessors" | "variable" | "constant";
  /** Absent for what is write-only. */
  readonly getter?: Callable;
  readonly setter?: Callable;
  /** Set where a pointer to this member does all that the accessors do. */
  readonly field?: FieldDecl;
  /** Another property shows the same value. */
  readonly isSecondName?: boolean;
  readonly stubType?: string;
  /** The value of an anonymous enum's enumerator. */
  readonly number?: bigint;
}

export interface Override extends Annotated, ProbedOverride {
  /** Absent for a pure virtual that Python cannot override. */
  readonly python?: {
    readonly name: string;
    /** More names that the override may have. */
    readonly otherNames: readonly string[];
    readonly arguments: readonly { readonly type: Type; readonly value: Expression }[];
    /** Where rules have more happen than the call. Python's result is then the variable `result`. */
    readonly around?: {
      readonly before: readonly Statement[];
      readonly result: Variable;
      readonly after: readonly Statement[];
    };
  };
  /** The user's own body. */
  readonly code?: Code;
}
