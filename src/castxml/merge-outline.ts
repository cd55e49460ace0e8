/** Adds what only the outline knows to the records. */
import { groupBy, memoized } from "../collections.ts";
import type {
  ClassDecl,
  Declaration,
  EnumDecl,
  FunctionDecl,
  Location,
  Scope,
  UnparsedDecl,
} from "../model/declarations.ts";
import { signatureTypes } from "../model/lookup.ts";
import { bareName } from "../model/spell.ts";
import { isIdentifier } from "../model/tokens.ts";
import { withCallbackNames } from "./callback-names.ts";
import { Comments } from "./comments.ts";
import { reconciled, reconciledEnumerators, type Views } from "./disagreements.ts";
import { templateKey, type Outline, type OutlineItem, type OutlineScope } from "./outline.ts";
import { joinTokens } from "./preprocessed.ts";
import { Table, type Draft, type NamespaceDraft } from "./table.ts";
import { withTakenArguments } from "./taken-arguments.ts";

export function mergeOutline(
  outline: Outline,
  table: Table,
  mangled: ReadonlyMap<FunctionDecl, string>,
  comments: Comments,
  parserLines: Views["parserLines"],
): void {
  const views = { parserLines, compilerWords: outline.words };
  new Merger(outline, table, mangled, comments, views).mergeNamespace(table.global, outline.global);
}

const classesIn = memoized(({ scopes }: OutlineScope) =>
  groupBy(
    scopes.filter(({ kind }) => kind === "class"),
    ({ name }) => name,
  ),
);

const instantiationsIn = memoized(({ declarations }: OutlineScope) =>
  declarations.filter(({ head }) =>
    /^(extern )?template (class|struct|union)\b/.test(joinTokens(head.slice(0, 3))),
  ),
);

class Merger {
  private readonly enums: ReadonlyMap<Declaration, Draft<EnumDecl>>;
  private readonly classes: ReadonlyMap<Declaration, Draft<ClassDecl>>;

  constructor(
    private readonly whole: Outline,
    private readonly table: Table,
    private readonly mangled: ReadonlyMap<FunctionDecl, string>,
    private readonly comments: Comments,
    private readonly views: Views,
  ) {
    this.enums = new Map([...table.enums.values()].map((decl) => [decl, decl]));
    this.classes = new Map([...table.classes.values()].map((decl) => [decl, decl]));
  }

  mergeNamespace(namespace: NamespaceDraft, outline: OutlineScope): void {
    const members = this.membersOf(namespace, outline);
    namespace.aliases = outline.aliases;
    namespace.members.length = 0;
    for (const member of members) namespace.members.push(member);
    for (const inner of outline.scopes) {
      if (inner.kind === "namespace")
        this.mergeNamespace(this.table.namespaceIn(namespace, inner.name), inner);
    }
  }

  private mergeClass(decl: Draft<ClassDecl>, outer: OutlineScope): void {
    const candidates = classesIn(outer).get(bareName(decl)) ?? [];
    const exact = candidates.find(({ location }) => location && isAt([location], decl));
    const outline = exact ?? candidates.find(({ specialised }) => !specialised);
    if (!outline) return;
    decl.destructor = outline.destructor;
    if (decl.template && outline.location) {
      decl.doc ??= this.comments.near(outline.location, outline.name);
      // A specialisation's parameters do not line up with the instance's arguments.
      const isPrimary =
        candidates.every(({ specialised }) => !specialised) ||
        decl.members.every((member) => !isWithinOther(member, outline, candidates));
      if (isPrimary && !outline.specialised)
        decl.template = { ...decl.template, parameters: outline.templateParameters };
    }
    const isInstantiated = (): boolean =>
      instantiationsIn(outer).some(({ head }) => isAt(head, decl));
    if (decl.template && (exact?.isFullySpecialised || isInstantiated()))
      decl.template = { ...decl.template, isWrittenOut: true };
    if (decl.complete) decl.members = this.membersOf(decl, outline);
  }

  private membersOf(scope: Scope, outline: OutlineScope): Declaration[] {
    const parsed = scope.members
      .filter((decl) => !this.isInstance(decl))
      .map((decl) => (decl.parent === scope ? this.completed(decl, outline) : decl));
    const own = parsed.filter(({ parent }) => parent === scope);
    for (const draft of own.flatMap((decl) => this.classes.get(decl) ?? []))
      this.mergeClass(draft, outline);
    const unseenEnumerators = own.flatMap((decl) => {
      const draft = this.enums.get(decl);
      if (!draft) return [];
      const { agreed, others } = reconciledEnumerators(draft, outline, this.views);
      draft.enumerators = agreed;
      return others;
    });
    const unseen = outline.items.filter((item) => !isParsed(item, parsed));
    return [
      ...reconciled(parsed, scope, outline, this.views),
      ...unseenEnumerators,
      ...unseen.map((item) => unparsed(item, scope)),
    ];
  }

  private completed(decl: Declaration, { initialisers }: OutlineScope): Declaration {
    if (decl.kind === "function")
      return withCallbackNames(
        withTakenArguments(decl, this.whole.definitions),
        this.whole.functionDeclarators,
      );
    return decl.kind === "field"
      ? { ...decl, initialiser: decl.initialiser ?? initialisers.get(decl.name) }
      : decl;
  }

  /** An instance of a function template is in the dump only because some header uses it. */
  private isInstance(decl: Declaration): boolean {
    const { functionTemplates, plainFunctions } = this.whole;
    const places = decl.kind === "function" && functionTemplates.get(templateKey(decl.name));
    if (!places) return false;
    const symbol = this.mangled.get(decl);
    if (symbol && isIdentifier(decl.name))
      return new RegExp(`\\d${decl.name}(B\\d+cxx11)?I`).test(symbol);
    // A macro puts all that it declares on one line. Binding an instance does less harm than losing a function.
    const sharesLine = isAt(plainFunctions.get(templateKey(decl.name)) ?? [], decl);
    return !decl.implicit && isAt(places, decl) && !sharesLine;
  }
}

/** A newer CastXML shows the functions with rvalue references itself. */
function isParsed(item: OutlineItem, parsed: readonly Declaration[]): boolean {
  return (
    item.what === "rvalue-function" &&
    parsed.some(
      (decl) =>
        decl.kind === "function" &&
        decl.name === item.name &&
        isAt(item.places, decl) &&
        signatureTypes(decl).some((type) => type.kind === "reference" && type.rvalue),
    )
  );
}

function isAt(places: readonly Location[], { location }: Declaration): boolean {
  return places.some(({ file, line }) => file === location.file && line === location.line);
}

/** Whether the nearest definition above the member is another one than `own`. */
function isWithinOther(
  { location }: Declaration,
  own: OutlineScope,
  all: readonly OutlineScope[],
): boolean {
  const above = all.findLast(
    (scope) => scope.location?.file === location.file && scope.location.line <= location.line,
  );
  return above !== undefined && above !== own;
}

function unparsed(item: OutlineItem, parent: Scope): UnparsedDecl {
  return { ...item, kind: "unparsed", parent };
}
