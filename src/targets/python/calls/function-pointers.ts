/** A Python callable for a function pointer: what it is called with, and the C function that calls it. */
import { can } from "../../../api/abilities.ts";
import type { ApiParameter, CallbackRole } from "../../../api/api-functions.ts";
import { isNullPointer } from "../../../api/defaults.ts";
import type { FunctionType, Type } from "../../../model/declarations.ts";
import {
  call,
  cast,
  member,
  operation,
  text,
  type Expression,
  type Variable,
} from "../../../model/expression.ts";
import { spellType } from "../../../model/spell.ts";
import { byteType, standardType, stringViewType } from "../../../model/standard-types.ts";
import { hasWord } from "../../../model/tokens.ts";
import { pointerTo, voidType, withConst } from "../../../model/types.ts";
import { Skip } from "../../../report/skip.ts";
import { forwarded } from "../../shared/invocations.ts";
import { freshName } from "../../shared/placeholders.ts";
import { unsupported } from "../values/shapes.ts";
import { helperType } from "../values/standard-types.ts";
import type { Call } from "./call.ts";
import { givenAs, type Step } from "./step.ts";

const untyped = pointerTo(voidType);

/** Each parameter of the C function has its own name, since the lambda stands among the call's variables. */
function variablesFor({ names }: Call, { parameters }: FunctionType): Variable[] {
  return parameters.map((type, index) => ({ name: freshName(`given${index}`, names), type }));
}

function seenArguments(on: Call, role: CallbackRole): { type: Type; value: Expression }[] {
  const variables = variablesFor(on, role.signature);
  const at = (index: number): Expression => text(variables[index]?.name ?? "");
  return role.arguments.flatMap((argument, index) => {
    const { type = voidType } = variables[index] ?? {};
    switch (argument.kind) {
      case "value":
        return { type, value: forwarded(type, at(index)) };
      case "text":
        return {
          type: stringViewType,
          value: call("autobind::text_of_length", at(index), at(argument.count)),
        };
      case "bytes":
      case "list": {
        const element = argument.kind === "bytes" ? byteType : argument.element;
        const items = standardType(
          "vector",
          element.kind === "pointer" ? pointerTo(withConst(element.to)) : element,
        );
        const count =
          argument.count === undefined
            ? call("autobind::count_to_null", at(index))
            : at(argument.count);
        return {
          type: items,
          value: call(`autobind::counted<${spellType(items)}>`, at(index), count),
        };
      }
      default:
        return [];
    }
  });
}

export function callbackStep(
  on: Call,
  index: number,
  parameter: ApiParameter,
  role: CallbackRole,
): Step | Skip {
  const { context, described, names } = on;
  const { result } = role.signature;
  if (
    result.kind === "reference" ||
    (result.kind === "class" && !can(context, "default-construct", result))
  )
    return unsupported(result, "has no value to return if the callback raises");
  const seen = seenArguments(on, role);
  const signature: Type = { kind: "function", result, parameters: seen.map(({ type }) => type) };
  const callable = text(names[index] ?? "");

  const variables = variablesFor(on, role.signature);
  const hasData = described.parameters.some(
    (each) => each.role.kind === "user-data" && each.role.of === index,
  );
  const own = hasData
    ? variables[role.arguments.findIndex(({ kind }) => kind === "user-data")]
    : undefined;
  const identity = own ?? { name: freshName("identity", names), type: untyped };
  const value = call(
    `autobind::Callable<${spellType(signature)}>::call`,
    text(identity.name),
    ...seen.map((each) => each.value),
  );
  const adapter: Expression = {
    kind: "function",
    variables: own ? variables : [identity, ...variables],
    result,
    statements: [{ kind: "return", value }],
  };
  const none = meaningOfNone(on, index, parameter);
  const pointer = call(
    `autobind::${own ? "with_data" : "without_data"}`,
    callable,
    adapter,
    text(String(none === "null")),
  );
  const step = givenAs(on, index, helperType("Callable", signature), {
    passed: parameter.decl.type.kind === "pointer" ? pointer : operation("*", pointer),
  });
  if (step instanceof Skip || !step.parameter) return step;
  return { ...step, parameter: { ...step.parameter, refusesNone: none === "refused" } };
}

/** A null pointer is passed only where the library must expect one. Elsewhere it would call it. */
function meaningOfNone(
  { callee, described }: Call,
  index: number,
  { decl, stated, default: source }: ApiParameter,
): "null" | "idle" | "refused" {
  if (decl.type.kind !== "pointer") return "refused";
  if (stated.nullable?.value ?? isNullPointer(stated.default?.value.text ?? source ?? ""))
    return "null";
  const keeping = described.ownership.transfers
    .filter((each) => each.action === "keep")
    .find(({ subject }) => subject === index);
  if (!keeping) return hasWord(callee.name, /^exec$/) ? "idle" : "refused";
  const isOneOfSeveral =
    described.parameters.filter(({ role }) => role.kind === "callback").length > 1;
  return keeping.mode === "set" || keeping.isClearedByNull || isOneOfSeveral ? "null" : "idle";
}

/** It tells the C function which callable is meant. */
export function userDataStep(on: Call, of: number | undefined): Step | Skip {
  const callback = on.described.parameters[of ?? -1];
  const isCarried =
    callback?.role.kind === "callback" &&
    callback.role.arguments.some(({ kind }) => kind === "user-data");
  if (of === undefined) return { setup: [], arguments: [cast(untyped, text("nullptr"))] };
  const step =
    callback?.role.kind === "callback" ? callbackStep(on, of, callback, callback.role) : undefined;
  if (step instanceof Skip) return step;
  if (!isCarried)
    return callback?.role.kind === "plain" && callback.role.doubt
      ? callback.role.doubt
      : unsupported(untyped, "does not say what it points at");
  return { setup: [], arguments: [member(text(on.names[of] ?? ""), "identity")] };
}

/** The user data is no memory, so there is nothing to free. */
export function idleStep({ parameters, result }: FunctionType): Step {
  const variables = parameters.map((type) => ({ name: "", type }));
  return { setup: [], arguments: [{ kind: "function", variables, result, statements: [] }] };
}
