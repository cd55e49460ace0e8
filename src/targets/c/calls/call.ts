/** One C++ call that a C function makes, and what its parts become. */
import type { ApiFunction, Length } from "../../../api/api-functions.ts";
import type { Argument, Effect } from "../../../api/lifetimes.ts";
import type { ClassDecl, FunctionDecl, Type } from "../../../model/declarations.ts";
import type { Expression, Statement, Variable } from "../../../model/expression.ts";
import type { ProbedTarget } from "../../../probe/questions.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { argumentPlaceholders, lengthIn, type Placeholders } from "../../shared/placeholders.ts";
import type { Context } from "../plan/context.ts";
import type { Callback, Passed } from "../plan/plan.ts";

export interface Invocation {
  readonly expression: Expression;
  readonly prelude?: Statement;
  /** What the compiler is asked in its place, or `false` where it was asked already. */
  readonly probe?: ProbedTarget | false;
}

export interface Call {
  readonly context: Context;
  readonly callee: FunctionDecl;
  readonly described: ApiFunction;
  readonly rules: Rules;
  /** The type of the variable `self`. */
  readonly self?: Type;
  /** For a constructor. Unless the class is a plain struct, the invocation is a `new`. */
  readonly constructs?: ClassDecl;
  readonly effect: Effect;
  /** The ways to write the call, of which the first that compiles is used. */
  readonly invoke: (operands: readonly Expression[]) => readonly Invocation[];
  /** It is made through a pointer, which has no defaults. */
  readonly needsAllOperands?: boolean;
  /** They run once the arguments are read, and before anything changes. */
  readonly checks?: readonly Statement[];
  /** They run once nothing can refuse the call. */
  readonly preparations?: readonly Statement[];
  /** Parameters that C++ does not have. They follow the others. */
  readonly extra?: readonly Passed[];
}

/** What one C++ parameter becomes. Its codec is the variable `in0`, and so on. */
export interface Step {
  readonly index: number;
  readonly passed?: Passed;
  /** What the codec is made from, where that is more than its own C parameters. */
  readonly furtherInput?: string;
  readonly variables: readonly Local[];
  readonly operand?: Expression;
  readonly checks?: readonly Statement[];
  /** The value that goes back to C. */
  readonly returned?: Expression;
  readonly lifetime?: Argument;
  /** A handle that C never sees, and that the result must keep alive. */
  readonly source?: string;
}

export interface Local extends Variable {
  readonly value?: Expression;
  /** It has the type of its value, which a box may make a reference. With `void`, the probes do without it. */
  readonly isDeduced?: boolean;
  /** The user's code gives its value, and may use the others. */
  readonly isRuled?: boolean;
}

export function variableOf(index: number): string {
  return `a${index}`;
}

export function placeholdersOf({ callee, self }: Pick<Call, "callee" | "self">): Placeholders {
  const variables = callee.parameters.map((_, index) => variableOf(index));
  return { ...argumentPlaceholders(callee, variables), ...(self ? { self: "self" } : {}) };
}

export function lengthFor(on: Pick<Call, "callee" | "self">, length: Length): Expression {
  const names = on.callee.parameters.map((_, index) => variableOf(index));
  return lengthIn({ callee: on.callee, names, placeholders: placeholdersOf(on) }, length);
}

/** Whether the user's code or a length may name a parameter that a shorter call leaves out. */
export function needsAllVariables({ rules, described }: Call): boolean {
  const all = [...described.parameters, described.result];
  return (
    rules.has("body", "inject", "status") ||
    all.some(({ stated }) => stated.value ?? stated.length ?? stated.to_cpp ?? stated.to_python)
  );
}

/** What must be freed whatever becomes of the call. */
export function userData(module: string): Passed[] {
  return [
    { name: "data", local: "c_data", direction: "in", input: { kind: "data", c: "void *" } },
    {
      name: "data_free",
      local: "c_data_free",
      direction: "in",
      input: { kind: "data", c: `${module}_free_fn` },
    },
  ];
}

export function callbackParameter(callback: Callback, nullable: boolean): Passed {
  return {
    name: "fn",
    local: "c_fn",
    direction: "in",
    input: { kind: "callback", callback, nullable },
  };
}
