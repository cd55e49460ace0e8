/** Wraps a call in what rules put around it: conversions, guards, injected code and outputs. */
import { can } from "../../../api/abilities.ts";
import { keptByResult } from "../../../api/lifetimes.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { call, text, type Expression, type Statement } from "../../../model/expression.ts";
import { referenceTo, typeOf, voidType } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { aftermathOf } from "../../shared/aftermath.ts";
import {
  freshName,
  injectionsOf,
  statementsOf,
  valueOf,
  type Placeholders,
} from "../../shared/placeholders.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { outputOf } from "../values/passing.ts";
import { unsupported } from "../values/shapes.ts";
import type { Call, Returned } from "./call.ts";
import { guardsOf } from "./guards.ts";
import { packed, packedValues } from "./packed-results.ts";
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

/** What stands around the call in a body. */
interface Surrounding {
  readonly declared: Type;
  /** It holds the C++ result. */
  readonly variable: string;
  /** What Python gets in its place, if rules change that. */
  readonly shown?: Result;
  readonly values: readonly Returned[];
  readonly referencesFirst: boolean;
  readonly guards: ReturnType<typeof guardsOf>;
  readonly start: readonly Statement[];
  readonly end: readonly Statement[];
  /** The placeholders before the call. */
  readonly early: Placeholders;
}

/** Undefined where the function can be called as it is. */
export function withBody(on: Call, draft: Draft): Built | Skip | undefined {
  const { prelude, setup, constructs, invocation } = draft;
  const around = surroundingOf(on, draft);
  if (around instanceof Skip) return around;
  const { declared, shown, values, guards, start, end, early } = around;
  const body = on.rules.get("body");
  const isResultAsItIs = (constructs !== undefined || !shown) && values.length === 0;
  const hasCodeAround = start.length + end.length + guards.statements.length > 0;
  if (!setup && !body && isResultAsItIs && !hasCodeAround) return undefined;

  const own = body && valueOf(body, constructs ? undefined : declared, early);
  const run =
    own?.kind === "block" && constructs
      ? call("made.construct_from", { ...own, isDeferred: true })
      : (own ?? invocation);
  const ending =
    isResultAsItIs && end.length === 0 ? lastCall(around, run) : callAndReturn(on, around, run);
  if (ending instanceof Skip) return ending;
  const statements = [
    ...(prelude ? [prelude] : []),
    ...(setup ?? []),
    ...start,
    ...ending.statements,
  ];
  const target = { kind: "body", statements, guards: guards.types, constructs } as const;
  return returning(on.context, { ...draft.callable, target }, around, ending.result);
}

function surroundingOf(
  on: Call,
  { callable, returned = [], constructs }: Draft,
): Surrounding | Skip {
  const { rules, names, placeholders } = on;
  const declared = constructs
    ? referenceTo(typeOf(constructs))
    : { ...callable.result, const: false };
  const variable = constructs ? "self" : freshName("result", names);
  const { self, ...withoutSelf } = placeholders;
  const early = constructs || self === undefined ? withoutSelf : placeholders;
  const late =
    declared.kind === "void" || constructs ? placeholders : { ...placeholders, result: variable };
  const shown = constructs
    ? { type: voidType }
    : planResult({ ...on, placeholders: late }, declared, variable);
  if (shown instanceof Skip) return shown.of("the result");
  const referencesFirst =
    rules.get("result_order") === "references_first" && !constructs && callable.role !== "operator";
  const injected = injectionsOf(rules);
  return {
    declared,
    variable,
    shown,
    values: packedValues(callable, returned, referencesFirst),
    referencesFirst,
    guards: guardsOf(on, callable),
    start: statementsOf(injected.get("start"), early),
    end: [
      ...aftermathOf({ ...on, placeholders: late }),
      ...statementsOf(injected.get("end"), late),
    ],
    early,
  };
}

interface Ending {
  readonly statements: readonly Statement[];
  readonly result: Result;
}

/** Nothing follows the call. */
function lastCall({ shown, declared, guards }: Surrounding, value: Expression): Ending {
  const result = shown ?? { type: declared };
  return {
    result,
    statements: [
      ...guards.statements,
      { kind: result.type.kind === "void" ? "run" : "return", value },
    ],
  };
}

/** The guards end with the call, and the result waits in its variable for what follows. */
function callAndReturn(on: Call, around: Surrounding, run: Expression): Ending | Skip {
  const { declared, variable, shown, values, referencesFirst, end } = around;
  const guards = around.guards.statements;
  if (!shown && declared.kind === "class" && !can(on.context, "move", declared))
    return unsupported(declared, "cannot be moved, which its rules need");
  const value: Expression =
    guards.length > 0
      ? { kind: "block", result: declared, statements: [...guards, { kind: "return", value: run }] }
      : run;
  const called: Statement =
    declared.kind === "void"
      ? { kind: "scope", statements: [...guards, { kind: "run", value: run }] }
      : { kind: "declare", type: declared, name: variable, value };
  const alone = shown ?? {
    type: declared,
    value: declared.kind === "void" ? undefined : text(variable),
  };
  const result = values.length > 0 ? packed(on, alone, values, referencesFirst) : alone;
  const returns: Statement[] = result.value ? [{ kind: "return", value: result.value }] : [];
  return { result, statements: [called, ...end, ...returns] };
}

/** The callable with the result of its body, and with the lifetimes that follow from that. */
function returning(
  context: Context,
  callable: Callable,
  around: Surrounding,
  result: Result,
): Built | Skip {
  const { declared, shown, values, referencesFirst } = around;
  const output = outputOf(context, result.type);
  if (output instanceof Skip) return output.of("the result");
  const packs = values.length > 0;
  const hasResult = (shown?.type ?? declared).kind !== "void" || shown?.isSelf === true;
  const [first, sources] = [
    hasResult ? (["result"] as const) : [],
    values.map(({ source }) => source),
  ];
  const items = referencesFirst ? [...sources, ...first] : [...first, ...sources];
  const policy = {
    ...callable.policy,
    resultKeeps: undefined,
    viewsResult: undefined,
    ...keptByResult(
      output,
      callable.parameters,
      callable.self !== undefined,
      callable.output !== undefined,
    ),
    returnsSelf: callable.policy.returnsSelf === true || result.isSelf,
    packsResults: packs,
    writesBack: packs ? [] : callable.policy.writesBack,
  };
  return {
    callable: { ...callable, result: result.type, resultItems: packs ? items : undefined, policy },
    items,
    isTuple: items.length > 1 || (referencesFirst && packs),
  };
}
