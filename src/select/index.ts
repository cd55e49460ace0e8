/** Decides which declarations the module is about: listed, discovered, nested, and instances. */
import { Diagnostics, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SharedType } from "../diagnostics/report.ts";
import type {
  ClassDecl,
  Declaration,
  Namespace,
  Scope,
  UnparsedDecl,
} from "../model/declarations.ts";
import { allNamespaces, namespacesAlong } from "../model/lookup.ts";
import type { Model, Request } from "../model/model.ts";
import { qualifiedName } from "../model/spell.ts";
import type { Subject } from "../model/subject.ts";
import { Skip } from "../report/skip.ts";
import { LinkedVirtuals } from "../rules/linked-virtuals.ts";
import { ResolvedTypes } from "../rules/resolved-types.ts";
import { Rulebook } from "../rules/rulebook.ts";
import type { Ruled } from "../rules/selectors.ts";
import { identityOf, TypeRules } from "../rules/type-rules.ts";
import { warnOfUnmatched } from "../rules/unmatched.ts";
import { limits, pastLimit } from "../spec/limits.ts";
import { choicesOf, type Rule } from "../spec/rules/rule.ts";
import type { Entry, LinkedClass, Spec } from "../spec/spec.ts";
import { Additions } from "./additions.ts";
import { candidatesIn, requestTypes } from "./candidates.ts";
import { Closure } from "./closure.ts";
import { discover } from "./discover.ts";
import { Exclusions } from "./exclusions.ts";
import { instanceNames } from "./instance-names.ts";
import { findListed } from "./listed.ts";
import { Macros } from "./macros.ts";
import { handlesOf, RelatedTypes, usersAmong } from "./related.ts";

