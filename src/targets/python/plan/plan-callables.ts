/** The part of a plan that Python calls or overrides: functions, properties and virtuals. */
import type { ClassDecl, FieldDecl, FunctionDecl, Type } from "../../../model/declarations.ts";
import type { Code, Expression, Statement } from "../../../model/expression.ts";
import { pythonType } from "../values/standard-types.ts";
import type { Annotated, Attributes } from "./plan-common.ts";
import type { Default, Passing, Variable } from "./plan-values.ts";

export interface Parameter extends Variable, Passing {
  readonly default?: Default;
  /** The call returns its new value. */
  readonly inOut: boolean;
  /** What an in/out argument starts as, where it may be omitted. */
  readonly startValue?: Default;
  readonly refusesNone: boolean;
  /** One string that stands for a `const char*` pair. */
  readonly isRange?: boolean;
  /** The position of the C++ parameter that it stands for. */
  readonly source?: number;
  readonly stubType?: string;
}

/** A subject is `self`, a parameter, `return`, or `return[1]` for an item of a returned tuple. */
export type Ownership = { readonly subject: string; readonly isInferred?: boolean } & (
  | { readonly action: "give-to-cpp" | "give-to-python" }
  /** Without a parent, it goes back to Python. */
  | { readonly action: "set-parent"; readonly parent?: string }
  /** Without a keeper, the module keeps it. */
  | {
      readonly action: "keep";
      readonly mode: "add" | "add_all" | "set" | "remove";
      readonly keeper?: string;
      readonly slot: string;
    }
);

/** Parameters are named as in Python, and the object is `self`. */
export interface Policy {
  readonly resultKeeps?: readonly string[];
  readonly selfKeeps?: readonly string[];
  /** The object stores copies of these, and so needs what they keep alive. */
  readonly selfCopies?: readonly string[];
  readonly counts?: readonly { readonly count: string; readonly data: string }[];
  readonly viewsResult?: boolean;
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
  /** Arrays that get their new values in place. */
  readonly writesBack?: readonly string[];
  readonly ownership?: readonly Ownership[];
  /** The message of a DeprecationWarning. */
  readonly warning?: string;
}

export type Target =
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
  /** What rules make of a call. A constructor's statements get the new instance as `made`. */
  | {
      readonly kind: "body";
      readonly statements: readonly Statement[];
      readonly constructs?: ClassDecl;
    }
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
  readonly target: Target;
  readonly policy: Policy;
  /** Overloads that have one are tried first, from the lowest. */
  readonly order?: number;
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
}

export interface Override extends Annotated {
  readonly method: FunctionDecl;
  readonly parameters: readonly Variable[];
  readonly noexcept: boolean;
  /** Absent for a pure virtual that Python cannot override. */
  readonly python?: {
    readonly name: string;
    /** A second name that the override may have. */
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
  /** The C++ body, for a method that is not pure. */
  readonly fallback?: Expression;
}
