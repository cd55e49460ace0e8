/** Plans a class's constructors: declared, inherited, implicit, and an aggregate's. */
import { can } from "../../../api/abilities.ts";
import { constructorsOf, copyHazard } from "../../../api/class-members.ts";
import { keptByObject } from "../../../api/lifetimes.ts";
import { exclusionOf } from "../../../api/lookup.ts";
import { obstacleToMaking } from "../../../api/obstacles.ts";
import { contains } from "../../../api/shapes.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import { call } from "../../../model/expression.ts";
import { isCopyConstructor, isFromLibrary } from "../../../model/lookup.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { voidType } from "../../../model/types.ts";
import { boundAs, noted, skipped, type Finding } from "../../../report/findings.ts";
import { Skip } from "../../../report/skip.ts";
import { isReported } from "../../../report/unbound.ts";
import { withBody } from "../calls/bodies.ts";
import type { Call } from "../calls/call.ts";
import { collectVariants, type Planned } from "../calls/callables.ts";
import { inferencesOf } from "../calls/inferences.ts";
import { withOwnership } from "../calls/ownership.ts";
import { verified } from "../calls/probing.ts";
import { callOf } from "../calls/ruled-calls.ts";
import { declaredCall, planSignatures, type Signature } from "../calls/signatures.ts";
import { inEachStyle } from "../calls/styles.ts";
import type { Context, Decided } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import { planAggregate } from "./aggregates.ts";

export interface Constructors {
  readonly callables: readonly Callable[];
  readonly copyable: boolean;
}

interface Constructed {
  readonly path: PythonPath;
  /** Why Python cannot subclass it, which an abstract class or a protected constructor needs. */
  readonly noSubclass?: Skip;
  readonly isException: boolean;
}

export function planConstructors(
  context: Context,
  owner: ClassDecl,
  made: Constructed,
): Decided<Constructors> {
  const aggregates = planAggregate(context, owner);
  const added = (context.api.added.get(owner) ?? [])
    .filter((decl) => decl.kind === "function")
    .filter(({ role }) => role === "constructor");
  const callables: Callable[] = [];
  const findings: Finding[] = [];
  const obstacle = obstacleToMaking(context.api, owner);
  let copyable = false;
  for (const callee of [...added, ...constructorsOf(owner)]) {
    if (obstacle && !callee.isAdded) {
      if (isReported(callee)) findings.push(skipped({ decl: callee, owner }, obstacle));
      continue;
    }
    if (!isOffered(callee, aggregates[0], made.isException)) continue;
    const hazard = callee.implicit && isCopyConstructor(callee) ? copyHazard(owner) : undefined;
    if (hazard && !copyable && !owner.abstract) findings.push(noted({ decl: owner }, hazard));
    if (hazard) continue;
    const decided = planDeclared(context, { decl: callee, owner }, made);
    findings.push(...decided.findings);
    callables.push(...decided.planned);
    copyable ||=
      decided.planned.length > 0 && isCopyConstructor(callee) && callee.access === "public";
  }
  // An added constructor is tried before the aggregate's, which takes almost anything.
  const own = callables.splice(
    0,
    callables.filter(({ target }) => added.length > 0 && target.kind === "body").length,
  );
  return { planned: { callables: [...own, ...aggregates, ...callables], copyable }, findings };
}

function isOffered(
  callee: FunctionDecl,
  aggregate: Callable | undefined,
  isException: boolean,
): boolean {
  const [first] = callee.parameters;
  const moves = isCopyConstructor(callee) && first?.type.kind === "reference" && first.type.rvalue;
  const isCovered =
    callee.implicit && !first && aggregate?.parameters.every((parameter) => parameter.default);
  // An exception that has no other constructor takes a message instead, as Python's own do.
  const isUnwanted = isException && callee.implicit && isCopyConstructor(callee);
  return !(callee.access === "private" || moves || isCovered || isUnwanted);
}

