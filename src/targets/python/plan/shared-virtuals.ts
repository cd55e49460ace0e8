/** Writes down what rules made of a class's virtual methods, for the modules that derive from it. */
import type { FunctionRules, ValueRules } from "../../../api/fitting-rules.ts";
import type { SharedType, SharedVirtual, WrittenRule } from "../../../diagnostics/report.ts";
import type { ClassDecl, FunctionDecl, Type } from "../../../model/declarations.ts";
import { signatureTypes } from "../../../model/lookup.ts";
import { spellType } from "../../../model/spell.ts";
import { mentionedIn, typeOf } from "../../../model/types.ts";
import { choicesIn } from "../../../rules/applied.ts";
import { virtualSignature } from "../../../rules/linked-virtuals.ts";
import { Usage } from "../../../rules/usage.ts";
import { choicesOf, type Choice } from "../../../spec/rules/rule.ts";
import { callOf } from "../calls/calls.ts";
import { injectionsOf } from "../calls/injections.ts";
import { finalOverriders, overrideNames } from "../classes/virtuals.ts";
import { replacedType } from "../values/conversions.ts";
import type { Context } from "./context.ts";
import { pythonName } from "./names.ts";

export function sharedVirtuals(
  context: Context,
  owner: ClassDecl,
): Pick<SharedType, "virtuals" | "customization"> {
  const { rules, linkedVirtuals, inheritedRules } = context.selection;
  const all = [...inheritedRules, ...rules.all];
  if (all.length === 0 && context.selection.names.size === 0) return {};
  const hasPrivateCode = choicesOf(all, "inject").some(({ value }) => value.file_start);
  const virtuals: SharedVirtual[] = [];
  const types: Type[] = [];
  for (const decl of finalOverriders(owner).flatMap((rivals) => rivals.slice(0, 1))) {
    const subject = { decl, owner };
    // Only what is bound may count as a use of a rule.
    const fitting = callOf({ ...context, usage: new Usage() }, subject).rules;
    const replaced = [fitting.result, ...fitting.arguments].flatMap(
      (each) => replacedType(context, each, decl.parent) ?? [],
    );
    types.push(...signatureTypes(decl), ...replaced);
    const python = overrideNames(context, subject);
    const rule = writtenRule(context, decl, fitting);
    const isPrivate =
      (hasPrivateCode && hasCode(fitting)) ||
      linkedVirtuals.of(subject).some((linked) => linked?.obstacle);
    if (!rule && !isPrivate && python.join() === pythonName(decl.name)) continue;
    const signature = virtualSignature(decl);
    virtuals.push({ signature, python, ...(isPrivate ? { private_code: true } : { rule }) });
  }
  const conversions = hasPrivateCode ? undefined : writtenConversions(context, types);
  const includes = [...new Set(choicesOf(all, "includes").flatMap(({ value }) => value))];
  const needsIncludes = conversions !== undefined || virtuals.some(({ rule }) => rule);
  return {
    virtuals: virtuals.length > 0 ? virtuals : undefined,
    customization: mapping({
      conversions,
      includes: needsIncludes && includes.length > 0 ? includes : undefined,
    }),
  };
}

function overrideCode({ all }: FunctionRules): Choice<unknown>[] {
  return injectionsOf(all)
    .deciding()
    .filter(({ key }) => key.name.startsWith("override"));
}

function hasCode(rules: FunctionRules): boolean {
  const converts = (each: ValueRules): boolean =>
    each.has("to_cpp", "to_python", "value", "default");
  return (
    rules.all.has("trampoline") ||
    overrideCode(rules).length > 0 ||
    [rules.result, ...rules.arguments].some(converts)
  );
}

function writtenRule(
  context: Context,
  method: FunctionDecl,
  rules: FunctionRules,
): WrittenRule | undefined {
  const valueRule = (each: ValueRules): WrittenRule | undefined => {
    // The other module reads it in another scope.
    const type = replacedType(context, each, method.parent);
    return mapping({ ...written(each.deciding()), type: type && spellType(type) });
  };
  const byPosition = rules.arguments.map((each, index) => [index + 1, valueRule(each)] as const);
  return mapping({
    arguments: mapping(Object.fromEntries(byPosition)),
    result: valueRule(rules.result),
    self: valueRule(rules.self),
    result_order: rules.all.get("result_order"),
    trampoline: rules.all.get("trampoline")?.text,
    inject: written(overrideCode(rules)),
  });
}

function writtenConversions(
  { selection }: Context,
  types: readonly Type[],
): WrittenRule | undefined {
  const used = types
    .flatMap((type) => [...mentionedIn(type)])
    .flatMap((decl) => selection.types.conversionOf(decl) ?? [])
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
