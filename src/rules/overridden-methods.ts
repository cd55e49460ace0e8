/** An override must look to a caller like the method that it overrides, so it shares its rules. */
import type { Declaration, FunctionDecl } from "../model/declarations.ts";
import { ancestorsOf, membersNamed } from "../model/lookup.ts";
import { parametersKey } from "../model/spell.ts";

export function overriddenBy(method: Declaration): FunctionDecl[] {
  if (method.kind !== "function" || !method.virtual || method.parent.kind !== "class") return [];
  return ancestorsOf(method.parent)
    .flatMap((base) => membersNamed(base, method.name))
    .filter((other) => other.kind === "function")
    .filter(
      (other) =>
        other.virtual &&
        other.const === method.const &&
        parametersKey(other) === parametersKey(method),
    );
}

/** The names that rules may use for a parameter: its own, then those that it has in the bases. */
export function parameterSpellings(callee: FunctionDecl, index: number): string[] {
  const isFree = (name: string): boolean =>
    !callee.parameters.some((other, at) => other.name === name && at !== index);
  const names = [callee, ...overriddenBy(callee)].map(
    ({ parameters }) => parameters[index]?.name ?? "",
  );
  return [names[0] || `arg${index}`, ...names.slice(1).filter(Boolean).filter(isFree)];
}
