/** The rules for one function's arguments, result and object, without those that do not fit. */
import type { ClassDecl, FunctionDecl, Type } from "../model/declarations.ts";
import { functionsOf } from "../model/lookup.ts";
import { describeType, qualifiedName, templateName } from "../model/spell.ts";
import { isInteger, isNamed, mentionedIn, typeOf, withoutReference } from "../model/types.ts";
import { Applied, choicesIn } from "../rules/applied.ts";
import { argumentNamed, countOf, picksArgument } from "../rules/argument-selectors.ts";
import type { Rules } from "../rules/rulebook.ts";
import { bindableContainer } from "../rules/type-rules.ts";
import type { Verdict } from "../rules/usage.ts";
import type { ValueRule } from "../spec/rules/rule.ts";
import type { Stated } from "./api-functions.ts";
import type { TypeTable } from "./api-types.ts";
import { isObject } from "./lookup.ts";

/** Every rule for one value, whether it fits or not. */
type ValueRules = Applied<ValueRule>;

export interface FittedRules {
  readonly arguments: readonly Stated[];
  readonly result: Stated;
  readonly self: Stated;
  readonly verdicts: readonly Verdict[];
}

interface Ruled {
  readonly callee: FunctionDecl;
  readonly self?: Type;
  /** It is called by syntax, so its arguments cannot be rearranged. */
  readonly isOperator: boolean;
}

type Role = "argument" | "result" | "self";

interface Value {
  readonly role: Role;
  readonly type: Type;
  readonly hasDefault?: boolean;
}

export function fitRules(types: TypeTable, all: Rules, ruled: Ruled): FittedRules {
  const { callee, self } = ruled;
  const verdicts: Verdict[] = [];
  const fitting = (layers: readonly Stated[], value: Value | undefined, what: string): Stated => {
    const rules = new Applied<ValueRule>(layers);
    const kept = layers.map((layer) => {
      const copy = { ...layer };
      for (const choice of choicesIn(layer)) {
        const { name } = choice.key;
        const fault = value ? objection(types, name, value, rules, ruled) : "there is none";
        verdicts.push({
          choice,
          objection: fault && `${what} of \`${qualifiedName(callee)}\`: ${fault}`,
        });
        if (fault !== undefined) Reflect.deleteProperty(copy, name);
      }
      return copy;
    });
    return kept.reduce((nearer, layer) => ({ ...layer, ...nearer }), {});
  };
  const byExactness = all
    .all("arguments")
    .flatMap(({ value }) =>
      value.toReversed().sort((a, b) => Number(/[*?]/.test(a.text)) - Number(/[*?]/.test(b.text))),
    );
  const layersOf = (name: "result" | "self"): Stated[] => all.all(name).map(({ value }) => value);
  return {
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
    verdicts,
  };
}

const aboutOwnership = /^(owner|keep|kept_by|slot|parent|stub_type)$/;
const onlyForArguments = /^(name|default|required|direction|invalidate_after_override)$/;

function objection(
  types: TypeTable,
  key: string,
  value: Value,
  rules: ValueRules,
  ruled: Ruled,
): string | undefined {
  const { callee, isOperator } = ruled;
  const { role } = value;
  if (role === "self" && !aboutOwnership.test(key)) return "only ownership can be said of it";
  if (role === "result" ? onlyForArguments.test(key) : key === "policy")
    return `the key is for ${role === "result" ? "arguments" : "results"}`;
  if (isOperator && role === "argument" && !aboutOwnership.test(key))
    return "an operator's operands are fixed; give it a `name` to make it a method";
  return (
    passingObjection(types, key, value, rules, callee) ??
    lifetimeObjection(types, key, value, rules, ruled)
  );
}

function passingObjection(
  types: TypeTable,
  key: string,
  value: Value,
  rules: ValueRules,
  callee: FunctionDecl,
): string | undefined {
  const { role, type } = value;
  const is = (what: string): string => `\`${describeType(type)}\` is ${what}`;
  const referred = "to" in type && type.kind !== "member-pointer" ? type.to : undefined;
  switch (key) {
    case "remove":
      return role === "result" || !rules.get("remove") || value.hasDefault || rules.has("value")
        ? undefined
        : "it has no default, so give it a `value`";
    case "to_cpp":
    case "to_python":
      return rules.has("type") ? undefined : "there is no `type` to convert";
    case "nullable":
      return type.kind === "pointer" || !rules.get("nullable") || mayBeEmpty(types, type)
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
      return type.kind === "pointer" ? lengthObjection(rules, callee, role) : is("not a pointer");
    case "free": {
      const freed = role === "argument" && type.kind === "pointer" ? type.to : type;
      if (freed.kind !== "pointer" || (role === "argument" && freed === type))
        return is(role === "result" ? "not a pointer" : "not a pointer to a pointer");
      if (freed.to.kind === "class" && !rules.has("length"))
        return "it is an object, so give its class `destroy`";
      return isNamed(freed.to, "char") || rules.has("length") ? undefined : "it needs a `length`";
    }
    case "container":
      return referred?.kind === "class" && bindableContainer.test(templateName(referred.decl))
        ? undefined
        : is("not a reference or pointer to a standard container");
    case "policy":
      return referred ? undefined : is("returned by value");
    default:
      return undefined;
  }
}

