/** The middle of a C function: the call, with the user's code around it, and the making of its results. */
import type { Type } from "../../../model/declarations.ts";
import {
  braces,
  call,
  spellExpression,
  text,
  type Expression,
  type Statement,
} from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { referenceTo, typeOf } from "../../../model/types.ts";
import { aftermathOf } from "../../shared/aftermath.ts";
import { expressionIn, injectionsOf, statementsOf } from "../../shared/placeholders.ts";
import { codecOf, declare, run, runtimeName } from "../values/codecs.ts";
import { placeholdersOf, variableOf, type Call, type Invocation } from "./call.ts";
import type { Keeping } from "./keeping.ts";
import type { Shown } from "./results.ts";
import { partyOf } from "./transfers.ts";

export function callAndResults(
  on: Call,
  keeping: Keeping,
  { expression, prelude }: Invocation,
  shown: Shown | undefined,
): Statement[] {
  const { callee, rules, constructs } = on;
  const declared = constructs ? typeOf(constructs) : { ...callee.result, const: false };
  const parties = (keeping.resultKeeps ?? []).flatMap(
    (name) => partyOf(on, keeping, name, false) ?? [],
  );
  const sources = braces(
    [
      ...parties.map(({ handle }) => handle),
      ...keeping.steps.flatMap(({ source }) => source ?? []),
    ].map(text),
  );
  const made = (name: string, codec: string, value: Expression): Statement =>
    declare(name, "auto", call(`${codec}::Out`, value, sources));
  const [injected, early] = [injectionsOf(rules), placeholdersOf(on)];
  const late =
    declared.kind === "void" ? early : { ...early, [constructs ? "self" : "result"]: "result" };
  const names = callee.parameters.map((_, index) => variableOf(index));
  const end = [
    ...aftermathOf({ ...on, names, placeholders: late }),
    ...statementsOf(injected.get("end"), late),
  ];

  const called = (): Statement[] => {
    const value = guarded(on, expression, declared);
    if (shown?.form.kind !== "handle" || shown.value)
      return [declared.kind === "void" ? run(value) : declare("result", declared, value)];
    const object = constructs ? guarded(on, expression) : call(`new ${spellType(declared)}`, value);
    const variable =
      end.length > 0 ? [declare("result", referenceTo(declared), text("made.get()"))] : [];
    return [made("made", runtimeName("Fresh", shown.form.c), object), ...variable];
  };
  return [
    ...(prelude ? [prelude] : []),
    ...statementsOf(injected.get("start"), early),
    ...called(),
    ...end,
    ...(shown?.value ? [made("made", codecOf(shown.form), shown.value)] : []),
    ...keeping.steps.flatMap(({ index, passed, returned }) =>
      passed?.output && returned ? made(`made${index}`, codecOf(passed.output), returned) : [],
    ),
  ];
}

/** The objects of `call_guard` end with the call. */
function guarded({ rules, callee }: Call, value: Expression, result?: Type): Expression {
  const guards = (rules.get("call_guard") ?? []).map((code, at) =>
    declare(`guard${at}`, spellExpression(expressionIn(code, callee, {}))),
  );
  return guards.length > 0
    ? { kind: "block", result, statements: [...guards, { kind: "return", value }] }
    : value;
}
