/** Adds nested types and, under discovery, the template instances that the chosen ones use. */
import type { ClassDecl, Declaration, Type, UnparsedDecl } from "../model/declarations.ts";
import {
  beginsOf,
  enclosingScopes,
  functionsOf,
  isFromLibrary,
  signatureTypes,
  withPublicAncestors,
} from "../model/lookup.ts";
import { spellType } from "../model/spell.ts";
import { mentionedIn, selfType, typeOf } from "../model/types.ts";
import { ResolvedTypes } from "../rules/resolved-types.ts";
import type { Discovered } from "./discover.ts";
import { followingInstances, isOperatorTemplate } from "./following-instances.ts";

/** How many steps from what the headers name an instance may be: `Vec<N>` may return `Vec<N+1>`. */
const instanceDepth = 3;

export class Closure {
  readonly depths = new Map<Declaration, number>();
  private readonly done = new Set<Declaration>();
  private readonly outermostScopes: ReadonlySet<string>;

  constructor(
    private readonly resolved: ResolvedTypes,
    private readonly isExcluded: (decl: Declaration) => boolean,
    private readonly discovered: readonly Discovered[],
    /** Whether a function template is in the module, with no instances of the user's choice. */
    private readonly isDiscovered: (template: UnparsedDecl) => boolean,
  ) {
    this.outermostScopes = new Set(
      discovered
        .flatMap(({ declarations }) => declarations)
        .map(outermostName)
        .filter(Boolean),
    );
  }

  add(decl: Declaration, depth: number): void {
    if (!this.depths.has(decl)) this.depths.set(decl, depth);
  }

  complete(): void {
    for (const [decl, depth] of this.depths) {
      if (this.done.has(decl) || this.isExcluded(decl)) continue;
      this.done.add(decl);
      if (decl.kind === "class") this.open(decl, depth);
      else this.addUsed(decl, depth);
    }
  }

  /** Adds these with all that they bring, and returns what is new. */
  extend(more: Iterable<Declaration>): Declaration[] {
    const known = this.depths.size;
    for (const decl of more) this.add(decl, instanceDepth - 1);
    this.complete();
    return [...this.depths.keys()].slice(known);
  }

  private open(decl: ClassDecl, depth: number): void {
    const type = spellType(typeOf(decl));
    const isInstance = enclosingScopes(decl).some(
      (scope) => scope.kind === "class" && scope.template,
    );
    // A class outside the dumped namespaces has a size, and no members until it is asked for.
    if (!decl.complete && (isInstance || decl.size !== undefined) && decl.name)
      this.resolved.reply({ kind: "definition", type });
    if (decl.name && (decl.complete ? beginsOf(decl).length > 0 : isInstance)) {
      const reply = this.resolved.reply({ kind: "element", type });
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
      if (
        isInstance &&
        member.kind === "enum" &&
        member.access === "public" &&
        member.scoped &&
        member.enumerators.length === 0
      )
        this.resolved.reply({ kind: "enumerators", type: spellType(typeOf(member)) });
    }
    const isFollowing = (template: UnparsedDecl): boolean =>
      isOperatorTemplate(template) || this.isDiscovered(template);
    for (const callee of followingInstances(decl, this.resolved, isFollowing))
      this.add(callee, depth);
    for (const owner of withPublicAncestors(decl).filter((base) => !isFromLibrary(base))) {
      for (const member of [...owner.members, ...owner.hiddenFriends]) {
        if (member.access === "public" && !this.isExcluded(member)) this.addUsed(member, depth);
      }
      for (const method of functionsOf(owner)) {
        if (method.access !== "public" || !isUndeduced(method.result)) continue;
        const self = selfType(owner, method.const);
        this.resolved.reply({
          kind: "deduction",
          type: spellType(self),
          method: method.name,
          arguments: method.parameters.map((parameter) => spellType(parameter.type)),
        });
      }
    }
  }

  private addUsed(decl: Declaration, depth: number): void {
    if (decl.kind === "function") {
      for (const type of signatureTypes(decl)) this.addInstances(type, depth, false);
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
    if (this.discovered.length === 0 || depth >= instanceDepth) return;
    for (const mentioned of mentionedIn(type)) {
      const decl = enclosingScopes(mentioned.kind === "class" ? mentioned : mentioned.parent).find(
        (scope) => scope.kind === "class" && scope.template,
      );
      if (decl?.kind !== "class" || isFromLibrary(decl) || decl.location.file === "") continue;
      const isPublic = enclosingScopes(decl).every(
        (scope) => scope.kind === "namespace" || scope.access === "public",
      );
      const isOwn =
        this.discovered.some(({ isInScope }) => isInScope(decl)) ||
        this.outermostScopes.has(outermostName(decl));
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
