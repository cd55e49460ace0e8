/** Wraps a call in what rules put around it: conversions, guards, injected code and outputs. */
import { can } from "../../../api/abilities.ts";
import { resultPolicy } from "../../../api/lifetimes.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import {
  braces,
  call,
  spellCode,
  text,
  type Expression,
  type Statement,
} from "../../../model/expression.ts";
import {
  isMutableReference,
  pointerTo,
  referenceTo,
  typeOf,
  unqualified,
  voidType,
  withoutReference,
} from "../../../model/types.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import type { Callable, Parameter } from "../plan/plan-callables.ts";
import { outputOf } from "../values/passing.ts";
import { contains, shapeOf, unsupported } from "../values/shapes.ts";
import { helperType, standardType } from "../values/standard-types.ts";
import { isObject, type Call, type Returned } from "./arguments.ts";
import { injectionsOf } from "./injections.ts";
import { expressionIn, freshName, statementsOf, valueOf } from "./placeholders.ts";
import { planResult, type Result } from "./results.ts";

/** A call as the C++ function takes it. */
export interface Draft {
  /** Its target is replaced where there is a body. */
  readonly callable: Callable;
  readonly invocation: Expression;
  readonly prelude?: Statement;
  /** Present, if only empty, where the arguments need a body. */
  readonly setup?: readonly Statement[];
  readonly returned?: readonly Returned[];
  readonly constructs?: ClassDecl;
}

export interface Built {
  readonly callable: Callable;
  /** Where the result and each returned argument stand in a returned tuple. */
  readonly items: readonly (number | "result")[];
  /** A tuple may have one item. */
  readonly isTuple?: boolean;
}

function guardsOf(on: Call, { parameters, result }: Callable): Statement[] {
  const { context, callee, names } = on;
  const rules = on.rules.all;
  const release = rules.choice("release_gil");
  const isSimpleGetter = callee.const && parameters.length === 0 && result.kind !== "void";
  const shapes = [
    ...parameters.map(({ shape }) => shape),
    shapeOf(context, withoutReference(result)),
  ].filter(isKept);
  const hasObjects = shapes.some((shape) => contains(shape, ({ kind }) => kind === "python"));
  // A body may use Python, so only its own rule releases the GIL around it.
  const isTrusted =
    !rules.has("body") || rules.own.some((choices) => choices.release_gil === release);
  const releases =
    (release?.value === "auto" ? !isSimpleGetter : release?.value) && isTrusted && !hasObjects;
  const types = (rules.get("call_guard") ?? []).map((code): Type => {
    const guard = expressionIn(context, code, callee, {});
    return { kind: "opaque", spelling: spellCode(guard.kind === "code" ? guard.code : code) };
  });
  return [...types, ...(releases ? [helperType("GilRelease")] : [])].map((type, index) => ({
    kind: "declare",
    type,
    name: freshName(`guard${index || ""}`, names),
  }));
}

/** An in/out argument's new value, or an object that the call has changed in place. */
function newValueOf({ name, type, shape, source = 0 }: Parameter): Returned {
  const variable = text(name);
  const value = unqualified("to" in type ? type.to : type);
  if (shape.kind === "object")
    return { source, type: pointerTo(value), value: call("std::addressof", variable) };
  return {
    source,
    type: value,
    value: call("std::move", type.kind === "pointer" ? call("*", variable) : variable),
  };
}

/** The new values that the body itself returns. None where the runtime can add them all. */
function packedValues(
  { parameters }: Callable,
  returned: readonly Returned[],
  referencesFirst: boolean,
): Returned[] {
  if (returned.length === 0 && !referencesFirst) return [];
  const others = parameters
    .filter(({ inOut, type }) => inOut || (referencesFirst && isMutableReference(type)))
    .filter(({ source }) => !returned.some((each) => each.source === source));
  return [...returned, ...others.map(newValueOf)].sort((a, b) => a.source - b.source);
}

