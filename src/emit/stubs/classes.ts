/** Writes a class, with the members that the runtime gives it beside those of the plan. */
import type { ClassDecl } from "../../model/declarations.ts";
import type { Plan, PlannedClass } from "../../plan/plan.ts";
import { nameOf, type Contents, type Nested } from "../python/modules.ts";
import type { PythonTypes } from "../python/types.ts";
import * as members from "./members.ts";
import { memberNames } from "./modules.ts";
import { allowing, docstring, spaced, suite } from "./text.ts";

export class TypeWriter {
  constructor(
    private readonly contents: Contents,
    private readonly classOf: Plan["classOf"],
    private readonly typesWithin: (names: ReadonlySet<string>) => PythonTypes,
  ) {}

  /** `others` are the scope's functions, properties and aliases. */
  nested(
    scope: members.Scope,
    { classes, enums }: Nested,
    others: readonly { name: string }[],
  ): string[][] {
    const taken = new Set([
      ...[...classes, ...enums].map(nameOf),
      ...others.map(({ name }) => name),
    ]);
    return [
      ...enums.flatMap((planned) => {
        const names = new Set(planned.values.map(({ name }) => name));
        const inherits = (name: string): boolean =>
          /^(name|value)$/.test(name) || (planned.isInteger && integerMember.test(name));
        const inside = { types: this.typesWithin(names), isClass: true, inherits };
        return members.enumeration(scope, inside, planned, taken);
      }),
      ...classes.map((planned) => this.class(scope, planned)),
    ];
  }

  private ancestors({ bases }: PlannedClass): (PlannedClass | undefined)[] {
    return bases.flatMap((base) => {
      const planned = this.classOf(base);
      return [planned, ...(planned ? this.ancestors(planned) : [])];
    });
  }

  /** An exception derives from exceptions alone, and has its own copy of other bases' members. */
  private flattened(planned: PlannedClass): PlannedClass {
    if (!planned.exception) return planned;
    const isPlain = (base: ClassDecl): boolean => {
      const known = this.classOf(base);
      return known !== undefined && !known.exception;
    };
    const plain = planned.bases.filter(isPlain).flatMap((base) => this.classOf(base) ?? []);
    const merged = plain
      .flatMap((base) => [base, ...this.ancestors(base)])
      .reduce<PlannedClass>((own, base) => {
        const names = new Set(["__init__", ...memberNames(this.contents, own)]);
        const isNew = ({ name }: { name: string }): boolean => !names.has(name);
        return {
          ...own,
          callables: [...own.callables, ...(base?.callables.filter(isNew) ?? [])],
          properties: [...own.properties, ...(base?.properties.filter(isNew) ?? [])],
        };
      }, planned);
    return { ...merged, bases: planned.bases.filter((base) => !isPlain(base)) };
  }

  private class(around: members.Scope, given: PlannedClass): string[] {
    const planned = this.flattened(given);
    const { decl, callables, properties, aliases, exception, container } = planned;
    const ancestors = this.ancestors(planned);
    const inherited = new Set(
      ancestors.flatMap((base) => (base ? memberNames(this.contents, base) : [])),
    );
    const iterates = ancestors.some((base) => base?.iteration);
    const scope: members.Scope = {
      types: this.typesWithin(new Set(memberNames(this.contents, planned))),
      isClass: true,
      inherits: (name) =>
        inherited.has(name) ||
        (name === "__iter__" && iterates) ||
        (name === "__hash__" && inherited.has("__eq__")) ||
        (exception !== undefined && exceptionMember.test(name)) ||
        // The members of a base in another module, or of a container's protocol, are not known here.
        container !== undefined ||
        ancestors.includes(undefined),
    };
    const body = [
      docstring(planned.doc),
      ...this.nested(scope, this.contents.in(decl), [...callables, ...properties, ...aliases]),
      ...aliases.map((alias) => members.alias(scope, alias)),
      ...members.attributes(scope, planned.attributes),
      ...properties.map((property) => members.property(scope, property)),
      ...members.functions(
        scope,
        callables.filter(({ name }) => !container || !/^_[^_]/.test(name)),
      ),
      ...impliedMembers(scope, planned),
    ];
    const name = nameOf(planned);
    const bases = this.basesOf(around.types, planned);
    const allowed = around.inherits(name) || planned.bases.length > 1 ? ["misc", "assignment"] : [];
    return suite(`class ${name}(${bases.join(", ")})`, spaced(body), allowed);
  }

