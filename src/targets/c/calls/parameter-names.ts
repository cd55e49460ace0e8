/** The names of a C function's parameters. */
import type { ApiFunction } from "../../../api/api-functions.ts";
import { isCopyConstructor, isFromLibrary } from "../../../model/lookup.ts";
import { Skip } from "../../../report/skip.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { snakeCase } from "../../shared/words.ts";
import type { Context } from "../plan/context.ts";
import { identifier, isReservedInC } from "../plan/names.ts";
import type { Signature } from "../plan/plan.ts";
import { cParameters } from "../values/c-parameters.ts";
import type { Call } from "./call.ts";

/**
 * Plans with one name for each C++ parameter. The names that C adds, such as `text_len`, depend on the plan,
 * so it is made again if a parameter has one of them.
 */
export function withParameterNames<Planned extends Signature>(
  { context, described, rules }: Pick<Call, "context" | "described" | "rules">,
  reserved: readonly string[],
  plan: (names: readonly string[]) => Planned | Skip,
): Planned | Skip {
  const always = ["self", "out", ...reserved];
  const names = parameterNames(context, described, rules, always);
  const planned = plan(names);
  if (planned instanceof Skip) return planned;
  const all = cParameters(context.options.module, planned);
  const repeated = all
    .filter(({ name }, index) => all.findIndex((other) => other.name === name) !== index)
    .map(({ name }) => name);
  const hiding = names.filter((name) => all.some(({ type }) => type.split(/\W+/).includes(name)));
  const more = [...repeated, ...hiding].filter((name) => names.includes(name));
  return more.length === 0
    ? planned
    : withParameterNames({ context, described, rules }, [...reserved, ...more], plan);
}

function parameterNames(
  context: Context,
  { decl, parameters }: ApiFunction,
  rules: Rules,
  reserved: readonly string[],
): string[] {
  const taken = new Set(reserved);
  return parameters.map(({ decl: { name: declared }, stated }, index) => {
    // The standard library's own names start with underscores.
    const shown = isFromLibrary(decl) ? declared.replace(/^_+/, "") : declared;
    const styled = rules.get("snake_case") === true ? snakeCase(shown) : shown;
    let name =
      identifier(stated.name?.value ?? styled).replace(/^(?=\d)/, "_") ||
      (isCopyConstructor(decl) && index === 0 ? "other" : `arg${index}`);
    while (taken.has(name) || isReservedInC(name) || context.typeNames.has(name)) name += "_";
    taken.add(name);
    return name;
  });
}
