/** Writes a class, with its bases and the types inside it. */
import * as members from "./members.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import type { PlannedClass } from "../plan/plan.ts";
import { Contents, nameOf, type Nested } from "../typing/modules.ts";
import { PlanIndex } from "../typing/plan-index.ts";
import { PythonTypes } from "../typing/types.ts";
import { impliedMembers } from "./implied.ts";
import { memberNames } from "./modules.ts";
import { functionsAndTemplates } from "./subscripts.ts";
import { docstring, spaced, suite } from "./text.ts";

export class TypeWriter {
  constructor(
    private readonly contents: Contents,
    private readonly index: PlanIndex,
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
      const planned = this.index.classOf(base);
      return [planned, ...(planned ? this.ancestors(planned) : [])];
    });
  }

  /** An exception derives from exceptions alone, and has its own copy of other bases' members. */
  private flattened(planned: PlannedClass): PlannedClass {
    if (!planned.exception) return planned;
    const isPlain = (base: ClassDecl): boolean => {
      const known = this.index.classOf(base);
      return known !== undefined && !known.exception;
    };
    const plain = planned.bases.filter(isPlain).flatMap((base) => this.index.classOf(base) ?? []);
    const merged = plain
      .flatMap((base) => [base, ...this.ancestors(base)])
      .reduce<PlannedClass>((own, base) => {
        const names = new Set(["__init__", ...memberNames(this.contents, own)]);
        const isNew = ({ name }: { name: string }): boolean => !names.has(name);
        const isTaken = own.iteration ?? own.indexedBy ?? base?.iteration === "refused";
        return {
          ...own,
          ...(isTaken ? {} : { iteration: base?.iteration, indexedBy: base?.indexedBy }),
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
    const iterates = ancestors.some((base) => base?.iteration ?? base?.indexedBy);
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
      ...functionsAndTemplates(
        scope,
        callables.filter(({ name }) => !container || !/^_[^_]/.test(name)),
        planned.templates,
      ),
      ...impliedMembers(scope, planned),
    ];
    const name = nameOf(planned);
    const bases = this.basesOf(around.types, planned);
    // A container lacks the methods of its protocol that its elements do not allow.
    const mayDiffer = around.inherits(name) || planned.bases.length > 1 || container !== undefined;
    const allowed = mayDiffer ? ["misc", "assignment"] : [];
    return suite(`class ${name}(${bases.join(", ")})`, spaced(body), allowed);
  }

  private basesOf(types: PythonTypes, { bases, exception, container }: PlannedClass): string[] {
    const bound = bases.map((base) => types.namer.bound(base));
    if (exception) {
      const isImplied = bases.some((base) => this.index.classOf(base)?.exception === exception);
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
