/** The hint for a function that is skipped for its types. It is offered only if it would work. */
import type { ParameterDecl, Type } from "../model/declarations.ts";
import { isFromLibrary } from "../model/lookup.ts";
import type { FunctionSubject } from "../model/subject.ts";
import { mentionedIn, typeOf } from "../model/types.ts";
import { Applied } from "../rules/applied.ts";
import type { Rules } from "../rules/rulebook.ts";
import type { Choice, Choices, RuleValues } from "../spec/rules/rule.ts";
import { ruleHint } from "./hints.ts";
import { choicesFor, guessFor, type Guess } from "./pointer-guesses.ts";
import { Skip, type HintValue } from "./skip.ts";

/** What a target says to a type, or to other rules for the function. Each gives a `Skip` for no. */
export interface Trial {
  readonly value: (type: Type) => unknown;
  readonly input: (type: Type) => unknown;
  readonly output: (type: Type) => unknown;
  readonly bind: (rules: Rules) => unknown;
}

interface Unclear {
  readonly parameter: ParameterDecl;
  /** How a rule names it. */
  readonly text: string;
  readonly guess?: Guess;
}

export function withSignatureHint(
  subject: FunctionSubject,
  rules: Rules,
  skip: Skip,
  trial: Trial,
): Skip {
  if (!["ambiguous-pointer", "unsupported-type", "unbound-type"].includes(skip.code)) return skip;
  const { parameters, result } = subject.decl;
  const required = parameters.filter((parameter) => parameter.default === undefined);
  const unbound = [result, ...required.map(({ type }) => type)]
    .flatMap((type) => [...mentionedIn(type)])
    .filter((decl) => !isFromLibrary(decl))
    .map((decl) => trial.value(typeOf(decl)))
    .filter((outcome) => outcome instanceof Skip);
  const unclear = required.flatMap((parameter, index): Unclear[] => {
    if (!parameter.wasArray && !isUnclear(trial.input(parameter.type))) return [];
    return [
      { parameter, text: parameter.name || String(index + 1), guess: guessFor(parameters, index) },
    ];
  });
  const copiesResult = result.kind === "pointer" && isUnclear(trial.output(result));
  const guessed = guessedRule(unclear, copiesResult);
  const outcome = guessed
    ? trial.bind(new Applied([guessed.choices, ...rules.own], rules.outer))
    : skip;
  const binds =
    !(outcome instanceof Skip) || (outcome.code === "unbound-type" && unbound.length > 0);
  if (!binds) return new Skip(skip.code, skip.reason + whatToFindOut(unclear));
  const hints = [
    ...unbound.map(({ hint }) => hint),
    ...(guessed ? [ruleHint(subject, guessed.written)] : []),
  ];
  return new Skip(
    skip.code,
    skip.reason,
    hints.every(Boolean) ? [...new Set(hints)].join("\n") : undefined,
  );
}

function isUnclear(outcome: unknown): boolean {
  return outcome instanceof Skip && outcome.code !== "unbound-type";
}

/** The same rule as the rulebook would have it, and as the user would write it. */
function guessedRule(
  unclear: readonly Unclear[],
  copiesResult: boolean,
): { choices: Choices<RuleValues>; written: HintValue } | undefined {
  const guesses = unclear.flatMap(({ text, guess }) => (guess ? [{ text, guess }] : []));
  if (guesses.length === 0 && !copiesResult) return undefined;
  const named = guesses.map(({ text, guess }) => ({
    ...choice("", text),
    text,
    choices:
      "length" in guess
        ? { length: choice("length", { text: guess.length, file: "", line: 0 }) }
        : { direction: choice("direction", guess.direction) },
  }));
  const byName = Object.fromEntries(guesses.map(({ text, guess }) => [text, guess]));
  return {
    choices: {
      result: choice("result", copiesResult ? { policy: choice<"copy">("policy", "copy") } : {}),
      arguments: choice("arguments", named),
    },
    written: {
      ...(guesses.length > 0 ? { arguments: byName } : {}),
      ...(copiesResult ? { result: { policy: "copy" } } : {}),
    },
  };
}

function choice<Value>(name: string, value: Value): Choice<Value> {
  return {
    key: { name, on: [], inherited: false },
    value,
    position: { file: "", line: 0, column: 0 },
  };
}

function whatToFindOut(unclear: readonly Unclear[]): string {
  const open = unclear.filter(
    ({ parameter: { type }, guess }) =>
      !guess && type.kind === "pointer" && type.to.kind !== "function" && type.to.kind !== "class",
  );
  const choices = open.map(({ text, parameter }) => choicesFor(text, parameter)).join("; ");
  return (
    choices &&
    `. The header does not say, and a wrong rule corrupts memory, so see the library's documentation: ${choices}`
  );
}
