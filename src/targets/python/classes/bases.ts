/** Chooses a class's Python bases. */
import { exceptionKindOf } from "../../../api/exceptions.ts";
import { quotedList } from "../../../diagnostics/suggest.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import { isFromLibrary } from "../../../model/lookup.ts";
import { qualifiedName } from "../../../model/spell.ts";
import { noted, type Finding } from "../../../report/findings.ts";
import { Skip } from "../../../report/skip.ts";
import type { Context } from "../plan/context.ts";

/** The built-in that a class derives from in Python, if it is an exception. */
export function builtinExceptionOf(context: Context, decl: ClassDecl): string | undefined {
  return exceptionKindOf(context, decl, (base) => context.foreign.get(base)?.exception);
}

/** Where a class can have one base only, it gets the members of the others, and still passes for them. */
export function mergedBasesNote(
  context: Context,
  decl: ClassDecl,
  bases: readonly ClassDecl[],
): Finding[] {
  const { name, capabilities } = context.options.backend;
  if (capabilities.severalBases || bases.length < 2 || builtinExceptionOf(context, decl)) return [];
  const merged = quotedList(bases.slice(1).map(qualifiedName));
  const reason = `a ${name} class has one base, so it has the members of ${merged} as its own`;
  return [noted({ decl }, new Skip("merged-base", reason))];
}

/** For each bound class, the nearest bound classes above it that Python can put in one order. */
export function chooseBases({ bound, ask }: Context): Map<ClassDecl, ClassDecl[]> {
  const chosen = new Map<ClassDecl, ClassDecl[]>();
  /** Python's method resolution order of each class so far. */
  const orders = new Map<ClassDecl, readonly ClassDecl[]>();
  const orderOf = (decl: ClassDecl): readonly ClassDecl[] => orders.get(decl) ?? [];
  const nearest = (derived: ClassDecl): ClassDecl[] =>
    derived.bases
      .filter(({ access }) => access === "public")
      .flatMap((base) => (orders.has(base.decl) ? [base.decl] : nearest(base.decl)));
  for (const decl of bound.keys()) {
    if (decl.kind !== "class" || isFromLibrary(decl)) continue;
    const usable = [...new Set(nearest(decl))].filter(
      (base) => !ask({ kind: "is-base", derived: decl, base }),
    );
    let bases: ClassDecl[] = [];
    let order: readonly ClassDecl[] = [];
    for (const base of usable) {
      const isImplied = usable.some((other) => other !== base && orderOf(other).includes(base));
      const merged = isImplied
        ? undefined
        : merge([...[...bases, base].map(orderOf), [...bases, base]]);
      if (merged) [bases, order] = [[...bases, base], merged];
    }
    orders.set(decl, [decl, ...order]);
    chosen.set(decl, bases);
  }
  return chosen;
}

/** The C3 merge, which is undefined where Python would refuse the class. */
function merge(orders: readonly (readonly ClassDecl[])[]): ClassDecl[] | undefined {
  const left = orders.filter((order) => order.length > 0);
  if (left.length === 0) return [];
  const next = left
    .map(([head]) => head)
    .find((head) => head && left.every((order) => !order.includes(head, 1)));
  const rest = next && merge(left.map((order) => order.filter((decl) => decl !== next)));
  return rest && [next, ...rest];
}
