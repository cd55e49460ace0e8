/** Subscripts, `len()` and iteration, from `[]`, `size()`, `begin()` and `end()`. */
import { can } from "../../../api/abilities.ts";
import { isHandle } from "../../../api/lifetimes.ts";
import { declarationOf } from "../../../api/lookup.ts";
import {
  collectionMethods,
  elementTypeOf,
  isIndex,
  isIterable,
  isSequenceClass,
} from "../../../api/protocols.ts";
import { contains } from "../../../api/shapes.ts";
import { groupBy } from "../../../collections.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import {
  call,
  cast,
  member,
  operation,
  self,
  type Expression,
  type Variable,
} from "../../../model/expression.ts";
import { visibleMethods } from "../../../model/lookup.ts";
import { parametersKey } from "../../../model/spell.ts";
import { indexType } from "../../../model/standard-types.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import {
  isMutableReference,
  referenceTo,
  selfType,
  unqualified,
  voidType,
  withConst,
  withoutReference,
} from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { withRulesOf } from "../calls/ruled-calls.ts";
import { syntheticFunction, type Recipe } from "../calls/synthetic-functions.ts";
import { annotated } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import type { Iteration, PlannedClass } from "../plan/plan.ts";
import { outputOf } from "../values/passing.ts";

export interface Protocols {
  readonly callables: readonly Callable[];
  readonly iteration: PlannedClass["iteration"];
  /** The special method that each method went into, or why it did not. */
  readonly outcomes: ReadonlyMap<FunctionDecl, string | Skip>;
}

/** `isOwn` tells the methods of this class from those that a bound base already offers. */
export function planProtocols(
  context: Context,
  owner: ClassDecl,
  isOwn: (method: FunctionDecl) => boolean,
): Protocols {
  const { subscripts, size, begins, ends } = collectionMethods(context.api, owner);
  const bounds = [...begins, ...ends];
  const outcomes = new Map<FunctionDecl, string | Skip>();
  if (![...subscripts, ...bounds, ...(size ? [size] : [])].some(isOwn))
    return { callables: [], iteration: undefined, outcomes };

  const hasIterators = isIterable(context, owner);
  const iteration = hasIterators ? planIteration(context, owner) : undefined;
  if (iteration)
    for (const method of bounds)
      outcomes.set(method, iteration instanceof Skip ? iteration : "__iter__");

  const isSequence = isSequenceClass(context, owner);
  const isPosition = (method: FunctionDecl): boolean => isSequence && isIndex(method);
  const callables: Callable[] = [];
  for (const twins of groupBy(subscripts, (method) =>
    isPosition(method) ? "index" : parametersKey(method),
  ).values()) {
    const attempts = twins
      .toSorted((a, b) => Number(a.const) - Number(b.const))
      .map((method) => planSubscript(context, method, owner, isPosition(method)));
    const planned = attempts.find(isKept) ?? attempts[0] ?? [];
    if (isKept(planned)) callables.push(...planned);
    for (const method of twins)
      outcomes.set(method, planned instanceof Skip ? planned : "__getitem__");
  }
  const hasSubscript = callables.length > 0;
  const length =
    size && (subscripts.length > 0 || hasIterators) ? planLength(context, owner, size) : undefined;
  if (isKept(length)) callables.push(length);
  return {
    callables,
    iteration: isKept(iteration) ? iteration : hasSubscript && !isSequence ? "refused" : undefined,
    outcomes,
  };
}

const sizeOfSelf = call(member(self, "size"));

function planLength(context: Context, owner: ClassDecl, size: FunctionDecl): Callable | Skip {
  const result = unqualified(withoutReference(size.result));
  return syntheticFunction(context, {
    name: "__len__",
    role: "method",
    self: selfType(owner, false),
    result,
    body: () => sizeOfSelf,
  });
}

function planIteration(context: Context, owner: ClassDecl): Iteration | Skip {
  const element = elementTypeOf(context.api, owner);
  const passing = element && outputOf(context, element);
  if (!element || !passing)
    return new Skip("unsupported-type", "the type of its elements is not known");
  if (passing instanceof Skip) return passing.of("its elements");
  const { shape, views } = passing;
  const copyable =
    shape.kind === "object"
      ? can(context, "copy", shape.decl)
      : !views || (shape.kind === "matrix" && !shape.view);
  return { element, copyable, holdsPointers: contains(shape, isHandle) };
}

function planSubscript(
  context: Context,
  method: FunctionDecl,
  owner: ClassDecl,
  isPosition: boolean,
): Callable[] | Skip {
  const keyType = method.parameters[0]?.type ?? indexType;
  const key = isPosition ? { name: "index", type: indexType } : { name: "key", type: keyType };
  const element = (index: Expression = self): Expression =>
    operation(
      "[]",
      self,
      isPosition
        ? cast(
            unqualified(withoutReference(keyType)),
            call("autobind::position", index, sizeOfSelf),
          )
        : index,
    );
  const isConst =
    method.const && visibleMethods(owner, "size").every((size) => size.const || !isPosition);
  const common = {
    role: "operator",
    self: selfType(owner, isConst),
  } as const;
  const subject = { decl: method, owner };
  const getter = withRulesOf(
    context,
    subject,
    syntheticFunction(context, {
      ...common,
      name: "__getitem__",
      parameters: [key],
      result: method.result,
      body: element,
      policy: { overridable: method.virtual },
    }),
  );
  if (getter instanceof Skip) return getter;
  return [getter, planItemSetter(context, subject, { ...common, key, element })].filter(isKept);
}

function planItemSetter(
  context: Context,
  subject: FunctionSubject,
  {
    key,
    element,
    ...common
  }: Pick<Recipe, "role" | "self"> & { key: Variable; element: (index?: Expression) => Expression },
): Callable | undefined {
  const method = subject.decl;
  const stored = withoutReference(method.result);
  if (
    !isMutableReference(method.result) ||
    (stored.kind === "class" && !can(context, "assign", stored))
  )
    return undefined;
  const setter = syntheticFunction(context, {
    ...common,
    name: "__setitem__",
    parameters: [
      key,
      { name: "value", type: stored.kind === "class" ? referenceTo(withConst(stored)) : stored },
    ],
    result: voidType,
    body: (index, value = self) => operation("=", element(index), value),
    effect: { kind: "assigns" },
  });
  if (setter instanceof Skip || setter.parameters.some(({ inOut }) => inOut)) return undefined;
  // Only the value is stored: a container copies its keys.
  const infers = declarationOf(context.api, subject).infersLifetimes;
  const keyIsPointer = setter.parameters[0]?.shape.kind === "pointer";
  const onlyValue = (names: readonly string[] = []): string[] =>
    names.filter((name) => infers && (name === "value" || keyIsPointer));
  const policy = {
    selfKeeps: onlyValue(setter.policy.selfKeeps),
    selfCopies: onlyValue(setter.policy.selfCopies),
  };
  return annotated(context, subject, { ...setter, policy }, [key.name]);
}
