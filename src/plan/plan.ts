/** The Python API of a module, with every decision made and no word of any binding library. */
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ReportRow, SharedType } from "../diagnostics/report.ts";
import type { ClassDecl, EnumDecl, FieldDecl, FunctionDecl } from "../model/declarations.ts";
import type { Code, Expression, Statement } from "../model/expression.ts";
import type { Type } from "../model/types.ts";
import { pythonType } from "./standard-types.ts";

/** The names from the module down to something, such as `["geo", "Grid"]`. */
export type PythonPath = readonly string[];

/** How a C++ type appears in Python. */
export type Shape =
  | { readonly kind: "scalar"; readonly type: Type }
  | { readonly kind: "enum"; readonly decl: EnumDecl }
  | { readonly kind: "c-string"; readonly wide: boolean }
  | { readonly kind: "string"; readonly view: boolean }
  | {
      readonly kind: "object" | "pointer" | "unique" | "shared";
      readonly decl: ClassDecl;
      /** The user's own smart pointer. */
      readonly holder?: Type;
    }
  | {
      readonly kind: "container";
      readonly family: "sequence" | "array" | "set" | "map" | "tuple" | "optional" | "variant";
      readonly type: Type;
      readonly elements: readonly Shape[];
    }
  | { readonly kind: "callback"; readonly result: Type; readonly parameters: readonly Type[] }
  | { readonly kind: "matrix"; readonly view?: "ref" | "map"; readonly scalar: Type }
  /** Numbers or bytes in the memory of a Python object. */
  | { readonly kind: "buffer"; readonly element: Type }
  /** An object of Python's own, by the name of its kind: `object`, `dict`, `args`. */
  | { readonly kind: "python"; readonly name: string }
  | { readonly kind: "custom"; readonly conversion: CustomConversion }
  | { readonly kind: "none" | "complex" | "time" | "path" };

/** A rule that converts a type wherever it occurs: through another type, or by the user's caster. */
export interface CustomConversion {
  readonly type: Type;
  readonly through?: Type;
  /** Each is an expression in `value`. */
  readonly toCpp?: Expression;
  readonly toPython?: Expression;
  readonly caster?: string;
  readonly stubType?: string;
}

/** What rules may say of anything that is rendered. */
export interface Annotated {
  readonly doc?: string;
  /** Preprocessor expressions that must all hold for it to be bound. */
  readonly conditions?: readonly string[];
  /** The user's values for the text blocks. */
  readonly variables?: Readonly<Record<string, string>>;
}

/** The user's C++ around the members of a class or module. */
export interface Injected {
  readonly start: readonly Code[];
  readonly end: readonly Code[];
  readonly fileStart: readonly Code[];
  readonly fileEnd: readonly Code[];
  /** A function that gets the class or module last. */
  readonly extension?: Code;
}

export type Attributes = Readonly<Record<string, string>>;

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
  /** The position of the C++ parameter that it stands for. */
  readonly source?: number;
  readonly stubType?: string;
}

/** A subject is `self`, a parameter, `return`, or `return[1]` for an item of a returned tuple. */
export type Ownership = { readonly subject: string } & (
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
    readonly otherName?: string;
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

export interface Alias extends Annotated {
  readonly name: string;
  readonly target: ClassDecl | EnumDecl;
}

export interface PlannedEnum extends Annotated {
  readonly decl: EnumDecl;
  readonly path: PythonPath;
  /** The bound class that it stands in, if it is not in a module. */
  readonly outer?: ClassDecl;
  readonly isInteger: boolean;
  readonly exportsValues: boolean;
  readonly values: readonly (Annotated & { readonly name: string; readonly value: Expression })[];
  readonly operators: readonly Callable[];
  readonly isLocal: boolean;
  readonly attributes?: Attributes;
}

export interface Iteration {
  readonly element: Type;
  readonly copyable: boolean;
  readonly holdsPointers: boolean;
}

export interface Holder {
  /** Absent for objects that are never deleted. */
  readonly type?: Type;
  readonly intrusive: boolean;
}

/** What a class has only where rules say so. */
export interface ClassFeatures {
  readonly isLocal?: boolean;
  readonly hasDynamicAttributes?: boolean;
  readonly holder?: Holder;
  /** Expressions in `self`. */
  readonly buffer?: Record<"shape" | "strides", readonly Expression[]> & {
    readonly data: Expression;
  };
  /** The message of an exception, as an expression in `self`. */
  readonly message?: Expression;
  /** `byConstructor` passes the attributes by keyword, where otherwise they are assigned. */
  readonly pickling?: { readonly attributes: readonly string[]; readonly byConstructor: boolean };
  /** A standard container that is bound as a class, with its element or its key and value. */
  readonly container?: {
    readonly family: "sequence" | "set" | "map";
    readonly elements: readonly Type[];
    readonly isResizable: boolean;
  };
  /** The user's own members of the trampoline. */
  readonly trampolineCode?: Code;
  readonly injected?: Injected;
  readonly attributes?: Attributes;
}

export interface PlannedClass extends Annotated, ClassFeatures {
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
}

/** What rules say of the module or a submodule itself. */
export interface ModuleExtras extends Annotated {
  readonly path: PythonPath;
  readonly injected: Injected;
  readonly attributes?: Attributes;
}

export interface LinkedModule {
  readonly name: string;
  /** Its module-local types that this module uses. */
  readonly adopted: readonly (Annotated & { readonly type: Type; readonly python: string })[];
}

/** The parts of a back end's support code that not every module needs. */
export type Feature =
  "arguments" | "buffers" | "containers" | "conversions" | "linking" | "ownership" | "pickling";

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
  readonly extras: readonly ModuleExtras[];
  readonly linked: readonly LinkedModule[];
  readonly features: ReadonlySet<Feature>;
  readonly conversions: ReadonlySet<Conversion>;
  readonly customConversions: readonly (CustomConversion & Annotated)[];
  /** The user's smart pointers that signatures use. */
  readonly holders: readonly (Annotated &
    Holder & { readonly type: Type; readonly pointee: Type })[];
  /** The classes and enums that this or a linked module binds, without standard containers. */
  readonly boundTypes: readonly (Annotated & { readonly decl: ClassDecl | EnumDecl })[];
  /** Standard containers that are nowhere converted. */
  readonly opaque: readonly (Annotated & { readonly type: Type })[];
  /** How Python sees a type of any planned signature. */
  readonly shapeOf: (type: Type) => Shape | undefined;
  readonly classOf: (decl: ClassDecl) => PlannedClass | undefined;
  /** Where a bound class or enum is. `module` is set if another module binds it. */
  readonly placeOf: (
    decl: ClassDecl | EnumDecl,
  ) => { path: PythonPath; module?: string } | undefined;
  /** Its own types, and those that it has from others. */
  readonly sharedTypes: readonly SharedType[];
  /** Elements of converted types whose copy or move would not compile, whatever the traits say. */
  readonly uncopyable: readonly (Annotated & {
    readonly decl: ClassDecl;
    readonly movable: boolean;
  })[];
  /** The headers have state that each source file would get its own copy of. */
  readonly hasFileState: boolean;
  readonly rows: readonly ReportRow[];
  readonly diagnostics: readonly Diagnostic[];
}
