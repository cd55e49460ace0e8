/** Recognises a declaration from its head: its tokens up to the `;` or the body. */
import { isIdentifier } from "../model/tokens.ts";
import { joinTokens, type Token } from "./preprocessed.ts";

/** Words whose parentheses are not a parameter list. */
const takesParentheses =
  /^(__attribute__|__attribute|__declspec|alignas|_Alignas|decltype|__decltype|__typeof__|typeof|explicit|requires|noexcept|sizeof|static_assert)$/;
const closers: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** The index after the bracket that closes the one at `open`. */
export function afterBrackets(tokens: readonly Token[], open: number): number {
  const opener = tokens[open]?.text ?? "";
  let index = open + 1;
  for (let token; (token = tokens[index]?.text) !== undefined;) {
    const next = tokens[index + 1];
    const isComparison = token === ">" && next?.text === "=" && !next.spaced;
    if (token === closers[opener] && !isComparison) return index + 1;
    // Not a template argument list after all, but a comparison.
    if (opener === "<" && ";)]}".includes(token)) return open + 1;
    const nests =
      opener === "<" ? "([{".includes(token) || opensArguments(tokens, index) : token === opener;
    index = nests ? afterBrackets(tokens, index) : index + 1;
  }
  return index;
}

function opensArguments(tokens: readonly Token[], index: number): boolean {
  const [before, token, after] = [
    tokens[index - 1]?.text,
    tokens[index]?.text,
    tokens[index + 1]?.text,
  ];
  return (
    token === "<" && isIdentifier(before) && before !== "operator" && after !== "<" && after !== "="
  );
}

/** The index after the token at `index` and all that it opens, where a brace would not be the body's. */
export function afterHeadPart(tokens: readonly Token[], index: number): number {
  const textAt = (at: number): string => tokens[at]?.text ?? "";
  const word = textAt(index);
  if (word === "(" || word === "[") return afterBrackets(tokens, index);
  if (word === "requires" && /^(requires|&&|\||=)$/.test(textAt(index - 1))) {
    const braces = textAt(index + 1) === "(" ? afterBrackets(tokens, index + 1) : index + 1;
    if (textAt(braces) === "{") return afterBrackets(tokens, braces);
  }
  // A base such as `Size<int{3}>`.
  const isBase = /^(:|::|,|public|protected|private|virtual)$/.test(textAt(index - 2));
  return isBase && opensArguments(tokens, index) ? afterBrackets(tokens, index) : index + 1;
}

/** The index of each token that is outside all brackets, opening brackets included. */
function* outermost(tokens: readonly Token[]): Generator<number> {
  for (let index = 0; index < tokens.length;) {
    yield index;
    const opens = "([{".includes(tokens[index]?.text ?? " ") || opensArguments(tokens, index);
    index = opens ? afterBrackets(tokens, index) : index + 1;
  }
}

export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const commas = [...outermost(tokens)].filter((index) => tokens[index]?.text === ",");
  return [-1, ...commas]
    .map((comma, index) => tokens.slice(comma + 1, commas[index]))
    .filter((part) => part.length > 0);
}

/** A parameter without its default. */
export function beforeDefault(tokens: readonly Token[]): Token[] {
  return tokens.slice(
    0,
    [...outermost(tokens)].find((index) => tokens[index]?.text === "="),
  );
}

export interface ClassHead {
  readonly keyword: string;
  readonly name?: Token;
  /** The classes or namespaces before the name, for a definition outside them. */
  readonly qualifiers: readonly string[];
  readonly specialised: boolean;
}

export function classHead(head: readonly Token[]): ClassHead | undefined {
  const indices = [...outermost(head)];
  const words = indices.map((index) => head[index]?.text ?? "");
  const start = words.findIndex((word) => /^(class|struct|union|enum)$/.test(word));
  const keyword = words[start];
  if (keyword === undefined || keyword === "enum") return undefined;
  const colon = words.indexOf(":");
  const names: Token[] = [];
  let specialised = false;
  for (const index of indices.slice(start + 1, colon < 0 ? undefined : colon)) {
    const [before, token] = [head[index - 1]?.text ?? "", head[index]];
    if (token?.text === "=" || (token?.text === "(" && !takesParentheses.test(before)))
      return undefined;
    if (token?.text === "<") specialised = true;
    if (!isIdentifier(token?.text) || takesParentheses.test(token.text) || token.text === "final")
      continue;
    if (before !== "::") names.length = 0;
    names.push(token);
    specialised = false;
  }
  return { keyword, name: names.pop(), qualifiers: names.map(({ text }) => text), specialised };
}

