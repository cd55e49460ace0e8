/** The part of a plan that says how a value travels between C++ and Python. */
import type { ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import type { Expression } from "../../../model/expression.ts";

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

/** Whether it is `*args` or `**kwargs`. */
export function isStarred(
  shape: Shape,
): shape is Shape & { kind: "python"; name: "args" | "kwargs" } {
  return shape.kind === "python" && (shape.name === "args" || shape.name === "kwargs");
}
