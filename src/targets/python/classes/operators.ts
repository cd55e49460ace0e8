/** Plans C++ operators as Python's special methods. */
import { effectOf } from "../../../api/lifetimes.ts";
import { isStream } from "../../../api/protocols.ts";
import type { ClassDecl, EnumDecl, FunctionDecl, Type } from "../../../model/declarations.ts";
import {
  call,
  cast,
  member,
  operation,
  self,
  type Expression,
  type Variable,
} from "../../../model/expression.ts";
import { functionsOf, isCopyConstructor } from "../../../model/lookup.ts";
import { spellName, spellType } from "../../../model/spell.ts";
import { stringType } from "../../../model/standard-types.ts";
import {
  classOf,
  fundamental,
  isMutableReference,
  selfType,
  voidType,
  withoutReference,
} from "../../../model/types.ts";
import { nameForOperator, withNameHint } from "../../../report/hints.ts";
import { firstSkip, isKept, rvalueQualified, Skip } from "../../../report/skip.ts";
import {
  arithmeticNames,
  comparisonNames,
  compoundName,
  conversionName,
  unaryNames,
} from "../../shared/words.ts";
import type { Planned } from "../calls/callables.ts";
import { parameterNames } from "../calls/parameters.ts";
import { withRulesOf } from "../calls/ruled-calls.ts";
import { syntheticFunction } from "../calls/synthetic-functions.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";

export function noPythonOperator(callee: FunctionDecl): Skip {
  const skip = new Skip(
    "no-python-operator",
    `Python has no special method for \`${callee.name}\``,
  );
  const name = nameForOperator(callee);
  return name === undefined ? skip : withNameHint(skip, { decl: callee }, name);
}

/** Whether the type is `owner`, or one of the unbound bases that it stands for. */
type IsSelf = (type: Type) => boolean;

/** The special methods of `owner` that an operator gives: none where it is no operand. */
export function planOperator(
  context: Context,
  callee: FunctionDecl,
  owner: ClassDecl | EnumDecl,
  isSelf: IsSelf,
): Planned | Skip | undefined {
  if (callee.refQualifier === "&&") return rvalueQualified;
  const named = callee.parameters.map((parameter) => ({
    ...parameter,
    name: parameter.name || "other",
  }));
  const names = parameterNames({ ...callee, parameters: named }, ["self"]);
  const asOwner = (type: Type): Type =>
    isSelf(type) && owner.kind === "class" ? selfType(owner, !isMutableReference(type)) : type;
  const given = callee.parameters.map(({ type }, index) => ({
    name: names[index] ?? "",
    type: asOwner(type),
  }));
  const object =
    callee.role === "method" && owner.kind === "class"
      ? [{ name: "self", type: selfType(owner, callee.const) }]
      : [];
  const [left, right] = [...object, ...given];
  if (!left) return noPythonOperator(callee);
  const isLeft = object.length > 0 || isSelf(left.type);
  const isRight = right !== undefined && object.length === 0 && isSelf(right.type);
  if (!isLeft && !isRight) return undefined;

  const shownBy = callee.role !== "free" && owner.kind === "class" ? owner : undefined;
  const planned = formsOf({ context, callee, owner, left, right, isLeft, isRight }).map(
    (callable) => {
      if (callable instanceof Skip) return callable;
      const variables = names.map((name) =>
        callable.parameters.some((each) => each.name === name) ? name : "self",
      );
      return withRulesOf(context, { decl: callee, owner: shownBy }, callable, variables);
    },
  );
  if (planned.length === 0) return isLeft ? noPythonOperator(callee) : undefined;
  const callables = planned.filter(isKept);
  return callables.length > 0 ? { callables } : firstSkip(planned);
}

/** An operator, with the sides on which `owner` stands. */
interface Operands {
  readonly context: Context;
  readonly callee: FunctionDecl;
  readonly owner: ClassDecl | EnumDecl;
  readonly left: Variable;
  readonly right?: Variable;
  readonly isLeft: boolean;
  readonly isRight: boolean;
}

