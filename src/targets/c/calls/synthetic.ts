/** Functions that no header declares, such as accessors and the functions of containers. */
import { can } from "../../../api/abilities.ts";
import type { ApiFunction, ApiParameter } from "../../../api/api-functions.ts";
import { ownershipOf } from "../../../api/ownership.ts";
import { spanOf } from "../../../api/parameters.ts";
import { declaredPassing } from "../../../api/shapes.ts";
import type { FunctionDecl, Type } from "../../../model/declarations.ts";
import type { Expression, Variable } from "../../../model/expression.ts";
import { referenceTo, unqualified, voidType, withConst } from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { Applied } from "../../../rules/applied.ts";
import type { Context, Sources } from "../plan/context.ts";
import type { Body } from "../plan/plan.ts";
import { inputForm } from "../values/forms.ts";
import { handleIn, takesAway } from "../values/layers.ts";
import { mergedTwins, planBody } from "./bodies.ts";
import type { Call, Invocation } from "./call.ts";

export interface Recipe extends Partial<
  Pick<Call, "self" | "effect" | "checks" | "preparations" | "extra" | "constructs">
> {
  readonly parameters?: readonly Variable[];
  readonly result?: Type;
  readonly body: (...operands: Expression[]) => Expression;
  /** Its body needs the runtime, which the probes lack, or is known to compile. */
  readonly isProven?: boolean;
  readonly infersLifetimes?: boolean;
}

/** As the API would describe a function with no rules, and with no guesses from its names. */
export function describePlainly(
  { api }: Sources,
  variables: readonly Variable[],
  result: Type,
  infers = true,
): ApiFunction {
  const decl: FunctionDecl = {
    ...{
      kind: "function",
      role: "free",
      name: "",
      parent: api.model.global,
      location: { file: "", line: 0 },
      access: "public",
    },
    ...{
      variadic: false,
      const: false,
      virtual: false,
      pure: false,
      final: false,
      explicit: false,
      implicit: false,
      hiddenFriend: false,
    },
    result,
    parameters: variables.map((variable) => ({ ...variable, wasArray: false })),
  };
  const parameters = decl.parameters.map((each): ApiParameter => ({
    decl: each,
    passing: declaredPassing(api.types, each.type),
    role: spanOf(each.type) ?? { kind: "plain" },
    direction: "in",
    stated: {},
    yields: false,
  }));
  const described = { decl, parameters, result: { role: { kind: "plain" }, stated: {} } } as const;
  const ownership = ownershipOf(described, { types: api.types, infers, infersParent: false });
  return { ...described, ownership, yields: false, verdicts: [], problems: [] };
}

export function planRecipe(context: Context, recipe: Recipe): Body | Skip {
  const {
    parameters = [],
    result = voidType,
    body,
    isProven,
    infersLifetimes,
    effect = { kind: "reads" },
    ...rest
  } = recipe;
  const described = describePlainly(context, parameters, result, infersLifetimes);
  const owner = recipe.constructs;
  const invoke = (operands: readonly Expression[]): Invocation[] => {
    const probe =
      owner &&
      ({
        kind: "constructor",
        owner,
        arguments: operands,
        direct: false,
        isProtected: false,
      } as const);
    return [{ expression: body(...operands), probe: isProven ? false : probe }];
  };
  return planBody({
    ...rest,
    context,
    callee: described.decl,
    described,
    rules: new Applied(),
    effect,
    invoke,
  });
}

/** For a getter whose result is as const as its object. */
export function planTwinRecipes(
  context: Context,
  recipeFor: (isConst: boolean) => Recipe,
): Body | Skip {
  const reading = planRecipe(context, recipeFor(true));
  if (reading instanceof Skip || !handleIn(reading.result)?.by.endsWith("reference"))
    return reading;
  const changing = planRecipe(context, recipeFor(false));
  return (isKept(changing) && mergedTwins(context.options.module, changing, reading)) || reading;
}

/** The parameter by which a value of this type is stored. What holds a `unique_ptr` is moved. */
export function storedParameter(context: Context, name: string, type: Type): Variable {
  const value = unqualified(type);
  const form = inputForm(context, value);
  const isMoved = isKept(form) && takesAway(form);
  return { name, type: value.kind === "class" && !isMoved ? referenceTo(withConst(value)) : value };
}

export function assignmentOf(context: Context, stored: Type): Skip | undefined {
  const parameter = storedParameter(context, "", stored);
  const isCopied = stored.kind === "class" && parameter.type.kind === "reference";
  return isCopied && !can(context, "assign", unqualified(stored))
    ? new Skip("not-copyable", "its type cannot be assigned")
    : undefined;
}
