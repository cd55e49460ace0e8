/** Decides which declarations the module is about: listed, discovered, nested, and instances. */
import { Diagnostics, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ClassDecl, Declaration, Model, Request } from "../model/declarations.ts";
import {
  ancestorsOf,
  enclosingScopes,
  functionsOf,
  isFromLibrary,
  visibleMethods,
} from "../model/lookup.ts";
import { qualifiedName, spellType, templateName } from "../model/spell.ts";
import { mentionedIn, referenceTo, typeOf, type Type } from "../model/types.ts";
import { nameMatcher, type Entry, type Spec } from "../spec/spec.ts";
import { discover, type Discovered } from "./discover.ts";
import { findListed } from "./listed.ts";

/** How many steps from what the headers name an instance may be: `Vec<N>` may return `Vec<N+1>`. */
export const instanceDepth = 3;

export interface Selection {
  /** Everything that gets a row, apart from the members of classes. Nested types are included. */
  readonly declarations: ReadonlySet<Declaration>;
  readonly names: ReadonlyMap<Declaration, readonly string[]>;
  readonly listed: ReadonlyMap<Entry, readonly Declaration[]>;
  readonly isExcluded: (decl: Declaration, name?: string) => boolean;
  /** What the parser must still show before this selection is final. */
  readonly requests: readonly Request[];
  readonly diagnostics: readonly Diagnostic[];
}

export function select(model: Model, spec: Spec, headers: ReadonlyMap<string, string>): Selection {
  const diagnostics = new Diagnostics();
  const names = new Map<Declaration, string[]>();
  const listed = new Map<Entry, Declaration[]>();
  for (const entry of spec.entries) {
    const found = findListed(entry, model, diagnostics);
    listed.set(
      entry,
      found.map(({ decl }) => decl),
    );
    for (const { decl, name } of found)
      if (name) names.set(decl, [...new Set([...(names.get(decl) ?? []), name])]);
  }
  const byName = new Set([...listed.values()].flat());
  const discovered = spec.discovery && discover(spec.discovery, headers, model, diagnostics);

  const patterns = (spec.discovery?.exclude ?? []).map((pattern) => ({
    pattern,
    matcher: nameMatcher(pattern.text),
    used: false,
  }));
  const isExcluded = (decl: Declaration, name = qualifiedName(decl)): boolean => {
    const spellings = [name, name.replace(/(?<!operator[<>]?)<.*>/, "")].map((spelling) =>
      spelling.replaceAll(" ", ""),
    );
    // An entry that is listed by name outweighs a pattern that covers all of it.
    const kept = [decl, ...enclosingScopes(decl.parent)].find(
      (outer) => outer.kind !== "namespace" && byName.has(outer),
    );
    const matching = patterns.filter(({ matcher }) =>
      spellings.some((spelling) => matcher.test(spelling)),
    );
    for (const pattern of matching) pattern.used = true;
    return matching.some(
      ({ matcher }) =>
        !kept ||
        !(
          matcher.test(qualifiedName(kept).replaceAll(" ", "")) ||
          (kept.kind === "class" && matcher.test(templateName(kept)))
        ),
    );
  };

  const closure = new Closure(model, isExcluded, discovered);
  for (const decl of [...(discovered?.declarations ?? []), ...byName]) closure.add(decl, 0);
  closure.complete();
  for (const { pattern } of patterns.filter(({ used }) => !used)) {
    diagnostics.warn({
      code: "unmatched-pattern",
      message: `\`${pattern.text}\` excludes nothing`,
      position: pattern.position,
      hint: "a pattern is a whole qualified name, such as `geo::detail::*` or `geo::Grid::debug_*`",
    });
  }
  const declarations = new Set(closure.depths.keys());
  return {
    declarations,
    names,
    listed,
    isExcluded,
    requests: closure.requests,
    diagnostics: diagnostics.all,
  };
}

/** Adds nested types and, under discovery, the template instances that the chosen ones use. */
class Closure {
  readonly depths = new Map<Declaration, number>();
  readonly requests: Request[] = [];
  private readonly outermostScopes: ReadonlySet<string>;

