/** Which of Doxygen's functions of one name a declaration is. Doxygen has each type as it was written. */
import type { FunctionDecl, Scope, Type, UnparsedDecl } from "../../model/declarations.ts";
import { enclosingScopes, innerScope, membersNamed, withAncestors } from "../../model/lookup.ts";
import { describeType, typeIdentity, withShortStrings } from "../../model/spell.ts";
import { isIdentifier, tokenPattern } from "../../model/tokens.ts";
import { childOf, childrenOf, textOf, type Node } from "./xml.ts";

/** `rivals` are the other overloads, one of which may be what a doubtful candidate describes. */
export function overloadOf(
  decl: FunctionDecl,
  candidates: readonly Node[],
  rivals: readonly FunctionDecl[],
): Node | undefined {
  const [best, second] = candidates
    .map((node) => ({ node, ...likeness(decl, node) }))
    .filter(({ score }) => score >= 0)
    .sort((a, b) => b.score - a.score);
  if (!best || best.isExact) return best?.node;
  const isDoubtful =
    second?.score === best.score ||
    rivals.some((rival) => likeness(rival, best.node).score >= best.score);
  return isDoubtful ? undefined : best.node;
}

/** A template that has no instance yet is known only by its text, which Doxygen has too. */
export function templateOf(decl: UnparsedDecl, candidates: readonly Node[]): Node | undefined {
  const squeezed = (text: string): string => text.replace(/\s+/g, "");
  const declaration = squeezed(decl.declaration);
  return candidates.find((node) => {
    const list = squeezed(textOf(childOf(node, "argsstring"))).replace(/\)[^)]*$/, ")");
    const isConst = declaration.includes(`${list}const`);
    return (
      isTemplate(node) &&
      declaration.includes(squeezed(decl.name) + list) &&
      isConst === (node.attributes["const"] === "yes")
    );
  });
}

export function parametersOf(node: Node): Node[] {
  return childrenOf(node, "param").filter(
    (parameter) => !/^(void|\.\.\.)$/.test(textOf(childOf(parameter, "type")).trim()),
  );
}

function isTemplate(node: Node): boolean {
  return childrenOf(childOf(node, "templateparamlist"), "param").length > 0;
}

/** The score is negative where it cannot be the same function. */
function likeness(decl: FunctionDecl, node: Node): { score: number; isExact: boolean } {
  const written = parametersOf(node);
  const { const: isConst, refqual } = node.attributes;
  const fits =
    written.length === decl.parameters.length &&
    (isConst === "yes") === decl.const &&
    (refqual && (refqual === "lvalue" ? "&" : "&&")) === decl.refQualifier &&
    (decl.template === undefined || isTemplate(node));
  if (!fits) return { score: -1, isExact: false };
  const scores = decl.parameters.map(({ name, type }, index) => {
    const field = (tag: string): string => textOf(childOf(written[index], tag));
    const spelling = field("type") + field("array").replace(/^\[[^\]]*\]/, "*");
    const sameName = name !== "" && name === field("declname");
    return { type: typeLikeness(spelling, type, decl), sameName };
  });
  const isAlike = isTemplate(node) === (decl.template !== undefined);
  return {
    score: scores.reduce(
      (sum, { type, sameName }) => sum + type + Number(sameName),
      Number(isAlike),
    ),
    isExact: isAlike && scores.every(({ type }) => type === same),
  };
}

const [same, sameButForConst] = [6, 4];
const builtIn = /^(unsigned|signed|long|short|int|char|float|double|bool|void)$/;

function typeLikeness(spelling: string, type: Type, decl: FunctionDecl): number {
  const written = canonical(withMeanings(spelling, decl));
  const spellings = [typeIdentity(type), describeType(type)].map(canonical);
  const alike = spellings.filter(({ words }) => words.join() === written.words.join());
  if (alike.length > 0)
    return alike.some(({ consts }) => consts === written.consts) ? same : sameButForConst;
  // Any other name may be an alias or a macro that the parser did not show.
  const isCertain = written.words.every((word) => !isIdentifier(word) || builtIn.test(word));
  return isCertain ? -Infinity : 0;
}

/** Replaces each alias and each parameter of a template with what it stands for. */
function withMeanings(spelling: string, decl: FunctionDecl): string {
  return spelling.replace(/[\w:]+/g, (name) => {
    const own = decl.template?.arguments[decl.template.parameters.indexOf(name)];
    if (own !== undefined) return own;
    for (const scope of enclosingScopes(decl.parent)) {
      const meaning = meaningIn(scope, name.split("::").filter(Boolean));
      if (meaning) return typeIdentity(meaning);
    }
    return name;
  });
}

function meaningIn(scope: Scope, [name = "", ...rest]: readonly string[]): Type | undefined {
  if (rest.length > 0) {
    const inner = innerScope(scope, name);
    return inner && meaningIn(inner, rest);
  }
  const template = scope.kind === "class" ? scope.template : undefined;
  if (scope.kind === "class" && template?.name === name) return { kind: "class", decl: scope };
  const aliases = (scope.kind === "class" ? withAncestors(scope) : [scope])
    .flatMap((each) => membersNamed(each, name))
    .filter((member) => member.kind === "alias");
  return template?.arguments[template.parameters.indexOf(name)] ?? aliases[0]?.type;
}

/** The same for each way to write a type: with or without scopes and `int`, and with `const` on either side. */
function canonical(spelling: string): { words: string[]; consts: number } {
  const tokens =
    withShortStrings(spelling)
      .replace(/\b(struct|class|enum|union|typename|volatile)\b|(\b\w+ ?)?::/g, " ")
      .replace(/\bsigned\b(?! char)/g, "int")
      .replace(/\b(unsigned|long|short|int)\b( +(unsigned|long|short|int)\b)*/g, (run) => {
        const sizes = run.split(/ +/).filter((word) => word !== "int");
        return sizes.sort().join(" ") || "int";
      })
      .match(tokenPattern) ?? [];
  // That of the parameter itself is no part of the signature.
  const inner = tokens.slice(0, tokens.findLastIndex((token) => /^[*&]/.test(token)) + 1);
  return {
    words: tokens.filter((token) => token !== "const"),
    consts: inner.filter((token) => token === "const").length,
  };
}
