/** What follows a call to a C function: freeing what it has handed out, and checking its status. */
import type { ApiFunction, Participant, Status } from "../../api/api-functions.ts";
import type { FunctionDecl } from "../../model/declarations.ts";
import {
  call,
  cast,
  deferred,
  operation,
  text,
  type Expression,
  type Statement,
} from "../../model/expression.ts";
import { fundamental, voidType } from "../../model/types.ts";
import { callByName } from "./invocations.ts";
import { expressionIn, freshName, type Placeholders } from "./placeholders.ts";

interface Called {
  readonly callee: FunctionDecl;
  readonly described: ApiFunction;
  /** The variable of each parameter. That of an output holds the value itself. */
  readonly names: readonly string[];
  /** With `result`. */
  readonly placeholders: Placeholders;
}

export function aftermathOf(on: Called): Statement[] {
  const { callee, described, names, placeholders } = on;
  const variableOf = (subject: Participant): string =>
    (typeof subject === "number" ? names[subject] : placeholders[subject]) ?? "";
  const guard = (
    helper: string,
    subject: Participant,
    end: (pointer: Expression) => Expression,
  ): Statement => ({
    kind: "declare",
    type: { kind: "opaque", spelling: "const auto" },
    name: freshName(`${variableOf(subject)}_guard`, names),
    value: call(
      `autobind::${helper}`,
      text(variableOf(subject)),
      deferred(end(text(variableOf(subject)))),
    ),
  });
  const values = [...described.parameters.entries(), ["result", described.result] as const];
  const freeing = values.flatMap(([subject, { stated }]) => {
    if (!stated.free) return [];
    const { value, position } = stated.free;
    const free = expressionIn(
      { text: value, file: position.file, line: position.line },
      callee,
      {},
    );
    return guard("at_exit", subject, (pointer) => call(free, call("autobind::writable", pointer)));
  });
  if (!described.status) return freeing;
  // A call that fails may still make an object, from which the message comes.
  const closing = described.ownership.transfers.flatMap((each) => {
    const closer = each.action === "give-to-caller" ? each.closers?.collecting : undefined;
    return closer
      ? guard("on_failure", each.subject, (pointer) => closingCall(closer, pointer))
      : [];
  });
  return [...freeing, ...closing, statusCheck(on, described.status)];
}

export function closingCall(closer: FunctionDecl, pointer: Expression): Expression {
  return cast(voidType, callByName(closer, undefined, [call("autobind::writable", pointer)]));
}

function statusCheck(
  { callee, placeholders }: Called,
  { ok, message, exception }: Status,
): Statement {
  const result = text(placeholders["result"] ?? "");
  const conditions = ok.map((code) => {
    const value = expressionIn(code, callee, placeholders);
    return code.text.includes("$")
      ? cast(fundamental("bool"), value)
      : call("autobind::is_status", result, value);
  });
  const described = message
    ? call("autobind::as_text", expressionIn(message, callee, placeholders))
    : text("std::string()");
  return {
    kind: "run",
    value: call(
      "autobind::require_status",
      conditions.reduce((all, each) => operation("||", all, each)),
      result,
      text(JSON.stringify(callee.name)),
      text(JSON.stringify(exception)),
      deferred(described),
    ),
  };
}
