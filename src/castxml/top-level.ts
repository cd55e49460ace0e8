/** Cuts the preprocessed headers into the declarations of their namespaces. What it cannot read is not plain. */
import { isIdentifier } from "../model/tokens.ts";
import type { TopDeclaration } from "../model/top-level.ts";
import {
  afterBrackets,
  afterHeadPart,
  beforeDefault,
  classHead,
  declaredName,
  functionHead,
  qualifierOf,
  splitAtCommas,
} from "./heads.ts";
import { joinTokens, type Token } from "./preprocessed.ts";

interface Parts {
  readonly isTemplate: boolean;
  readonly head: readonly Token[];
  readonly body: readonly Token[];
  /** The declarators after the body of a class or an enum. */
  readonly tail: readonly Token[];
}

type Meaning = Pick<TopDeclaration, "names" | "isPlain">;

const unknown: Meaning = { names: [], isPlain: false };
const forwardClass = /^(class|struct|union) [^ ]+$/;

export function topDeclarationsIn(tokens: readonly Token[]): TopDeclaration[] {
  const all: TopDeclaration[] = [];
  const forwards = new Set<TopDeclaration>();
  /** The files of the braces that are open, and the heads of all namespaces so far. */
  const [open, opened] = [new Array<string>(), new Set<string>()];
  const add = (own: readonly Token[], meaning: Meaning, hasOwnStatics = false): TopDeclaration => {
    const files = [...new Set([...own.map(({ file }) => file), ...open])];
    const words = new Set(own.map(({ text }) => text).filter(isIdentifier));
    const made = { ...meaning, files, words, hasOwnStatics };
    all.push(made);
    return made;
  };
  for (let next = 0; next < tokens.length;) {
    const start = next;
    const { parts, end, isSpecialisation } = partsAt(tokens, start);
    const [head, stop] = [joinTokens(parts.head.slice(0, 64)), tokens[end - 1]];
    next = end;
    if (stop?.text === "{") {
      // The first one says whether a namespace is inline, and gives its attributes.
      if (/\binline\b|[([]/.test(head) && !opened.has(head)) add(parts.head, unknown);
      opened.add(head);
      open.push(stop.file);
    } else if (parts.head.length + parts.body.length === 0) {
      if (stop?.text === "}") open.pop();
    } else {
      const meaning = isSpecialisation ? unknown : meaningOf(parts);
      const made = add(tokens.slice(start, end), meaning, hasOwnStatics(parts));
      if (!parts.isTemplate && parts.body.length === 0 && forwardClass.test(head))
        forwards.add(made);
    }
  }
  // Where a class is defined, only that counts. The compiler tells if another declaration is needed.
  const defined = new Set(all.flatMap((each) => (forwards.has(each) ? [] : each.names)));
  return all.filter(
    (each) => !forwards.has(each) || !each.names.every((name) => defined.has(name)),
  );
}

/** The head of a namespace or of `extern "C"` ends with its opening brace. */
function partsAt(
  tokens: readonly Token[],
  start: number,
): { parts: Parts; end: number; isSpecialisation: boolean } {
  const textAt = (index: number): string => tokens[index]?.text ?? ";";
  let [next, isSpecialisation] = [start, false];
  while (textAt(next) === "template" && textAt(next + 1) === "<") {
    isSpecialisation ||= textAt(next + 2) === ">";
    next = afterBrackets(tokens, next + 1);
  }
  const until = (stops: string): readonly Token[] => {
    const from = next;
    while (!stops.includes(textAt(next))) next = afterHeadPart(tokens, next);
    return tokens.slice(from, next);
  };
  const isTemplate = next > start;
  const head = until(";{}");
  const [first, second] = head.map(({ text }) => text);
  const opensScope =
    first === "namespace" || second === "namespace" || (first === "extern" && head.length === 2);
  if (textAt(next) !== "{" || opensScope)
    return { parts: { isTemplate, head, body: [], tail: [] }, end: next + 1, isSpecialisation };
  const body = tokens.slice(next, (next = afterBrackets(tokens, next)));
  const tail = isTypeHead(head) ? until(";{}") : [];
  return {
    parts: { isTemplate, head, body, tail },
    end: next + Number(textAt(next) === ";"),
    isSpecialisation,
  };
}

function has(tokens: readonly Token[], word: RegExp): boolean {
  return tokens.some(({ text }) => word.test(text));
}

function isTypeHead(head: readonly Token[]): boolean {
  return classHead(head) !== undefined || (has(head, /^enum$/) && !functionHead(head));
}

function hasOwnStatics({ head, body }: Parts): boolean {
  const isMutable = ({ text }: Token, at: number): boolean =>
    /^(static|thread_local)$/.test(text) && !/^const(expr)?$/.test(body[at + 1]?.text ?? "");
  return has(head, /^static$/) && !isTypeHead(head) && body.some(isMutable);
}

function meaningOf(parts: Parts): Meaning {
  const { head, body } = parts;
  const [first = "", second] = head.map(({ text }) => text);
  if (/^(static_assert|_Static_assert)$/.test(first)) return { names: [], isPlain: true };
  if (
    /^(,|template|namespace|asm|__asm(__)?|)$/.test(first) ||
    /^(template|namespace|enum)$/.test(
      first === "using" || first === "extern" ? (second ?? "") : "",
    )
  )
    return unknown;
  if (body.length > 0 && isTypeHead(head)) return ofType(parts);
  if (first === "using") {
    const name = beforeDefault(head).at(-1)?.text;
    const isNamed = isIdentifier(name) && !has(beforeDefault(head), /^(operator|,)$/);
    return isNamed ? { names: [name], isPlain: true } : unknown;
  }
  const callee = has(head, /^typedef$/) ? undefined : functionHead(head);
  if (!callee) return ofDeclarators(head, body.length > 0);
  const owner = qualifierOf(head, callee);
  // An operator of a class is known by the class.
  if (callee.nameToken.text === "operator")
    return owner ? { names: [owner], isPlain: true } : unknown;
  const isAlone = body.length > 0 || splitAtCommas(head).length === 1;
  return { names: [callee.name, ...(owner ? [owner] : [])], isPlain: isAlone };
}

function ofType({ head, body, tail }: Parts): Meaning {
  const type = classHead(head);
  if (type?.specialised) return unknown;
  const colon = head.findIndex(({ text }) => text === ":");
  const enumName = head.slice(0, colon < 0 ? undefined : colon).at(-1)?.text ?? "enum";
  const enumerators = has(head, /^(class|struct)$/)
    ? []
    : body.filter((_, at) => /^[{,]$/.test(body[at - 1]?.text ?? ""));
  const own = type
    ? [...type.qualifiers, type.name?.text]
    : [enumName === "enum" ? undefined : enumName, ...enumerators.map(({ text }) => text)];
  const isTypedef = has(head, /^typedef$/);
  const declarators = ofDeclarators(tail, false, isTypedef);
  const isAttribute =
    tail.length === 0 ||
    (tail[0]?.text === "__attribute__" && afterBrackets(tail, 1) === tail.length);
  // The members of an anonymous union are variables.
  const isNamed = !type || type.name !== undefined || isTypedef;
  return {
    names: [...own.filter(isIdentifier), ...declarators.names],
    isPlain: isNamed && (isAttribute || (isTypedef && declarators.isPlain)),
  };
}

/** Of a typedef, a variable, a concept, or a class or enum without its body. */
function ofDeclarators(head: readonly Token[], hasBraces: boolean, isTypedef = false): Meaning {
  const names = splitAtCommas(head).map((each) => {
    const bracket = each.findIndex(
      ({ text }, at) => text === "[" && isIdentifier(each[at - 1]?.text),
    );
    return declaredName(bracket < 0 ? each : each.slice(0, bracket))?.text;
  });
  const declarator = beforeDefault(head);
  const initialiser = head.slice(declarator.length);
  const isLiteral = initialiser.length > 0 && !initialiser.some(({ text }) => isIdentifier(text));
  const runsNoCode =
    isTypedef ||
    has(declarator, /^(typedef|constexpr|concept)$/) ||
    forwardClass.test(joinTokens(head)) ||
    (!hasBraces &&
      (initialiser.length === 0
        ? has(head, /^extern$/)
        : isLiteral && has(declarator, /^(int|unsigned|long|short|char|float|double|bool)$/)));
  return {
    names: names.filter(isIdentifier),
    isPlain: runsNoCode && names.every(isIdentifier) && !has(declarator, /^:$/),
  };
}
