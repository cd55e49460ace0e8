/** The C names of operators, and the comparisons that `<=>` gives. */
import { declarationOf } from "../../../api/lookup.ts";
import { isStream } from "../../../api/protocols.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import {
  call,
  cast,
  member,
  operation,
  self,
  text,
  type Expression,
} from "../../../model/expression.ts";
import { functionsOf } from "../../../model/lookup.ts";
import { stringType } from "../../../model/standard-types.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import {
  classOf,
  fundamental,
  isMutableReference,
  isNamed,
  selfType,
  typeOf,
  voidType,
} from "../../../model/types.ts";
import { nameForOperator, withNameHint } from "../../../report/hints.ts";
import { Skip } from "../../../report/skip.ts";
import { callByName } from "../../shared/invocations.ts";
import {
  arithmeticNames,
  comparisonNames,
  compoundName,
  conversionName,
  unaryNames,
} from "../../shared/words.ts";
import type { Context, Sources } from "../plan/context.ts";
import { entryOf } from "../plan/entries.ts";
import { ownNames, placeOf, statedCName, within } from "../plan/names.ts";
import type { Planned } from "../plan/outcomes.ts";
import type { Invocation } from "./call.ts";
import { invocations, type Calling } from "./functions.ts";
import { planRecipe } from "./synthetic.ts";

const unaryWords = new Map([
  ...unaryNames,
  ["++", "inc"],
  ["--", "dec"],
  ["!", "not"],
  ["*", "deref"],
]);
const otherWords = new Map([
  ["=", "assign"],
  ["()", "call"],
  ["[]", "index"],
]);

/** One with a `name` is an ordinary function. */
export function isOperator({ api }: Sources, subject: FunctionSubject): boolean {
  const { operator, role } = subject.decl;
  return (
    (operator !== undefined || role === "conversion") &&
    declarationOf(api, subject).name === undefined
  );
}

/** A conversion to a pointer is no safe-bool idiom beside a real `operator bool`. */
function isOutranked({ parent, result }: FunctionDecl): boolean {
  const isToBool = (other: FunctionDecl): boolean =>
    other.role === "conversion" && isNamed(other.result, "bool");
  return (
    result.kind !== "fundamental" &&
    result.kind !== "reference" &&
    functionsOf(parent).some(isToBool)
  );
}

function operatorWord(callee: FunctionDecl): string | undefined {
  const { operator: symbol = "", role, parameters } = callee;
  if (role === "conversion") return isOutranked(callee) ? undefined : conversionName(callee);
  const isUnary = parameters.length + Number(role === "method") === 1 && symbol !== "()";
  if (isUnary) return unaryWords.get(symbol);
  const compound = comparisonNames.has(symbol) ? undefined : compoundName(symbol);
  return (
    otherWords.get(symbol) ??
    arithmeticNames.get(symbol) ??
    comparisonNames.get(symbol)?.[0] ??
    (compound && `i${compound}`)
  );
}

/** Its own names, without a scope or words. */
export function functionNames(context: Context, subject: FunctionSubject): string[] | Skip {
  if (!isOperator(context, subject)) return ownNames(context, subject);
  const { decl } = subject;
  const word = operatorWord(decl);
  if (word) return [`op_${word}`];
  const [skip, name] = [
    new Skip("no-c-operator", `C has no word for \`${decl.name}\` in this form`),
    nameForOperator(decl),
  ];
  return name === undefined ? skip : withNameHint(skip, subject, name);
}

/** A name, with how the call is made under it. */
export interface Spelling {
  readonly names: readonly string[];
  readonly calling: Calling;
}

export function spellingsOf(context: Context, subject: FunctionSubject): Spelling[] | Skip {
  const { decl } = subject;
  const invoke = (operands: readonly Expression[]): Invocation[] => invocations(subject, operands);
  const asBool = (convert: (value: Expression) => Expression): Calling => ({
    callee: { ...decl, result: fundamental("bool") },
    invoke: (operands) =>
      invoke(operands).map(({ expression }) => ({ expression: convert(expression) })),
  });
  if (decl.operator === "<=>" && isOperator(context, subject))
    return ["<", "<=", ">", ">="].map((symbol) => ({
      names: [`op_${comparisonNames.get(symbol)?.[0]}`],
      calling: asBool((value) => operation(symbol, value, text("0"))),
    }));
  const names = functionNames(context, subject);
  if (names instanceof Skip) return names;
  if (names[0] !== "op_bool") return [{ names, calling: { invoke } }];
  // The safe-bool idiom gives a pointer that is only tested.
  const tested = (value: Expression): Expression => cast(fundamental("bool"), value);
  const calling = asBool(tested);
  return [
    {
      names,
      calling: {
        ...calling,
        invoke: (operands) => [...calling.invoke(operands), { expression: tested(self) }],
      },
    },
  ];
}

/** The class that `<<` writes to a stream, if that is what the function does. */
export function printedBy(context: Context, decl: FunctionDecl): ClassDecl | undefined {
  const [stream, printed] = decl.parameters;
  const prints =
    decl.operator === "<<" &&
    decl.role === "free" &&
    stream &&
    isStream(stream.type) &&
    isOperator(context, { decl });
  const owner = prints && printed ? classOf(printed.type) : undefined;
  return owner && context.bound.has(owner) ? owner : undefined;
}

export function planPrinting(
  context: Context,
  decl: FunctionDecl,
  owner: ClassDecl,
): Planned | Skip {
  const subject = { decl };
  const stream = call(member(call("autobind::Printer"), "stream"));
  const body = planRecipe(context, {
    self: selfType(owner, !isMutableReference(decl.parameters[1]?.type ?? voidType)),
    result: stringType,
    body: () => call("autobind::text_of", callByName(decl, undefined, [stream, self])),
  });
  if (body instanceof Skip) return body;
  const place = within(placeOf(context, owner), "op_str");
  const entry = entryOf(
    context,
    subject,
    { ...place, c: statedCName(context, subject) ?? place.c },
    [typeOf(owner)],
  );
  return { functions: [{ ...entry, ...body, kind: "call" }] };
}
