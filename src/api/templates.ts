/** What stands for a declaration that the parser does not show. */
import type { FunctionDecl, ParameterDecl, UnparsedDecl } from "../model/declarations.ts";
import type { Selection } from "../select/index.ts";
import { parseSignature } from "../spec/rules/signature.ts";

/** Whether an instance, or a declaration by `add`, stands for it in the report. */
export function hasInstance(selection: Selection, template: UnparsedDecl): boolean {
  return [...selection.declarations, ...(selection.added.get(template.parent) ?? [])].some(
    (decl) =>
      decl.parent === template.parent &&
      ((decl.kind === "class" && decl.template?.name === template.name) ||
        (decl.kind === "function" &&
          decl.template !== undefined &&
          decl.location === template.location) ||
        (decl.kind === "function" &&
          template.what === "rvalue-function" &&
          declares(decl, template))),
  );
}

/** Whether `add` has declared what the parser does not show. */
function declares(added: FunctionDecl, { name, declaration }: UnparsedDecl): boolean {
  const written = parseSignature(declaration)?.parameters ?? [];
  const isRvalue = ({ type }: ParameterDecl): boolean =>
    type.kind === "reference" && type.rvalue === true;
  return (
    added.isAdded === true &&
    added.name === name &&
    added.parameters.map(isRvalue).join() === written.map(({ type }) => type.endsWith("&&")).join()
  );
}
