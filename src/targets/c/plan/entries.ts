/** The documentation, conditions and variables that go with a C name. */
import { conditionsOfTypes, declarationOf } from "../../../api/lookup.ts";
import { plainText } from "../../../doc/plain-text.ts";
import type { Type } from "../../../model/declarations.ts";
import { qualifiedName } from "../../../model/spell.ts";
import { nameOf, type Subject } from "../../../model/subject.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import { withRuledDoc } from "../../shared/docs.ts";
import { injectedCode } from "../../shared/placeholders.ts";
import type { Place, Sources } from "./context.ts";
import { within } from "./names.ts";
import type { Entry, Injected } from "./plan.ts";

/** `types` are those that the C++ behind it mentions. */
export function entryOf(
  context: Sources,
  subject: Subject,
  { c, path }: Place,
  types: readonly Type[],
): Entry {
  const { api, options } = context;
  const { conditions, deprecation, variables } = declarationOf(api, subject);
  const { decl, name } = subject;
  const isInEnum = name !== undefined && decl.name !== "";
  return {
    name: path.at(-1) ?? "",
    scope: path.slice(0, -1),
    c,
    cpp: isInEnum ? `${qualifiedName(decl)}::${name}` : nameOf(subject),
    doc: docOf(context, subject),
    deprecated: deprecation,
    file: options.headerName(decl.location.file),
    vars: { ...options.variables, ...variables },
    conditions: [...new Set([...conditionsOfTypes(api.types, types), ...conditions])],
  };
}

export function docOf({ api, options, rules }: Sources, subject: Subject): string {
  const { doc } = declarationOf(api, subject);
  return options.docStrings ? withRuledDoc(rules.of(subject), doc && plainText(doc)) : "";
}

/** For what a type has though no declaration says so. */
export function entryWithin(outer: Entry, name: string): Entry {
  const { c, path } = within({ c: outer.c, path: [...outer.scope, outer.name] }, name);
  return { ...outer, name, scope: path.slice(0, -1), c, doc: "" };
}

export function injectedAround(all: readonly Rules[]): Injected {
  return {
    start: all.flatMap((rules) => injectedCode(rules, "file_start")),
    end: all.flatMap((rules) => injectedCode(rules, "file_end")),
  };
}