function lifetimeObjection(
  types: TypeTable,
  key: string,
  value: Value,
  rules: ValueRules,
  ruled: Ruled,
): string | undefined {
  switch (key) {
    case "owner":
    case "parent":
    case "invalidate_after_override":
      return ownershipObjection(types, key, value, rules, ruled);
    case "kept_by":
      return rules.has("keep")
        ? rules
            .get("kept_by")
            ?.map((name) => relativeObjection(types, name, ruled))
            .find(Boolean)
        : "there is no `keep`";
    case "slot":
      return rules.has("keep") ? undefined : "there is no `keep`";
    case "keep":
      return value.type.kind === "void" ? "there is none" : undefined;
    default:
      return undefined;
  }
}

function mayBeEmpty({ held }: TypeTable, type: Type): boolean {
  const value = withoutReference(type);
  if (value.kind !== "class") return value.kind === "pointer";
  return (
    /^std::(function|optional|(shared|unique)_ptr)$/.test(templateName(value.decl)) ||
    held.has(value.decl)
  );
}

function lengthObjection(rules: ValueRules, callee: FunctionDecl, role: Role): string | undefined {
  const written = rules.get("length")?.text ?? "";
  const count = callee.parameters[countOf(rules.get("length"), callee) ?? -1];
  if (count?.type.kind === "pointer" && isInteger(count.type.to) && !count.type.to.const) {
    const isHandedOut = role === "result" || rules.has("free") || rules.get("direction") === "out";
    return isHandedOut
      ? undefined
      : `\`${written}\` is a pointer, so the array needs \`direction: out\``;
  }
  if (count)
    return isInteger(withoutReference(count.type)) ? undefined : `\`${written}\` is not an integer`;
  return /^[a-z_]+$/.test(written) ? `there is no argument \`${written}\`` : undefined;
}

/** The class that a pointer, a reference or an output stands for. */
function objectOf(types: TypeTable, type: Type): ClassDecl | undefined {
  const referred = "to" in type ? (type.to.kind === "pointer" ? type.to.to : type.to) : undefined;
  return referred?.kind === "class" && isObject(types, referred) ? referred.decl : undefined;
}

function ownershipObjection(
  types: TypeTable,
  key: string,
  { type }: Value,
  rules: ValueRules,
  ruled: Ruled,
): string | undefined {
  const object = objectOf(types, type);
  if (!object || rules.has("length", "type", "value", "policy"))
    return `\`${describeType(type)}\` is not passed as a pointer or reference to a bound class`;
  if (key === "invalidate_after_override")
    return ruled.callee.virtual ? undefined : "the function is not virtual";
  const parent = key === "parent" ? rules.get("parent") : undefined;
  if (parent !== undefined && parent !== "none") return relativeObjection(types, parent, ruled);
  const goesToCaller = parent === "none" || rules.get("owner") === "python";
  if (!goesToCaller || types.closers.get(object)?.collecting) return undefined;
  if (types.handles.has(object)) return "its class has no `destroy`";
  return !hasPublicDestructor(object) ? "its destructor is not public" : undefined;
}

/** Whether `name` can be a keeper or a parent. */
function relativeObjection(
  types: TypeTable,
  name: string,
  { callee, self }: Ruled,
): string | undefined {
  if (name === "self") return self ? undefined : "the function has no `self`";
  const type =
    name === "result" ? callee.result : callee.parameters[argumentNamed(name, callee) ?? -1]?.type;
  if (!type) return `there is no argument \`${name}\``;
  const value = withoutReference(type);
  const hasObjects =
    objectOf(types, type) ??
    (value.kind === "class" &&
      [...mentionedIn(value)].some((decl) => isObject(types, typeOf(decl))));
  return hasObjects ? undefined : `\`${name}\` is not an object of a bound class`;
}

/** The parser leaves out one that is deleted. */
function hasPublicDestructor(decl: ClassDecl): boolean {
  return functionsOf(decl).some(({ role, access }) => role === "destructor" && access === "public");
}