/** The name of an enum that is defined in its own scope, and those of its enumerators. */
export function enumDefinition(
  head: readonly Token[],
  body: readonly Token[],
): { typeName: Token; enumerators: Token[] } | undefined {
  const colon = head.findIndex(({ text }) => text === ":");
  const [before, typeName] = head.slice(0, colon < 0 ? undefined : colon).slice(-2);
  if (!head.some(({ text }) => text === "enum") || !isIdentifier(typeName?.text)) return undefined;
  if (before?.text === "::" || typeName.text === "enum") return undefined;
  // A `<` in a value may be a comparison, so any word after a comma counts.
  const enumerators = body.filter(
    ({ text }, index) => isIdentifier(text) && /^[{,]$/.test(body[index - 1]?.text ?? ""),
  );
  return { typeName, enumerators };
}

export interface FunctionHead {
  readonly name: string;
  readonly nameToken: Token;
  /** It is defined outside its scope, and so was declared before. */
  readonly qualified: boolean;
  /** The result type, among specifiers. */
  readonly result: readonly Token[];
  readonly parameters: readonly Token[];
  readonly const: boolean;
  readonly deleted: boolean;
}

export function functionHead(head: readonly Token[]): FunctionHead | undefined {
  for (const index of outermost(head)) {
    const token = head[index];
    if (!token || token.text === "=" || token.text === ":") return undefined;
    const isOperator = token.text === "operator";
    // An explicit specialisation has its arguments between the name and the parameters.
    const after = opensArguments(head, index + 1) ? afterBrackets(head, index + 1) : index + 1;
    const isCall =
      head[after]?.text === "(" && isIdentifier(token.text) && !takesParentheses.test(token.text);
    if (!isOperator && !isCall) continue;
    const open = isOperator
      ? head.findIndex(({ text }, at) => text === "(" && at > index + 1)
      : after;
    if (open < 0 || /^[*&]$/.test(head[open + 1]?.text ?? "")) return undefined;
    const close = afterBrackets(head, open);
    const arrow = head.findIndex(({ text }, at) => text === "->" && at >= close);
    const words = head.slice(index, isOperator ? open : index + 1).map(({ text }) => text);
    const rest = head
      .slice(close)
      .map(({ text }) => text)
      .join(" ");
    return {
      name: words.join(isIdentifier(words[1]) ? " " : ""),
      nameToken: token,
      qualified: head[index - 1]?.text === "::",
      result: arrow < 0 ? head.slice(0, index) : head.slice(arrow),
      parameters: head.slice(open + 1, close - 1),
      const: head[close]?.text === "const",
      // A deduction guide is no function either.
      deleted: rest.includes("= delete") || (index === 0 && rest.startsWith("->")),
    };
  }
  return undefined;
}

/** The own name of the class or namespace before the function's, in a definition outside it. */
export function qualifierOf(head: readonly Token[], callee: FunctionHead): string | undefined {
  if (!callee.qualified) return undefined;
  const before = head.slice(0, head.indexOf(callee.nameToken) - 1);
  return [...outermost(before)].map((index) => before[index]?.text).findLast(isIdentifier);
}

/** The function as a rule would declare it. */
export function declarationOf(head: readonly Token[], callee: FunctionHead): string {
  const result = joinTokens(callee.result).replace(
    /^->|\[\[.*?\]\]|__attribute__ ?\(\(.*\)\)|\b(static|inline|virtual|explicit|constexpr|extern|friend|override)\b/g,
    "",
  );
  const isStatic = head.some(({ text }) => text === "static");
  const declarator = `${callee.name}(${joinTokens(callee.parameters)})`;
  return [isStatic && "static", result.trim(), declarator, callee.const && "const"]
    .filter(Boolean)
    .join(" ");
}

/** The name of an alias, a variable or a concept. */
export function declaredName(head: readonly Token[]): Token | undefined {
  const declarator = beforeDefault(head);
  const name = declarator.at(-1);
  return isIdentifier(name?.text) && declarator.at(-2)?.text !== "::" ? name : undefined;
}

function isRvalueReference(tokens: readonly Token[]): boolean {
  // In `int (Key::*press)(bool) &&`, it qualifies the method.
  const isMethodPointer = joinTokens(tokens).replaceAll(" ", "").includes("::*");
  return [...outermost(tokens)].some(
    (index) => tokens[index]?.text === "&&" && !(isMethodPointer && index === tokens.length - 1),
  );
}

export function usesRvalueReference({ result, parameters }: FunctionHead): boolean {
  return [result, ...splitAtCommas(parameters).map(beforeDefault)].some(isRvalueReference);
}

/** The name and initialiser of each field in a declaration such as `int a = 1, b{2}`. */
export function initialisers(tokens: readonly Token[]): [string, Token[]][] {
  return splitAtCommas(tokens).flatMap((declarator): [string, Token[]][] => {
    const indices = [...outermost(declarator)];
    const start = indices.find((index) => /^[={]$/.test(declarator[index]?.text ?? "")) ?? 0;
    const name = indices
      .map((index) => (index < start ? declarator[index]?.text : undefined))
      .findLast(isIdentifier);
    return name
      ? [[name, declarator.slice(declarator[start]?.text === "=" ? start + 1 : start)]]
      : [];
  });
}
