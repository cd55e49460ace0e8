/** The rules for one function's arguments, result and object, without those that do not fit. */
import type { FunctionDecl, Type } from "../model/declarations.ts";
import { describeType, qualifiedName, templateName } from "../model/spell.ts";
import { isInteger, isNamed, mentionedIn, withoutReference } from "../model/types.ts";
import { Applied, choicesIn } from "../rules/applied.ts";
import { parameterSpellings } from "../rules/overridden-methods.ts";
import type { Rules } from "../rules/rulebook.ts";
import { bindableContainer } from "../rules/type-rules.ts";
import { wildcardMatcher } from "../spec/patterns.ts";
import type { Choices, ValueRule } from "../spec/rules/rule.ts";
import type { Context } from "../targets/python/plan/context.ts";
import { can } from "./abilities.ts";

export type ValueRules = Applied<ValueRule>;

export interface FunctionRules {
  readonly all: Rules;
  readonly arguments: readonly ValueRules[];
  readonly result: ValueRules;
  readonly self: ValueRules;
}

/** Positions count from 1, or from -1 at the end. */
export function picksArgument(selector: string, callee: FunctionDecl, index: number): boolean {
  const { parameters } = callee;
  if (/^-?\d+$/.test(selector))
    return [index + 1, index - parameters.length].includes(Number(selector));
  const matcher = wildcardMatcher(selector);
  return parameterSpellings(callee, index).some((name) => matcher.test(name));
}

/** The position of the argument that a rule names, with or without a `$`. */
export function argumentNamed(written: string, callee: FunctionDecl): number | undefined {
  const index = callee.parameters.findIndex(
    (_, at) => /^\$?\w+$/.test(written) && picksArgument(written.replace("$", ""), callee, at),
  );
  return index < 0 ? undefined : index;
}

/** The argument that `length` names. A plain number is a number of elements, and no position. */
export function countOf(rules: ValueRules, callee: FunctionDecl): number | undefined {
  const written = rules.get("length")?.text ?? "";
  return /^\d/.test(written) ? undefined : argumentNamed(written, callee);
}

type Role = "argument" | "result" | "self";

interface Value {
  readonly role: Role;
  readonly type: Type;
  readonly hasDefault?: boolean;
}

/** `isOperator` is for what Python calls by syntax, whose arguments cannot be rearranged. */
export function functionRules(
  context: Context,
  all: Rules,
  callee: FunctionDecl,
  self?: Type,
  isOperator = false,
): FunctionRules {
  const fitting = (
    layers: readonly Choices<ValueRule>[],
    value: Value | undefined,
    what: string,
  ): ValueRules => {
    const kept = layers.map((layer) => {
      const copy = { ...layer };
      const rules = new Applied([layer, ...layers]);
      for (const choice of choicesIn(layer)) {
        const { name } = choice.key;
        const fault = value
          ? objection(context, name, value, rules, callee, isOperator)
          : "there is none";
        const complaint = fault && `${what} of \`${qualifiedName(callee)}\`: ${fault}`;
        if (!context.usage.record(choice, complaint)) Reflect.deleteProperty(copy, name);
      }
      return copy;
    });
    return new Applied(kept);
  };
  const byExactness = all
    .all("arguments")
    .flatMap(({ value }) =>
      value.toReversed().sort((a, b) => Number(/[*?]/.test(a.text)) - Number(/[*?]/.test(b.text))),
    );
  const layersOf = (name: "result" | "self"): Choices<ValueRule>[] =>
    all.all(name).map(({ value }) => value);
  return {
    all,
    arguments: callee.parameters.map(({ name, type, default: value }, index) =>
      fitting(
        byExactness
          .filter(({ text }) => picksArgument(text, callee, index))
          .map(({ choices }) => choices),
        { role: "argument", type, hasDefault: value !== undefined },
        `the argument \`${name || index + 1}\``,
      ),
    ),
    result: fitting(
      layersOf("result"),
      callee.role === "constructor" ? undefined : { role: "result", type: callee.result },
      "the result",
    ),
    self: fitting(layersOf("self"), self && { role: "self", type: self }, "the object"),
  };
}

const aboutOwnership = /^(owner|keep|kept_by|slot|parent|stub_type)$/;
const onlyForArguments = /^(name|default|required|direction|invalidate_after_override)$/;

