/** Writes functions, properties, aliases and enums, in a module or in a class. */
import { groupBy } from "../../../collections.ts";
import type { Callable, Property } from "../plan/plan-callables.ts";
import type { Attributes } from "../plan/plan-common.ts";
import type { Alias, PlannedEnum } from "../plan/plan.ts";
import { nameOf } from "../typing/modules.ts";
import { parameterOf, propertyType, spellParameter } from "../typing/signatures.ts";
import { PythonTypes } from "../typing/types.ts";
import { overlapCodes, overloadsOf } from "./overloads.ts";
import { allowing, docstring, quoted, spaced, suite } from "./text.ts";

export interface Scope {
  readonly types: PythonTypes;
  readonly isClass: boolean;
  /** Whether a base has this name. In C++ a member may hide a base's with any other. */
  readonly inherits: (name: string) => boolean;
}

const hiding = ["override", "assignment", "misc"];

function hides({ inherits }: Scope, name: string): string[] {
  return name !== "__init__" && inherits(name) ? hiding : [];
}

/** mypy wants `+=` and the reflected `+` to agree with `+`. */
const pairedOperator = /^__[ir]?(add|sub|mul|truediv|mod|and|or|xor|lshift|rshift|[lg][te])__$/;

export function functions(scope: Scope, callables: readonly Callable[]): string[][] {
  const { types } = scope;
  return [...groupBy(callables, ({ name }) => name)].map(([name, group]) => {
    const overloads = overloadsOf(types, group);
    // An expression library's `==` builds an object, where that of `object` gives a `bool`.
    const buildsEquation =
      /^__(eq|ne)__$/.test(name) &&
      overloads.some(({ result }) => result !== types.standard("bool"));
    const ofGroup = [
      ...hides(scope, name),
      ...(pairedOperator.test(name) ? ["misc"] : []),
      ...(buildsEquation ? ["override"] : []),
    ];
    return overloads.flatMap((overload, index) => {
      const { callable, parameters, result } = overload;
      const { role, policy, selfStubType, doc } = callable;
      const decorators = [
        ...(overloads.length > 1 ? [types.standard("typing.overload")] : []),
        ...(role === "static" || role === "class" ? [types.standard(`${role}method`)] : []),
        ...deprecation(scope, policy.warning),
      ];
      const self = selfStubType ? `self: ${types.namer.written(selfStubType)}` : "self";
      const first = role === "class" ? ["cls"] : role === "static" || !scope.isClass ? [] : [self];
      const list = [...first, ...parameters.map(spellParameter)].join(", ");
      return [
        ...decorators.map((each, line) => allowing(`@${each}`, index + line === 0 ? ofGroup : [])),
        ...suite(
          `def ${name}(${list}) -> ${role === "constructor" ? "None" : result}`,
          docstring(doc),
          [...ofGroup, ...overlapCodes(overload, overloads)],
        ),
      ];
    });
  });
}

function deprecation({ types }: Scope, warning: string | undefined): string[] {
  return warning ? [`${types.standard("typing_extensions.deprecated")}(${quoted(warning)})`] : [];
}

export function variable(scope: Scope, name: string, type: string, doc?: string): string[] {
  return [allowing(`${name}: ${type}`, hides(scope, name)), ...docstring(doc)];
}

/** A class's constant is no `Final`, since a derived class may have one of the same name. */
export function shared({ types, isClass }: Scope, type: string, isConstant: boolean): string {
  const wrapper = isClass ? "typing.ClassVar" : isConstant && "typing.Final";
  return wrapper ? `${types.standard(wrapper)}[${type}]` : type;
}

export function property(scope: Scope, planned: Property): string[] {
  const { name, kind, getter, setter, doc, stubType, number } = planned;
  const { types } = scope;
  const type = propertyType(types, planned);
  if (kind === "variable" || kind === "constant") {
    // A rule's type need not admit the number.
    const assigned = number === undefined || stubType ? "" : ` = ${String(number)}`;
    return variable(scope, name, `${shared(scope, type, !setter)}${assigned}`, doc);
  }
  const [value] = setter?.parameters ?? [];
  const taken = value && !stubType ? parameterOf(types, value).type : type;
  if (!getter || (setter && taken === type)) return variable(scope, name, type, doc);
  const allowed = hides(scope, name);
  return [
    allowing(`@${types.standard("property")}`, allowed),
    ...suite(`def ${name}(self) -> ${type}`, docstring(doc), allowed),
    ...(setter
      ? [
          allowing(`@${name}.setter`, allowed),
          ...suite(`def ${name}(self, value: ${taken}) -> None`, [], allowed),
        ]
      : []),
  ];
}

export function alias(scope: Scope, { name, target }: Alias): string[] {
  const { types } = scope;
  const marker = types.standard("typing_extensions.TypeAlias");
  return variable(scope, name, `${marker} = ${types.namer.bound(target)}`);
}

export function attributes(scope: Scope, values: Attributes = {}): string[][] {
  return Object.keys(values)
    .filter((name) => /^(?!__)[A-Za-z_]\w*$/.test(name))
    .map((name) => variable(scope, name, shared(scope, scope.types.standard("str"), false)));
}

/** `inside` is the enum's own scope. `taken` are the names that its values cannot be exported to. */
export function enumeration(
  around: Scope,
  inside: Scope,
  planned: PlannedEnum,
  taken: Set<string>,
): string[][] {
  const { decl, values, doc, isInteger, exportsValues, operators } = planned;
  const name = nameOf(planned);
  const has = (method: string): boolean => operators.some((each) => each.name === method);
  const testsBits = !isInteger && has("__and__") && !has("__bool__");
  const byNumber = groupBy(values, ({ number }) => number);
  // Only a name makes an alias. To Pyright the same number again is one more member.
  const assigned = (value: PlannedEnum["values"][number]): string => {
    const [first = value] = byNumber.get(value.number) ?? [];
    return first === value ? String(value.number) : first.name;
  };
  const body = [
    docstring(doc),
    [`_value_: ${inside.types.standard("int")}`],
    ...values.map((value) => [
      allowing(`${value.name} = ${assigned(value)}`, hides(inside, value.name)),
      ...docstring(value.doc),
    ]),
    ...attributes(inside, planned.attributes),
    ...functions(inside, operators),
    ...(testsBits ? [suite(`def __bool__(self) -> ${inside.types.standard("bool")}`, [], [])] : []),
  ];
  const base = around.types.standard(isInteger ? "enum.IntEnum" : "enum.Enum");
  const exported = exportsValues ? values.filter((value) => !taken.has(value.name)) : [];
  for (const value of exported) taken.add(value.name);
  const allowed = [...hides(around, name), ...(values.length === 0 ? ["misc"] : [])];
  return [
    suite(`class ${name}(${base})`, spaced(body), allowed),
    ...exported.map((value) =>
      variable(around, value.name, shared(around, around.types.namer.bound(decl), true)),
    ),
  ];
}