function planDeclared(
  context: Context,
  subject: FunctionSubject & { readonly owner: ClassDecl },
  { path, noSubclass }: Constructed,
): Decided<readonly Callable[]> {
  const { decl, owner } = subject;
  const exclusion = exclusionOf(context.api, subject);
  const planned =
    exclusion ??
    inEachStyle(context, subject, (options) => {
      const { isEmpty } = options.rules ?? context.rules.of(subject);
      const on = callOf(context, subject, {
        ...options,
        reserved: isEmpty ? ["self"] : ["self", "made"],
      });
      return planConstructor(on, owner, noSubclass);
    });
  const tried: Finding[] = exclusion ? [] : [{ kind: "tried", subject }];
  const hasRow = !decl.implicit && !isFromLibrary(decl);
  if (planned instanceof Skip)
    return {
      planned: [],
      findings: hasRow && decl.access === "public" ? [...tried, skipped(subject, planned)] : tried,
    };
  const [first] = planned.callables;
  const row = hasRow
    ? boundAs(subject, [...path, "__init__"], planned.note, first && inferencesOf(first))
    : [];
  return { planned: planned.callables, findings: [...tried, ...row] };
}

function planConstructor(on: Call, owner: ClassDecl, noSubclass: Skip | undefined): Planned | Skip {
  const { context, callee } = on;
  const hasBody = on.rules.has("body");
  const isProtected = callee.access === "protected";
  if ((owner.abstract || isProtected) && noSubclass && !hasBody) {
    return new Skip("not-constructible", `only a subclass could call it, and ${noSubclass.reason}`);
  }
  const copies = isCopyConstructor(callee);
  const takesConst = callee.parameters.some(
    ({ type }) => type.kind === "reference" && type.to.const,
  );
  if (copies && callee.implicit && (owner.abstract || !takesConst || !can(context, "copy", owner)))
    return new Skip("not-copyable", "it cannot be copied");
  const signatures = planSignatures(on);
  if (signatures instanceof Skip) return signatures;

  const variants = signatures.variants.map((signature) => planVariant(on, owner, signature));
  return collectVariants(variants, signatures.dropped);
}

function planVariant(on: Call, owner: ClassDecl, signature: Signature): Callable | Skip {
  const { context, callee, rules } = on;
  const { parameters, direct, counts, output, setup, returned } = signature;
  if (output || returned.length > 0 || parameters.some(({ inOut }) => inOut))
    return new Skip(
      "unsupported-type",
      "a constructor cannot return the new value of an in/out parameter",
    );
  const [copies, isProtected] = [isCopyConstructor(callee), callee.access === "protected"];
  const mayConvert =
    !copies &&
    !isProtected &&
    !owner.abstract &&
    !callee.explicit &&
    rules.get("implicit_conversions") !== false;
  const target = {
    kind: "constructor",
    owner,
    arguments: signature.arguments,
    direct,
    isProtected,
  } as const;
  const policy = {
    ...keptByObject({ kind: copies ? "copies" : "constructs", owner }, parameters),
    counts,
    convertsImplicitly: mayConvert && converts(signature, on.described.yields),
  };
  const callable: Callable = {
    name: "__init__",
    role: "constructor",
    parameters,
    result: voidType,
    target,
    policy,
  };
  const invocation = call(
    `made.${isProtected ? "construct_subclass" : "construct"}`,
    ...signature.arguments,
  );
  const built = withBody(on, { callable, invocation, setup, constructs: owner });
  if (built instanceof Skip) return built;
  const bare = declaredCall(callee, signature);
  const probed = setup
    ? { ...callable, parameters: bare.parameters, target: { ...target, arguments: bare.arguments } }
    : callable;
  const checked = rules.has("body") ? callable : verified(context, probed);
  return checked instanceof Skip ? checked : withOwnership(on, built ?? { callable, items: [] });
}

function converts({ parameters: [first, ...rest] }: Signature, yields: boolean): boolean {
  if (!first || first.isRange || rest.some((parameter) => !parameter.default)) return false;
  // Such a conversion could win a value from another function's overload.
  if (yields && !("decl" in first.shape)) return false;
  // Merely trying an overload must not take an object away.
  return !contains(first.shape, ({ kind }) => kind === "unique");
}