function objection(
  context: Context,
  key: string,
  value: Value,
  rules: ValueRules,
  callee: FunctionDecl,
  isOperator: boolean,
): string | undefined {
  const { role, type } = value;
  const is = (what: string): string => `\`${describeType(type)}\` is ${what}`;
  const referred = "to" in type && type.kind !== "member-pointer" ? type.to : undefined;
  if (role === "self" && !aboutOwnership.test(key)) return "only ownership can be said of it";
  if (role === "result" ? onlyForArguments.test(key) : key === "policy")
    return `the key is for ${role === "result" ? "arguments" : "results"}`;
  if (isOperator && role === "argument" && !aboutOwnership.test(key))
    return "an operator's operands are fixed; give it a `name` to make it a method";
  switch (key) {
    case "remove":
      return role === "result" || !rules.get("remove") || value.hasDefault || rules.has("value")
        ? undefined
        : "it has no default, so give it a `value`";
    case "to_cpp":
    case "to_python":
      return rules.has("type") ? undefined : "there is no `type` to convert";
    case "nullable":
      return type.kind === "pointer" || !rules.get("nullable") || mayBeEmpty(context, type)
        ? undefined
        : is("never null");
    case "direction":
      if (!referred) return is("neither a pointer nor a reference");
      if (referred.const && rules.get("direction") !== "in") return is("const");
      if (rules.has("length", "type")) return undefined;
      return referred.kind === "void" ||
        (type.kind === "pointer" && isNamed(referred, "char") && rules.get("direction") !== "in")
        ? "it needs a `length`"
        : undefined;
    case "length":
      return type.kind === "pointer" ? lengthObjection(rules, callee) : is("not a pointer");
    case "container":
      return referred?.kind === "class" && bindableContainer.test(templateName(referred.decl))
        ? undefined
        : is("not a reference or pointer to a standard container");
    case "policy":
      return referred ? undefined : is("returned by value");
    case "owner":
    case "parent":
    case "invalidate_after_override":
      return ownershipObjection(context, key, value, rules, callee);
    case "kept_by":
      return rules.has("keep")
        ? rules
            .get("kept_by")
            ?.map((name) => relativeObjection(context, name, callee))
            .find(Boolean)
        : "there is no `keep`";
    case "slot":
      return rules.has("keep") ? undefined : "there is no `keep`";
    case "keep":
      return type.kind === "void" ? "there is none" : undefined;
    default:
      return undefined;
  }
}

function mayBeEmpty({ selection }: Context, type: Type): boolean {
  const value = withoutReference(type);
  if (value.kind !== "class") return value.kind === "pointer";
  return (
    /^std::(function|optional|(shared|unique)_ptr)$/.test(templateName(value.decl)) ||
    selection.types.heldBy(value.decl) !== undefined
  );
}

function lengthObjection(rules: ValueRules, callee: FunctionDecl): string | undefined {
  const written = rules.get("length")?.text ?? "";
  const count = callee.parameters[countOf(rules, callee) ?? -1];
  if (count)
    return isInteger(withoutReference(count.type)) ? undefined : `\`${written}\` is not an integer`;
  return /^[a-z_]+$/.test(written) ? `there is no argument \`${written}\`` : undefined;
}

/** The bound class that a pointer, a reference or an output stands for. */
function objectOf({ bound }: Context, type: Type): Type | undefined {
  const referred = "to" in type ? (type.to.kind === "pointer" ? type.to.to : type.to) : undefined;
  return referred?.kind === "class" && bound.has(referred.decl) ? referred : undefined;
}

function ownershipObjection(
  context: Context,
  key: string,
  { type }: Value,
  rules: ValueRules,
  callee: FunctionDecl,
): string | undefined {
  const object = objectOf(context, type);
  if (!object || rules.has("length", "type", "value", "policy"))
    return `\`${describeType(type)}\` is not passed as a pointer or reference to a bound class`;
  if (key === "invalidate_after_override")
    return callee.virtual ? undefined : "the function is not virtual";
  const parent = key === "parent" ? rules.get("parent") : undefined;
  if (parent !== undefined && parent !== "none") return relativeObjection(context, parent, callee);
  const goesToPython = parent === "none" || rules.get("owner") === "python";
  return goesToPython && !can(context, "delete", object)
    ? "its destructor is not public"
    : undefined;
}

/** Whether `name` can be a keeper or a parent. */
function relativeObjection(
  context: Context,
  name: string,
  callee: FunctionDecl,
): string | undefined {
  if (name === "self")
    return callee.role === "static" || callee.role === "free"
      ? "the function has no `self`"
      : undefined;
  const type =
    name === "result" ? callee.result : callee.parameters[argumentNamed(name, callee) ?? -1]?.type;
  if (!type) return `there is no argument \`${name}\``;
  const value = withoutReference(type);
  const isObject =
    objectOf(context, type) ??
    (value.kind === "class" && [...mentionedIn(value)].some((decl) => context.bound.has(decl)));
  return isObject ? undefined : `\`${name}\` is not an object of a bound class`;
}
