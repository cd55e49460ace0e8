/** Plans C++ operators as Python's special methods. */
import type { ClassDecl, EnumDecl, FunctionDecl, Type } from "../../../model/declarations.ts";
import { call, cast, member, operation, self, type Expression } from "../../../model/expression.ts";
import { functionsOf, isCopyConstructor } from "../../../model/lookup.ts";
import { qualifiedName, spellName, spellType } from "../../../model/spell.ts";
import {
  classOf,
  fundamental,
  isFloating,
  isInteger,
  isMutableReference,
  isNamed,
  selfType,
  voidType,
  withoutReference,
} from "../../../model/types.ts";
import { nameForOperator, withNameHint } from "../../../report/hints.ts";
import { firstSkip, isKept, rvalueQualified, Skip } from "../../../report/skip.ts";
import type { Planned } from "../calls/callables.ts";
import { withRulesOf } from "../calls/calls.ts";
import { parameterNames } from "../calls/parameters.ts";
import { effectOf, syntheticFunction } from "../calls/synthetic-functions.ts";
import type { Context } from "../plan/context.ts";
import type { Callable } from "../plan/plan-callables.ts";
import { stringType } from "../values/standard-types.ts";

const arithmetic = new Map(
  Object.entries({
    "+": "add",
    "-": "sub",
    "*": "mul",
    "/": "truediv",
    "%": "mod",
    "&": "and",
    "|": "or",
    "^": "xor",
    "<<": "lshift",
    ">>": "rshift",
  }),
);
const unary = new Map(Object.entries({ "-": "neg", "+": "pos", "~": "invert" }));
/** Each with its name when the operands are swapped. */
const comparisons = new Map<string, readonly [string, string]>([
  ["==", ["eq", "eq"]],
  ["!=", ["ne", "ne"]],
  ["<", ["lt", "gt"]],
  ["<=", ["le", "ge"]],
  [">", ["gt", "lt"]],
  [">=", ["ge", "le"]],
]);

/** `add` for `+=`. */
function compoundName(symbol: string): string | undefined {
  return symbol.endsWith("=") ? arithmetic.get(symbol.slice(0, -1)) : undefined;
}

export function noPythonOperator(callee: FunctionDecl): Skip {
  const skip = new Skip(
    "no-python-operator",
    `Python has no special method for \`${callee.name}\``,
  );
  const name = nameForOperator(callee);
  return name === undefined ? skip : withNameHint(skip, { decl: callee }, name);
}

/** The special method that a member operator is, apart from `<=>`, which is several. */
export function specialMethodName(callee: FunctionDecl): string | undefined {
  const { operator = "", parameters } = callee;
  const conversion =
    callee.role === "conversion" && callee.result.kind === "fundamental" && conversionName(callee);
  if (conversion) return `__${conversion}__`;
  const compound = compoundName(operator);
  const binary =
    arithmetic.get(operator) ?? comparisons.get(operator)?.[0] ?? (compound && `i${compound}`);
  const name =
    { "()": "call", "[]": "getitem" }[operator] ??
    (parameters.length === 0 ? unary.get(operator) : binary);
  return name && `__${name}__`;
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
  const symbol = callee.operator ?? "";
  const names = parameterNames(
    {
      ...callee,
      parameters: callee.parameters.map((parameter) => ({
        ...parameter,
        name: parameter.name || "other",
      })),
    },
    ["self"],
  );
  const asOwner = (type: Type): Type => {
    if (!isSelf(type)) return type;
    if (owner.kind === "enum") return type;
    return selfType(owner, !isMutableReference(type));
  };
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

  const form = (
    name: string,
    written: string,
    swapped: boolean,
    result = callee.result,
  ): Callable | Skip => {
    const [own, other] = swapped && right ? [right, left] : [left, right];
    const returnsSelf = name.startsWith("i") && name !== "invert";
    return withEitherSyntax(callee, written, (apply) =>
      syntheticFunction(context, {
        name: `__${name}__`,
        role: "operator",
        self: own.type,
        parameters: other ? [other] : [],
        result: returnsSelf ? voidType : result,
        body: (...operands: Expression[]) =>
          apply(...(swapped ? [...operands, self] : [self, ...operands])),
        effect:
          owner.kind === "class" && isMutableReference(own.type)
            ? effectOf({ ...callee, const: false }, owner)
            : undefined,
        policy: { isOperator: other !== undefined, returnsSelf, overridable: callee.virtual },
      }),
    );
  };

  const forms = (): (Callable | Skip)[] => {
    const name = arithmetic.get(symbol);
    const compound = compoundName(symbol);
    const prefix = unary.get(symbol);
    if (!right) return prefix ? [form(prefix, symbol, false)] : [];
    if (owner.kind === "enum")
      return name && (isLeft || !isStream(left.type))
        ? [form(isLeft ? name : `r${name}`, symbol, !isLeft)]
        : [];
    if (symbol === "<<" && isStream(left.type)) {
      const stream = call(member(call("autobind::Printer"), "stream"));
      return [
        withEitherSyntax(callee, symbol, (apply) =>
          syntheticFunction(context, {
            name: "__str__",
            role: "operator",
            self: right.type,
            result: stringType,
            body: () => call("autobind::text_of", apply(stream, self)),
          }),
        ),
      ];
    }
    if (name) {
      const leftClass = classOf(left.type);
      const isLeftBound =
        leftClass !== undefined && context.bound.has(leftClass) && !context.foreign.has(leftClass);
      // `2 + money` works in C++ where 2 converts to the class.
      const reflects =
        isRight &&
        (!isLeftBound ||
          (leftClass === owner && hasConversions(owner) && !isMutableReference(left.type)));
      return [
        ...(isLeft ? [form(name, symbol, false)] : []),
        ...(reflects ? [form(`r${name}`, symbol, true)] : []),
      ];
    }
    if (compound) return isLeft ? [form(`i${compound}`, symbol, false)] : [];
    const written = symbol === "<=>" ? ["<", "<=", ">", ">="] : [symbol];
    return written.flatMap((each) => {
      const special = comparisons.get(each)?.[isLeft ? 0 : 1];
      return special
        ? [form(special, each, !isLeft, symbol === "<=>" ? fundamental("bool") : callee.result)]
        : [];
    });
  };

  const planned = forms().map((callable) => {
    if (callable instanceof Skip) return callable;
    const variables = names.map((name) =>
      callable.parameters.some((each) => each.name === name) ? name : "self",
    );
    const shownBy = callee.role !== "free" && owner.kind === "class" ? owner : undefined;
    return withRulesOf(context, { decl: callee, owner: shownBy }, callable, variables);
  });
  if (planned.length === 0) return isLeft ? noPythonOperator(callee) : undefined;
  const callables = planned.filter(isKept);
  return callables.length > 0 ? { callables } : firstSkip(planned);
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

function isStream(type: Type): boolean {
  const decl = classOf(type);
  return decl !== undefined && qualifiedName(decl).startsWith("std::basic_ostream<char");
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

function conversionName(callee: FunctionDecl): string | undefined {
  const to = withoutReference(callee.result);
  const isSafeBool =
    to.kind === "member-pointer" ||
    (to.kind === "pointer" && (to.to.kind === "function" || to.to.kind === "void"));
  if (isSafeBool || isNamed(to, "bool")) return "bool";
  if (isInteger(to)) return "int";
  return isFloating(to) ? "float" : undefined;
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
