/** Warns of the rules, keys and argument names that match nothing. */
import { groupBy } from "../collections.ts";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { closest, quotedList, theNearestAre } from "../diagnostics/suggest.ts";
import type { FunctionDecl } from "../model/declarations.ts";
import { describeParameters } from "../model/spell.ts";
import type { Choice, Choices, Place, RuleValues, Selector } from "../spec/rules/rule.ts";
import { choicesIn } from "./applied.ts";
import { picksArgument } from "./argument-selectors.ts";
import type { Rulebook } from "./rulebook.ts";
import { pathsOf, type Ruled } from "./selectors.ts";

function placeOf(ruled: Ruled): Place {
  if (!("decl" in ruled)) return ruled.parent ? "namespace" : "module";
  const { decl, name } = ruled;
  if (name !== undefined) return "enumerator";
  if (decl.kind === "unparsed") return decl.what === "class-template" ? "class" : "function";
  return decl.kind === "variable" ? "field" : decl.kind;
}

/** Whether the key has an effect on this itself, and not only on what is inside it. */
export function affects({ key }: Choice<unknown>, ruled: Ruled): boolean {
  const place = placeOf(ruled);
  const decl = "decl" in ruled ? ruled.decl : undefined;
  const isMember = decl?.parent.kind === "class";
  if (key.name === "submodule" && (isMember || place === "enumerator")) return false;
  if (key.name === "attributes" && place === "function" && isMember) return false;
  if (key.name === "inst")
    return (
      isMember &&
      (decl.kind === "unparsed" || (decl.kind === "function" && decl.template !== undefined))
    );
  if (key.name === "class_method") return decl?.kind === "function" && decl.role === "static";
  return key.on.includes(place);
}

function mayStandOn(choice: Choice<unknown>, ruled: Ruled): boolean {
  const place = placeOf(ruled);
  const hasInside =
    ["module", "namespace", "class"].includes(place) ||
    (place === "enum" && choice.key.on.includes("enumerator"));
  return affects(choice, ruled) || (choice.key.inherited && hasInside);
}

export function warnOfUnmatched(
  rules: Rulebook,
  candidates: readonly Ruled[],
  diagnostics: Diagnostics,
): void {
  // One older key may stand for several rules, of which one is enough.
  const byPosition = groupBy(rules.all, ({ selector }) => selector?.position);
  for (const rule of rules.all) {
    const { selector, choices, isOptional } = rule;
    const matches = rules.matches.get(rule) ?? [];
    if (matches.length > 0) {
      if (isOptional) continue;
      warnOfIdleKeys(choices, matches, diagnostics);
    } else if (
      selector &&
      !isOptional &&
      !byPosition.get(selector.position)?.some((other) => rules.matches.has(other))
    ) {
      diagnostics.warn({
        code: "unmatched-rule",
        message: `\`${describe(selector)}\` matches nothing in this module`,
        position: selector.position,
        hint: nearestTo(selector, candidates),
      });
    }
  }
}

function describe({ path, signature }: Selector): string {
  const list =
    signature &&
    `(${signature.parameters.map(({ type }) => type).join(", ")})${signature.const ? " const" : ""}`;
  return path.join("::") + (list ?? "");
}

function nearestTo(selector: Selector, candidates: readonly Ruled[]): string | undefined {
  const names = candidates.map((ruled) => {
    const callee = selector.signature && functionOf(ruled);
    const list = callee ? describeParameters(callee) : "";
    return (pathsOf(ruled)[0] ?? []).join("::") + list;
  });
  const wanted = describe(selector);
  // A name that lacks its namespace is nearer than any misspelling.
  const deeper = [...new Set(names.filter((name) => name.endsWith(`::${wanted}`)))];
  const near = deeper.length > 0 ? deeper.slice(0, 3) : closest(wanted, names.filter(Boolean));
  return near.length > 0
    ? `the nearest ${near.length > 1 ? "are" : "is"} ${quotedList(near)}`
    : undefined;
}

function functionOf(ruled: Ruled): FunctionDecl | undefined {
  return "decl" in ruled && ruled.decl.kind === "function" ? ruled.decl : undefined;
}

export function warnOfIdleKeys(
  choices: Choices<RuleValues>,
  matches: readonly Ruled[],
  diagnostics: Diagnostics,
): void {
  const places = [...new Set(matches.map(placeOf))];
  const injections = choicesIn(choices.inject?.value ?? {}).map((choice) => {
    const { name } = choice.key;
    const on: Place[] = name.startsWith("override")
      ? ["function"]
      : name.startsWith("file")
        ? ["module", "namespace", "class"]
        : places;
    return { ...choice, key: { ...choice.key, on } };
  });
  for (const choice of [...choicesIn(choices), ...injections]) {
    if (matches.some((ruled) => mayStandOn(choice, ruled))) continue;
    diagnostics.warn({
      code: "unmatched-rule",
      message: `\`${choice.key.name}\` has no effect on this ${places.join(" or ")}`,
      position: choice.position,
      hint: "docs/customization.md says where each key may stand; rules for what is inside go under `members`",
    });
  }
  const functions = matches.flatMap((ruled) => functionOf(ruled) ?? []);
  for (const { text, position } of functions.length > 0 ? (choices.arguments?.value ?? []) : []) {
    if (
      functions.some((callee) =>
        callee.parameters.some((_, index) => picksArgument(text, callee, index)),
      )
    )
      continue;
    const names = functions.flatMap(({ parameters }) =>
      parameters.map(({ name }, index) => name || String(index + 1)),
    );
    diagnostics.warn({
      code: "unmatched-rule",
      message: `no argument matches \`${text}\``,
      position,
      hint: names.length > 0 ? theNearestAre(text, names) : "it takes no arguments",
    });
  }
}