  constructor(
    private readonly model: Model,
    private readonly isExcluded: Selection["isExcluded"],
    private readonly discovered: Discovered | undefined,
  ) {
    this.outermostScopes = new Set(discovered?.declarations.map(outermostName).filter(Boolean));
  }

  add(decl: Declaration, depth: number): void {
    if (!this.depths.has(decl)) this.depths.set(decl, depth);
  }

  complete(): void {
    for (const [decl, depth] of this.depths) {
      if (this.isExcluded(decl)) continue;
      if (decl.kind === "class") this.open(decl, depth);
      else this.addUsed(decl, depth);
    }
  }

  private open(decl: ClassDecl, depth: number): void {
    const type = spellType(typeOf(decl));
    const isInstance = enclosingScopes(decl).some(
      (scope) => scope.kind === "class" && scope.template,
    );
    if (!decl.complete && isInstance && decl.name) this.request({ kind: "definition", type });
    if (decl.name && (decl.complete ? visibleMethods(decl, "begin").length > 0 : isInstance)) {
      const reply = this.request({ kind: "element", type });
      if (reply?.kind === "type") this.addInstances(reply.type, depth, false);
    }
    for (const member of decl.members) {
      const isType = member.kind === "class" || member.kind === "enum";
      if (
        isType &&
        member.access === "public" &&
        member.parent === decl &&
        !(member.kind === "class" && member.template)
      )
        this.add(member, depth);
    }
    for (const owner of [decl, ...ancestorsOf(decl, true)].filter((base) => !isFromLibrary(base))) {
      for (const member of [...owner.members, ...owner.hiddenFriends]) {
        if (member.access === "public" && !this.isExcluded(member)) this.addUsed(member, depth);
      }
      for (const method of functionsOf(owner)) {
        if (method.access !== "public" || !isUndeduced(method.result)) continue;
        const self = referenceTo({ ...typeOf(owner), const: method.const });
        this.request({
          kind: "deduction",
          type: spellType(self),
          method: method.name,
          arguments: method.parameters.map((parameter) => spellType(parameter.type)),
        });
      }
    }
  }

  private request(request: Request): ReturnType<Model["replyTo"]> {
    const reply = this.model.replyTo(request);
    if (!reply) this.requests.push(request);
    return reply;
  }

  private addUsed(decl: Declaration, depth: number): void {
    if (decl.kind === "function") {
      for (const type of [decl.result, ...decl.parameters.map((parameter) => parameter.type)])
        this.addInstances(type, depth, false);
    } else if ("type" in decl) {
      this.addInstances(
        decl.type,
        depth,
        decl.kind === "alias" && decl.parent.kind === "namespace",
      );
    }
  }

  /** An alias may name an instance of any template, and a signature one of this library's. */
  private addInstances(type: Type, depth: number, isNamed: boolean): void {
    if (!this.discovered || depth >= instanceDepth) return;
    for (const mentioned of mentionedIn(type)) {
      const decl = enclosingScopes(mentioned.kind === "class" ? mentioned : mentioned.parent).find(
        (scope) => scope.kind === "class" && scope.template,
      );
      if (decl?.kind !== "class" || isFromLibrary(decl) || decl.location.file === "") continue;
      const isPublic = enclosingScopes(decl).every(
        (scope) => scope.kind === "namespace" || scope.access === "public",
      );
      const isOwn =
        this.discovered.isInScope(decl) || this.outermostScopes.has(outermostName(decl));
      if (isPublic && (isOwn || (isNamed && type.kind === "class" && type.decl === decl)))
        this.add(decl, depth + 1);
    }
  }
}

function outermostName(decl: Declaration): string {
  return enclosingScopes(decl.parent).at(-2)?.name ?? "";
}

function isUndeduced(type: Type): boolean {
  return "to" in type ? isUndeduced(type.to) : type.kind === "opaque" && type.spelling === "auto";
}
