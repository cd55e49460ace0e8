/** Plans functions and methods. */
import { finalOverriders } from "../../../api/class-members.ts";
import { effectOf, keptByObject, keptByResult, type Returning } from "../../../api/lifetimes.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import { spellStatement } from "../../../model/expression.ts";
import { selfType } from "../../../model/types.ts";
import { isKept, rvalueQualified, Skip, skipFor } from "../../../report/skip.ts";
import { callByName, invocationOf } from "../../shared/invocations.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { outputOf } from "../values/passing.ts";
import { withBody } from "./bodies.ts";
import type { Call } from "./call.ts";
import { addressOf, type Placement } from "./invocations.ts";
import { withOwnership } from "./ownership.ts";
import { failureOf, verified } from "./probing.ts";
import { declaredCall, planSignatures, type Signature } from "./signatures.ts";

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

function planFunction(on: Call, placement: Placement): Planned | Skip {
  if (on.callee.refQualifier === "&&") return rvalueQualified;
  const signatures = planSignatures(on);
  if (signatures instanceof Skip) return signatures;
  const variants = signatures.variants.map((signature) => planVariant(on, signature, placement));
  return collectVariants(variants, signatures.dropped);
}

function planVariant(on: Call, signature: Signature, placement: Placement): Callable | Skip {
  const { context, callee } = on;
  const isWhole = signature.arguments.length === callee.parameters.length;
  if (placement.isProtected && !signature.direct && !(signature.setup && isWhole))
    return new Skip(
      "unsupported-type",
      "it is protected, and so must take all its parameters from Python as they are",
    );

  const result = outputOf(context, callee.result);
  const callable = callableOf(on, signature, placement, isKept(result) ? result : undefined);
  const { invocation, prelude } = invocationOf(callee, placement, signature.arguments);
  const { setup = callable.role === "class" ? [] : undefined, returned } = signature;
  const built = withBody(on, { callable, invocation, prelude, setup, returned });
  if (built instanceof Skip) return built;
  if (built) {
    const skip = on.rules.has("body")
      ? undefined
      : checkBareCall(on, signature, placement, callable);
    return skip ?? withOwnership(on, built);
  }
  if (result instanceof Skip) return result.of("the result");
  const target = signature.direct ? addressOf(context, callee, placement) : undefined;
  const plain = verified(context, { ...callable, target: target ?? callable.target });
  return plain instanceof Skip ? plain : withOwnership(on, { callable: plain, items: ["result"] });
}

/** As it is with no rule but those for its arguments. */
function callableOf(
  on: Call,
  signature: Signature,
  { name, owner }: Placement,
  result: Returning | undefined,
): Callable {
  const { context, callee } = on;
  const { parameters, output, counts } = signature;
  const hasSelf = callee.role === "method";
  const matrices = parameters.filter(({ inOut, shape }) => inOut && shape.kind === "matrix");
  return {
    name,
    role: roleOf(on, owner),
    self: owner && hasSelf ? selfType(owner, callee.const) : undefined,
    parameters,
    output,
    result: callee.result,
    target: { kind: "expression", expression: callByName(callee, owner, signature.arguments) },
    policy: {
      ...keptByResult(result, parameters, hasSelf, output !== undefined),
      ...keptByObject(effectOf(callee, owner), parameters),
      counts,
      overridable: callee.virtual || standsForVirtual(callee, owner),
      writesBack: context.options.eigenArgumentsAreViews
        ? matrices.map((matrix) => matrix.name)
        : [],
    },
  };
}

/** An override that calls such a method through `super()` must not come back to itself. */
function standsForVirtual(
  { isAdded, role, name }: FunctionDecl,
  owner: ClassDecl | undefined,
): boolean {
  const methods = isAdded && role === "method" && owner ? finalOverriders(owner).flat() : [];
  return methods.some((each) => each.name === name);
}

/** A body may hold the user's code, so the compiler is asked about the bare call. */
function checkBareCall(
  { context, callee }: Call,
  signature: Signature,
  placement: Placement,
  callable: Callable,
): Skip | undefined {
  const { parameters, arguments: operands } = declaredCall(callee, signature);
  const byName = {
    kind: "expression",
    expression: callByName(callee, placement.owner, operands),
  } as const;
  const target =
    (placement.isProtected ? addressOf(context, callee, placement) : undefined) ?? byName;
  return skipFor(
    failureOf(context, { ...callable, role: "function", parameters, output: undefined, target }),
  );
}

function roleOf({ callee, rules }: Call, owner: ClassDecl | undefined): Callable["role"] {
  if (callee.role === "method") return "method";
  if (!owner) return "function";
  return rules.get("class_method") ? "class" : "static";
}

const binaryMethod =
  /^__([ri]?(add|sub|mul|matmul|truediv|floordiv|mod|pow|and|or|xor|[lr]shift)|eq|ne|[lg][te])__$/;

/** A function that has a Python name, which may be that of a special method. */
export function planNamed(on: Call, name: string, owner: ClassDecl | undefined): Planned | Skip {
  const { callee } = on;
  // `using` may have made a protected method public, and a final class offers no other way to it.
  const mayBePublic =
    callee.access !== "protected" ||
    (callee.parent !== owner && owner?.members.includes(on.described.decl));
  const asPublic = mayBePublic ? planFunction(on, { name, owner }) : undefined;
  const asProtected = (): Planned | Skip =>
    on.rules.get("expose_protected") === false
      ? new Skip("excluded", "it is protected")
      : planFunction(on, { name, owner, isProtected: true });
  const planned =
    asPublic && (isKept(asPublic) || callee.access !== "protected") ? asPublic : asProtected();
  if (planned instanceof Skip || !binaryMethod.test(name)) return planned;
  return {
    ...planned,
    callables: planned.callables.map((callable) => ({
      ...callable,
      policy: { ...callable.policy, isOperator: true },
    })),
  };
}
