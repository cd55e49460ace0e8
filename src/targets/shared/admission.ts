/** What every target needs to settle which types are in its module. */
import type { Api } from "../../api/api.ts";
import type {
  ClassDecl,
  Declaration,
  EnumDecl,
  Namespace,
  Type,
} from "../../model/declarations.ts";
import {
  allNamespaces,
  ancestorsOf,
  enclosingScopes,
  isFromLibrary,
  isInAnonymousNamespace,
  membersNamed,
} from "../../model/lookup.ts";
import { describeType, qualifiedName, templateName } from "../../model/spell.ts";
import { elementOf, typeOf } from "../../model/types.ts";
import { hintOf, Skip } from "../../report/skip.ts";

/** The types that have names, each after its bases and the class around it. */
export function basesFirst(selected: ReadonlySet<Declaration>): (ClassDecl | EnumDecl)[] {
  const [seen, ordered] = [new Set<Declaration>(), new Array<ClassDecl | EnumDecl>()];
  const visit = (decl: Declaration | Namespace): void => {
    if (decl.kind !== "class" && decl.kind !== "enum") return;
    if (seen.has(decl) || !selected.has(decl) || decl.name === "") return;
    seen.add(decl);
    enclosingScopes(decl.parent).forEach(visit);
    if (decl.kind === "class") ancestorsOf(decl).reverse().forEach(visit);
    ordered.push(decl);
  };
  selected.forEach(visit);
  return ordered;
}

/** Why a type that a signature mentions is not in the module. `unsupported` is for a library's own. */
export function unboundType(
  { api, refused }: { readonly api: Api; readonly refused: ReadonlyMap<Declaration, Skip> },
  decl: ClassDecl | EnumDecl,
  unsupported: (type: Type) => Skip,
): Skip {
  const name = qualifiedName(decl);
  if (decl.name === "") return new Skip("unsupported-type", "its type has no name");
  if (isFromLibrary(decl)) return unsupported(typeOf(decl));
  if (/^(_IO_FILE|__sFILE)$/.test(name)) return unsupported({ kind: "opaque", spelling: "FILE" });
  if (
    [decl, ...enclosingScopes(decl.parent)].some(
      (scope) => scope.kind !== "namespace" && scope.access !== "public",
    )
  ) {
    return new Skip("unbound-type", `\`${name}\` is not public`);
  }
  if (api.declarations.get(decl)?.exclusion)
    return new Skip("unbound-type", `\`${name}\` is excluded`);
  const outcome = refused.get(decl);
  if (outcome?.code === "incomplete-type" && decl.kind === "class") return neverDefined(decl);
  if (outcome) return new Skip("unbound-type", `\`${name}\` is skipped`);
  const instance = decl.kind === "class" ? decl.template : undefined;
  // Listing it would not help: no header defines it, or the compiler does.
  if (decl.kind === "class" && !isDefined(decl))
    return new Skip("unbound-type", `\`${name}\` is not bound`);
  const entry = instance ? { inst: [instance.arguments.map(describeType)] } : {};
  const group =
    decl.kind === "class"
      ? { classes: { [templateName(decl)]: entry } }
      : { enums: { [name]: entry } };
  return new Skip("unbound-type", `\`${name}\` is not bound`, hintOf(group));
}

export function neverDefined(decl: ClassDecl): Skip {
  const reason = `\`${qualifiedName(decl)}\` is declared, but no included header defines it`;
  return new Skip("incomplete-type", reason);
}

/** What the row of a type says of how it came into the module. */
export function originOf(
  { types }: Api,
  decl: ClassDecl | EnumDecl,
): { note?: Skip; inferred?: string[] } {
  if (decl.kind === "class" && types.handles.has(decl))
    return { note: new Skip("opaque", "no included header defines it, so it is an opaque handle") };
  return types.related.has(decl)
    ? { inferred: ["it is bound because other declarations use it"] }
    : {};
}

/** An instance is incomplete until it is used, so its template counts. */
function isDefined({ template, parent, complete, name }: ClassDecl): boolean {
  if (!template) return complete && !name.startsWith("__");
  return complete || membersNamed(parent, template.name).some(({ kind }) => kind === "unparsed");
}

/** The names of what each source file would get its own copy of. */
export function fileStateOf({ model }: Api, bound: Iterable<Declaration>): string[] {
  const variables = [...allNamespaces(model.global)].flatMap(({ members }) =>
    members.filter(
      (decl) => decl.kind === "variable" && decl.internal && !elementOf(decl.type).const,
    ),
  );
  // A type in an anonymous namespace is another type in each file.
  const types = [...bound].filter(({ parent }) => isInAnonymousNamespace(parent));
  return [...variables, ...types].map(({ name }) => name.replace(/<.*/s, ""));
}
