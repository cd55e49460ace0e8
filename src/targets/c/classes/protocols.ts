/** What `[]`, `begin()` with `end()`, and `std::hash` give a class. */
import { declarationOf } from "../../../api/lookup.ts";
import {
  collectionMethods,
  elementTypeOf,
  isIndex,
  isIterable,
  isSequenceClass,
} from "../../../api/protocols.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import {
  call,
  cast,
  member,
  operation,
  self,
  type Expression,
  type Statement,
} from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { sizeType, standardType } from "../../../model/standard-types.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import {
  isMutableReference,
  pointerTo,
  selfType,
  typeOf,
  unqualified,
  withoutReference,
} from "../../../model/types.ts";
import type { Failure } from "../../../probe/questions.ts";
import { isKept, Skip, skipFor } from "../../../report/skip.ts";
import { variableOf } from "../calls/call.ts";
import { assignmentOf, planRecipe, storedParameter } from "../calls/synthetic.ts";
import type { Context } from "../plan/context.ts";
import { entryWithin } from "../plan/entries.ts";
import type { Outcome } from "../plan/outcomes.ts";
import type { Body, CFunction, Entry } from "../plan/plan.ts";
import { run, runtimeCall, runtimeName } from "../values/codecs.ts";
import { isSafelyCopied, outputForm } from "../values/forms.ts";

/** An index must be below a sequence's `size()`. */
export function indexChecks(context: Context, owner: ClassDecl, method: FunctionDecl): Statement[] {
  if (!isIndex(method) || !isSequenceClass(context, owner)) return [];
  // `size()` changes nothing, even where it is not marked so.
  const size = call(member(call(`const_cast<${spellType(selfType(owner, false))}>`, self), "size"));
  return [run(runtimeCall("check_index", variableOf(0), size))];
}

export function planItemSetter(
  context: Context,
  subject: FunctionSubject & { owner: ClassDecl },
  getter: CFunction,
): CFunction[] {
  const { decl: method, owner } = subject;
  const [stored, [key]] = [withoutReference(method.result), method.parameters];
  if (
    !key ||
    !isMutableReference(method.result) ||
    stored.kind === "array" ||
    assignmentOf(context, stored)
  )
    return [];
  const body = planRecipe(context, {
    self: selfType(owner, method.const),
    parameters: [
      { name: key.name === "value" ? "key" : key.name, type: key.type },
      storedParameter(context, "value", stored),
    ],
    body: (index = self, value = self) => operation("=", operation("[]", self, index), value),
    checks: indexChecks(context, owner, method),
    effect: { kind: "assigns" },
    infersLifetimes: declarationOf(context.api, subject).infersLifetimes,
  });
  return isKept(body)
    ? [{ ...getter, ...body, constStatements: undefined, kind: "set", c: `${getter.c}_set` }]
    : [];
}

/** `isOwn` tells the methods of this class from those that a bound base already offers. */
export function planItems(
  context: Context,
  owner: ClassDecl,
  entry: Entry,
  isOwn: (method: FunctionDecl) => boolean,
): Outcome[] {
  const { begins, ends } = collectionMethods(context.api, owner);
  const bounds = [...begins, ...ends].filter((each) => each.role === "free" || isOwn(each));
  if (bounds.length === 0 || !isIterable(context, owner)) return [];
  const isConst = [begins, ends].every((methods) =>
    methods.some((method) => method.const || method.role === "free"),
  );
  const body = itemsBody(context, owner, isConst);
  const planned =
    body instanceof Skip
      ? body.of("its elements")
      : { functions: [{ ...entryWithin(entry, "op_items"), ...body, kind: "call" } as const] };
  return bounds.map((decl) =>
    decl.role === "free"
      ? { subject: { decl }, planned, hasNoRow: !context.api.selected.has(decl) }
      : { subject: { decl, owner }, planned },
  );
}

/** Elements that cannot be copied are borrowed. */
function itemsBody(context: Context, owner: ClassDecl, mayBeConst: boolean): Body | Skip {
  const element = elementTypeOf(context.api, owner);
  if (!element) return new Skip("unsupported-type", "the type of its elements is not known");
  const value = withoutReference(element);
  const byAddress = element.kind === "reference" && !isSafelyCopied(context, unqualified(value));
  const stored = byAddress ? pointerTo(value) : unqualified(value);
  const vector = standardType("vector", stored);
  const form = outputForm(context, vector);
  if (form instanceof Skip) return form;
  const first = operation("*", call("autobind::begin_of", self));
  const target = {
    kind: "expression",
    expression: byAddress ? call("std::addressof", first) : cast(stored, first),
  } as const;
  const failureFor = (isConst: boolean): Failure | undefined =>
    context.ask({
      kind: "call",
      variables: [{ name: "self", type: selfType(owner, isConst) }],
      result: stored,
      target,
    });
  const isConst = mayBeConst && !failureFor(true);
  const body = (): Expression => call(runtimeName("items_of", spellType(vector), byAddress), self);
  const refusal = isConst ? undefined : skipFor(failureFor(false));
  return (
    refusal ??
    planRecipe(context, { self: selfType(owner, isConst), result: vector, body, isProven: true })
  );
}

export function planHash(context: Context, owner: ClassDecl, entry: Entry): Outcome[] {
  if (!context.api.model.specialisesHash) return [];
  const hash = call(`std::hash<${spellType(typeOf(owner))}>`);
  const body = planRecipe(context, {
    self: selfType(owner, true),
    result: sizeType,
    body: () => call(hash, self),
  });
  if (body instanceof Skip) return [];
  return [
    {
      subject: { decl: owner },
      planned: { functions: [{ ...entryWithin(entry, "op_hash"), ...body, kind: "call" }] },
      hasNoRow: true,
    },
  ];
}
