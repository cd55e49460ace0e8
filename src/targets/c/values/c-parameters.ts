/** The parameters that C has for each form. */
import type { Callback, Form, Passed, Signature } from "../plan/plan.ts";
import { seenInC } from "./layers.ts";

export interface CParameter {
  readonly name: string;
  readonly type: string;
}

/** One of a form's parameters. Its name is the argument's, with the suffix. */
export interface Piece {
  readonly suffix: "" | "_len" | "_has";
  readonly type: string;
  /** It is an out handle, which an error clears. */
  readonly isHandle?: boolean;
}

export function inputPieces(module: string, given: Form): Piece[] {
  const form = seenInC(given);
  const one = (type: string): Piece[] => [{ suffix: "", type }];
  const length: Piece = { suffix: "_len", type: "size_t" };
  switch (form.kind) {
    case "number":
    case "enum":
    case "data":
      return one(form.c);
    case "struct":
      return one(`const ${form.c} *`);
    case "place":
      return one(`${form.isConst ? "const " : ""}${form.of.c} *`);
    case "handle":
      return one(`${form.isConst ? "const " : ""}${form.c} *`);
    case "string":
      return [...one("const char *"), length];
    case "cstr":
      return one("const char *");
    case "optional":
      return [{ suffix: "_has", type: "bool" }, ...inputPieces(module, form.of)];
    case "array":
      return [...one(pointerIn(form.c)), ...(form.hasLength ? [length] : [])];
    case "callback":
      return one(form.callback.c);
  }
}

export function outputPieces(module: string, given: Form): Piece[] {
  const form = seenInC(given);
  switch (form.kind) {
    case "string":
    case "cstr":
      return [{ suffix: "", type: `${module}_string **`, isHandle: true }];
    case "handle":
      return [{ suffix: "", type: `${form.c} **`, isHandle: true }];
    case "optional":
      return [{ suffix: "_has", type: "bool *" }, ...outputPieces(module, form.of)];
    case "array":
      return [{ suffix: "", type: pointerIn(pointerIn(form.c)) }];
    case "number":
    case "enum":
    case "struct":
      return [{ suffix: "", type: pointerIn(form.c) }];
    default:
      throw new Error(`a ${form.kind} is never a result`);
  }
}

function pointerIn(type: string): string {
  return type.endsWith("*") ? `${type}*` : `${type} *`;
}

/** The stem of the names of an argument's out parameters. */
export function outName({ input }: Pick<Passed, "input">, name: string): string {
  return input ? `${name}_out` : name;
}

/** `naming` chooses between the header's names and the definition's. */
export function cParameters(
  module: string,
  { self, passed, result }: Signature,
  naming: "name" | "local" = "name",
): (CParameter & Piece)[] {
  const named = (stem: string, pieces: readonly Piece[]): (CParameter & Piece)[] =>
    pieces.map((piece) => ({ ...piece, name: stem + piece.suffix }));
  const prefix = naming === "name" ? "" : "c_";
  return [
    ...(self ? named(`${prefix}self`, inputPieces(module, self)) : []),
    ...passed.flatMap((each) => [
      ...(each.input ? named(each[naming], inputPieces(module, each.input)) : []),
      ...(each.output ? named(outName(each, each[naming]), outputPieces(module, each.output)) : []),
    ]),
    ...(result ? named(`${prefix}out`, outputPieces(module, result)) : []),
  ];
}

export function callbackParameters(module: string, callback: Callback): CParameter[] {
  return [{ name: "data", type: "void *" }, ...cParameters(module, callback)];
}

export function spellParameters(parameters: readonly CParameter[]): string {
  return (
    parameters.map(({ name, type }) => type + (type.endsWith("*") ? "" : " ") + name).join(", ") ||
    "void"
  );
}
