/**
 * An aggregate takes its fields by position or keyword.
 *
 * Fields go into the braces up to the first that cannot: an array, a union, or one whose initialiser
 * only C++ can evaluate. From there on C++ initialises them, and the given ones are then assigned.
 */
import { can, isFreedWithOwner, isPolymorphic, partFreedTwice } from "../../../api/abilities.ts";
import { argumentPolicy } from "../../../api/lifetimes.ts";
import type { ClassDecl, FieldDecl } from "../../../model/declarations.ts";
import { braces, call, member, text, type Expression } from "../../../model/expression.ts";
import { declaredConstructors, isCopyConstructor, withAncestors } from "../../../model/lookup.ts";
import { elementOf, referenceTo, typeOf, voidType, withConst } from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { withoutInference } from "../calls/ownership.ts";
import { argumentFor, makeParameter } from "../calls/parameters.ts";
import { verified } from "../calls/synthetic-functions.ts";
import { annotated } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { nameFor, stylesOf } from "../plan/names.ts";
import type { Callable, Parameter } from "../plan/plan-callables.ts";
import { noneDefault, planDefault, spellDefault, valueInitialised } from "../values/defaults.ts";
import { inputOf, isInOut } from "../values/passing.ts";
import { standardType } from "../values/standard-types.ts";
import { anonymousEnumAsInteger, arrayAsValue } from "./field-access.ts";

function fieldsOf(decl: ClassDecl): FieldDecl[] {
  return decl.members
    .filter((field) => field.kind === "field")
    .filter((field) => field.parent === decl && (field.name !== "" || !field.bitField));
}

function isAggregate(context: Context, decl: ClassDecl): boolean {
  const constructors = declaredConstructors(decl);
  const mayBe =
    !isPolymorphic(decl) &&
    !decl.inheritsConstructors &&
    // With a field that the parser has not shown, the braces would fill the wrong ones.
    !decl.members.some((each) => each.kind === "unparsed" && each.what === "compiler-only") &&
    fieldsOf(decl).every(({ access }) => access === "public") &&
    constructors.every(
      (constructor) => constructor.parameters.length === 0 || isCopyConstructor(constructor),
    );
  return mayBe && can(context, "be-aggregate", decl);
}

/** One constructor, or two where the fields have two names each. */
export function planAggregate(context: Context, owner: ClassDecl): Callable[] {
  const constructors = declaredConstructors(owner);
  const subjects = constructors.map((decl) => ({ decl, owner }));
  const isExcluded =
    subjects.length > 0 && subjects.every((subject) => context.selection.exclusion(subject));
  if (isExcluded || !isAggregate(context, owner)) return [];
  const hasTwo = fieldsOf(owner).some((decl) => stylesOf(context, { decl, owner }).length > 1);
  const [first, second] = (hasTwo ? [0, -1] : [0]).map((style) =>
    planInStyle(context, owner, style),
  );
  const isNew = second?.parameters.some(
    ({ name }, index) => name !== first?.parameters[index]?.name,
  );
  return [first, isNew ? second : undefined].filter(isKept).map((callable) => {
    const { policy, ...rest } = annotated(context, { decl: owner }, callable);
    const infers = context.selection.rules.of({ decl: owner }).get("infer_lifetimes") !== false;
    return { ...rest, doc: undefined, policy: infers ? policy : withoutInference(policy) };
  });
}

function planInStyle(context: Context, owner: ClassDecl, style: number): Callable | undefined {
  const pythonName = (decl: FieldDecl): string =>
    nameFor(context, { decl, owner }, stylesOf(context, { decl, owner }).at(style));
  const parameters: Parameter[] = [];
  const assignments: Expression[] = [];
  let inBraces = true;

  const offeredAs = (field: FieldDecl): string | undefined => {
    const name = pythonName(field).replace(/^(self|made)$/, "$1_");
    const isOffered =
      !parameters.some((other) => other.name === name) &&
      !context.selection.exclusion({ decl: field, owner }) &&
      !isFreedWithOwner(context, field, owner);
    return isOffered ? name : undefined;
  };

  const assign = (field: FieldDecl): void => {
    const { type } = field;
    if (field.name === "" && type.kind === "class") return fieldsOf(type.decl).forEach(assign);
    const name = offeredAs(field);
    const stored = elementOf(type);
    if (!name || stored.const || type.kind === "reference" || field.bitField) return;
    const isInUnion = field.parent.kind === "class" && field.parent.keyword === "union";
    if (stored.kind === "class" && !can(context, isInUnion ? "copy-bytes" : "assign", stored))
      return;
    const optional = referenceTo(
      withConst(standardType("optional", arrayAsValue(anonymousEnumAsInteger(type)))),
    );
    const passing = inputOf(context, optional);
    if (passing instanceof Skip) return;
    parameters.push(makeParameter(name, optional, { ...passing, by: "value" }, noneDefault));
    assignments.push(call("autobind::assign_given", member(text("made"), field.name), text(name)));
  };

  const itemsOf = (decl: ClassDecl): Expression[] => {
    const items: Expression[] = [];
    for (const base of decl.bases) {
      const isReached = inBraces;
      const inner = isAggregate(context, base.decl) ? itemsOf(base.decl) : [];
      if (isReached) items.push(braces(inner));
    }
    for (const field of fieldsOf(decl)) {
      const name = offeredAs(field);
      const parameter =
        inBraces && name && decl.keyword !== "union"
          ? fieldParameter(context, field, name)
          : undefined;
      inBraces = parameter !== undefined;
      if (!parameter) {
        assign(field);
        continue;
      }
      parameters.push(parameter);
      items.push(argumentFor(parameter));
    }
    return items;
  };

  const target = {
    kind: "aggregate",
    owner,
    braces: braces(itemsOf(owner), typeOf(owner)),
    assignments,
  } as const;
  if (parameters.length === 0) return undefined;
  const assigned = argumentPolicy({ kind: "assigns" }, parameters);
  const references = withAncestors(owner)
    .flatMap(fieldsOf)
    .filter(({ type }) => type.kind === "reference")
    .map(pythonName);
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
