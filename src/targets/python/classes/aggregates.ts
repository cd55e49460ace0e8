/**
 * An aggregate takes its fields by position or keyword.
 *
 * Fields go into the braces up to the first that cannot: an array, a union, or one whose initialiser
 * only C++ can evaluate. From there on C++ initialises them, and the given ones are then assigned.
 */
import { can, partFreedTwice } from "../../../api/abilities.ts";
import { initialisedFields, isAggregate } from "../../../api/class-members.ts";
import { spellDefault } from "../../../api/defaults.ts";
import { keptByObject } from "../../../api/lifetimes.ts";
import { declarationOf, exclusionOf } from "../../../api/lookup.ts";
import { typeYields } from "../../../api/yielding.ts";
import type { ClassDecl, FieldDecl } from "../../../model/declarations.ts";
import { braces, call, text, type Expression } from "../../../model/expression.ts";
import { declaredConstructors, withAncestors } from "../../../model/lookup.ts";
import { standardType } from "../../../model/standard-types.ts";
import { elementOf, referenceTo, typeOf, voidType, withConst } from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { anonymousEnumAsInteger, arrayAsValue, fieldReference } from "../../shared/fields.ts";
import { withoutInference } from "../calls/ownership.ts";
import { argumentFor, makeParameter } from "../calls/parameters.ts";
import { verified } from "../calls/probing.ts";
import { annotated } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { nameFor, stylesOf } from "../plan/names.ts";
import type { Callable, Parameter } from "../plan/plan-callables.ts";
import { noneDefault, planDefault, valueInitialised } from "../values/defaults.ts";
import { inputOf, isInOut } from "../values/passing.ts";

/** One constructor, or two where the fields have two names each. */
export function planAggregate(context: Context, owner: ClassDecl): Callable[] {
  const constructors = declaredConstructors(owner);
  const subjects = constructors.map((decl) => ({ decl, owner }));
  const isExcluded =
    subjects.length > 0 && subjects.every((subject) => exclusionOf(context.api, subject));
  if (isExcluded || !isAggregate(context, owner)) return [];
  const hasTwo = initialisedFields(owner).some(
    (decl) => stylesOf(context, { decl, owner }).length > 1,
  );
  const [first, second] = (hasTwo ? [0, -1] : [0]).map((style) =>
    planInStyle(context, owner, style),
  );
  const isNew = second?.parameters.some(
    ({ name }, index) => name !== first?.parameters[index]?.name,
  );
  return [first, isNew ? second : undefined].filter(isKept).map((callable) => {
    const { policy, ...rest } = annotated(context, { decl: owner }, callable);
    const infers = declarationOf(context.api, { decl: owner }).infersLifetimes;
    return { ...rest, doc: undefined, policy: infers ? policy : withoutInference(policy) };
  });
}

function planInStyle(context: Context, owner: ClassDecl, style: number): Callable | undefined {
  const fields = new FieldArguments(context, owner, style);
  const items = fields.itemsOf(owner);
  const { assignments, yielding } = fields;
  const parameters = fields.parameters.toSorted(
    (a, b) => Number(yielding.has(a.name)) - Number(yielding.has(b.name)),
  );
  if (parameters.length === 0) return undefined;
  const target = {
    kind: "aggregate",
    owner,
    braces: braces(items, typeOf(owner)),
    assignments,
  } as const;
  const assigned = keptByObject({ kind: "assigns" }, parameters);
  const references = withAncestors(owner)
    .flatMap(initialisedFields)
    .filter(({ type }) => type.kind === "reference")
    .map((field) => fields.nameOf(field));
  const policy = {
    ...assigned,
    selfKeeps: [...new Set([...(assigned.selfKeeps ?? []), ...references])],
  };
  const callable = verified(context, {
    name: "__init__",
    role: "constructor",
    parameters,
    result: voidType,
    target,
    policy,
  });
  return isKept(callable) ? callable : undefined;
}

/** Goes through the fields in order, and makes a parameter of each that can have one. */
class FieldArguments {
  readonly parameters: Parameter[] = [];
  readonly assignments: Expression[] = [];
  /** The names of the parameters that come last. */
  readonly yielding = new Set<string>();
  private inBraces = true;

  constructor(
    private readonly context: Context,
    private readonly owner: ClassDecl,
    private readonly style: number,
  ) {}

  nameOf(decl: FieldDecl): string {
    const subject = { decl, owner: this.owner };
    return nameFor(this.context, subject, stylesOf(this.context, subject).at(this.style));
  }

  /** What stands in the braces of the class or of a base. */
  itemsOf(decl: ClassDecl): Expression[] {
    const { context } = this;
    const items: Expression[] = [];
    for (const base of decl.bases) {
      const isReached = this.inBraces;
      const inner = isAggregate(context, base.decl) ? this.itemsOf(base.decl) : [];
      if (isReached) items.push(braces(inner));
    }
    for (const field of initialisedFields(decl)) {
      const name = this.yields(field) ? undefined : this.offeredAs(field);
      const parameter =
        this.inBraces && name && decl.keyword !== "union"
          ? fieldParameter(context, field, name)
          : undefined;
      this.inBraces = parameter !== undefined;
      if (!parameter) {
        this.assign(field);
        continue;
      }
      this.parameters.push(parameter);
      items.push(argumentFor(parameter));
    }
    return items;
  }

  private yields({ type }: FieldDecl): boolean {
    const { types } = this.context.api;
    return !types.related.has(this.owner) && typeYields(types, type);
  }

  private offeredAs(decl: FieldDecl): string | undefined {
    const name = this.nameOf(decl).replace(/^(self|made)$/, "$1_");
    const { exclusion, field } = declarationOf(this.context.api, { decl, owner: this.owner });
    return exclusion ||
      field?.isFreed ||
      field?.countedBy ||
      this.parameters.some((other) => other.name === name)
      ? undefined
      : name;
  }

  private assign(field: FieldDecl): void {
    const { type } = field;
    if (field.name === "" && type.kind === "class")
      return initialisedFields(type.decl).forEach((each) => this.assign(each));
    const name = this.offeredAs(field);
    const stored = elementOf(type);
    if (!name || stored.const || type.kind === "reference" || field.bitField) return;
    const isInUnion = field.parent.kind === "class" && field.parent.keyword === "union";
    if (stored.kind === "class" && !can(this.context, isInUnion ? "copy-bytes" : "assign", stored))
      return;
    const optional = referenceTo(
      withConst(standardType("optional", arrayAsValue(anonymousEnumAsInteger(type)))),
    );
    const passing = inputOf(this.context, optional);
    if (passing instanceof Skip) return;
    this.parameters.push(makeParameter(name, optional, { ...passing, by: "value" }, noneDefault));
    if (this.yields(field)) this.yielding.add(name);
    this.assignments.push(
      call("autobind::assign_given", fieldReference(text("made"), field), text(name)),
    );
  }
}

function fieldParameter(context: Context, field: FieldDecl, name: string): Parameter | undefined {
  const { type, initialiser } = field;
  const passing = inputOf(context, type);
  if (passing instanceof Skip || isInOut(passing) || partFreedTwice(type, "copy")) return undefined;
  if (type.kind === "reference")
    return initialiser === undefined ? makeParameter(name, type, passing) : undefined;
  if (initialiser !== undefined) {
    const value = planDefault(context, spellDefault(initialiser, field.parent), type, passing);
    return value && makeParameter(name, type, passing, value);
  }
  return makeParameter(name, type, passing, valueInitialised(context, type, passing));
}