/** Undefined where the function can be called as it is. */
export function withBody(
  on: Call,
  { callable, invocation, prelude, setup, returned = [], constructs }: Draft,
): Built | Skip | undefined {
  const { context, names } = on;
  const rules = on.rules.all;
  const declared = constructs
    ? referenceTo(typeOf(constructs))
    : { ...callable.result, const: false };
  const variable = constructs ? "self" : freshName("result", names);
  const { self, ...withoutSelf } = on.placeholders;
  const early = constructs || self === undefined ? withoutSelf : on.placeholders;
  const late = {
    ...on.placeholders,
    ...(declared.kind === "void" || constructs ? {} : { result: variable }),
  };
  const shown = constructs
    ? { type: voidType }
    : planResult({ ...on, placeholders: late }, declared, variable);
  if (shown instanceof Skip) return shown.of("the result");

  const referencesFirst =
    rules.get("result_order") === "references_first" && !constructs && callable.role !== "operator";
  const values = packedValues(callable, returned, referencesFirst);
  const packs = values.length > 0;

  const injected = injectionsOf(rules);
  const start = statementsOf(context, injected.get("start"), early);
  const end = statementsOf(context, injected.get("end"), late);
  const guards = guardsOf(on, callable);
  const body = rules.get("body");
  const isResultAsItIs = (constructs !== undefined || !shown) && !packs;
  const hasCodeAround = start.length + end.length + guards.length > 0;
  if (!setup && !body && isResultAsItIs && !hasCodeAround) return undefined;
  context.features.add("arguments");

  const own = body && valueOf(context, body, constructs ? undefined : declared, early);
  const run =
    own?.kind === "block" && constructs
      ? call("made.construct_from", { ...own, isDeferred: true })
      : (own ?? invocation);
  const statements = [...(prelude ? [prelude] : []), ...(setup ?? []), ...start];
  let result: Result = shown ?? { type: declared };
  if (isResultAsItIs && end.length === 0) {
    statements.push(...guards, {
      kind: result.type.kind === "void" ? "run" : "return",
      value: run,
    });
  } else {
    const guarded = (last: Statement): Statement[] => [...guards, last];
    const value: Expression =
      guards.length > 0
        ? { kind: "block", result: declared, statements: guarded({ kind: "return", value: run }) }
        : run;
    statements.push(
      declared.kind === "void"
        ? { kind: "scope", statements: guarded({ kind: "run", value: run }) }
        : { kind: "declare", type: declared, name: variable, value },
      ...end,
    );
    if (!shown && declared.kind === "class" && !can(context, "move", declared))
      return unsupported(declared, "cannot be moved, which its rules need");
    if (!shown && declared.kind !== "void") result = { type: declared, value: text(variable) };
    if (packs) result = packed(on, result, values, referencesFirst);
    if (result.value) statements.push({ kind: "return", value: result.value });
  }

  const returning = outputOf(context, result.type);
  if (returning instanceof Skip) return returning.of("the result");
  const hasResult = (shown ?? { type: declared }).type.kind !== "void" || shown?.isSelf === true;
  const sources = values.map(({ source }) => source);
  const first = hasResult ? (["result"] as const) : [];
  const policy = {
    ...callable.policy,
    resultKeeps: undefined,
    viewsResult: undefined,
    ...resultPolicy(
      returning,
      callable.parameters,
      callable.self !== undefined,
      callable.output !== undefined,
    ),
    returnsSelf: callable.policy.returnsSelf === true || result.isSelf,
    packsResults: packs,
    writesBack: packs ? [] : callable.policy.writesBack,
  };
  const items = referencesFirst ? [...sources, ...first] : [...first, ...sources];
  return {
    callable: {
      ...callable,
      result: result.type,
      resultItems: packs ? items : undefined,
      target: { kind: "body", statements, constructs },
      policy,
    },
    items,
    isTuple: items.length > 1 || (referencesFirst && packs),
  };
}

/** The result and the new values as one tuple, or alone if there is only one. */
function packed(
  { context, callee }: Call,
  result: Result,
  values: readonly Returned[],
  referencesFirst: boolean,
): Result {
  const own =
    result.isSelf && callee.parent.kind === "class"
      ? { type: referenceTo(typeOf(callee.parent)), value: text("self") }
      : result;
  const referred = withoutReference(own.type);
  const isShared = own.type.kind === "reference" && isObject(context, referred);
  const first = own.value
    ? [
        isShared
          ? { type: pointerTo(referred), value: call("std::addressof", own.value) }
          : {
              type: unqualified(referred),
              value: own.type.kind === "class" ? call("std::move", own.value) : own.value,
            },
      ]
    : [];
  const items = referencesFirst ? [...values, ...first] : [...first, ...values];
  const [only] = items;
  // `return std::move(local)` would be a warning.
  if (only && items.length === 1 && !referencesFirst)
    return { type: only.type, value: call("autobind::taken", only.value) };
  const type = standardType("tuple", ...items.map((item) => item.type));
  return {
    type,
    value: braces(
      items.map(({ value }) => value),
      type,
    ),
  };
}
