/** Decides which virtual methods a Python subclass can override. */
import { can, isPolymorphic } from "../../../api/abilities.ts";
import { isTextLength, isTextRange } from "../../../api/pointer-idioms.ts";
import { groupBy } from "../../../collections.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import { braces, call, text, type Code } from "../../../model/expression.ts";
import { ancestorsOf, functionsOf, isFromLibrary, withAncestors } from "../../../model/lookup.ts";
import { parametersKey, qualifiedName, spellName, spellQualifiers } from "../../../model/spell.ts";
import type { FunctionSubject } from "../../../model/subject.ts";
import { unqualified } from "../../../model/types.ts";
import { Skip, skipFor } from "../../../report/skip.ts";
import type { Call } from "../calls/arguments.ts";
import { callOf } from "../calls/calls.ts";
import { forwarded, parameterNames } from "../calls/parameters.ts";
import { fill } from "../calls/placeholders.ts";
import { annotationsOf } from "../plan/annotations.ts";
import type { Context } from "../plan/context.ts";
import { chosenName, nameFor, pythonName, stylesOf } from "../plan/names.ts";
import type { Override } from "../plan/plan-callables.ts";
import type { Variable } from "../plan/plan-values.ts";
import { callbackArgumentOf } from "../values/passing.ts";
import { stringViewType } from "../values/standard-types.ts";
import { constructorsOf } from "./constructors.ts";
import { specialMethodName } from "./operators.ts";
import { OverrideRules, type Passed } from "./overrides.ts";

export interface Subclassing {
  /** A `Skip` where a Python subclass cannot stand in for the class. */
  readonly overrides: readonly Override[] | Skip;
  /** Whether the class's row should say so: it has virtuals, and nothing forbids deriving. */
  readonly isLoss: boolean;
  readonly leftAlone: ReadonlyMap<FunctionDecl, Skip>;
  /** The user's own overrides, in place of ours. */
  readonly code?: Code;
}

function notOverridable(reason: string): Skip {
  return new Skip("not-overridable", reason);
}

export function planSubclassing(context: Context, owner: ClassDecl): Subclassing {
  const leftAlone = new Map<FunctionDecl, Skip>();
  const refuse = (reason: string, isLoss = true): Subclassing => ({
    overrides: notOverridable(reason),
    isLoss,
    leftAlone,
  });
  const { rules } = context.selection;
  const hasVirtuals = isPolymorphic(owner);
  const overriders = finalOverriders(owner);
  const own = rules.of({ decl: owner }).choice("trampoline");
  if (own)
    context.usage.record(
      own,
      hasVirtuals && can(context, "derive", owner)
        ? undefined
        : `\`${qualifiedName(owner)}\`: it has no virtual methods, or is final`,
    );
  const isOverridable = (decl: ClassDecl | FunctionDecl): boolean =>
    rules.of({ decl, owner: decl === owner ? undefined : owner }).get("overridable") !== false;
  if (!isOverridable(owner) && !overriders.flat().some(isOverridable))
    return refuse("a rule says that it is not overridable", false);
  if (!hasVirtuals) return refuse("it has no virtual methods", false);
  if (!can(context, "derive", owner))
    return refuse("it is final, or its destructor is private", false);
  const virtualBases = withAncestors(owner).flatMap(({ bases }) =>
    bases.filter((base) => base.virtual),
  );
  const needy = virtualBases.find(({ decl }) =>
    context.ask({ kind: "is-default-base", base: decl }),
  );
  if (needy)
    return refuse(`its virtual base \`${qualifiedName(needy.decl)}\` has no default constructor`);

  if (own)
    return {
      overrides: [],
      isLoss: false,
      leftAlone,
      code: fill(context, own.value, { self: "(*this)" }),
    };

  const overrides: Override[] = [];
  for (const [method, ...rivals] of overriders) {
    if (!method || method.final || (!isOverridable(method) && !method.pure)) continue;
    const planned = !isOverridable(method)
      ? notOverridable("a rule says that it is not overridable")
      : rivals.length > 0 && !method.pure
        ? notOverridable("two bases give it different bodies")
        : planOverride(context, owner, method);
    if (planned instanceof Skip) {
      leftAlone.set(method, planned);
      // It must have a body for the subclass to exist, and can only raise.
      if (method.pure && !isNoexcept(context, owner, method))
        overrides.push({ method, parameters: parametersOf(method), noexcept: false });
    } else if (planned) {
      overrides.push(planned);
    }
  }
  const hasProtectedConstructor = constructorsOf(owner).some(
    ({ access }) => access === "protected",
  );
  if (overrides.length === 0 && !hasProtectedConstructor && !owner.abstract)
    return refuse("it has nothing to override", false);
  const failure = context.ask({ kind: "trampoline", owner, overrides });
  if (!failure) return { overrides, isLoss: false, leftAlone };
  return refuse(
    failure.message.includes("abstract")
      ? "it has a pure virtual method that Python cannot override"
      : skipFor(failure).reason,
  );
}

/** For each virtual signature, the methods that no other one overrides. */
export function finalOverriders(owner: ClassDecl): FunctionDecl[][] {
  const methods = withAncestors(owner).flatMap((decl) =>
    functionsOf(decl).filter(
      (method) => method.virtual && method.role !== "destructor" && method.parent === decl,
    ),
  );
  const isOverriddenBy = (method: FunctionDecl, { parent }: FunctionDecl): boolean =>
    parent.kind === "class" && ancestorsOf(parent).some((base) => base === method.parent);
  return [
    ...groupBy(
      methods,
      (method) => `${method.name}(${parametersKey(method)})${spellQualifiers(method)}`,
    ).values(),
  ].map((same) =>
    same
      .filter((method) => !same.some((other) => isOverriddenBy(method, other)))
      .sort((a, b) => Number(b.pure) - Number(a.pure)),
  );
}

