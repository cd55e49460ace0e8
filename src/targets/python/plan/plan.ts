/** The Python API of a module, with every decision made and no word of any binding library. */
import type { Api } from "../../../api/api.ts";
import type { SharedType } from "../../../diagnostics/report.ts";
import type { ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import type { Code, Expression } from "../../../model/expression.ts";
import type { Holder } from "../../../rules/type-rules.ts";
import type { Admitted } from "./context.ts";
import type { Callable, Override, Parameter, Property } from "./plan-callables.ts";
import type { Annotated, Attributes, Injected, PythonPath } from "./plan-common.ts";
import type { CustomConversion } from "./plan-values.ts";
import type { PlannedTemplate } from "./subscripts.ts";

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
  readonly values: readonly (Annotated & {
    readonly name: string;
    readonly value: Expression;
    readonly number: bigint;
  })[];
  readonly operators: readonly Callable[];
  readonly isLocal: boolean;
  readonly attributes?: Attributes;
}

export interface Iteration {
  readonly element: Type;
  readonly copyable: boolean;
  readonly holdsPointers: boolean;
}

/** What a class has only where rules say so. */
export interface ClassFeatures {
  readonly isLocal?: boolean;
  /** Its destructor runs without the GIL. */
  readonly releasesGil?: boolean;
  readonly hasDynamicAttributes?: boolean;
  readonly holder?: Holder;
  /** How an object that Python owns ends: by a call on `self`, and in `with` by this method. */
  readonly closing?: { readonly call: Expression; readonly method: string };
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

/** What an aggregate has of a dataclass. */
export interface PlannedRecord {
  /** The attributes that `repr` shows. */
  readonly shown: readonly string[];
  readonly hasMore: boolean;
  /** The constructor's parameters, if a sequence of just these stands for an object. */
  readonly items?: readonly Parameter[];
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
  readonly templates?: readonly PlannedTemplate[];
  readonly copyable: boolean;
  readonly record?: PlannedRecord;
  /** `repr` shows what `str` gives. */
  readonly isPrintable?: boolean;
  /** `refused` keeps Python from iterating by `__getitem__`. */
  readonly iteration?: Iteration | "refused";
  /** The `__getitem__` that gives the elements of a sequence without iterators. */
  readonly indexedBy?: Callable;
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
  readonly exceptions: readonly (Annotated & { readonly type: Type })[];
}

/** The parts of a back end's support code that not every module needs. */
export type Feature =
  | "arguments"
  | "arrays"
  | "buffers"
  | "containers"
  | "conversions"
  | "function_pointers"
  | "handles"
  | "linking"
  | "ownership"
  | "pickling"
  | "statuses"
  | "streams"
  | "subscripts"
  | "time";

export interface PlannedModule {
  readonly path: PythonPath;
  readonly functions: readonly Callable[];
  readonly properties: readonly Property[];
  readonly aliases: readonly Alias[];
  readonly templates?: readonly PlannedTemplate[];
}

/** The conversions that are not always needed. */
export type Conversion = "array" | "complex" | "time" | "path" | "matrix";

/** All that Python sees. */
export interface PlanContents {
  /** Each stands after its bases and the class around it. */
  readonly classes: readonly PlannedClass[];
  readonly enums: readonly PlannedEnum[];
  readonly modules: readonly PlannedModule[];
  readonly extras: readonly ModuleExtras[];
  /** The exceptions that status codes raise. Each that is not a built-in stands in the module. */
  readonly statusErrors: readonly string[];
  readonly customConversions: readonly (CustomConversion & Annotated)[];
}

/** What the module takes from those that it links, and offers to those that link it. */
export interface Sharing {
  readonly linked: readonly LinkedModule[];
  /** Its own types, and those that it has from others. */
  readonly sharedTypes: readonly SharedType[];
}

/** What the contents need of the runtime and of the binding library. */
export interface Needs {
  readonly features: ReadonlySet<Feature>;
  readonly conversions: ReadonlySet<Conversion>;
  /** The user's smart pointers that signatures use. */
  readonly holders: readonly (Annotated & {
    readonly type: Type;
    readonly pointee: Type;
    readonly intrusive: boolean;
  })[];
  /** The classes and enums that this or a linked module binds, without standard containers. */
  readonly boundTypes: readonly (Annotated & { readonly decl: ClassDecl | EnumDecl })[];
  /** Standard containers that are nowhere converted. */
  readonly opaque: readonly (Annotated & { readonly type: Type })[];
  /** Elements of converted types whose copy or move would not compile, whatever the traits say. */
  readonly uncopyable: readonly (Annotated & {
    readonly decl: ClassDecl;
    readonly movable: boolean;
  })[];
}

export interface Plan extends PlanContents, Sharing, Needs {
  /** Enough to say how Python sees a type of any planned signature. */
  readonly types: Admitted & { readonly api: Api };
  /** The headers that the rules of linked bases name. */
  readonly inheritedIncludes: readonly string[];
  /** The names of the headers' state that each source file would get its own copy of. */
  readonly fileState: readonly string[];
  /** The headers have a namespace or type `py`, which is also what the bindings call the binding library. */
  readonly declaresPy: boolean;
  /** The words of the headers, which the names of helpers must avoid. */
  readonly takenWords: ReadonlySet<string>;
}
