/** Finds text for what has no Doxygen comment in its header: in Doxygen's XML, or else in a plain comment. */
import type { Declaration, EnumDecl, Location, Namespace } from "../model/declarations.ts";
import { allNamespaces, isFromLibrary, membersNamed } from "../model/lookup.ts";
import type { Macro, Model } from "../model/model.ts";
import { bareName } from "../model/spell.ts";
import { Comments } from "./comments.ts";
import { DoxygenDocs } from "./doxygen/index.ts";
import { PlainComments, type Sought } from "./plain-comments/index.ts";
import type { Draft } from "./table.ts";

export class Documenter {
  readonly comments = new Comments();
  private readonly files = new Map<string, PlainComments>();

  constructor(private readonly doxygen: DoxygenDocs | undefined) {}

  /** Does ahead what `fill` would do for these files. */
  prepare(files: Iterable<string>): void {
    for (const file of files) this.in({ file, line: 0 });
  }

  /** The records must be complete, since names are looked up in them. */
  fill(global: Namespace, types: Model["types"]): void {
    const all = new Set<Draft<Declaration>>([
      ...[...allNamespaces(global)].flatMap(({ members }) => members),
      ...types
        .filter((decl) => !isFromLibrary(decl))
        .flatMap((decl) =>
          decl.kind === "class" ? [decl, ...decl.members, ...decl.hiddenFriends] : [decl],
        ),
    ]);
    for (const decl of all) {
      decl.doc ??= this.of(decl);
      if (decl.kind === "enum") this.fillEnumerators(decl);
    }
  }

  of(decl: Declaration): string | undefined {
    if (isFromLibrary(decl) || (decl.kind === "function" && decl.implicit)) return undefined;
    const isTemplate = decl.kind === "unparsed" && decl.what === "function-template";
    const marked = isTemplate ? this.comments.near(decl.location, decl.name) : undefined;
    return marked ?? this.doxygen?.of(decl) ?? this.plain(decl);
  }

  ofMacro({ name, location }: Macro): string | undefined {
    const { line } = location;
    return (
      this.comments.near(location, name) ??
      this.doxygen?.ofMacro(name) ??
      this.in(location).of({ line, words: [name], isType: false })
    );
  }

  private fillEnumerators(decl: Draft<EnumDecl>): void {
    decl.enumerators = decl.enumerators.map((each) => ({
      ...each,
      doc:
        each.doc ??
        this.doxygen?.ofEnumerator(decl, each.name) ??
        this.in(decl.location).ofEnumerator(sought(decl), each.name),
    }));
  }

  private plain(decl: Declaration): string | undefined {
    // An instance that a header asks for by name is placed there, and not at its template.
    const isAskedFor = decl.kind === "class" && decl.template?.isWrittenOut;
    const templates = isAskedFor
      ? membersNamed(decl.parent, bareName(decl)).filter(({ kind }) => kind === "unparsed")
      : [];
    return [decl, ...templates]
      .map((each) => this.in(each.location).of(sought(each)))
      .find(Boolean);
  }

  private in({ file }: Location): PlainComments {
    const found = this.files.get(file) ?? new PlainComments(this.comments.sourceOf(file));
    this.files.set(file, found);
    return found;
  }
}

function sought(decl: Declaration): Sought {
  const { line } = decl.location;
  // `operator+=` and `Ring<int>` are found by their first word.
  const name = /^[\p{ID_Continue}$]*/u.exec(decl.name)?.[0] ?? "";
  if (decl.kind === "class") return { line, words: [name, decl.keyword], isType: true };
  if (decl.kind === "enum") return { line, words: [name, "enum"], isType: true };
  return {
    line,
    words: [name],
    isType: decl.kind === "unparsed" && decl.what === "class-template",
  };
}