  private basesOf(types: PythonTypes, { bases, exception, container }: PlannedClass): string[] {
    const bound = bases.map((base) => types.namer.bound(base));
    if (exception) {
      const isImplied = bases.some((base) => this.classOf(base)?.exception === exception);
      return [...bound, ...(isImplied ? [] : [types.standard(exception)])];
    }
    if (container) {
      const { family, isResizable, elements } = container;
      const protocol = { sequence: "Sequence", set: "Set", map: "Mapping" }[family];
      const isMutable = isResizable || family !== "sequence";
      const parts = elements.map((element) => types.of(element, "out", false)).join(", ");
      return [
        `${types.standard(`collections.abc.${isMutable ? "Mutable" : ""}${protocol}`)}[${parts}]`,
      ];
    }
    // The binding library has a metaclass of its own, which has no importable name.
    return bound.length > 0 ? bound : [`metaclass=${types.standard("type")}`];
  }
}

const integerMember =
  /^(__\w+__|real|imag|numerator|denominator|conjugate|bit_length|bit_count|to_bytes|from_bytes)$/;
const exceptionMember =
  /^(args|name|obj|value|errno|strerror|filename|msg|text|offset|lineno|add_note)$/;

function impliedMembers(scope: members.Scope, planned: PlannedClass): string[][] {
  const { callables, iteration, container, exception, injected } = planned;
  const { types } = scope;
  const has = (name: string): boolean => callables.some((callable) => callable.name === name);
  const method = (name: string, rest: string, result: string, allowed: string[] = []): string[] =>
    suite(
      `def ${name}(self${rest}) -> ${result}`,
      [],
      scope.inherits(name) ? ["override"] : allowed,
    );
  const absent = (name: string): string[] => [
    allowing(`${name}: ${types.standard("typing.ClassVar[None]")}`, ["assignment"]),
  ];
  const standard = (text: string): string => types.standard(text);
  const iterator = (element: string): string =>
    `${standard("collections.abc.Iterator")}[${element}]`;
  const [element] =
    container?.elements ?? (typeof iteration === "object" ? [iteration.element] : []);
  const never = (): string => standard("typing.NoReturn");
  const isOpen =
    planned.hasDynamicAttributes === true ||
    injected?.extension !== undefined ||
    [injected?.start, injected?.end].some((code) => code?.length);
  const lines = [
    // No argument fits, so that a call is an error here as it is when it runs.
    !has("__init__") &&
      !exception &&
      !injected?.extension &&
      method(
        "__init__",
        `, no_constructor: ${never()}, /, *args: ${never()}, **kwargs: ${never()}`,
        "None",
      ),
    !has("__init__") &&
      (exception !== undefined || injected?.extension !== undefined) &&
      method("__init__", `, *args: ${standard("object")}, **kwargs: ${standard("object")}`, "None"),
    element &&
      !has("__iter__") &&
      method("__iter__", "", iterator(types.of(element, "out", false))),
    iteration === "refused" && absent("__iter__"),
    ((has("__eq__") && !has("__hash__")) || container !== undefined) && absent("__hash__"),
    container &&
      container.family !== "sequence" &&
      method("__contains__", `, key: ${standard("object")}`, standard("bool")),
    planned.copyable && !exception && method("__copy__", "", standard("typing_extensions.Self")),
    planned.copyable &&
      !exception &&
      method(
        "__deepcopy__",
        `, memo: ${standard("dict[int, object]")}, /`,
        standard("typing_extensions.Self"),
      ),
    planned.buffer &&
      method("__buffer__", `, flags: ${standard("int")}, /`, standard("memoryview")),
    isOpen && method("__getattr__", `, name: ${standard("str")}`, standard("typing.Any")),
    planned.hasDynamicAttributes &&
      method("__setattr__", `, name: ${standard("str")}, value: ${standard("object")}`, "None"),
  ];
  return lines.filter((each) => Array.isArray(each));
}