export interface Selection {
  /** Everything that gets a row, apart from the members of classes. Nested types are included. */
  readonly declarations: ReadonlySet<Declaration>;
  /** Those of them that are there only because others use them. */
  readonly related: ReadonlySet<Declaration>;
  /** Those of them that are never defined, and that a caller holds by pointer. */
  readonly handles: ReadonlySet<ClassDecl>;
  readonly names: ReadonlyMap<Declaration, readonly string[]>;
  /** For each template instance that has none of `names`: its name, and then its aliases. */
  readonly instanceNames: ReadonlyMap<Declaration, readonly string[]>;
  /** The alias by which the wrapper file names a namespace. */
  readonly namespaceNames: ReadonlyMap<Namespace, string>;
  readonly listed: ReadonlyMap<Entry, readonly Declaration[]>;
  readonly isListed: (decl: Declaration) => boolean;
  /** The members that rules give to classes. */
  readonly added: ReadonlyMap<Scope, readonly Declaration[]>;
  /** Why the user has left something out. */
  readonly exclusion: (subject: Subject) => Skip | undefined;
  readonly rules: Rulebook;
  readonly linkedVirtuals: LinkedVirtuals;
  /** The conversions and includes that the virtual methods of linked bases need. */
  readonly inheritedRules: readonly Rule[];
  readonly types: TypeRules;
  readonly resolved: ResolvedTypes;
  readonly hasConditions: boolean;
  /** What the parser must still show before this selection is final. */
  readonly requests: readonly Request[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface SelectOptions {
  /** From each header's name to its real path. */
  readonly headers: ReadonlyMap<string, string>;
  readonly linked: readonly SharedType[];
  readonly linkedClasses: readonly LinkedClass[];
  readonly skipsDeprecated: boolean;
}

export function select(model: Model, spec: Spec, options: SelectOptions): Selection {
  const diagnostics = new Diagnostics();
  const { listed, names } = findAllListed(model, spec, diagnostics);
  const byName = new Set([...listed.values()].flat());
  const discovered = spec.discoveries.map((each) =>
    discover(each, options.headers, model, diagnostics),
  );
  const chosen = new Set([...discovered.flatMap(({ declarations }) => declarations), ...byName]);
  const ruled = applyRules(model, spec, options, { byName, chosen }, diagnostics);
  const { rules, types, resolved, exclusions } = ruled;
  const exclusion = (subject: Subject): Skip | undefined => exclusions.of(subject);
  const isClosed = (decl: Declaration): boolean =>
    (exclusion({ decl }) ?? types.whyNotOwn(decl)) !== undefined;

  const macros = new Macros(model, rules, resolved, diagnostics);
  const additions = new Additions(macros, rules, resolved, diagnostics);
  const namespaces = spec.rules.length > 0 ? [...allNamespaces(model.global)] : [];
  const gathered = namespaces.flatMap((each) => macros.enumsIn(each));
  for (const decl of gathered) resolved.gathered.set(decl.name, decl);
  const listedNames = new Set([...byName].map(qualifiedName));
  const isDiscovered = (decl: UnparsedDecl): boolean =>
    chosen.has(decl) && !listedNames.has(qualifiedName(decl)) && !isClosed(decl);
  const closure = new Closure(resolved, isClosed, discovered, isDiscovered);
  for (const decl of [...namespaces.flatMap((each) => additions.to(each)), ...gathered, ...chosen])
    closure.add(decl, 0);
  closure.complete();
  const { related, handles } = addRelated(closure, spec, isClosed);

  const declarations = new Set(closure.depths.keys());
  const instances = instancesAmong(declarations, diagnostics);

  const added = new Map<Scope, Declaration[]>();
  const hasRules = spec.rules.length + spec.dropped.length > 0;
  for (const decl of hasRules ? declarations : [])
    if (decl.kind === "class" && !isClosed(decl)) added.set(decl, additions.to(decl));
  for (const [decl, name] of additions.names) names.set(decl, [name]);
  const mayMatch =
    hasRules ||
    options.linked.length > 0 ||
    spec.discoveries.some(({ exclude }) => exclude.length > 0);
  matchRules(mayMatch ? candidatesIn(model, declarations, added) : [], ruled, diagnostics);
  const namesOf = (decl: Declaration): string[] =>
    decl.kind === "class" && !names.has(decl)
      ? instanceNames(decl, model, (request) => resolved.reply(request))
      : [];
  return {
    ...ruled,
    declarations,
    related,
    handles,
    names,
    instanceNames: new Map(instances.map((decl) => [decl, namesOf(decl)])),
    namespaceNames: aliasesUsed(spec, model),
    listed,
    isListed: (decl) => byName.has(decl),
    added,
    exclusion,
    hasConditions:
      choicesOf(spec.rules, "condition").length > 0 ||
      options.linked.some(({ conditions }) => conditions),
    requests: [...resolved.open.values()],
    diagnostics: diagnostics.all,
  };
}

/** A class that comes in this way brings its enums, its handles and the classes of its fields. */
function addRelated(
  closure: Closure,
  { discoveries }: Spec,
  isClosed: (decl: Declaration) => boolean,
): Pick<Selection, "related" | "handles"> {
  const chosen = [...closure.depths.keys()];
  const users = usersAmong(chosen, isClosed);
  // `paths` says exactly which headers are wanted.
  const isOpen = discoveries.length > 0 && discoveries.every(({ paths }) => paths.length === 0);
  const finder = new RelatedTypes(chosen);
  const isOwn = (decl: Declaration): boolean => !isClosed(decl);
  const first = closure.extend(isOpen ? finder.usedBy(users).filter(isOwn) : []);
  for (let found = [...first]; found.length > 0; first.push(...found)) {
    const fields = usersAmong(found, isClosed).filter(({ kind }) => kind === "field");
    found = closure.extend(finder.usedBy(fields).filter(isOwn));
  }
  const further = usersAmong(first, isClosed);
  const enums = finder.usedBy(further).filter((decl) => decl.kind === "enum" && isOwn(decl));
  const handles = handlesOf([...users, ...further]);
  const last = closure.extend([...enums, ...[...handles].filter(isOwn)]);
  return { related: new Set([...first, ...last]), handles };
}

function findAllListed(
  model: Model,
  { entries }: Spec,
  diagnostics: Diagnostics,
): { listed: Map<Entry, Declaration[]>; names: Map<Declaration, string[]> } {
  const all = entries.map((entry) => [entry, findListed(entry, model, diagnostics)] as const);
  const names = new Map<Declaration, string[]>();
  for (const { decl, name } of all.flatMap(([, found]) => found))
    if (name) names.set(decl, [...new Set([...(names.get(decl) ?? []), name])]);
  return {
    listed: new Map(all.map(([entry, found]) => [entry, found.map(({ decl }) => decl)])),
    names,
  };
}

interface Ruling extends Pick<
  Selection,
  "rules" | "linkedVirtuals" | "inheritedRules" | "types" | "resolved"
> {
  readonly dropped: Rulebook;
  readonly exclusions: Exclusions;
}

function applyRules(
  model: Model,
  spec: Spec,
  options: SelectOptions,
  { byName, chosen }: Record<"byName" | "chosen", ReadonlySet<Declaration>>,
  diagnostics: Diagnostics,
): Ruling {
  const resolved = new ResolvedTypes(model, diagnostics);
  const linkedVirtuals = new LinkedVirtuals(options.linkedClasses);
  const inheritedRules = linkedVirtuals.basesOf(chosen).map(({ rule }) => rule);
  const rules = new Rulebook(spec.rules, model, resolved, linkedVirtuals);
  const dropped = new Rulebook(spec.dropped, model, resolved);
  const types = new TypeRules(
    model,
    rules,
    resolved,
    withoutChosen(options.linked, chosen),
    diagnostics,
  );
  types.inheritConversions(inheritedRules, byName);
  const patterns = spec.discoveries.flatMap(({ exclude }) => exclude);
  const exclusions = new Exclusions({
    ...options,
    global: model.global,
    rules,
    dropped,
    patterns,
    listed: byName,
  });
  return { rules, dropped, linkedVirtuals, inheritedRules, types, resolved, exclusions };
}

/** A linked module that has a type only because it uses it gives way to one that has chosen the type. */
function withoutChosen(
  linked: readonly SharedType[],
  chosen: ReadonlySet<Declaration>,
): readonly SharedType[] {
  if (!linked.some(({ related }) => related)) return linked;
  const own = [...chosen].flatMap((decl) =>
    decl.kind === "enum" || (decl.kind === "class" && decl.complete) ? identityOf(decl) : [],
  );
  const isOwn = (name: string): boolean =>
    own.some((each) => name === each || name.startsWith(`${each}::`));
  return linked.filter(({ name, related }) => !related || !isOwn(name));
}

/** Asks for the types that the matching rules name, and warns of the rules that match nothing. */
function matchRules(candidates: readonly Ruled[], ruling: Ruling, diagnostics: Diagnostics): void {
  const { rules, dropped, exclusions } = ruling;
  for (const ruled of candidates) {
    if ("decl" in ruled) exclusions.of(ruled);
    requestTypes(ruled, ruling);
  }
  exclusions.warnOfUnused(diagnostics);
  for (const book of [rules, dropped]) warnOfUnmatched(book, candidates, diagnostics);
}

/** Each round of parsing may multiply them, so the limit cannot wait for the last. */
function instancesAmong(
  declarations: ReadonlySet<Declaration>,
  diagnostics: Diagnostics,
): Declaration[] {
  const instances = [...declarations].filter((decl) => "template" in decl && decl.template);
  const excess = instances[limits.instances];
  if (excess) {
    const hint = `narrow \`discover\`, or \`exclude\` what brings in instances such as \`${excess.name}\``;
    diagnostics.stop(pastLimit("instances", "the module", undefined, hint));
  }
  return instances;
}

function aliasesUsed({ entries, discoveries }: Spec, model: Model): Map<Namespace, string> {
  const written = [
    ...entries.map(({ name }) => name),
    ...discoveries.flatMap(({ namespaces }) => namespaces.map(({ text }) => text)),
  ];
  const uses = written.flatMap((name) => {
    const parts = name.split("::").filter(Boolean);
    return namespacesAlong(model.global, parts).map(
      (namespace, index) => [namespace, parts[index] ?? ""] as const,
    );
  });
  return new Map(uses.filter(([namespace, name]) => namespace.name !== name));
}
