/** Plans functions and methods, and the small ones that operators and fields need. */
import type { ClassDecl, FunctionDecl } from "../model/declarations.ts";
import { call, member, self, text, type Expression } from "../model/expression.ts";
import { membersNamed } from "../model/lookup.ts";
import { qualify } from "../model/qualify.ts";
import { spellName } from "../model/spell.ts";
import { referenceTo, typeOf, type Type } from "../model/types.ts";
import { docOf, type Context } from "./context.ts";
import { argumentPolicy, resultPolicy, type Effect } from "./lifetimes.ts";
import { inputOf, outputOf } from "./passing.ts";
import type { Callable, Parameter, Policy, Target, Variable } from "./plan.ts";
import { argumentFor, makeParameter, planSignatures, type Signature } from "./signatures.ts";
import { firstSkip, isKept, Skip, skipFor } from "./skip.ts";

export interface Planned {
  readonly callables: readonly Callable[];
  readonly note?: Skip;
}

export function verified(context: Context, callable: Callable): Callable | Skip {
  return skipFor(context.ask({ kind: "call", callable })) ?? callable;
}

/** The whole signature must work. A shorter one only adds a way to omit a default. */
export function collectVariants(
  variants: readonly (Callable | Skip)[],
  note: Skip | undefined,
): Planned | Skip {
  const [whole] = variants;
  return whole instanceof Skip ? whole : { callables: variants.filter(isKept), note };
}

export function selfType(owner: ClassDecl, isConst: boolean): Type {
  return referenceTo({ ...typeOf(owner), const: isConst });
}

export function effectOf(callee: FunctionDecl, owner: ClassDecl | undefined): Effect {
  if (!owner || callee.const || callee.role === "static") return { kind: "reads" };
  return callee.pure
    ? { kind: "may-store" }
    : { kind: "changes", owner, isSetter: callee.result.kind === "void" };
}

/** `owner` is the bound class, which for an inherited member is not the one that declares it. */
export function planFunction(
  context: Context,
  callee: FunctionDecl,
  name: string,
  owner?: ClassDecl,
  isProtected = false,
): Planned | Skip {
  if (callee.refQualifier === "&&")
    return new Skip("rvalue-qualified", "it may empty the object, which Python still holds");
  const hasSelf = callee.role === "method";
  const signatures = planSignatures(context, callee, hasSelf);
  if (signatures instanceof Skip) return signatures;
  const result = outputOf(context, callee.result);
  if (result instanceof Skip) return result.of("the result");

  const variants = signatures.variants.map((signature) => {
    const { parameters, output, counts } = signature;
    const target = targetOf(context, callee, signature, owner, isProtected);
    if (target instanceof Skip) return target;
    return verified(context, {
      name,
      role: hasSelf ? "method" : owner ? "static" : "function",
      self: owner && hasSelf ? selfType(owner, callee.const) : undefined,
      parameters,
      output,
      result: callee.result,
      target,
      policy: {
        ...resultPolicy(result, parameters, hasSelf, output !== undefined),
        ...argumentPolicy(effectOf(callee, owner), parameters),
        counts,
        overridable: callee.virtual,
      },
      doc: docOf(context, callee),
    });
  });
  return collectVariants(variants, signatures.dropped);
}

function targetOf(
  context: Context,
  callee: FunctionDecl,
  signature: Signature,
  owner: ClassDecl | undefined,
  isProtected: boolean,
): Target | Skip {
  const templateArguments = callee.template?.arguments
    .map((argument) => qualify(argument, callee.parent))
    .join(", ");
  const suffix =
    templateArguments === undefined ? "" : `${callee.operator ? " " : ""}<${templateArguments}>`;
  const name = spellName(owner ?? callee.parent, callee.name) + suffix;
  const address = {
    kind: "address",
    callee,
    name,
    owner: callee.role === "method" ? owner : undefined,
  } as const;
  if (isProtected) {
    if (signature.direct) return { ...address, needsCast: true, accessThrough: owner };
    return new Skip(
      "unsupported-type",
      "it is protected, and so must take all its parameters from Python as they are",
    );
  }
  if (signature.direct && !callee.hiddenFriend && (!owner || owner === callee.parent)) {
    // Overloads that the parser does not show, such as deleted ones, need the cast too.
    const isOverloaded = !callee.template && membersNamed(callee.parent, callee.name).length > 1;
    return {
      ...address,
      needsCast: isOverloaded || context.ask({ kind: "is-unique", name }) !== undefined,
    };
  }
  const named =
    callee.role === "method"
      ? member(self, callee.name)
      : text(callee.hiddenFriend ? callee.name : name);
  return { kind: "expression", expression: call(named, ...signature.arguments) };
}

export interface Recipe {
  readonly name: string;
  readonly role: Callable["role"];
  readonly self?: Type;
  readonly parameters?: readonly Variable[];
  readonly result: Type;
  /** Makes the body from the parameters, each ready to be handed on. */
  readonly body: (...operands: Expression[]) => Expression;
  readonly effect?: Effect;
  readonly policy?: Policy;
  readonly doc?: string;
}

/** A callable whose body is one expression. */
export function synthesise(context: Context, recipe: Recipe): Callable | Skip {
  const inputs = (recipe.parameters ?? []).map(({ name, type }): Parameter | Skip => {
    const passing = inputOf(context, type);
    return passing instanceof Skip
      ? passing.of(`the parameter \`${name}\``)
      : makeParameter(name, type, passing);
  });
  const result = outputOf(context, recipe.result);
  if (result instanceof Skip)
    return firstSkip(inputs) ?? (recipe.role === "operator" ? result.of("the result") : result);
  const parameters = inputs.filter(isKept);
  return (
    firstSkip(inputs) ??
    verified(context, {
      name: recipe.name,
      role: recipe.role,
      self: recipe.self,
      parameters,
      result: recipe.result,
      target: { kind: "expression", expression: recipe.body(...parameters.map(argumentFor)) },
      policy: {
        ...resultPolicy(result, parameters, recipe.self !== undefined, false),
        ...argumentPolicy(recipe.effect ?? { kind: "reads" }, parameters),
        ...recipe.policy,
      },
      doc: recipe.doc,
    })
  );
}
