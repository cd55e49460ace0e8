/** Plans functions and methods. */
import { argumentPolicy, resultPolicy } from "../../../api/lifetimes.ts";
import type { ClassDecl, Declaration, FunctionDecl } from "../../../model/declarations.ts";
import {
  call,
  member,
  self,
  spellStatement,
  text,
  type Expression,
  type Statement,
} from "../../../model/expression.ts";
import { membersNamed } from "../../../model/lookup.ts";
import { qualify } from "../../../model/qualify.ts";
import {
  describeSignature,
  spellAddressType,
  spellClass,
  spellName,
} from "../../../model/spell.ts";
import { selfType } from "../../../model/types.ts";
import { isKept, rvalueQualified, Skip, skipFor } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";
import type { Callable, Target } from "../plan/plan-callables.ts";
import { outputOf } from "../values/passing.ts";
import type { Call } from "./arguments.ts";
import { withBody } from "./bodies.ts";
import { withOwnership } from "./ownership.ts";
import { declaredCall, planSignatures, type Signature } from "./signatures.ts";
import { effectOf, verified } from "./synthetic-functions.ts";

export interface Planned {
  readonly callables: readonly Callable[];
  readonly note?: Skip;
}

/** The whole signature must work. A shorter one only adds a way to omit a default. */
export function collectVariants(
  variants: readonly (Callable | Skip)[],
  note: Skip | undefined,
): Planned | Skip {
  const [whole] = variants;
  if (whole instanceof Skip) return whole;
  const usesOmitted = ({ target, parameters }: Callable): boolean => {
    if (target.kind !== "body" || !whole) return false;
    // The user's code is spelled as JSON, where a line break is `\n`.
    const words = new Set(
      target.statements
        .map(spellStatement)
        .join()
        .split(/\\[nt]|\W+/),
    );
    return whole.parameters.slice(parameters.length).some(({ name }) => words.has(name));
  };
  return { callables: variants.filter(isKept).filter((variant) => !usesOmitted(variant)), note };
}

export interface Placement {
  readonly name: string;
  /** The bound class, which for an inherited member is not the one that declares it. */
  readonly owner?: ClassDecl;
  readonly isProtected?: boolean;
}

export function planFunction(on: Call, placement: Placement): Planned | Skip {
  if (on.callee.refQualifier === "&&") return rvalueQualified;
  const signatures = planSignatures(on);
  if (signatures instanceof Skip) return signatures;
  const variants = signatures.variants.map((signature) => planVariant(on, signature, placement));
  return collectVariants(variants, signatures.dropped);
}

function planVariant(on: Call, signature: Signature, placement: Placement): Callable | Skip {
  const { context, callee } = on;
  const { name, owner, isProtected } = placement;
  const { parameters, output, counts } = signature;
  const hasSelf = callee.role === "method";
  const isWhole = signature.arguments.length === callee.parameters.length;
  if (isProtected && !signature.direct && !(signature.setup && isWhole))
    return new Skip(
      "unsupported-type",
      "it is protected, and so must take all its parameters from Python as they are",
    );

  const result = outputOf(context, callee.result);
  const matrices = parameters.filter(({ inOut, shape }) => inOut && shape.kind === "matrix");
  const callable: Callable = {
    name,
    role: roleOf(on, owner),
    self: owner && hasSelf ? selfType(owner, callee.const) : undefined,
    parameters,
    output,
    result: callee.result,
    target: { kind: "expression", expression: callByName(callee, owner, signature.arguments) },
    policy: {
      ...resultPolicy(
        isKept(result) ? result : undefined,
        parameters,
        hasSelf,
        output !== undefined,
      ),
      ...argumentPolicy(effectOf(callee, owner), parameters),
      counts,
      overridable: callee.virtual,
      writesBack: context.options.eigenArgumentsAreViews
        ? matrices.map((matrix) => matrix.name)
        : [],
    },
  };
  const { invocation, prelude } = invocationOf(callee, placement, signature.arguments);
  const { setup = callable.role === "class" ? [] : undefined, returned } = signature;
  const built = withBody(on, { callable, invocation, prelude, setup, returned });
  if (built instanceof Skip) return built;
  if (!built) {
    if (result instanceof Skip) return result.of("the result");
    const target = signature.direct ? addressOf(context, callee, placement) : undefined;
    const plain = verified(context, { ...callable, target: target ?? callable.target });
    return plain instanceof Skip
      ? plain
      : withOwnership(on, { callable: plain, items: ["result"] });
  }
  if (on.rules.all.has("body")) return withOwnership(on, built);
  // The body may hold the user's code, so the compiler is asked about the bare call.
  const bare = declaredCall(callee, signature);
  const expression = callByName(callee, owner, bare.arguments);
  const target = (isProtected ? addressOf(context, callee, placement) : undefined) ?? {
    kind: "expression",
    expression,
  };
  const probed = {
    ...callable,
    role: "function",
    parameters: bare.parameters,
    output: undefined,
    target,
  } as const;
  return skipFor(context.ask({ kind: "call", callable: probed })) ?? withOwnership(on, built);
}