function parametersOf(
  method: FunctionDecl,
  names: readonly string[] = parameterNames(method, ["python"]),
): Variable[] {
  return method.parameters.map(({ type }, index) => ({
    name: names[index] ?? "",
    type: type.kind === "reference" ? type : unqualified(type),
  }));
}

function isNoexcept({ ask }: Context, owner: ClassDecl, method: FunctionDecl): boolean {
  return ask({ kind: "declares", owner, method, noexcept: false }) !== undefined;
}

/** Each name under which a Python subclass may define the method: those of linked bases, then its own. */
export function overrideNames(context: Context, subject: FunctionSubject): string[] {
  const { decl: method } = subject;
  const isOperator = method.operator !== undefined || method.role === "conversion";
  const name = isOperator ? specialMethodName(method) : pythonName(method.name);
  const plain = !name || (isOperator && /^__i(?!nvert|nt)/.test(name)) ? [] : [name];
  const own =
    isOperator && chosenName(context, subject) === undefined
      ? plain
      : stylesOf(context, subject).map((isSnake) => nameFor(context, subject, isSnake));
  const linked = context.selection.linkedVirtuals
    .of(subject)
    .flatMap((each) => each?.names ?? plain);
  return [...new Set([...linked, ...own])];
}

/** Undefined where there is nothing to report. */
function planOverride(
  context: Context,
  owner: ClassDecl,
  method: FunctionDecl,
): Override | Skip | undefined {
  const subject = { decl: method, owner };
  const called = callOf(context, subject, { reserved: ["python"] });
  const on = { ...called, placeholders: { ...called.placeholders, self: "(*this)" } };
  const parameters = parametersOf(method, on.names);
  const types = [method.result, ...parameters.map(({ type }) => type)];
  // Without its pure virtuals the subclass could not exist.
  const annotations = {
    ...annotationsOf(context, subject, types),
    ...(method.pure ? { conditions: [] } : {}),
  };
  const code = on.rules.all.get("trampoline");
  if (code)
    return {
      ...annotations,
      method,
      parameters,
      noexcept: isNoexcept(context, owner, method),
      code: fill(context, code, on.placeholders),
    };

  if (method.access === "private" && !method.pure) {
    return isFromLibrary(method)
      ? undefined
      : notOverridable("it is private and has a body, which a subclass could not fall back on");
  }
  if (method.refQualifier === "&&" || method.variadic)
    return notOverridable("Python cannot call it");
  if (context.selection.exclusion(subject) && !method.pure) return undefined;
  const [name, ...otherNames] = overrideNames(context, subject);
  if (name === undefined) return notOverridable("Python has no matching special method");
  const obstacle = context.selection.linkedVirtuals
    .of(subject)
    .find((linked) => linked?.obstacle)?.obstacle;
  const hasOwnRule = on.rules.all.has("arguments", "result", "inject");
  if (obstacle && !hasOwnRule) return notOverridable(`${obstacle}, so repeat the rule here`);

  const ruled = new OverrideRules(on);
  const passed = argumentsForPython(on, ruled, parameters);
  if (passed instanceof Skip) return notOverridable(`Python cannot override it: ${passed.reason}`);
  const around = ruled.around();
  if (around instanceof Skip) return notOverridable(`Python cannot override it: ${around.reason}`);

  const operands = parameters.map((each) => forwarded(each.type, text(each.name)));
  const fallback = method.pure
    ? undefined
    : call(spellName(method.parent, method.name), ...operands);
  const override = {
    ...annotations,
    method,
    parameters,
    noexcept: isNoexcept(context, owner, method),
    python: { name, otherNames, arguments: passed, around },
    fallback,
  };
  const failure =
    context.ask({ kind: "declares", owner, method, noexcept: true }) ??
    (fallback &&
      context.ask({ kind: "falls-back", owner, override: { ...override, noexcept: true } }));
  if (failure) return notOverridable(`Python cannot override it: ${skipFor(failure).reason}`);
  const { result: type } = method;
  const hasEmptyResult = (): boolean =>
    type.kind === "void" ||
    (type.kind !== "reference" && !context.ask({ kind: "value", type, value: braces([]) }));
  if (override.noexcept && !hasEmptyResult())
    return notOverridable("it is noexcept, and has no value to return if the override raises");
  return override;
}

function argumentsForPython(
  { context, callee: method }: Call,
  ruled: OverrideRules,
  parameters: readonly Variable[],
): Passed[] | Skip {
  const passed: Passed[] = [];
  for (const [index, declared] of method.parameters.entries()) {
    const [previous, next] = [method.parameters[index - 1], method.parameters[index + 1]];
    const { name, type } = parameters[index] ?? declared;
    const operands = parameters.slice(index, index + 2).map((parameter) => text(parameter.name));
    const chosen = ruled.argument(index);
    if (chosen instanceof Skip) return chosen.of(`the parameter \`${name}\``);
    passed.push(...(chosen ?? []));
    if (chosen || (previous && isTextRange(previous, declared))) continue;
    // Such text need not have a terminator.
    if (isTextRange(declared, next) || isTextLength(declared, next)) {
      const helper = next.type.kind === "pointer" ? "text_between" : "text_of_length";
      passed.push({ type: stringViewType, value: call(`autobind::${helper}`, ...operands) });
      continue;
    }
    const passing = callbackArgumentOf(context, type);
    if (!(passing instanceof Skip)) passed.push({ type, value: text(name) });
    else if (declared.default === undefined) return passing.of(`the parameter \`${name}\``);
  }
  return passed;
}