function formsOf(on: Operands): (Callable | Skip)[] {
  const { callee, owner, left, right, isLeft } = on;
  const symbol = callee.operator ?? "";
  const [name, compound, prefix] = [
    arithmeticNames.get(symbol),
    compoundName(symbol),
    unaryNames.get(symbol),
  ];
  if (!right) return prefix ? [form(on, prefix, symbol, false)] : [];
  if (owner.kind === "enum")
    return name && (isLeft || !isStream(left.type))
      ? [form(on, isLeft ? name : `r${name}`, symbol, !isLeft)]
      : [];
  if (symbol === "<<" && isStream(left.type)) return [printingForm(on, right.type)];
  if (name)
    return [
      ...(isLeft ? [form(on, name, symbol, false)] : []),
      ...(reflects(on, owner) ? [form(on, `r${name}`, symbol, true)] : []),
    ];
  if (compound) return isLeft ? [form(on, `i${compound}`, symbol, false)] : [];
  const [written, result] =
    symbol === "<=>" ? [["<", "<=", ">", ">="], fundamental("bool")] : [[symbol], callee.result];
  return written.flatMap((each) => {
    const special = comparisonNames.get(each)?.[isLeft ? 0 : 1];
    return special ? [form(on, special, each, !isLeft, result)] : [];
  });
}

/** Whether the class needs the form for the right side: `2 + money` works in C++ where 2 converts to it. */
function reflects({ context, left, isRight }: Operands, owner: ClassDecl): boolean {
  const leftClass = classOf(left.type);
  const isLeftBound =
    leftClass !== undefined && context.bound.has(leftClass) && !context.foreign.has(leftClass);
  return (
    isRight &&
    (!isLeftBound ||
      (leftClass === owner && hasConversions(owner) && !isMutableReference(left.type)))
  );
}

function form(
  { context, callee, owner, left, right }: Operands,
  name: string,
  symbol: string,
  swapped: boolean,
  result = callee.result,
): Callable | Skip {
  const [own, other] = swapped && right ? [right, left] : [left, right];
  const returnsSelf = name.startsWith("i") && name !== "invert";
  const changes = owner.kind === "class" && isMutableReference(own.type);
  return withEitherSyntax(callee, symbol, (apply) =>
    syntheticFunction(context, {
      name: `__${name}__`,
      role: "operator",
      self: own.type,
      parameters: other ? [other] : [],
      result: returnsSelf ? voidType : result,
      body: (...operands: Expression[]) =>
        apply(...(swapped ? [...operands, self] : [self, ...operands])),
      effect: changes ? effectOf({ ...callee, const: false }, owner) : undefined,
      policy: { isOperator: other !== undefined, returnsSelf, overridable: callee.virtual },
    }),
  );
}

function printingForm({ context, callee }: Operands, printed: Type): Callable | Skip {
  const stream = call(member(call("autobind::Printer"), "stream"));
  return withEitherSyntax(callee, "<<", (apply) =>
    syntheticFunction(context, {
      name: "__str__",
      role: "operator",
      self: printed,
      result: stringType,
      body: () => call("autobind::text_of", apply(stream, self)),
    }),
  );
}

/** An operator in another namespace than its operands is found only by its full name. */
function withEitherSyntax(
  callee: FunctionDecl,
  symbol: string,
  plan: (apply: (...operands: Expression[]) => Expression) => Callable | Skip,
): Callable | Skip {
  const infix = plan((...operands) => operation(symbol, ...operands));
  const hasName = callee.role === "free" && !callee.hiddenFriend && symbol === callee.operator;
  if (isKept(infix) || !hasName) return infix;
  const named = plan((...operands) => call(spellName(callee.parent, callee.name), ...operands));
  return isKept(named) ? named : infix;
}

function hasConversions(owner: ClassDecl): boolean {
  return functionsOf(owner).some(
    (callee) =>
      callee.role === "constructor" &&
      !callee.explicit &&
      callee.parameters.length > 0 &&
      callee.parameters.slice(1).every((parameter) => parameter.default !== undefined) &&
      !isCopyConstructor(callee),
  );
}

/** `operator bool`, the safe-bool idiom, and conversions to numbers. */
export function planConversion(
  context: Context,
  callee: FunctionDecl,
  owner: ClassDecl,
): Planned | Skip {
  const to = withoutReference(callee.result);
  const name = conversionName(callee);
  if (!name) return noPythonOperator(callee);
  const result = name === "bool" ? fundamental("bool") : { ...to, const: false };
  const converting = (value: Expression): Callable | Skip =>
    syntheticFunction(context, {
      name: `__${name}__`,
      role: "operator",
      self: selfType(owner, callee.const),
      result,
      body: () => cast(result, value),
      policy: { overridable: callee.virtual },
    });
  // With two conversions to one type, a cast is ambiguous.
  const byCast = converting(self);
  const callable = isKept(byCast)
    ? byCast
    : converting(call(member(self, `operator ${spellType(callee.result)}`)));
  const ruled = withRulesOf(context, { decl: callee, owner }, callable);
  return ruled instanceof Skip ? ruled : { callables: [ruled] };
}