function roleOf({ callee, rules }: Call, owner: ClassDecl | undefined): Callable["role"] {
  if (callee.role === "method") return "method";
  if (!owner) return "function";
  return rules.all.get("class_method") ? "class" : "static";
}

function templateSuffix({ template, parent, operator }: FunctionDecl): string {
  const list = template?.arguments.map((argument) => qualify(argument, parent)).join(", ");
  return list === undefined ? "" : `${operator ? " " : ""}<${list}>`;
}

function fullName(callee: FunctionDecl, owner: ClassDecl | undefined): string {
  return spellName(owner ?? callee.parent, callee.name) + templateSuffix(callee);
}

function callByName(
  callee: FunctionDecl,
  owner: ClassDecl | undefined,
  operands: readonly Expression[],
): Expression {
  if (callee.role === "method")
    return call(member(self, callee.name + templateSuffix(callee)), ...operands);
  return call(text(callee.hiddenFriend ? callee.name : fullName(callee, owner)), ...operands);
}

/** The call within a body, and what must stand before it. */
function invocationOf(
  callee: FunctionDecl,
  { owner, isProtected }: Placement,
  operands: readonly Expression[],
): { invocation: Expression; prelude?: Statement } {
  if (!isProtected || !owner) return { invocation: callByName(callee, owner, operands) };
  const hasSelf = callee.role === "method";
  const address = `static_cast<${spellAddressType(callee, hasSelf ? owner : undefined)}>(&Access::${callee.name})`;
  return {
    prelude: {
      kind: "expose",
      name: "Access",
      base: spellClass(owner),
      member: fullName(callee, owner),
    },
    invocation: call(hasSelf ? `(self.*${address})` : address, ...operands),
  };
}

function addressOf(
  context: Context,
  callee: FunctionDecl,
  { owner, isProtected }: Placement,
): Target | undefined {
  const name = fullName(callee, owner);
  const address = {
    kind: "address",
    callee,
    name,
    owner: callee.role === "method" ? owner : undefined,
  } as const;
  if (isProtected) return { ...address, needsCast: true, accessThrough: owner };
  if (callee.hiddenFriend || callee.isAdded || (owner && owner !== callee.parent)) return undefined;
  // Overloads that differ only in their constraints have one type, so a call must choose.
  const isTwin = (other: Declaration): boolean =>
    other !== callee &&
    other.kind === "function" &&
    other.parent === callee.parent &&
    !callee.template &&
    describeSignature(other) === describeSignature(callee);
  if (callee.volatile || membersNamed(callee.parent, callee.name).some(isTwin)) return undefined;
  // Overloads that the parser does not show, such as deleted ones, need the cast too.
  const isOverloaded = !callee.template && membersNamed(callee.parent, callee.name).length > 1;
  return {
    ...address,
    needsCast: isOverloaded || context.ask({ kind: "is-unique", name }) !== undefined,
  };
}
