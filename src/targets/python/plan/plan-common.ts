/** What the parts of a plan have in common. */
import type { Code } from "../../../model/expression.ts";

/** The names from the module down to something, such as `["geo", "Grid"]`. */
export type PythonPath = readonly string[];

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
