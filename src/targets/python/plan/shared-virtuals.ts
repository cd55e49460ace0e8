/** Writes down what rules made of a class's virtual methods, for the modules that derive from it. */
import type { ApiFunction, ApiParameter, ApiResult } from "../../../api/api-functions.ts";
import type { TypeTable } from "../../../api/api-types.ts";
import { finalOverriders } from "../../../api/class-members.ts";
import { conversionOf, declarationOf, functionOf } from "../../../api/lookup.ts";
import type { SharedType, SharedVirtual, WrittenRule } from "../../../diagnostics/report.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { signatureTypes } from "../../../model/lookup.ts";
import { spellType } from "../../../model/spell.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { mentionedIn, typeOf } from "../../../model/types.ts";
import { choicesIn } from "../../../rules/applied.ts";
import { virtualSignature } from "../../../rules/linked-virtuals.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { choicesOf, type Choice } from "../../../spec/rules/rule.ts";
import { injectionsOf } from "../../shared/placeholders.ts";
import { overrideNames } from "../classes/overrides.ts";
import type { Context } from "./context.ts";
import { pythonName } from "./names.ts";

export function sharedVirtuals(
  context: Context,
  owner: ClassDecl,
): Pick<SharedType, "virtuals" | "customization"> {
  const { api, rules } = context;
  if (rules.all.length + api.names.size + api.types.linked.size === 0) return {};
  const hasPrivateCode = choicesOf(rules.all, "inject").some(({ value }) => value.file_start);
  const subjects = finalOverriders(owner).flatMap(([decl]) => (decl ? { decl, owner } : []));
  const virtuals = subjects.flatMap(
    (subject) => sharedVirtual(context, subject, hasPrivateCode) ?? [],
  );
  const types = subjects.flatMap((subject) => typesIn(functionOf(api, subject)));
  const conversions = hasPrivateCode ? undefined : writtenConversions(api.types, types);
  const includes = [
    ...api.inheritedIncludes,
    ...choicesOf(rules.all, "includes").flatMap(({ value }) => value),
  ];
  const needsIncludes =
    includes.length > 0 && (conversions !== undefined || virtuals.some(({ rule }) => rule));
  return {
    virtuals: virtuals.length > 0 ? virtuals : undefined,
    customization: mapping({
      conversions,
      includes: needsIncludes ? [...new Set(includes)] : undefined,
    }),
  };
}

/** Undefined where it looks in Python as it does with no rule. */
function sharedVirtual(
  context: Context,
  subject: FunctionSubject,
  hasPrivateCode: boolean,
): SharedVirtual | undefined {
  const [described, rules] = [functionOf(context.api, subject), context.rules.of(subject)];
  const [signature, python] = [virtualSignature(subject.decl), overrideNames(context, subject)];
  const isInherited = declarationOf(context.api, subject).linked?.some((each) => each?.obstacle);
  if (isInherited || (hasPrivateCode && hasCode(described, rules)))
    return { signature, python, private_code: true };
  const rule = writtenRule(described, rules);
  return (rule ?? python.join() !== pythonName(subject.decl.name))
    ? { signature, python, rule }
    : undefined;
}

function seenAs({ role }: ApiParameter | ApiResult): Type | undefined {
  if (role.kind === "fixed" && "type" in role) return role.type;
  return "seenAs" in role ? role.seenAs : undefined;
}

function typesIn({ decl, result, parameters }: ApiFunction): Type[] {
  return [
    ...signatureTypes(decl),
    ...[result, ...parameters].flatMap((each) => seenAs(each) ?? []),
  ];
}

function overrideCode(rules: Rules): Choice<unknown>[] {
  return injectionsOf(rules)
    .deciding()
    .filter(({ key }) => key.name.startsWith("override"));
}

function hasCode({ result, parameters }: ApiFunction, rules: Rules): boolean {
  const converts = [result, ...parameters].some(
    ({ stated }) => stated.to_cpp ?? stated.to_python ?? stated.value ?? stated.default,
  );
  return converts || rules.has("trampoline") || overrideCode(rules).length > 0;
}

function writtenRule(
  { parameters, result, self }: ApiFunction,
  rules: Rules,
): WrittenRule | undefined {
  const valueRule = (each: ApiParameter | ApiResult): WrittenRule | undefined => {
    // The other module reads it in another scope.
    const type = each.stated.type && seenAs(each);
    return mapping({ ...written(choicesIn(each.stated)), type: type && spellType(type) });
  };
  const byPosition = parameters.map((each, index) => [index + 1, valueRule(each)] as const);
  return mapping({
    arguments: mapping(Object.fromEntries(byPosition)),
    result: valueRule(result),
    self: written(choicesIn(self?.stated ?? {})),
    result_order: rules.get("result_order"),
    trampoline: rules.get("trampoline")?.text,
    inject: written(overrideCode(rules)),
  });
}

function writtenConversions(table: TypeTable, types: readonly Type[]): WrittenRule | undefined {
  const used = types
    .flatMap((type) => [...mentionedIn(type)])
    .flatMap((decl) => conversionOf(table, decl) ?? [])
    .map(({ decl, choices }) => [spellType(typeOf(decl)), written(choicesIn(choices))] as const);
  return mapping(Object.fromEntries(used));
}

function written(choices: readonly Choice<unknown>[]): WrittenRule | undefined {
  const plain = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(plain);
    return typeof value === "object" && value !== null && "text" in value ? value.text : value;
  };
  return mapping(Object.fromEntries(choices.map(({ key, value }) => [key.name, plain(value)])));
}

/** Without the keys that have no value, and undefined if none is left. */
function mapping(values: WrittenRule): WrittenRule | undefined {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
