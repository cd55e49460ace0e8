/** Plans a class's constructors: declared, inherited, implicit, and an aggregate's. */
import type { ClassDecl, FunctionDecl } from "../model/declarations.ts";
import { functionsOf, isCopyConstructor, isFromLibrary } from "../model/lookup.ts";
import { parametersKey } from "../model/spell.ts";
import { voidType } from "../model/types.ts";
import { can } from "./abilities.ts";
import { planAggregate } from "./aggregates.ts";
import { collectVariants, verified, type Planned } from "./callables.ts";
import { docOf, type Context } from "./context.ts";
import { nameOf } from "./ledger.ts";
import { argumentPolicy } from "./lifetimes.ts";
import { excluded } from "./leftovers.ts";
import type { Callable, PythonPath } from "./plan.ts";
import { contains } from "./shapes.ts";
import { planSignatures, type Signature } from "./signatures.ts";
import { Skip } from "./skip.ts";

export function constructorsOf(owner: ClassDecl): FunctionDecl[] {
  const own = functionsOf(owner).filter(({ role }) => role === "constructor");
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
  const aggregate = planAggregate(context, owner);
  const callables: Callable[] = aggregate ? [aggregate] : [];
  let copyable = false;
  for (const callee of constructorsOf(owner)) {
    const [first] = callee.parameters;
    const moves =
      isCopyConstructor(callee) && first?.type.kind === "reference" && first.type.rvalue;
    const isCovered =
      callee.implicit && !first && aggregate?.parameters.every((parameter) => parameter.default);
    // An exception that has no other constructor takes a message instead, as Python's own do.
    const isUnwanted = isException && callee.implicit && isCopyConstructor(callee);
    if (callee.access === "private" || moves || isCovered || isUnwanted) continue;
    const subject = { decl: callee, owner };
    const planned = context.selection.isExcluded(callee, nameOf(subject))
      ? excluded
      : planConstructor(context, callee, owner, noSubclass);
    const hasRow =
      !callee.implicit &&
      !isFromLibrary(callee) &&
      (callee.access === "public" || !(planned instanceof Skip));
    if (planned instanceof Skip) {
      if (hasRow) context.ledger.skipped(subject, planned);
      continue;
    }
    if (hasRow) context.ledger.bound(subject, [...path, "__init__"], planned.note);
    callables.push(...planned.callables);
    copyable ||= isCopyConstructor(callee) && callee.access === "public";
  }
  return { callables, copyable };
}

function planConstructor(
  context: Context,
  callee: FunctionDecl,
  owner: ClassDecl,
  noSubclass: Skip | undefined,
): Planned | Skip {
  const isProtected = callee.access === "protected";
  if ((owner.abstract || isProtected) && noSubclass) {
    return new Skip("not-constructible", `only a subclass could call it, and ${noSubclass.reason}`);
  }
  const copies = isCopyConstructor(callee);
  const takesConst = callee.parameters.some(
    ({ type }) => type.kind === "reference" && type.to.const,
  );
  if (copies && callee.implicit && (owner.abstract || !takesConst || !can(context, "copy", owner)))
    return new Skip("not-copyable", "it cannot be copied");
  const named = callee.implicit
    ? {
        ...callee,
        parameters: callee.parameters.map((parameter) => ({ ...parameter, name: "other" })),
      }
    : callee;
  const signatures = planSignatures(context, named, true);
  if (signatures instanceof Skip) return signatures;

  const variants = signatures.variants.map((signature) => {
    const { parameters, direct, counts, output } = signature;
    if (output || parameters.some(({ inOut }) => inOut)) {
      return new Skip(
        "unsupported-type",
        "a constructor cannot return the new value of an in/out parameter",
      );
    }
    return verified(context, {
      name: "__init__",
      role: "constructor",
      parameters,
      result: voidType,
      target: { kind: "constructor", owner, arguments: signature.arguments, direct, isProtected },
      policy: {
        ...argumentPolicy({ kind: copies ? "copies" : "constructs", owner }, parameters),
        counts,
        convertsImplicitly:
          !copies && !isProtected && !owner.abstract && !callee.explicit && converts(signature),
      },
      doc: docOf(context, callee),
    });
  });
  return collectVariants(variants, signatures.dropped);
}

function converts({ parameters: [first, ...rest] }: Signature): boolean {
  if (!first || first.isRange || rest.some((parameter) => !parameter.default)) return false;
  // Merely trying an overload must not take an object away.
  return !contains(first.shape, ({ kind }) => kind === "unique");
}
