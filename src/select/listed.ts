/** Finds what the wrapper file lists by name. */
import path from "node:path";
import { Diagnostics, type Problem } from "../diagnostics/diagnostic.ts";
import { didYouMean, nearest } from "../diagnostics/suggest.ts";
import type { Declaration, Scope } from "../model/declarations.ts";
import { instanceName } from "../model/instance-name.ts";
import {
  allNamespaces,
  innerScope,
  isDisputed,
  isFromLibrary,
  isLibraryNamespace,
  membersNamed,
} from "../model/lookup.ts";
import type { Model, Reply, Request } from "../model/model.ts";
import { nameIn, qualifiedName } from "../model/spell.ts";
import type { Entry, Group } from "../spec/spec.ts";
import type { Instance } from "../spec/written.ts";

export interface Found {
  readonly decl: Declaration;
  /** Its name, where the entry decides it. */
  readonly name?: string;
}

const nouns = { classes: "class", functions: "function", enums: "enum" } as const;

export function instanceRequest(entry: Entry, instance: Instance): Request {
  const kind = entry.group === "functions" ? "function-instance" : "class-instance";
  return { kind, name: entry.name, arguments: instance.arguments };
}

/** Follows a qualified name as far as it names scopes. */
export function resolveScope(
  model: Model,
  parts: readonly string[],
): { scope: Scope; rest: string[] } {
  let scope: Scope = model.global;
  for (const [index, part] of parts.entries()) {
    const inner: Scope | undefined = innerScope(scope, part);
    if (!inner && !model.inlineNamespaces.has(part)) return { scope, rest: parts.slice(index) };
    scope = inner ?? scope;
  }
  return { scope, rest: [] };
}

export function findListed(entry: Entry, model: Model, diagnostics: Diagnostics): Found[] {
  const parts = entry.name.split("::");
  const name = parts.pop() ?? "";
  const { scope, rest } = resolveScope(model, parts);
  const members = rest.length === 0 ? membersNamed(scope, name) : [];
  const matching = members.filter(
    (decl) => (groupOf(decl) === entry.group || isDisputed(decl)) && decl.access === "public",
  );
  const templates = matching.filter(
    (decl) => decl.kind === "unparsed" && decl.what.endsWith("template"),
  );
  const plain = matching.filter((decl) => !templates.includes(decl));
  if (matching.length === 0) {
    const hint = isLibraryNamespace(parts[0] ?? "")
      ? "standard and Eigen types are converted, so they need no entry"
      : hintFor(entry, name, scope, rest, members, model);
    diagnostics.error({
      code: `unknown-${nouns[entry.group]}`,
      message: `no ${nouns[entry.group]} \`${entry.name}\` in ${entry.header ?? "the listed headers"}`,
      position: entry.position,
      hint,
    });
    return [];
  }
  const [first] = entry.instances;
  const [template] = templates;
  const fault = templateFault(entry, template, plain.length > 0);
  if (fault) {
    diagnostics.error(fault);
    return [];
  }
  const named = namer(entry, diagnostics);
  const instances = entry.instances.flatMap((instance, index) => {
    const found = instanceOf(
      entry,
      instance,
      name,
      model.replyTo(instanceRequest(entry, instance)),
    );
    if (typeof found !== "string") return found.map((each) => named(each, index));
    const declared = template?.kind === "unparsed" ? template.signature : name;
    diagnostics.error(instanceFault(entry, instance, declared, found));
    return [];
  });
  return [
    ...plain
      .map(throughAlias)
      .map((found) => (first && !hasOneName(entry) ? found : named(found, 0))),
    ...instances,
    ...(first ? [] : templates.map((decl) => ({ decl }))),
  ];
}

/** Function instances may share a name, as overloads. */
function hasOneName({ group, names }: Entry): boolean {
  return group === "functions" && names?.value.length === 1;
}

/** Gives what was found for the instance at `index` the name that the entry has for it. */
function namer(entry: Entry, diagnostics: Diagnostics): (found: Found, index: number) => Found {
  const [names, isOneForAll] = [entry.names?.value ?? [], hasOneName(entry)];
  if (entry.names && !isOneForAll && names.length !== Math.max(1, entry.instances.length)) {
    diagnostics.error({
      code: "bad-rule",
      message: `\`${entry.name}\` has ${entry.instances.length} instances, but ${names.length} names`,
      position: entry.names.position,
      hint: "write a list with one name for each item of `inst`",
    });
  }
  return (found, index) => ({ ...found, name: names[isOneForAll ? 0 : index] ?? found.name });
}

