/** All that the C target decides, as data. */
import type { Direction } from "../../../api/api-functions.ts";
import type { DescribedClass, DescribedEntry, DescribedFunction } from "../../../description.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import type { Code, Expression, Statement, Variable } from "../../../model/expression.ts";
import type { ProbedOverride } from "../../../probe/questions.ts";
import { Skip } from "../../../report/skip.ts";
import type { Holder } from "../../../rules/type-rules.ts";
import type { ConversionCode } from "../../shared/conversions.ts";

/** What the header and the description say of anything that has a C name. */
export interface Entry extends DescribedEntry {
  /** Preprocessor expressions that must hold for the C++ behind it to exist. */
  readonly conditions: readonly string[];
}

/** An argument, by its meaning. It may take several C parameters. */
export interface Passed {
  readonly name: string;
  /** The definition has names of its own, which no macro or name of the headers can disturb. */
  readonly local: string;
  /** An in/out value that C++ cannot change in place has both. */
  readonly input?: Form;
  readonly output?: Form;
  readonly direction: Direction;
  readonly isTaken?: boolean;
}

export interface Signature {
  readonly self?: Form;
  readonly passed: readonly Passed[];
  readonly result?: Form;
}

/** A type of C function that C++ calls, with the C++ function that does so. */
export interface Callback extends Signature {
  readonly c: string;
  readonly variables: readonly Variable[];
  readonly returns: Type;
  readonly statements: readonly Statement[];
  readonly noexcept: boolean;
}

export interface Body extends Signature {
  readonly statements: readonly Statement[];
  /** What runs in their place for a const handle. */
  readonly constStatements?: readonly Statement[];
  /** What was decided with no rule, for the report. */
  readonly inferred?: readonly string[];
}

export interface CFunction extends Entry, Body {
  readonly kind: DescribedFunction["kind"];
}

export interface PlannedEnum extends Entry {
  readonly underlying: string;
  readonly values: readonly (Entry & { readonly value: bigint })[];
}

export interface StructField {
  readonly name: string;
  readonly doc: string;
  readonly element: Scalar;
  /** Those of an array, outermost first. */
  readonly lengths: readonly number[];
  readonly offset: number;
}

export interface PlannedStruct extends Entry {
  readonly decl: ClassDecl;
  readonly fields: readonly StructField[];
  readonly functions: readonly CFunction[];
}

export interface Override extends ProbedOverride {
  /** Absent for a pure method that can only fail. */
  readonly callback?: Callback;
  readonly conditions: readonly string[];
}

/** A class or a container: a type of handle. */
export interface PlannedClass extends Entry {
  readonly kind: DescribedClass["kind"];
  readonly decl: ClassDecl;
  /** By C name: the nearest bound classes above it, and all that it converts to. */
  readonly bases: readonly string[];
  readonly ancestors: readonly string[];
  readonly elements: readonly Form[];
  readonly functions: readonly CFunction[];
  readonly exception?: { readonly status: string; readonly message?: Expression };
  readonly holder?: Holder;
  /** What ends an object in place of `delete`, as a call on the pointer `self`. */
  readonly closing?: Expression;
  /** Why C cannot put anything into this container, or make this function. */
  readonly unfillable?: Skip;
  /** Present where C can subclass it. */
  readonly overrides?: readonly Override[];
  readonly injected?: Injected;
}

/** The user's code at the two ends of a source file. */
export interface Injected {
  readonly start: readonly Code[];
  readonly end: readonly Code[];
}

export interface PlannedConversion extends ConversionCode {
  readonly name: string;
  readonly type: Type;
  readonly conditions: readonly string[];
}

export interface Contents {
  readonly enums: readonly PlannedEnum[];
  readonly structs: readonly PlannedStruct[];
  readonly classes: readonly PlannedClass[];
  readonly functions: readonly CFunction[];
}

export interface Plan extends Contents {
  readonly module: string;
  readonly doc: string;
  readonly variables: Readonly<Record<string, string>>;
  readonly conversions: readonly PlannedConversion[];
  readonly injected: Injected;
  readonly hasFileState: boolean;
  /** Every word of the headers. */
  readonly takenWords: ReadonlySet<string>;
}

/** A number, an enum or a plain struct, which C has a type of its own for. */
export interface Scalar {
  readonly kind: "number" | "enum" | "struct";
  readonly c: string;
  readonly type: Type;
}

export interface HandleForm {
  readonly kind: "handle";
  readonly c: string;
  readonly decl: ClassDecl;
  readonly by:
    | "reference"
    | "pointer"
    | "copy"
    | "function"
    | "unique"
    | "unique-reference"
    | "shared"
    | "holder";
  readonly isConst: boolean;
  readonly nullable: boolean;
  readonly holder?: { readonly type: Type; readonly intrusive: boolean };
  /** A container or a `std::function`, which is in the module because something passes it. */
  readonly isStandard?: boolean;
}

/** How a value crosses between C and C++. `isKept` is for text that C++ may use after the call. */
export type Form =
  | Scalar
  | HandleForm
  /** One scalar in the caller's memory. */
  | {
      readonly kind: "place";
      readonly of: Scalar;
      readonly isConst: boolean;
      readonly isPointer: boolean;
      readonly nullable: boolean;
    }
  | {
      readonly kind: "string";
      readonly type: Type;
      readonly nullable: boolean;
      readonly isKept?: boolean;
    }
  | {
      readonly kind: "cstr";
      readonly nullable: boolean;
      readonly length?: string;
      readonly isKept?: boolean;
    }
  | { readonly kind: "optional"; readonly type: Type; readonly of: Form }
  /** `c` is an element's type in C, with its const. With `hasLength`, a parameter `NAME_len` follows. */
  | {
      readonly kind: "array";
      readonly of: Form;
      readonly element: Type;
      readonly c: string;
      readonly nullable: boolean;
      readonly length?: string;
      readonly hasLength?: boolean;
      /** C++ may go on using the caller's memory. */
      readonly isKept?: boolean;
    }
  | { readonly kind: "converted"; readonly of: Form; readonly rule: string; readonly through: Type }
  /** A copy on the heap, for a reference that C++ may use after the call. */
  | { readonly kind: "boxed"; readonly of: Form; readonly type: Type }
  | { readonly kind: "callback"; readonly callback: Callback; readonly nullable: boolean }
  | { readonly kind: "data"; readonly c: string };
