/** The YAML that would bind a skipped declaration. Each hint is a document to append as it is. */
import type { FunctionDecl, UnparsedDecl } from "../model/declarations.ts";
import { isFromLibrary, membersNamed } from "../model/lookup.ts";
import { describeParameters, nameIn, qualifiedName } from "../model/spell.ts";
import { nameOf, type FunctionSubject, type Subject } from "../model/subject.ts";
import { splitOutsideBrackets } from "../model/tokens.ts";
import { mentionedIn, typeOf } from "../model/types.ts";
import { Applied } from "../rules/applied.ts";
import type { Rules } from "../rules/rulebook.ts";
import { Usage } from "../rules/usage.ts";
import type { Choice, Choices, RuleValues } from "../spec/rules/rule.ts";
import type { Context } from "../targets/python/plan/context.ts";
import { inputOf, outputOf } from "../targets/python/values/passing.ts";
import { shapeOf } from "../targets/python/values/shapes.ts";
import { choicesFor, guessFor } from "./pointer-guesses.ts";
import { hintOf, Skip, type HintValue } from "./skip.ts";

function ruleHint(subject: Subject, rule: HintValue): string {
  const { decl } = subject;
  const isOverloaded =
    decl.kind === "function" &&
    (membersNamed(decl.parent, decl.name).length !== 1 || decl.role === "constructor");
  const list = isOverloaded ? describeParameters({ ...decl, refQualifier: undefined }) : "";
  return hintOf({ customization: { members: { [nameOf(subject) + list]: rule } } });
}

export function withNameHint(skip: Skip, subject: Subject, name: string): Skip {
  return new Skip(skip.code, skip.reason, ruleHint(subject, { name }));
}

/** Offers a name with `_` after it, if a clash is what is wrong. */
export function withClashHint(skip: Skip, subject: Subject, name: string): Skip {
  return skip.code === "name-clash" ? withNameHint(skip, subject, `${name}_`) : skip;
}

const operatorNames: Record<string, string> = {
  "=": "assign",
  "++": "increment",
  "--": "decrement",
  "!": "logical_not",
  "->": "arrow",
  "*": "dereference",
  "&": "address",
  "&&": "logical_and",
  "||": "logical_or",
  ",": "comma",
};

/** A name under which an operator that Python lacks can be an ordinary function. */
export function nameForOperator({
  operator = "",
  name,
  role,
  parameters,
}: FunctionDecl): string | undefined {
  if (role === "conversion")
    return name.replace("operator", "to").replace(/\W+/g, "_").replace(/_$/, "");
  const isPostfix = /^(\+\+|--)$/.test(operator) && parameters.length === (role === "free" ? 2 : 1);
  const word = operatorNames[operator];
  return word && (isPostfix ? `post_${word}` : word);
}

export function unparsedHint(decl: UnparsedDecl): string | undefined {
  const { what, parent, declaration, templateHead } = decl;
  if (what === "rvalue-function") {
    if (/&&[^(]*\(/.test(declaration)) return undefined;
    const rule = { add: { [declaration]: {} } };
    return hintOf({
      customization: qualifiedName(parent) ? { members: { [qualifiedName(parent)]: rule } } : rule,
    });
  }
  const parameters = splitOutsideBrackets(templateHead, ",").filter(
    (each, index) => index === 0 || !each.includes("="),
  );
  if (what === "other-template" || parameters.some((each) => /^(template|$)|\.\.\./.test(each)))
    return undefined;
  const inst = [
    parameters.map((each) =>
      /^(class|typename)\b/.test(each) ? "int" : /^bool\b/.test(each) ? "true" : "1",
    ),
  ];
  if (what === "function-template" && parent.kind === "class") return ruleHint({ decl }, { inst });
  return hintOf({
    [what === "class-template" ? "classes" : "functions"]: {
      [nameIn(parent, decl.name)]: { inst },
    },
  });
}

function choice<Value>(name: string, value: Value): Choice<Value> {
  return {
    key: { name, on: [], inherited: false },
    value,
    position: { file: "", line: 0, column: 0 },
  };
}

/** Adds a hint to a skipped function, if `replan` binds it with the rules that the hint holds. */
export function withHint(
  context: Context,
  subject: FunctionSubject,
  skip: Skip,
  replan: (context: Context, rules: Rules) => unknown,
): Skip {
  if (!["ambiguous-pointer", "unsupported-type", "unbound-type"].includes(skip.code)) return skip;
  const { parameters, result } = subject.decl;
  // Planning for a hint must leave no mark on the module.
  const trial: Context = {
    ...context,
    usage: new Usage(),
    features: new Set(),
    conversions: new Set(),
    elementClasses: new Set(),
    holders: new Map(),
    containers: new Map(),
  };
  const required = parameters.filter((parameter) => parameter.default === undefined);
  const unbound = [result, ...required.map(({ type }) => type)]
    .flatMap((type) => [...mentionedIn(type)])
    .filter((decl) => !isFromLibrary(decl))
    .map((decl) => shapeOf(trial, typeOf(decl)))
    .filter((shape) => shape instanceof Skip);
  const isUnclear = (outcome: unknown): boolean =>
    outcome instanceof Skip && outcome.code !== "unbound-type";
  const unclear = required.flatMap((parameter, index) => {
    const { name, type, wasArray } = parameter;
    if (!wasArray && !isUnclear(inputOf(trial, type))) return [];
    return [{ parameter, text: name || String(index + 1), guess: guessFor(parameters, index) }];
  });
  const guesses = unclear.flatMap(({ text, guess }) => (guess ? [{ text, guess }] : []));
  const open = unclear.filter(
    ({ parameter: { type }, guess }) =>
      !guess && type.kind === "pointer" && type.to.kind !== "function" && type.to.kind !== "class",
  );
  const copiesResult = result.kind === "pointer" && isUnclear(outputOf(trial, result));

  const choices: Choices<RuleValues> = {
    result: choice("result", copiesResult ? { policy: choice<"copy">("policy", "copy") } : {}),
    arguments: choice(
      "arguments",
      guesses.map(({ text, guess }) => ({
        ...choice("", text),
        text,
        choices:
          "length" in guess
            ? { length: choice("length", { text: guess.length, file: "", line: 0 }) }
            : { direction: choice("direction", guess.direction) },
      })),
    ),
  };
  const rule = {
    ...(guesses.length > 0
      ? { arguments: Object.fromEntries(guesses.map(({ text, guess }) => [text, guess])) }
      : {}),
    ...(copiesResult ? { result: { policy: "copy" } } : {}),
  };
  const hasRule = Object.keys(rule).length > 0;
  const { own, outer } = context.selection.rules.of(subject);
  const outcome = hasRule ? replan(trial, new Applied([choices, ...own], outer)) : skip;
  const binds =
    !(outcome instanceof Skip) || (outcome.code === "unbound-type" && unbound.length > 0);
  const hints = [...unbound.map(({ hint }) => hint), ...(hasRule ? [ruleHint(subject, rule)] : [])];
  return new Skip(
    skip.code,
    open.length > 0 && !binds
      ? `${skip.reason}. The header does not say, and a wrong rule corrupts memory, so see the library's documentation: ${open.map(({ text, parameter }) => choicesFor(text, parameter)).join("; ")}`
      : skip.reason,
    binds && hints.every(Boolean) ? [...new Set(hints)].join("\n") : undefined,
  );
}
