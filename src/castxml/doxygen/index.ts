/** The text that Doxygen's XML has for a declaration. */
import type { Diagnostics, Position } from "../../diagnostics/diagnostic.ts";
import type { Declaration, EnumDecl, FunctionDecl, Scope } from "../../model/declarations.ts";
import { enclosingScopes, membersNamed, operandsOf } from "../../model/lookup.ts";
import { bareName, nameIn } from "../../model/spell.ts";
import { Catalogue, type Definition } from "./catalogue.ts";
import { commentOf } from "./description.ts";
import { overloadOf, parametersOf, templateOf } from "./overloads.ts";
import { childOf, textOf, type Node } from "./xml.ts";

export interface DoxygenSource {
  readonly folders: readonly string[];
  readonly namedAt: Position | undefined;
}

export class DoxygenDocs {
  private readonly catalogue: Catalogue;
  private hasMatched = false;
  private wasAsked = false;

  constructor(
    private readonly source: DoxygenSource,
    inlineNamespaces: ReadonlySet<string>,
    private readonly diagnostics: Diagnostics,
  ) {
    this.catalogue = new Catalogue(inlineNamespaces, source.namedAt, diagnostics);
    for (const folder of source.folders) this.catalogue.add(folder);
  }

  /** The files that it has read. It warns if they were of no use. */
  finish(): string[] {
    const { files } = this.catalogue;
    if (this.wasAsked && !this.hasMatched && !this.diagnostics.failed) {
      this.diagnostics.warn({
        code: "no-effect",
        message: "Doxygen's XML has none of the declarations that lack a comment",
        position: this.source.namedAt,
        hint: "check that Doxygen's `INPUT` has these headers, and that `PREDEFINED` has their macros",
      });
    }
    return files;
  }

  of(decl: Declaration): string | undefined {
    if (decl.kind === "function") return this.ofFunction(decl);
    const found = this.find(decl.parent, decl.name);
    if (decl.kind === "unparsed") {
      const candidates = found.map(({ node }) => node);
      return firstComment([templateOf(decl, candidates)]);
    }
    if (decl.kind === "class") {
      const all = found.length > 0 ? found : this.find(decl.parent, bareName(decl));
      // C's `typedef struct point point;` may be what is described.
      return firstComment([
        ...all.map(({ node }) => node).filter(isCompound),
        ...ofKind(all, "typedef"),
      ]);
    }
    const kind = { enum: "enum", alias: "typedef", field: "variable", variable: "variable" };
    return firstComment(ofKind(found, kind[decl.kind]));
  }

  ofEnumerator(decl: EnumDecl, name: string): string | undefined {
    const nodes = this.find(decl.parent, name)
      .filter(({ scopedEnum }) => scopedEnum === (decl.scoped ? decl.name : undefined))
      .map(({ node }) => node);
    return firstComment(nodes.filter(({ tag }) => tag === "enumvalue"));
  }

  ofMacro(name: string): string | undefined {
    return firstComment(ofKind(this.catalogue.find(name), "define"));
  }

  private ofFunction(decl: FunctionDecl): string | undefined {
    const isFree = decl.role === "free";
    const name = decl.role === "constructor" ? bareName(decl.parent) : decl.name;
    const related = (isFree ? operandsOf(decl) : [])
      .flatMap((operand) => (operand.kind === "class" ? this.find(operand, name) : []))
      .filter(({ isRelated }) => isRelated);
    const own = this.find(decl.parent, name).filter(({ isRelated }) => !isRelated);
    const rivals = membersNamed(decl.parent, decl.name)
      .filter((other) => other.kind === "function")
      .filter((other) => other !== decl);
    for (const candidates of [own, related]) {
      const node = overloadOf(
        decl,
        [...new Set(ofKind(candidates, "function", "friend", "slot", "signal"))],
        rivals,
      );
      const comment = node && commentOf(node, namesIn(node, decl));
      if (comment) return comment;
    }
    return undefined;
  }

  /** A template's instance has the text of its specialisation if there is one, and else the template's. */
  private find(scope: Scope, name: string): Definition[] {
    if (name === "") return [];
    const bare = [...enclosingScopes(scope).map(bareName).reverse(), name].join("::");
    const exact = this.catalogue.find(nameIn(scope, name));
    const found = exact.length > 0 ? exact : this.catalogue.find(bare);
    this.wasAsked = true;
    this.hasMatched ||= found.length > 0;
    return found;
  }
}

function isCompound({ tag }: Node): boolean {
  return tag === "compounddef";
}

function ofKind(definitions: readonly Definition[], ...kinds: string[]): Node[] {
  return definitions
    .map(({ node }) => node)
    .filter(({ attributes }) => kinds.includes(attributes["kind"] ?? ""));
}

function firstComment(nodes: readonly (Node | undefined)[]): string | undefined {
  return nodes.map((node) => node && commentOf(node)).find(Boolean);
}

function namesIn(node: Node, { parameters }: FunctionDecl): Map<string, string> {
  const declared = new Set(parameters.map(({ name }) => name));
  return new Map(
    parametersOf(node).flatMap((parameter, index) => {
      const [defined, name] = [textOf(childOf(parameter, "defname")), parameters[index]?.name];
      return defined && name && !declared.has(defined) ? [[defined, name] as const] : [];
    }),
  );
}
