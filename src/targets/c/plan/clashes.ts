/** Finds the C names that are wanted twice, so that the plan can be made again without them. */
import { groupBy } from "../../../collections.ts";
import type { Finding } from "../../../report/findings.ts";
import { Skip } from "../../../report/skip.ts";
import type { Clashes, Context, Sources } from "./context.ts";
import { coreNames } from "./names.ts";
import { namesOf } from "./outcomes.ts";
import type { CFunction, Contents, Entry } from "./plan.ts";

export const noClashes: Clashes = { taken: new Map(), ambiguous: new Map() };

interface Wish {
  readonly name: string;
  readonly by: string;
  /** No declaration gives the name, and so no rule could change it. */
  readonly isFixed: boolean;
}

export function functionsIn({ structs, classes, functions }: Contents): CFunction[] {
  return [...[...structs, ...classes].flatMap((each) => each.functions), ...functions];
}

/** Undefined where the plan has no new clash. */
export function furtherClashes(context: Context, contents: Contents): Clashes | undefined {
  const { taken, ambiguous } = context.clashes;
  const more = { taken: new Map(taken), ambiguous: new Map(ambiguous) };
  for (const [name, wishes] of groupBy(wishesIn(context, contents), (wish) => wish.name)) {
    const isDeclared = isInHeaders(context, name);
    if (wishes.length < 2 && !isDeclared) continue;
    const rivals = [
      ...new Set([...wishes.map(({ by }) => by), ...(isDeclared ? ["the headers"] : [])]),
    ];
    const reason = `the C name \`${name}\` is wanted by ${rivals.length > 1 ? rivals.join(" and ") : `overloads of ${rivals.join()}`}`;
    const skip = taken.get(name) ?? new Skip("name-clash", reason);
    more.taken.set(name, skip);
    if (isDeclared || wishes.filter(({ isFixed }) => isFixed).length > 1)
      more.ambiguous.set(name, skip);
  }
  return more.taken.size + more.ambiguous.size > taken.size + ambiguous.size ? more : undefined;
}

/** Nothing can give way where the headers have a name that every module needs. */
export function coreClashes(context: Sources): Finding[] {
  const { module } = context.options;
  const { functions, types } = coreNames(module);
  return [...functions, ...types]
    .filter((name) => isInHeaders(context, name))
    .map((name) => ({
      kind: "error",
      problem: {
        code: "name-clash",
        message: `the headers declare \`${name}\`, which the C API of a module \`${module}\` needs for itself`,
        hint: "give the module another name",
      },
    }));
}

function isInHeaders({ api, ask }: Sources, name: string): boolean {
  return api.model.words.has(name) && !ask({ kind: "is-declared", name });
}

function wishesIn({ options }: Sources, { enums, structs, classes, functions }: Contents): Wish[] {
  const wish = (entry: Entry, isFixed = false, names = [entry.c]): Wish[] =>
    names.map((name) => ({ name, by: `\`${entry.cpp}\``, isFixed }));
  const wishes = (all: readonly CFunction[], isFixed = false): Wish[] =>
    all.flatMap((each) => wish(each, isFixed, namesOf(each)));
  const guard = `${options.module.toUpperCase()}_C_H`;
  const core = [...Object.values(coreNames(options.module)).flat(), guard];
  return [
    ...core.map((name) => ({ name, by: "the C API itself", isFixed: true })),
    ...enums
      .flatMap((each) => [...(each.c ? [each] : []), ...each.values])
      .flatMap((each) => wish(each)),
    ...structs.flatMap((each) => [...wish(each), ...wishes(each.functions)]),
    ...classes.flatMap((each) => {
      const isStandard = each.kind !== "class" && each.kind !== "exception";
      return [
        ...wish(each, isStandard),
        ...wish(each, true, [`${each.c}_cast`]),
        ...wishes(each.functions, isStandard),
      ];
    }),
    ...wishes(functions),
  ];
}
