/** The objects of C libraries: which functions make and end them, and which become their methods. */
import { groupBy } from "../collections.ts";
import type { ClassDecl, FunctionDecl } from "../model/declarations.ts";
import { allNamespaces, functionsOf } from "../model/lookup.ts";
import type { Model } from "../model/model.ts";
import { qualifiedName } from "../model/spell.ts";
import { hasWord, wordsIn } from "../model/tokens.ts";
import { pointeeOf } from "../model/types.ts";
import type { Verdict } from "../rules/usage.ts";
import type { Selection } from "../select/index.ts";
import { wildcardMatcher } from "../spec/patterns.ts";
import { choicesOf } from "../spec/rules/rule.ts";
import type { Closers, TypeTable } from "./api-types.ts";
import { linkedAs } from "./lookup.ts";

function takesFirst({ role, parameters: [first], variadic }: FunctionDecl): ClassDecl | undefined {
  return role === "free" && first && !variadic ? pointeeOf(first.type) : undefined;
}

function takesOnly(callee: FunctionDecl): ClassDecl | undefined {
  const isAlone = callee.parameters.slice(1).every((each) => each.default !== undefined);
  return isAlone ? takesFirst(callee) : undefined;
}

export function closersOf(model: Model, { rules, handles }: Selection): Map<ClassDecl, Closers> {
  const isRuled = choicesOf(rules.all, "destroy").length > 0;
  if (!isRuled && handles.size === 0) return new Map();
  const functions = [...allNamespaces(model.global)].flatMap(functionsOf);
  const closers = new Map<ClassDecl, Closers>();
  for (const [decl, taking] of groupBy(functions, takesOnly)) {
    if (!decl) continue;
    const stated = rules.of({ decl }).get("destroy");
    const named = stated?.flatMap((name) => taking.filter((each) => isCalled(each, name)));
    const found = named ?? (handles.has(decl) ? closersByName(decl, taking) : []);
    if (found.length > 0) closers.set(decl, { functions: found, collecting: named?.[0] });
  }
  return closers;
}

export function isCalled(callee: FunctionDecl, name: string): boolean {
  return `::${qualifiedName(callee)}`.endsWith(`::${name.replace(/^::/, "")}`);
}

/** `tally_free` and `free_tally`, but not `tally_free_cache`. A handle may outlast `close` if it has a `free`. */
function closersByName(decl: ClassDecl, taking: readonly FunctionDecl[]): FunctionDecl[] {
  const own = wordsIn(decl.name).join("");
  const withVerb = (verb: RegExp): FunctionDecl[] =>
    taking.filter(({ name, parameters: [first] }) => {
      const words = wordsIn(name.replace(/_v\d+$/, ""));
      const at = words.findLastIndex((word) => verb.test(word));
      const [before, after] = [words[at - 1] ?? "", words.slice(at + 1).join("")];
      const isConst = first?.type.kind === "pointer" && first.type.to.const === true;
      // In `pool_cache_free(pool)`, it is the cache that ends.
      const namesIt = after ? own.includes(after) : at <= 1 || own.includes(before);
      return at >= 0 && namesIt && !isConst;
    });
  const freeing = withVerb(/^(free|destroy|delete|finalize)$/);
  return freeing.length > 0 ? freeing : withVerb(/^close$/);
}

const copying = /(clone|copy|dup|duplicate)$/;
const making = /(alloc|allocate|compile|connect|create|init|make|^new|open|prepare)$/;

export function isCopying({ name }: FunctionDecl): boolean {
  return hasWord(name, copying);
}

/** Whether the object of this class that a function hands out is a new one, by the function's name. */
export function makesNew({ name, parameters }: FunctionDecl, decl: ClassDecl): boolean {
  if (hasWord(name, /^(get|find|is|last|next|peek)$/)) return false;
  // A node that is made under another belongs to that one.
  const hasRelative = parameters.some(({ type }) => pointeeOf(type) === decl);
  return hasWord(name, copying) || (hasWord(name, making) && !hasRelative);
}

export function methodOwner(
  { rules }: Selection,
  types: TypeTable,
  callee: FunctionDecl,
): ClassDecl | undefined {
  const decl = callee.operator === undefined ? takesFirst(callee) : undefined;
  if (!decl || !types.objects.has(decl) || linkedAs(types, decl)) return undefined;
  const chosen = rules.of({ decl }).get("methods") ?? false;
  const isMethod =
    typeof chosen === "boolean"
      ? chosen
      : chosen.some((pattern) => wildcardMatcher(pattern).test(callee.name));
  return isMethod ? decl : undefined;
}

/** Whether each function that `destroy` names is there. */
export function closerVerdicts({ rules }: Selection, types: TypeTable, decl: ClassDecl): Verdict[] {
  const choice = rules.of({ decl }).choice("destroy");
  const found = types.closers.get(decl)?.functions ?? [];
  const missing = choice?.value.find((name) => !found.some((each) => isCalled(each, name)));
  const objection =
    missing &&
    `\`${qualifiedName(decl)}\`: there is no function \`${missing}\` that takes just a pointer to it`;
  return choice ? [{ choice, objection }] : [];
}
