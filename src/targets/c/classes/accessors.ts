/** The functions that read and write a field, a variable or a constant. */
import { declarationOf } from "../../../api/lookup.ts";
import { obstacleToStoring } from "../../../api/obstacles.ts";
import { declaredShape } from "../../../api/shapes.ts";
import type { FieldDecl, Type, VariableDecl } from "../../../model/declarations.ts";
import { call, member, self, text, type Expression } from "../../../model/expression.ts";
import { spellName } from "../../../model/spell.ts";
import type { Subject } from "../../../model/subject.ts";
import {
  elementOf,
  referenceTo,
  selfType,
  typeOf,
  unqualified,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import {
  anonymousEnumAsInteger,
  arrayAsValue,
  assignmentTo,
  fieldAccess,
} from "../../shared/fields.ts";
import {
  assignmentOf,
  planRecipe,
  planTwinRecipes,
  storedParameter,
  type Recipe,
} from "../calls/synthetic.ts";
import type { Context } from "../plan/context.ts";
import { entryOf } from "../plan/entries.ts";
import { ownNames, placeOf, within } from "../plan/names.ts";
import type { Planned } from "../plan/outcomes.ts";
import type { Body, CFunction } from "../plan/plan.ts";
import { run } from "../values/codecs.ts";
import { scalarOf, unsupported } from "../values/scalars.ts";

type Stored = Subject & { readonly decl: FieldDecl | VariableDecl };

export function planAccessors(context: Context, subject: Stored): Planned | Skip {
  const { decl, owner } = subject;
  if (decl.kind === "variable" && decl.isMacro && decl.type.kind === "opaque")
    return new Skip("unsupported-type", "it is a macro that does not stand for a value");
  const access = declarationOf(context.api, subject).field?.access;
  const getter =
    access === "write_only" ? undefined : planGetter(context, subject, access === "read_only");
  if (getter instanceof Skip) return getter;
  const setter = access === "read_only" ? undefined : planSetter(context, subject);
  if (!getter && !isKept(setter))
    return setter ?? unsupported(decl.type, "is const, and a rule makes it write-only");
  const types = [...(owner ? [typeOf(owner)] : []), decl.type];
  const functions = ownNames(context, subject).flatMap((name) => {
    const entry = entryOf(
      context,
      subject,
      within(placeOf(context, owner ?? decl.parent), name),
      types,
    );
    const accessor = (kind: "get" | "set", body: Body | Skip | undefined): CFunction[] =>
      isKept(body) ? [{ ...entry, ...body, kind, c: `${entry.c}_${kind}` }] : [];
    return [...accessor("get", getter), ...accessor("set", setter)];
  });
  return {
    functions,
    note:
      setter instanceof Skip
        ? new Skip("read-only", `it is read-only: ${setter.reason}`)
        : undefined,
  };
}

function accessOf({ decl, owner }: Stored): Expression {
  if (decl.kind === "field") return fieldAccess(decl);
  return text(decl.isMacro ? decl.name : spellName(owner ?? decl.parent, decl.name));
}

function selfOf({ decl, owner }: Stored, isConst: boolean): Type | undefined {
  return decl.kind === "field" && owner ? selfType(owner, isConst) : undefined;
}

function planGetter(context: Context, subject: Stored, isReadOnly: boolean): Body | Skip {
  const { decl } = subject;
  const [type, access] = [anonymousEnumAsInteger(decl.type), accessOf(subject)];
  if (type.kind === "array") {
    const refusal = whyNoArray(context, type);
    return (
      refusal ??
      planRecipe(context, {
        self: selfOf(subject, true),
        result: arrayAsValue(type),
        body: () => call("autobind::array_values", access),
      })
    );
  }
  const value = withoutReference(type);
  // By value where possible: a bit-field has no address, and a constant may have no definition.
  const isShown =
    value.kind === "class" &&
    !scalarOf(context, value) &&
    !(decl.kind === "variable" && decl.isMacro);
  const isInside = type.kind !== "pointer" && type.kind !== "reference";
  const recipeFor = (isConst: boolean): Recipe => ({
    self: selfOf(subject, isConst),
    result: isShown
      ? referenceTo((isConst && isInside) || isReadOnly ? withConst(value) : value)
      : unqualified(value),
    body: () => access,
    // A field lies inside its object, which is no inference.
    infersLifetimes: isInside || declarationOf(context.api, subject).infersLifetimes,
  });
  if (decl.kind === "variable") return planRecipe(context, recipeFor(false));
  return isReadOnly || value.const || !isInside
    ? planRecipe(context, recipeFor(true))
    : planTwinRecipes(context, recipeFor);
}

function whyNoArray(context: Context, type: Type & { kind: "array" }): Skip | undefined {
  if (type.length === undefined)
    return new Skip("ambiguous-pointer", "the array's length is not known");
  const element = elementOf(type);
  const isObject =
    element.kind === "class" && context.bound.has(element.decl) && !context.plain.has(element.decl);
  return isObject ? unsupported(type, "is an array of objects") : undefined;
}

function planSetter(context: Context, subject: Stored): Body | Skip | undefined {
  const { decl } = subject;
  const { field, infersLifetimes } = declarationOf(context.api, subject);
  const value = withoutReference(anonymousEnumAsInteger(decl.type));
  if (elementOf(value).const) return undefined;
  const isInUnion =
    decl.kind === "field" && decl.parent.kind === "class" && decl.parent.keyword === "union";
  const refusal =
    obstacleToStoring(context, value, { isFreed: field?.isFreed, isInUnion }) ??
    assignmentOf(context, elementOf(value));
  if (refusal) return refusal;
  const isUnique = declaredShape(context.api.types, value).kind === "unique";
  const body = planRecipe(context, {
    self: selfOf(subject, false),
    parameters: [storedParameter(context, "value", arrayAsValue(value))],
    body: (operand = self) =>
      assignmentTo(accessOf(subject), operand, {
        type: value,
        needsCast: anonymousEnumAsInteger(decl.type) !== decl.type,
        isBitField: decl.kind === "field" && decl.bitField,
      }),
    // A handle may have borrowed the object that this destroys.
    preparations: isUnique
      ? [run(call("autobind::invalidate", call(member(accessOf(subject), "get"))))]
      : [],
    effect: { kind: "assigns" },
    infersLifetimes,
  });
  return isKept(body) && body.passed.some(({ output }) => output)
    ? new Skip("ambiguous-pointer", "it would point at a temporary")
    : body;
}
