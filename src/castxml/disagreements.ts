/**
 * Where an `#if` shows a declaration to only one of the parser and the compiler, the compiler wins.
 * Such a declaration is not bound, and gets a row in the report.
 */
import { groupBy, memoized } from "../collections.ts";
import type { Declaration, EnumDecl, Scope, UnparsedDecl } from "../model/declarations.ts";
import { isIdentifier } from "../model/tokens.ts";
import { declaredName, functionHead, splitAtCommas } from "./heads.ts";
import type { OutlineScope, PlainDeclaration } from "./outline.ts";
import { joinTokens, lineKey, type Token } from "./preprocessed.ts";

export interface Views {
  /** The lines that the parser sees, if they are known. */
  readonly parserLines: ReadonlySet<string> | undefined;
  /** The words that the compiler sees. */
  readonly compilerWords: ReadonlySet<string>;
}

type Named = Pick<UnparsedDecl, "name" | "location" | "access" | "parent">;

function unseen(what: "parser-only" | "compiler-only", named: Named, signature = ""): UnparsedDecl {
  const { name, location, access, parent } = named;
  const rest = { declaration: signature, templateHead: "", templateParameters: [] };
  return { kind: "unparsed", what, name, location, access, parent, signature, ...rest };
}

/** The members that the parser has shown, corrected by the compiler's outline of the same scope. */
export function reconciled(
  parsed: readonly Declaration[],
  scope: Scope,
  outline: OutlineScope,
  views: Views,
): Declaration[] {
  // Other declarations refer to a class or an enum, so it stays, and its probe fails.
  const isParserOnly = (decl: Declaration): boolean =>
    decl.kind !== "class" &&
    decl.kind !== "enum" &&
    isIdentifier(decl.name) &&
    !views.compilerWords.has(decl.name);
  return [
    ...parsed.map((decl) => (isParserOnly(decl) ? unseen("parser-only", decl) : decl)),
    ...compilerOnly(parsed, scope, outline, views),
  ];
}

/** An outline serves each round of parsing, and each instance of a template. */
const byName = memoized((declarations: readonly PlainDeclaration[]) => {
  const named = declarations.flatMap((each) => {
    const name = nameOf(each);
    return name ? { ...each, ...name } : [];
  });
  return groupBy(named, ({ name }) => name);
});

function compilerOnly(
  parsed: readonly Declaration[],
  parent: Scope,
  { declarations }: OutlineScope,
  { parserLines }: Views,
): UnparsedDecl[] {
  const isHidden = ({ head }: PlainDeclaration): boolean =>
    parserLines !== undefined && !head.some((token) => parserLines.has(lineKey(token)));
  if (!declarations.some(isHidden)) return [];
  return [...byName(declarations)].flatMap(([name, namesakes]) => {
    const hidden = namesakes.filter(isHidden);
    if (hidden.length === 0) return [];
    const shown = parsed.filter(
      (decl) => decl.name === name && !(decl.kind === "function" && decl.implicit),
    );
    // The parser has then read another branch of the `#if`, which the probes judge.
    if (shown.length > namesakes.length - hidden.length) return [];
    return hidden.map(({ head, access, at: { file, line } }) =>
      unseen("compiler-only", { name, access, parent, location: { file, line } }, joinTokens(head)),
    );
  });
}

function nameOf({ head, typeName }: PlainDeclaration): { name: string; at: Token } | undefined {
  if (typeName) return { name: typeName.text, at: typeName };
  const first = head[0]?.text ?? "";
  const isAlias = first === "using" && head[2]?.text === "=";
  if (/^(,|friend|template|static_assert|namespace|using)$/.test(first) && !isAlias)
    return undefined;
  const callee = functionHead(head);
  if (callee) {
    const isNew = !callee.qualified && !callee.deleted && !head.some(({ text }) => text === "~");
    return isNew ? { name: callee.name, at: callee.nameToken } : undefined;
  }
  const [declarator = []] = splitAtCommas(head);
  const end = declarator.findIndex(({ text }, index) => index > 1 && /^[[:]$/.test(text));
  const at = declaredName(end < 0 ? declarator : declarator.slice(0, end));
  const isForward = head.length === 2 && /^(class|struct|union|enum)$/.test(first);
  return at && head.length > 1 && !isForward ? { name: at.text, at } : undefined;
}

/** The enumerators that both see, and a record for each of the others. */
export function reconciledEnumerators(
  decl: EnumDecl,
  { declarations }: OutlineScope,
  { parserLines, compilerWords }: Views,
): { agreed: EnumDecl["enumerators"]; others: UnparsedDecl[] } {
  const written = declarations.find(
    ({ typeName, enumerators }) => enumerators && typeName?.text === decl.name,
  )?.enumerators;
  const known = written ? new Set(written.map(({ text }) => text)) : compilerWords;
  const parsed = new Set(decl.enumerators.map(({ name }) => name));
  const inside = (name: string): Named => ({
    ...decl,
    name: [decl.name, name].filter(Boolean).join("::"),
  });
  const hidden = (written ?? []).filter(
    (token) => !parsed.has(token.text) && parserLines?.has(lineKey(token)) === false,
  );
  return {
    agreed: decl.enumerators.filter(({ name }) => known.has(name)),
    others: [
      ...[...parsed]
        .filter((name) => !known.has(name))
        .map((name) => unseen("parser-only", inside(name))),
      ...hidden.map(({ text }) => unseen("compiler-only", inside(text))),
    ],
  };
}
