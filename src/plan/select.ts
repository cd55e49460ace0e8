/** Decides which declarations the module is about: listed, discovered, nested, and instances. */
import { Diagnostics, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SharedType } from "../diagnostics/report.ts";
import type { ClassDecl, Declaration, Model, Request, Scope } from "../model/declarations.ts";
import {
  allNamespaces,
  ancestorsOf,
  enclosingScopes,
  functionsOf,
  isFromLibrary,
  visibleMethods,
} from "../model/lookup.ts";
import { spellType } from "../model/spell.ts";
import { mentionedIn, referenceTo, typeOf, type Type } from "../model/types.ts";
import { limits, pastLimit } from "../spec/limits.ts";
import { choicesOf } from "../spec/rules/rule.ts";
import type { Entry, Spec } from "../spec/spec.ts";
import { discover, type Discovered } from "./discover.ts";
import type { Subject } from "./ledger.ts";
import { findListed } from "./listed.ts";
import { Additions } from "./rules/additions.ts";
import { candidatesIn, requestTypes } from "./rules/candidates.ts";
import { Exclusions } from "./rules/exclusions.ts";
import { Meanings } from "./rules/meanings.ts";
import { Rulebook } from "./rules/rulebook.ts";
import { TypeRules } from "./rules/type-rules.ts";
import { warnOfUnmatched } from "./rules/unmatched.ts";
import type { Skip } from "./skip.ts";

/** How many steps from what the headers name an instance may be: `Vec<N>` may return `Vec<N+1>`. */
export const instanceDepth = 3;

export interface Selection {
  /** Everything that gets a row, apart from the members of classes. Nested types are included. */
  readonly declarations: ReadonlySet<Declaration>;
  readonly names: ReadonlyMap<Declaration, readonly string[]>;
  readonly listed: ReadonlyMap<Entry, readonly Declaration[]>;
  /** The members that rules give to classes. */
  readonly added: ReadonlyMap<Scope, readonly Declaration[]>;
  /** Why the user has left something out. */
  readonly exclusion: (subject: Subject) => Skip | undefined;
  readonly rules: Rulebook;
  readonly types: TypeRules;
  readonly meanings: Meanings;
  readonly hasConditions: boolean;
  /** What the parser must still show before this selection is final. */
  readonly requests: readonly Request[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface SelectOptions {
  /** From each header's name to its real path. */
  readonly headers: ReadonlyMap<string, string>;
  readonly linked: readonly SharedType[];
  readonly skipsDeprecated: boolean;
}

export function select(model: Model, spec: Spec, options: SelectOptions): Selection {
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
  const discovered = spec.discoveries.map((discovery) =>
    discover(discovery, options.headers, model, diagnostics),
  );

  const meanings = new Meanings(model, diagnostics);
  const rules = new Rulebook(spec.rules, model, meanings);
  const dropped = new Rulebook(spec.dropped, model, meanings);
  const types = new TypeRules(model, rules, meanings, options.linked, diagnostics);
  const patterns = spec.discoveries.flatMap(({ exclude }) => exclude);
  const exclusions = new Exclusions({ ...options, rules, dropped, patterns, listed: byName });
  const exclusion = (subject: Subject): Skip | undefined => exclusions.of(subject);

  const isClosed = (decl: Declaration): boolean =>
    exclusion({ decl }) !== undefined || types.whyNotOwn(decl) !== undefined;
  const closure = new Closure(meanings, isClosed, discovered);
  const additions = new Additions(model, rules, meanings, diagnostics);
  const free =
    spec.rules.length > 0
      ? [...allNamespaces(model.global)].flatMap((namespace) => additions.to(namespace))
      : [];
  for (const decl of [
    ...free,
    ...discovered.flatMap(({ declarations }) => declarations),
    ...byName,
  ])
    closure.add(decl, 0);
  closure.complete();

  const declarations = new Set(closure.depths.keys());
  // Each round of parsing may multiply the instances, so this cannot wait for the last.
  const instances = [...declarations].filter((decl) => "template" in decl && decl.template);
  const excess = instances[limits.instances];
  if (excess) {
    const hint = `narrow \`discover\`, or \`exclude\` what brings in instances such as \`${excess.name}\``;
    diagnostics.stop(pastLimit("instances", "the module", undefined, hint));
  }
  const added = new Map<Scope, Declaration[]>();
  const hasRules = spec.rules.length + spec.dropped.length > 0;
  for (const decl of hasRules ? declarations : [])
    if (decl.kind === "class" && !isClosed(decl)) added.set(decl, additions.to(decl));
  for (const [decl, name] of additions.names) names.set(decl, [name]);
  const candidates =
    hasRules || patterns.length + options.linked.length > 0
      ? candidatesIn(model, declarations, added)
      : [];
  for (const ruled of candidates) {
    if ("decl" in ruled) exclusion(ruled);
    requestTypes(ruled, { rules, types, meanings });
  }
  exclusions.warnOfUnused(diagnostics);
  for (const book of [rules, dropped]) warnOfUnmatched(book, candidates, diagnostics);
  return {
    ...{ declarations, names, listed, added, exclusion, rules, types, meanings },
    hasConditions:
      choicesOf(spec.rules, "condition").length > 0 ||
      options.linked.some(({ conditions }) => conditions),
    requests: [...meanings.open.values()],
    diagnostics: diagnostics.all,
  };
}

/** Adds nested types and, under discovery, the template instances that the chosen ones use. */
class Closure {
  readonly depths = new Map<Declaration, number>();
  private readonly outermostScopes: ReadonlySet<string>;

  constructor(
    private readonly meanings: Meanings,
    private readonly isExcluded: (decl: Declaration) => boolean,
    private readonly discovered: readonly Discovered[],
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
    if (!decl.complete && isInstance && decl.name)
      this.meanings.reply({ kind: "definition", type });
    if (decl.name && (decl.complete ? visibleMethods(decl, "begin").length > 0 : isInstance)) {
      const reply = this.meanings.reply({ kind: "element", type });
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
        this.meanings.reply({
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
