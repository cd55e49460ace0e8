/** One call, as both a binding and an override see it. */
import type { ApiFunction } from "../../../api/api-functions.ts";
import type { FunctionDecl, Type } from "../../../model/declarations.ts";
import type { Expression } from "../../../model/expression.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import type { Placeholders } from "../../shared/placeholders.ts";
import type { Context } from "../plan/context.ts";

/** A value that the call gives back besides its result. */
export interface Returned {
  /** The position of the C++ parameter that it comes from. */
  readonly source: number;
  readonly type: Type;
  readonly value: Expression;
}

export interface Call {
  readonly context: Context;
  readonly callee: FunctionDecl;
  readonly described: ApiFunction;
  readonly rules: Rules;
  /** The variable for each C++ parameter. */
  readonly names: readonly string[];
  readonly placeholders: Placeholders;
}
