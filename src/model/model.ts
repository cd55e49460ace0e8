/** All that the parser found, and what more it can be asked. */
import type {
  ClassDecl,
  EnumDecl,
  FunctionDecl,
  Location,
  Namespace,
  Type,
} from "./declarations.ts";

/** Something that the parser shows only when it is asked to. */
export type Request =
  | {
      readonly kind: "class-instance" | "function-instance";
      readonly name: string;
      readonly arguments: readonly string[];
      /** Of a function template's overloads, only those that take an instance of this class template. */
      readonly type?: string;
    }
  /** Those of a scoped enum in a template instance, which are instantiated only on use. */
  | { readonly kind: "enumerators"; readonly type: string }
  /** The definition of a class that the headers only mention. */
  | { readonly kind: "definition"; readonly type: string }
  /** What a type's name in a rule means. */
  | { readonly kind: "meaning"; readonly type: string }
  /** All the arguments of `type`, which is an instance of the template `name`. */
  | { readonly kind: "arguments"; readonly name: string; readonly type: string }
  /** The type of `*object.begin()`. */
  | { readonly kind: "element"; readonly type: string }
  /** The result of a template instance's `auto` method, which is deduced only on use. */
  | {
      readonly kind: "deduction";
      readonly type: string;
      readonly method: string;
      readonly arguments: readonly string[];
    };

export type Reply =
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "functions"; readonly functions: readonly FunctionDecl[] }
  /** `short` leaves out all the defaults at the end, and `long` only those that are plain types. */
  | { readonly kind: "arguments"; readonly long: readonly Type[]; readonly short: readonly Type[] }
  | { readonly kind: "error"; readonly message: string };

export interface Macro {
  readonly name: string;
  readonly body: string;
  readonly location: Location;
}

export interface Model {
  readonly global: Namespace;
  /** Every class and enum that is declared or mentioned. */
  readonly types: readonly (ClassDecl | EnumDecl)[];
  /** Those that take no arguments, if a rule asks for any. */
  readonly macros: readonly Macro[];
  readonly docOfMacro: (macro: Macro) => string | undefined;
  readonly inlineNamespaces: ReadonlySet<string>;
  /** False where no header outside the standard library mentions `hash<`. */
  readonly specialisesHash: boolean;
  /** The headers have a namespace or type `py`. */
  readonly declaresPy: boolean;
  /** Every word of the preprocessed headers. */
  readonly words: ReadonlySet<string>;
  /** Whether a class template of this name has a default that is a value, or a type worked out from others. */
  readonly hasComputedDefault: (template: string) => boolean;
  /** Undefined for what was not asked. */
  readonly replyTo: (request: Request) => Reply | undefined;
}

export function requestKey(request: Request): string {
  return JSON.stringify(request, ["kind", "name", "type", "method", "arguments"]);
}
