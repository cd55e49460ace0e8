/** Writes a template that takes a subscript, as an object of a class that only type checkers have. */
import type { Callable } from "../plan/plan-callables.ts";
import type { PlannedTemplate, TemplateArgument, TemplateInstance } from "../plan/subscripts.ts";
import { signatureOf } from "../typing/signatures.ts";
import { union } from "../typing/types.ts";
import { functions, shared, variable, type Scope } from "./members.ts";
import { spaced, suite } from "./text.ts";

const overlaps = ["overload-overlap", "overload-cannot-match", "misc"];

/** `callables` are those of the scope, of which a function template can still be called. */
function template(
  scope: Scope,
  { name, instances }: PlannedTemplate,
  callables: readonly Callable[],
): string[] {
  const { types } = scope;
  const typeOf = (each: TemplateArgument): string => {
    if (each.kind === "literal") return `${types.standard("typing.Literal")}[${each.text}]`;
    return `${types.standard("type")}[${each.kind === "bound" ? types.namer.bound(each.decl) : types.standard(each.text)}]`;
  };
  const resultOf = ({ target }: TemplateInstance): string => {
    if ("kind" in target) return `${types.standard("type")}[${types.namer.bound(target)}]`;
    const results = target.map((callable) => signatureOf(types, callable).result);
    return `${types.standard("collections.abc.Callable")}[..., ${union(...results)}]`;
  };
  // To a type checker a bool is an int, and an int a float.
  const width = (key: string): number =>
    ["float", "int"].filter((each) => key.includes(`[${each}]`)).length +
    Number(key.includes("[float]"));
  const forms = [
    ...instances
      .flatMap((instance) =>
        instance.keys.map(
          (key) => [types.together(key.map(typeOf)) ?? "", resultOf(instance)] as const,
        ),
      )
      .toSorted(([a], [b]) => width(a) - width(b)),
    [types.standard("str"), types.standard("typing.Any")],
  ];
  const getters = forms.flatMap(([key, result]) => [
    ...(forms.length > 1 ? [`@${types.standard("typing.overload")}`] : []),
    ...suite(`def __getitem__(self, key: ${key}, /) -> ${result}`, [], overlaps),
  ]);
  const calls = callables
    .filter((each) => each.name === name)
    .map((each): Callable => ({ ...each, name: "__call__", role: "method" }));
  const inside = { ...scope, isClass: true, inherits: () => false };
  const own = `_${name}_template`;
  return [
    `@${types.standard("typing.type_check_only")}`,
    ...suite(`class ${own}`, spaced([getters, ...functions(inside, calls)])),
    "",
    ...variable(scope, name, shared(scope, own, true)),
  ];
}

/** The functions of a scope, and its templates in place of theirs. */
export function functionsAndTemplates(
  scope: Scope,
  callables: readonly Callable[],
  templates: readonly PlannedTemplate[] = [],
): string[][] {
  const plain = callables.filter(({ name }) => !templates.some((each) => each.name === name));
  return [...functions(scope, plain), ...templates.map((each) => template(scope, each, callables))];
}
