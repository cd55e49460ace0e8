/** The Python API of a module, with every decision made and no word of any binding library. */
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ReportRow } from "../diagnostics/report.ts";
import type { ClassDecl, EnumDecl, FieldDecl, FunctionDecl } from "../model/declarations.ts";
import type { Expression } from "../model/expression.ts";
import type { Type } from "../model/types.ts";

/** The names from the module down to something, such as `["geo", "Grid"]`. */
export type PythonPath = readonly string[];

/** How a C++ type appears in Python. */
export type Shape =
  | { readonly kind: "scalar"; readonly type: Type }
  | { readonly kind: "enum"; readonly decl: EnumDecl }
  | { readonly kind: "c-string"; readonly wide: boolean }
  | { readonly kind: "string"; readonly view: boolean }
  | { readonly kind: "object" | "pointer" | "unique" | "shared"; readonly decl: ClassDecl }
  | {
      readonly kind: "container";
      readonly family: "sequence" | "array" | "set" | "map" | "tuple" | "optional" | "variant";
      readonly type: Type;
      readonly elements: readonly Shape[];
    }
  | { readonly kind: "callback"; readonly result: Type; readonly parameters: readonly Type[] }
  | { readonly kind: "matrix"; readonly view?: "ref" | "map"; readonly scalar: Type }
  | { readonly kind: "none" | "complex" | "time" | "path" };

export interface Passing {
  readonly shape: Shape;
  /** `address` is a reference, or a pointer to a converted type. */
  readonly by: "value" | "address";
  readonly mutable: boolean;
}

export type Default =
  | { readonly kind: "constant"; readonly value: Expression }
  /** Evaluated on each call. */
  | {
      readonly kind: "computed";
      readonly value: Expression;
      readonly type: Type;
      readonly shownAs: string;
    };

export interface Variable {
  readonly name: string;
  readonly type: Type;
}

export interface Parameter extends Variable, Passing {
  readonly default?: Default;
  /** The call returns its new value. */
  readonly inOut: boolean;
  /** What an in/out argument starts as, where it may be omitted. */
  readonly startValue?: Default;
  readonly refusesNone: boolean;
  /** One string that stands for a `const char*` pair. */
  readonly isRange?: boolean;
}

/** Parameters are named as in Python, and the object is `self`. */
export interface Policy {
  readonly resultKeeps?: readonly string[];
  readonly selfKeeps?: readonly string[];
  /** The object stores copies of these, and so needs what they keep alive. */
  readonly selfCopies?: readonly string[];
  readonly counts?: readonly { readonly count: string; readonly data: string }[];
  readonly viewsResult?: boolean;
  readonly returnsSelf?: boolean;
  readonly convertsImplicitly?: boolean;
  readonly overridable?: boolean;
  /** A foreign operand gives NotImplemented. */
  readonly isOperator?: boolean;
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

export interface Callable {
  readonly name: string;
  readonly role: "function" | "method" | "static" | "constructor" | "operator";
  readonly self?: Type;
  readonly parameters: readonly Parameter[];
  /** A last parameter `T**`, which Python does not pass. */
  readonly output?: Variable;
  readonly result: Type;
  readonly target: Target;
  readonly policy: Policy;
  readonly doc?: string;
}

/** The C++ parameters of a callable's body, in order. */
export function variablesOf({ self, parameters, output }: Callable): Variable[] {
  return [
    ...(self ? [{ name: "self", type: self }] : []),
    ...parameters,
    ...(output ? [output] : []),
  ];
}

export interface Property {
  readonly name: string;
  readonly kind: "field" | "accessors" | "variable" | "constant";
  readonly getter: Callable;
  readonly setter?: Callable;
  /** Set where a pointer to this member does all that the accessors do. */
  readonly field?: FieldDecl;
  readonly doc?: string;
}

export interface Override {
  readonly method: FunctionDecl;
  readonly parameters: readonly Variable[];
  readonly noexcept: boolean;
  /** Absent for a pure virtual that Python cannot override. */
  readonly python?: {
    readonly name: string;
    readonly arguments: readonly { readonly type: Type; readonly value: Expression }[];
  };
  /** The C++ body, for a method that is not pure. */
  readonly fallback?: Expression;
}

export interface Alias {
  readonly name: string;
  readonly target: ClassDecl | EnumDecl;
}

export interface PlannedEnum {
  readonly decl: EnumDecl;
  readonly path: PythonPath;
  /** The bound class that it stands in, if it is not in a module. */
  readonly outer?: ClassDecl;
  readonly isInteger: boolean;
  readonly exportsValues: boolean;
  readonly values: readonly {
    readonly name: string;
    readonly value: Expression;
    readonly doc?: string;
  }[];
  readonly operators: readonly Callable[];
  readonly doc?: string;
}

export interface Iteration {
  readonly element: Type;
  readonly copyable: boolean;
  readonly holdsPointers: boolean;
}

export interface PlannedClass {
  readonly decl: ClassDecl;
  readonly path: PythonPath;
  readonly outer?: ClassDecl;
  readonly bases: readonly ClassDecl[];
  /** For a class derived from std::exception, its built-in base in Python. */
  readonly exception?: string;
  /** Absent where Python can override nothing and needs no protected constructor. */
  readonly overrides?: readonly Override[];
  /** Overloads of one name stand in the order in which they are tried. */
  readonly callables: readonly Callable[];
  readonly properties: readonly Property[];
  readonly aliases: readonly Alias[];
  readonly copyable: boolean;
  /** `refused` keeps Python from iterating by `__getitem__`. */
  readonly iteration?: Iteration | "refused";
  readonly doc?: string;
}

export interface PlannedModule {
  readonly path: PythonPath;
  readonly functions: readonly Callable[];
  readonly properties: readonly Property[];
  readonly aliases: readonly Alias[];
}

/** The conversions that are not always needed. */
export type Conversion = "complex" | "time" | "path" | "matrix";

export interface Plan {
  /** Each stands after its bases and the class around it. */
  readonly classes: readonly PlannedClass[];
  readonly enums: readonly PlannedEnum[];
  readonly modules: readonly PlannedModule[];
  readonly conversions: ReadonlySet<Conversion>;
  /** Elements of converted types whose copy or move would not compile, whatever the traits say. */
  readonly uncopyable: readonly { readonly decl: ClassDecl; readonly movable: boolean }[];
  /** The headers have state that each source file would get its own copy of. */
  readonly hasFileState: boolean;
  readonly rows: readonly ReportRow[];
  readonly diagnostics: readonly Diagnostic[];
}
