/** Plans fields and variables as attributes. */
import { can } from "../../../api/abilities.ts";
import { declarationOf, isOpaque } from "../../../api/lookup.ts";
import type { ClassDecl, EnumDecl, FieldDecl, VariableDecl } from "../../../model/declarations.ts";
import { text } from "../../../model/expression.ts";
import { spellName } from "../../../model/spell.ts";
import type { Subject } from "../../../model/subject.ts";
import {
  elementOf,
  isNamed,
  typeOf,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { valueOf } from "../../shared/enums.ts";
import { anonymousEnumAsInteger, fieldAccess } from "../../shared/fields.ts";
import { withoutInference } from "../calls/ownership.ts";
import { annotationsOf, warningOf } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { nameFor, stylesOf } from "../plan/names.ts";
import type { Callable, Property } from "../plan/plan-callables.ts";
import { unsupported } from "../values/shapes.ts";
import { getterOf, setterOf, type FieldAccess } from "./field-access.ts";

export interface PlannedProperty {
  /** One for each of its names. */
  readonly properties: readonly Property[];
  readonly note?: Skip;
}

function propertyOf(
  context: Context,
  subject: Subject,
  given: Omit<FieldAccess, "name">,
  kind: Property["kind"],
  field?: FieldDecl,
): PlannedProperty | Skip {
  const { field: described, infersLifetimes } = declarationOf(context.api, subject);
  const styles = kind === "constant" ? [false] : stylesOf(context, subject);
  const names = [...new Set(styles.map((isSnake) => nameFor(context, subject, isSnake)))];
  const type = anonymousEnumAsInteger(given.type);
  const place = {
    ...given,
    type,
    needsCast: type !== given.type,
    name: names[0] ?? "",
    container: described?.container,
    isFreed: described?.isFreed,
    countedBy: described?.countedBy,
    counts: described?.counts,
  };
  const access = kind === "constant" ? undefined : described?.access;
  const getter = access === "write_only" ? undefined : getterOf(context, place);
  if (getter instanceof Skip) return getter;
  const setter = access === "read_only" ? undefined : setterOf(context, place);
  if (!getter && !isKept(setter))
    return setter ?? unsupported(given.type, "is const, and a rule makes it write-only");

  const isList = type.kind === "array" && !isNamed(type.of, "char");
  const writesThrough = isList && getter !== undefined && isKept(setter);
  const warning = warningOf(context, subject);
  const ruled = (accessor: Callable | Skip | undefined): Callable | undefined => {
    if (!isKept(accessor)) return undefined;
    // A field lies inside its object, which is no inference.
    const isInside =
      accessor === getter && given.type.kind !== "pointer" && given.type.kind !== "reference";
    const policy =
      !infersLifetimes && !isInside ? withoutInference(accessor.policy) : accessor.policy;
    return { ...accessor, policy: { ...policy, warning, writesThrough } };
  };
  const property = {
    ...annotationsOf(context, subject, [given.type]),
    // A constant is read once, at import, where a warning would be out of place.
    kind: kind === "constant" && warning !== undefined ? "variable" : kind,
    getter: ruled(getter),
    setter: ruled(setter),
    field: getter && isPlainField(context, place, getter, setter) ? field : undefined,
    stubType: context.rules.of(subject).get("stub_type"),
  } as const;
  return {
    properties: names.map((name, index) => ({ ...property, name, isSecondName: index > 0 })),
    note:
      setter instanceof Skip
        ? new Skip("read-only", `it is read-only: ${setter.reason}`)
        : undefined,
  };
}

/** Whether a pointer to the member does all that these accessors do. */
function isPlainField(
  { api }: Context,
  { type, needsCast, container, countedBy, counts }: FieldAccess,
  getter: Callable,
  setter: Callable | Skip | undefined,
): boolean {
  if (needsCast || container || countedBy || counts?.length || isOpaque(api.types, type))
    return false;
  const isMoved = isKept(setter) && setter.parameters[0]?.by === "value";
  return type.kind !== "class" || (!isMoved && getter.result.kind === "reference");
}

export function planField(
  context: Context,
  field: FieldDecl,
  owner: ClassDecl,
): PlannedProperty | Skip {
  const { type } = field;
  const hasAddress =
    field.parent === owner &&
    !field.bitField &&
    !type.volatile &&
    type.kind !== "array" &&
    type.kind !== "reference";
  const isInUnion = field.parent.kind === "class" && field.parent.keyword === "union";
  const place = {
    type,
    access: fieldAccess(field),
    owner,
    isInUnion,
    isBitField: field.bitField,
  };
  return propertyOf(
    context,
    { decl: field, owner },
    place,
    "field",
    hasAddress ? field : undefined,
  );
}

/** A namespace's variable, a macro, or a static member of `owner`. */
export function planVariable(
  context: Context,
  variable: VariableDecl,
  owner?: ClassDecl,
): PlannedProperty | Skip {
  const { type, name, parent, isMacro } = variable;
  if (isMacro && type.kind === "opaque")
    return new Skip("unsupported-type", "it is a macro that does not stand for a value");
  const element = elementOf(withoutReference(type));
  const isConstant = elementOf(type).const === true;
  const copies =
    isConstant &&
    element.kind === "class" &&
    (isMacro === true || can(context, "copy", unqualified(element)));
  const place = { type, access: text(isMacro ? name : spellName(owner ?? parent, name)), copies };
  return propertyOf(
    context,
    { decl: variable, owner },
    place,
    isConstant ? "constant" : "variable",
  );
}

/** An enumerator of an anonymous enum, as a plain integer. */
export function planEnumerator(
  context: Context,
  decl: EnumDecl,
  name: string,
  owner?: ClassDecl,
): PlannedProperty | Skip {
  const type = withConst(anonymousEnumAsInteger(typeOf(decl)));
  const place = { type, access: text(spellName(owner ?? decl.parent, name)) };
  const planned = propertyOf(context, { decl, owner, name }, place, "constant");
  const enumerator = decl.enumerators.find((each) => each.name === name);
  if (planned instanceof Skip || !enumerator) return planned;
  const number = valueOf(context, decl, enumerator);
  return { ...planned, properties: planned.properties.map((each) => ({ ...each, number })) };
}
