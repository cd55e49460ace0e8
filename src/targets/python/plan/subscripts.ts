/** Templates that take a subscript in Python: `Pot[int]`, and `read[int]()` where only the results differ. */
import { conditionsOfTypes } from "../../../api/lookup.ts";
import { groupBy } from "../../../collections.ts";
import type { ClassDecl, EnumDecl, FunctionDecl, Scope } from "../../../model/declarations.ts";
import { enclosingScopes, innerScope, membersNamed } from "../../../model/lookup.ts";
import { qualify } from "../../../model/qualify.ts";
import { bareName, describeType, templateName, typeKey } from "../../../model/spell.ts";
import { typeOf } from "../../../model/types.ts";
import { orderOverloads } from "../calls/overloads.ts";
import { Claims } from "./claims.ts";
import type { Context } from "./context.ts";
import { pythonName } from "./names.ts";
import type { Callable } from "./plan-callables.ts";
import type { PythonPath } from "./plan-common.ts";

/** How Python writes a template argument, where it can. */
export type TemplateArgument =
  | { readonly kind: "builtin" | "literal"; readonly text: string }
  | { readonly kind: "bound"; readonly text: string; readonly decl: ClassDecl | EnumDecl };

export interface TemplateInstance {
  /** The arguments as C++ writes them. */
  readonly spelled: string;
  /** The subscripts that mean it, each of which means no other instance. */
  readonly keys: readonly (readonly TemplateArgument[])[];
  readonly target: ClassDecl | readonly Callable[];
}

export interface PlannedTemplate {
  readonly name: string;
  readonly instances: readonly TemplateInstance[];
}

/** For each built-in, the C++ types that it stands for. Of several instances, it means the earliest. */
const builtins = Object.entries({
  int: /^(std::)?(u?int\d+_t|size_t|ptrdiff_t|(un)?signed( .*)?|short|int|long( long)?)$/,
  float: /^(float|double|long double)$/,
  bool: /^bool$/,
  str: /^(std::w?string(_view)?|const char ?\*|char)$/,
});
const preferred = /^(int|double|std::string)$/;

function argumentOf(
  { bound, foreign }: Context,
  spelled: string,
  scope: Scope,
): TemplateArgument | undefined {
  const [name] = builtins.find(([, types]) => types.test(spelled)) ?? [];
  if (name) return { kind: "builtin", text: name };
  const literal =
    { true: "True", false: "False" }[spelled] ?? /^-?\d+(?=[UL]*$)/.exec(spelled)?.[0];
  if (literal) return { kind: "literal", text: literal };
  const decl = /^[\w:]+$/.test(spelled) ? typeNamed(qualify(spelled, scope), scope) : undefined;
  const path = decl && !foreign.has(decl) ? bound.get(decl) : undefined;
  return decl && path && { kind: "bound", text: path.join("."), decl };
}

function typeNamed(name: string, scope: Scope): ClassDecl | EnumDecl | undefined {
  const parts = name.split("::").filter(Boolean);
  const last = parts.pop() ?? "";
  const outer = parts.reduce<Scope | undefined>(
    (found, part) => found && innerScope(found, part),
    enclosingScopes(scope).at(-1),
  );
  return (outer ? membersNamed(outer, last) : [])
    .map((each) => (each.kind === "alias" && "decl" in each.type ? each.type.decl : each))
    .find((each) => each.kind === "class" || each.kind === "enum");
}

interface Found {
  readonly spelled: readonly string[];
  readonly scope: Scope;
  readonly target: TemplateInstance["target"];
}

function templateOf(context: Context, name: string, found: readonly Found[]): PlannedTemplate {
  const rank = ({ spelled }: Found): number =>
    -spelled.filter((each) => preferred.test(each)).length;
  const all = found
    .toSorted((a, b) => rank(a) - rank(b))
    .map((each) => ({
      ...each,
      python: each.spelled.map((one) => argumentOf(context, one, each.scope)),
    }));
  const textOf = (key: readonly (TemplateArgument | undefined)[]): string =>
    key.map((each) => each?.text).join();
  const taken = new Set<string>();
  const instances = all.map(({ spelled, python, target }) => {
    // Arguments at the end may be left out, where that leaves no doubt.
    const keys = python
      .map((_, index) => python.slice(0, python.length - index))
      .filter(
        (key, index) =>
          index === 0 ||
          all.every(
            (other) =>
              textOf(other.python) === textOf(python) ||
              textOf(other.python.slice(0, key.length)) !== textOf(key),
          ),
      )
      .filter((key) => key.every((each) => each !== undefined))
      .filter((key) => !taken.has(textOf(key)));
    for (const key of keys) taken.add(textOf(key));
    return { spelled: spelled.join(", "), keys, target };
  });
  return { name, instances };
}

/** The class templates whose instances stand at `path`, under the names that are still free there. */
export function classTemplatesAt(
  context: Context,
  claims: Claims,
  path: PythonPath,
  instances: readonly ClassDecl[],
): PlannedTemplate[] {
  const plain = instances.filter(
    (decl) => conditionsOfTypes(context.api.types, [typeOf(decl)]).length === 0,
  );
  return [...groupBy(plain, templateName).values()].flatMap((same) => {
    const [first] = same;
    const name = pythonName(first ? bareName(first) : "");
    if (!first || !claims.isFree([...path, name]) || claims.claim([...path, name], first))
      return [];
    const found = same.map((decl) => ({
      spelled: decl.template?.arguments.map(describeType) ?? [],
      scope: decl.parent,
      target: decl,
    }));
    return templateOf(context, name, found);
  });
}

/** The function templates that have instances which no call could tell apart. */
export function functionTemplatesAmong(
  context: Context,
  instances: ReadonlyMap<FunctionDecl, readonly Callable[]>,
): PlannedTemplate[] {
  const seenAs = ({ parameters }: Callable): string =>
    parameters.map(({ type }) => typeKey(type)).join();
  return [...groupBy(instances, ([, [first]]) => first?.name ?? "")].flatMap(([name, same]) => {
    const callables = same.flatMap(([, each]) => each);
    const signatures = same.flatMap(([, [first]]) => (first ? seenAs(first) : []));
    const isPlain = callables.every(
      ({ conditions, attributes }) => !conditions?.length && !attributes,
    );
    if (!isPlain || name.startsWith("__") || new Set(signatures).size === signatures.length)
      return [];
    const found = [...groupBy(same, ([decl]) => decl.template?.arguments.join()).values()].flatMap(
      (overloads) =>
        overloads.slice(0, 1).map(([decl]) => ({
          spelled: decl.template?.arguments ?? [],
          scope: decl.parent,
          target: orderOverloads(overloads.flatMap(([, each]) => each)),
        })),
    );
    return templateOf(context, name, found);
  });
}
