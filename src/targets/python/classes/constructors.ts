/** Plans a class's constructors: declared, inherited, implicit, and an aggregate's. */
import { can, partFreedTwice } from "../../../api/abilities.ts";
import { argumentPolicy } from "../../../api/lifetimes.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import { call } from "../../../model/expression.ts";
import { declaredConstructors, isCopyConstructor, isFromLibrary } from "../../../model/lookup.ts";
import { parametersKey, qualifiedName } from "../../../model/spell.ts";
import { typeOf, voidType } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import type { Call } from "../calls/arguments.ts";
import { withBody } from "../calls/bodies.ts";
import { collectVariants, type Planned } from "../calls/callables.ts";
import { callOf } from "../calls/calls.ts";
import { withOwnership } from "../calls/ownership.ts";
import { declaredCall, planSignatures, type Signature } from "../calls/signatures.ts";
import { inEachStyle } from "../calls/styles.ts";
import { verified } from "../calls/synthetic-functions.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import { contains } from "../values/shapes.ts";
import { planAggregate } from "./aggregates.ts";

export function constructorsOf(owner: ClassDecl): FunctionDecl[] {
  const own = declaredConstructors(owner);
  const declared = new Set(own.map(parametersKey));
  const inherited = owner.inheritsConstructors
    ? owner.bases.flatMap((base) => constructorsOf(base.decl))
    : [];
  return [
    ...own,
    ...inherited.filter(
      (callee) => !isCopyConstructor(callee) && !declared.has(parametersKey(callee)),
    ),
  ];
}

export interface Constructors {
  readonly callables: readonly Callable[];
  readonly copyable: boolean;
}

/** `noSubclass` says why Python cannot subclass it, which an abstract class or a protected constructor needs. */
export function planConstructors(
  context: Context,
  owner: ClassDecl,
  path: PythonPath,
  noSubclass: Skip | undefined,
  isException: boolean,
): Constructors {
  const aggregates = planAggregate(context, owner);
  const [aggregate] = aggregates;
  const added = (context.selection.added.get(owner) ?? [])
    .filter((decl) => decl.kind === "function")
    .filter(({ role }) => role === "constructor");
  const callables: Callable[] = [];
  let copyable = false;
  for (const callee of [...added, ...constructorsOf(owner)]) {
    const [first] = callee.parameters;
    const moves =
      isCopyConstructor(callee) && first?.type.kind === "reference" && first.type.rvalue;
    const isCovered =
      callee.implicit && !first && aggregate?.parameters.every((parameter) => parameter.default);
    // An exception that has no other constructor takes a message instead, as Python's own do.
    const isUnwanted = isException && callee.implicit && isCopyConstructor(callee);
    if (callee.access === "private" || moves || isCovered || isUnwanted) continue;
    const hazard = callee.implicit && isCopyConstructor(callee) ? copyHazard(owner) : undefined;
    if (hazard && !copyable && !owner.abstract) context.ledger.note({ decl: owner }, hazard);
    if (hazard) continue;
    const subject = { decl: callee, owner };
    const planned =
      context.selection.exclusion(subject) ??
      inEachStyle(context, subject, (within, options) => {
        const named =
          callee.implicit && first
            ? { ...callee, parameters: [{ ...first, name: "other" }] }
            : callee;
        const rules = options.rules ?? context.selection.rules.of(subject);
        const on = callOf(
          within,
          { decl: named, owner },
          { ...options, rules, reserved: rules.isEmpty ? ["self"] : ["self", "made"] },
        );
        return planConstructor(on, owner, noSubclass);
      });
    const hasRow =
      !callee.implicit &&
      !isFromLibrary(callee) &&
      (callee.access === "public" || !(planned instanceof Skip));
    if (planned instanceof Skip) {
      if (hasRow) context.ledger.skipped(subject, planned);
      continue;
    }
    if (hasRow)
      context.ledger.bound(subject, [...path, "__init__"], planned.note, planned.callables[0]);
    callables.push(...planned.callables);
    copyable ||= isCopyConstructor(callee) && callee.access === "public";
  }
  // An added constructor is tried before the aggregate's, which takes almost anything.
  const own = callables.splice(
    0,
    callables.filter(({ target }) => added.length > 0 && target.kind === "body").length,
  );
  return { callables: [...own, ...aggregates, ...callables], copyable };
}

function copyHazard(owner: ClassDecl): Skip | undefined {
  const part = partFreedTwice(typeOf(owner), "copy");
  if (!part) return undefined;
  const cause = `\`${qualifiedName(part)}\` has a pointer and a destructor, but no copy constructor`;
  return new Skip("unsafe-copy", `a copy might free the same memory again: ${cause}`);
}

function planConstructor(on: Call, owner: ClassDecl, noSubclass: Skip | undefined): Planned | Skip {
  const { context, callee } = on;
  const hasBody = on.rules.all.has("body");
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

  const variants = signatures.variants.map((signature) => {
    const { parameters, direct, counts, output, setup, returned } = signature;
    if (output || returned.length > 0 || parameters.some(({ inOut }) => inOut))
      return new Skip(
        "unsupported-type",
        "a constructor cannot return the new value of an in/out parameter",
      );
    const mayConvert =
      !copies &&
      !isProtected &&
      !owner.abstract &&
      !callee.explicit &&
      on.rules.all.get("implicit_conversions") !== false;
    const target = {
      kind: "constructor",
      owner,
      arguments: signature.arguments,
      direct,
      isProtected,
    } as const;
    const callable: Callable = {
      name: "__init__",
      role: "constructor",
      parameters,
      result: voidType,
      target,
      policy: {
        ...argumentPolicy({ kind: copies ? "copies" : "constructs", owner }, parameters),
        counts,
        convertsImplicitly: mayConvert && converts(signature),
      },
    };
    const invocation = call(
      `made.${isProtected ? "construct_subclass" : "construct"}`,
      ...signature.arguments,
    );
    const built = withBody(on, { callable, invocation, setup, constructs: owner });
    if (built instanceof Skip) return built;
    const bare = declaredCall(callee, signature);
    const probed = setup
      ? {
          ...callable,
          parameters: bare.parameters,
          target: { ...target, arguments: bare.arguments },
        }
      : callable;
    const checked = hasBody ? callable : verified(context, probed);
    return checked instanceof Skip ? checked : withOwnership(on, built ?? { callable, items: [] });
  });
  return collectVariants(variants, signatures.dropped);
}

function converts({ parameters: [first, ...rest] }: Signature): boolean {
  if (!first || first.isRange || rest.some((parameter) => !parameter.default)) return false;
  // Merely trying an overload must not take an object away.
  return !contains(first.shape, ({ kind }) => kind === "unique");
}
