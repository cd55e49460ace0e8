/** What the generated code calls the C++ class that stands for C's subclasses, and its members. */
import type { ClassDecl } from "../../../model/declarations.ts";
import { call, self, type Expression } from "../../../model/expression.ts";
import type { Context } from "../plan/context.ts";
import { placeOf } from "../plan/names.ts";
import { runtimeName } from "../values/codecs.ts";

export function subclassName(c: string): string {
  return `autobind_subclass_${c}`;
}

/** The function that converts the arguments for a C callback. */
export function invokerName(callback: string): string {
  return `autobind_invoke_${callback}`;
}

/** Refuses an object that the class's own `subclass` did not make. */
export function asSubclass(context: Context, owner: ClassDecl): Expression {
  return call(runtimeName("as_subclass", subclassName(placeOf(context, owner).c)), self);
}
