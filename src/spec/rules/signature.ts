/** Splits a C++ signature into texts. Only the parser can say which types they mean. */
import {
  isIdentifier,
  isOpenQuote,
  splitOutsideBrackets,
  tokenPattern,
} from "../../model/tokens.ts";

export interface WrittenParameter {
  /** `*` stands for any type. */
  readonly type: string;
  readonly name: string;
  readonly default?: string;
}

export interface WrittenSignature {
  /** Empty where none is written. */
  readonly result: string;
  readonly name: string;
  readonly parameters: readonly WrittenParameter[];
  readonly const: boolean;
  readonly static: boolean;
}

const ending = /\)(?:\s*(const\b))?(?:\s|&|;|=\s*0|\b(?:noexcept|override|final)\b)*$/;
const specifiers = /\b(static|inline|virtual|explicit|constexpr|extern|friend)\s+/g;
const typeWord =
  /^(void|bool|char|short|int|long|float|double|(un)?signed|wchar_t|char\d+_t|const|volatile)$/;
const prefixWord = /^(const|volatile|struct|class|union|enum|typename)$/;

/** Undefined if the text does not end in a parameter list. */
export function parseSignature(source: string): WrittenSignature | undefined {
  const end = ending.exec(source);
  const open = end ? openingOf(source.slice(0, end.index + 1)) : undefined;
  if (!end || open === undefined) return undefined;
  const written = source.slice(0, open).trim();
  if (/(^|\W)operator$/.test(written)) return undefined;
  const head = written.replace(specifiers, "");
  const start = nameStart(head);
  const list = source.slice(open + 1, end.index).trim();
  return {
    result: head.slice(0, start).trim(),
    name: head.slice(start),
    parameters: /^(void)?$/.test(list) ? [] : splitOutsideBrackets(list, ",").map(parseParameter),
    const: end[1] !== undefined,
    static: /\bstatic\s/.test(written),
  };
}

/** The offset of the parenthesis that the last one closes, unless a quote or parenthesis stays open. */
function openingOf(source: string): number | undefined {
  const open: number[] = [];
  let last: number | undefined;
  for (const { 0: token, index } of source.matchAll(tokenPattern)) {
    if (isOpenQuote(token)) return undefined;
    if (token === "(") open.push(index);
    if (token === ")" && (last = open.pop()) === undefined) return undefined;
  }
  return open.length === 0 ? last : undefined;
}

/** A name starts after the last space or `&` outside brackets. It may hold wildcards. */
function nameStart(head: string): number {
  const operator = head.search(/\boperator\b/);
  let depth = 0;
  for (let index = (operator < 0 ? head.length : operator) - 1; index >= 0; index--) {
    const character = head.charAt(index);
    depth += Number(character === ">") - Number(character === "<");
    if (depth !== 0 || !/[\s&]/.test(character)) continue;
    const before = head.slice(0, index).trimEnd();
    const joinsScopes = before.endsWith("::") || head.startsWith("::", index + 1);
    if (character === "&" || !joinsScopes) return index + 1;
    index = before.length;
  }
  return 0;
}

function parseParameter(source: string): WrittenParameter {
  const [declarator = "", ...value] = splitOutsideBrackets(source, "=");
  const bare = declarator.replace(/\[[^\][]*\]$/, "").trim();
  const words = [...bare.matchAll(tokenPattern)].map(([token]) => token);
  const last = words.pop();
  const isNamed =
    isIdentifier(last) &&
    !typeWord.test(last) &&
    words.at(-1) !== "::" &&
    words.some((word) => !prefixWord.test(word));
  const type = isNamed ? bare.slice(0, -last.length).trim() : bare;
  return {
    type: bare === declarator ? type : `${type}*`,
    name: isNamed ? last : "",
    default: value.length > 0 ? value.join("=") : undefined,
  };
}

/** `geo::Grid<a::b>::operator std::string` is three names. */
export function splitName(name: string): string[] {
  const operator = name.search(/\boperator\b/);
  const scopes = splitOutsideBrackets(operator < 0 ? name : name.slice(0, operator), "::");
  return [...scopes, operator < 0 ? "" : name.slice(operator).trim()].filter(Boolean);
}
