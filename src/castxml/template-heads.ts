/**
 * Finds the class templates whose instances one release of CastXML prints with a default argument,
 * and another without. All leave out a default that is a plain type, and only later ones the rest.
 */
import { groupBy } from "../collections.ts";
import { afterBrackets, beforeDefault, classHead, splitAtCommas } from "./heads.ts";
import { joinTokens, type Token } from "./preprocessed.ts";

export interface TemplateParameter {
  /** What declares a parameter that takes the same arguments. */
  readonly kind: "class" | "auto" | "template <class...> class";
  readonly default?: "plain" | "computed";
}

/** By their own names. Templates in different scopes may share one. */
export type TemplateHeads = ReadonlyMap<string, readonly (readonly TemplateParameter[])[]>;

/** It looks inside `namespace std` too, and at forward declarations, where defaults often stand. */
export function headsWithComputedDefaults(tokens: readonly Token[]): TemplateHeads {
  const found = new Map<string, { name: string; parameters: TemplateParameter[] }>();
  for (const [index, { text }] of tokens.entries()) {
    if (text !== "template" || tokens[index + 1]?.text !== "<") continue;
    const start = afterBrackets(tokens, index + 1);
    if (!/^(class|struct|union)$/.test(tokens[start]?.text ?? "")) continue;
    const written = splitAtCommas(tokens.slice(index + 2, start - 1));
    const parameters = written.map(parameterOf);
    // With a pack, every release prints all the arguments.
    if (written.some(isPack) || !parameters.some((each) => each.default === "computed")) continue;
    let end = start;
    while (!/^[;{]$/.test(tokens[end]?.text ?? ";")) end++;
    const name = classHead(tokens.slice(start, end))?.name?.text;
    if (name) found.set(JSON.stringify([name, parameters]), { name, parameters });
  }
  const byName = [...groupBy(found.values(), ({ name }) => name)];
  return new Map(byName.map(([name, heads]) => [name, heads.map(({ parameters }) => parameters)]));
}

function isPack(parameter: readonly Token[]): boolean {
  return beforeDefault(parameter)
    .slice(-2)
    .some(({ text }) => text === "...");
}

function parameterOf(tokens: readonly Token[]): TemplateParameter {
  const declarator = beforeDefault(tokens);
  const first = declarator[0]?.text ?? "";
  const isType = /^(class|typename)$/.test(first) && declarator.length <= 2;
  const kind = first === "template" ? "template <class...> class" : isType ? "class" : "auto";
  if (declarator.length === tokens.length) return { kind };
  const value = joinTokens(tokens.slice(declarator.length + 1));
  const isComputed = kind === "auto" || /\b(typename|decltype)\b|_t ?</.test(value);
  return { kind, default: isComputed ? "computed" : "plain" };
}