/** Instances and a template need each other. */
function templateFault(
  entry: Entry,
  template: Declaration | undefined,
  hasPlain: boolean,
): Problem | undefined {
  const [first] = entry.instances;
  const code = "bad-instantiation";
  if (first && !template)
    return {
      code,
      message: `\`${entry.name}\` is not a template`,
      position: first.position,
      hint: "remove `inst`",
    };
  if (first || hasPlain || template?.kind !== "unparsed") return undefined;
  return {
    code,
    message: `\`${entry.name}\` is a template, and no instance is listed`,
    position: entry.position,
    hint: `add \`inst: ${instancesExample(template.templateParameters)}\`, with your own arguments`,
  };
}

function instanceFault(
  entry: Entry,
  instance: Instance,
  declared: string,
  reason: string,
): Problem {
  return {
    code: "bad-instantiation",
    message: `cannot instantiate \`${entry.name}<${instance.arguments.join(", ")}>\`: ${reason}`,
    position: instance.position,
    hint: `it is declared as \`${declared}\`; each item of \`inst\` is one instance, and several arguments go in a list of their own`,
  };
}

function instancesExample(parameters: readonly string[]): string {
  const names = parameters.map((name) => name || "...").join(", ") || "...";
  return parameters.length > 1 ? `[[${names}]]` : `[${names}]`;
}

/** What was instantiated, or why nothing was. */
function instanceOf(
  entry: Entry,
  instance: Instance,
  name: string,
  reply: Reply | undefined,
): Found[] | string {
  if (!reply) return "CastXML gave no answer";
  if (reply.kind === "error") return reply.message;
  if (reply.kind === "functions") return reply.functions.map((decl) => ({ decl }));
  if (reply.kind !== "type" || reply.type.kind !== "class" || isFromLibrary(reply.type.decl))
    return `it is not a ${nouns[entry.group]} that can be bound`;
  return [{ decl: reply.type.decl, name: instanceName(name, instance.arguments) }];
}

function throughAlias(decl: Declaration): Found {
  const isType = decl.kind === "alias" && "decl" in decl.type && !isFromLibrary(decl.type.decl);
  return isType ? { decl: decl.type.decl, name: decl.name } : { decl };
}

function groupOf(decl: Declaration): Group | undefined {
  switch (
    decl.kind === "alias" ? decl.type.kind : decl.kind === "unparsed" ? decl.what : decl.kind
  ) {
    case "class":
    case "class-template":
    case "other-template":
      return "classes";
    case "enum":
      return "enums";
    case "function":
    case "function-template":
    case "rvalue-function":
      return decl.parent.kind === "namespace" && decl.kind !== "alias" ? "functions" : undefined;
    default:
      return undefined;
  }
}

function hintFor(
  entry: Entry,
  name: string,
  scope: Scope,
  rest: readonly string[],
  named: readonly Declaration[],
  model: Model,
): string {
  const [other] = named;
  if (other && other.access !== "public") return `it is ${other.access}`;
  if (other?.kind === "function" && scope.kind === "class")
    return `methods come with their class: list \`${qualifiedName(scope)}\` under \`classes\``;
  const group = other && groupOf(other);
  if (group)
    return `it is not ${entry.group === "enums" ? "an" : "a"} ${nouns[entry.group]}: list it under \`${group}\``;

  const namesIn = (inner: Scope): string[] =>
    inner.members
      .filter((decl) => groupOf(decl) === entry.group && !decl.name.includes("<"))
      .map((decl) => decl.name);
  const [missingScope] = rest;
  const elsewhere = [...allNamespaces(model.global)].find((inner) => namesIn(inner).includes(name));
  if (elsewhere)
    return `did you mean \`${nameIn(elsewhere, name)}\`? The keys above an entry are its namespaces`;
  if (missingScope !== undefined) {
    const meant = nearest(
      missingScope,
      scope.kind === "namespace" ? scope.namespaces.map((inner) => inner.name) : [],
    );
    return `there is no namespace \`${nameIn(scope, missingScope)}\`${meant ? `: did you mean \`${meant}\`?` : ""}`;
  }
  const header = entry.header ? path.basename(entry.header) : "a listed header";
  return (
    didYouMean(name, namesIn(scope)) ??
    `check that ${header} declares it, and that no \`#if\` hides it`
  );
}
