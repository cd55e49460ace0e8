/** Python's parameters: their names, and how each is handed on to C++. */
import type { Passing } from "../../../api/api-types.ts";
import type { FunctionDecl, Type } from "../../../model/declarations.ts";
import { call, text, type Expression } from "../../../model/expression.ts";
import { isFromLibrary } from "../../../model/lookup.ts";
import { classOf, referenceTo, unqualified, withConst } from "../../../model/types.ts";
import { pythonName } from "../plan/names.ts";
import type { Parameter } from "../plan/plan-callables.ts";
import type { Default } from "../plan/plan-values.ts";
import { isInOut } from "../values/passing.ts";

export function parameterNames(
  callee: FunctionDecl,
  reserved: readonly string[],
  rename: (name: string, index: number) => string = (name) => name,
): string[] {
  const taken = new Set(reserved);
  return callee.parameters.map(({ name }, index) => {
    // The standard library's own names start with underscores.
    const shown = isFromLibrary(callee) ? name.replace(/^_+/, "") : name;
    let unique = pythonName(rename(shown, index)) || `arg${index}`;
    while (taken.has(unique)) unique += "_";
    taken.add(unique);
    return unique;
  });
}

export function makeParameter(
  name: string,
  type: Type,
  passing: Passing,
  value?: Default,
): Parameter {
  const { shape } = passing;
  const inOut = isInOut(passing);
  const isNullDefault =
    value?.kind === "constant" && value.value.kind === "text" && value.value.text === "nullptr";
  return {
    ...passing,
    name,
    type: receivedAs(type, passing),
    default: value,
    inOut,
    isArray: classOf(type)?.template?.name === "Elements",
    refusesNone: (shape.kind === "c-string" || shape.kind === "buffer") && !isNullDefault,
  };
}

function receivedAs(type: Type, { shape }: Passing): Type {
  // Python's object is copied once, by the callee.
  if (shape.kind === "object" && type.kind === "class") return referenceTo(withConst(type));
  return type.kind === "reference" ? type : unqualified(type);
}

/** Hands a parameter on, moving it where that saves a copy. */
export function argumentFor({ name, type, shape }: Parameter): Expression {
  const isMoved =
    type.kind === "reference" ? type.rvalue : type.kind === "class" && shape.kind !== "pointer";
  return isMoved ? call("std::move", text(name)) : text(name);
}
