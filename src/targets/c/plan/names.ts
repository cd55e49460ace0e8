/** C names. */
import { declarationOf } from "../../../api/lookup.ts";
import type { ClassDecl, EnumDecl, Scope } from "../../../model/declarations.ts";
import { instanceName } from "../../../model/instance-name.ts";
import type { Subject } from "../../../model/subject.ts";
import { overriddenBy } from "../../../rules/overridden-methods.ts";
import { snakeCase } from "../../shared/words.ts";
import type { Context, Place, Sources } from "./context.ts";

const coreFunctions = `retain release live_handles type_name string_new string_size string_data
  error_new error_status error_message error_type`.split(/\s+/);

/** In the order of their values, from 1. */
export const errorKinds = "RUNTIME RANGE VALUE OVERFLOW MEMORY NULL TYPE CONST GONE OWNER".split(
  " ",
);

/** What every module has. */
export function coreNames(module: string): Record<"functions" | "types" | "macros", string[]> {
  const macros = ["OK", "STRLEN", ...errorKinds.map((kind) => `ERROR_${kind}`)];
  return {
    functions: coreFunctions.map((name) => `${module}_${name}`),
    types: ["string", "error", "status", "free_fn"].map((name) => `${module}_${name}`),
    macros: macros.map((name) => `${module.toUpperCase()}_${name}`),
  };
}

/** Only C has the first few. The rest are for a rule's `name`, and what common headers define. */
const keywords = new Set(
  `restrict typeof typeof_unqual asm _Bool _Atomic _Complex _Generic _Imaginary _Noreturn
   auto break case char const continue default do double else enum extern float for goto if inline int long
   register return short signed sizeof static struct switch typedef union unsigned void volatile while
   bool true false class delete new namespace operator private protected public template this throw try catch
   NULL errno linux unix stdin stdout stderr`.split(/\s+/),
);

export function isReservedInC(name: string): boolean {
  return keywords.has(name) || /^(size|ptrdiff|wchar|u?int\w*)_t$/.test(name);
}

/** Linkers and other languages' parsers take only ASCII. */
export function identifier(name: string): string {
  return name.replace(/\W/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return code < 128 ? "_" : `u${code.toString(16).padStart(4, "0")}`;
  });
}

export function within(place: Place, name: string): Place {
  return { c: `${place.c}_${identifier(name)}`, path: [...place.path, name] };
}

type Naming = Sources & Pick<Context, "bound">;

export function placeOf(context: Naming, scope: Scope): Place {
  const { api, bound, options, rules } = context;
  if (scope.kind === "class" && scope.name === "") return placeOf(context, scope.parent);
  if (scope.kind === "class") return bound.get(scope) ?? typePlace(context, scope);
  if (!scope.parent || scope === options.rootNamespace) return { c: options.module, path: [] };
  const name = rules.of(scope).get("name")?.[0] ?? api.namespaceNames.get(scope) ?? scope.name;
  const outer = placeOf(context, scope.parent);
  return name === "" ? outer : within(outer, name);
}

export function typePlace(context: Naming, decl: ClassDecl | EnumDecl): Place {
  const { api } = context;
  const name = api.declarations.get(decl)?.name ?? api.instanceNames.get(decl)?.[0] ?? decl.name;
  const place = within(placeOf(context, decl.parent), name);
  return { ...place, c: statedCName(context, { decl }) ?? place.c };
}

/** Unlike other keys, `c_name` does not pass to an override or a subclass, where it could only clash. */
export function statedCName({ rules, options }: Sources, subject: Subject): string | undefined {
  const { decl, owner } = subject;
  const choice = rules.of(subject).choice("c_name");
  if (!choice) return undefined;
  const others = [...overriddenBy(decl), ...(owner && owner !== decl.parent ? [decl] : [])];
  const isAnothers = others.some((other) => rules.of({ decl: other }).choice("c_name") === choice);
  return isAnothers ? undefined : `${options.module}_${choice.value}`;
}

/** The names of a function or a field: two with `snake_case: both`. */
export function ownNames({ api, rules }: Sources, subject: Subject): string[] {
  const { decl } = subject;
  const chosen = declarationOf(api, subject).name;
  const style = rules.of(subject).get("snake_case") ?? false;
  const styled = [...(style === true ? [] : [decl.name]), ...(style ? [snakeCase(decl.name)] : [])];
  const names = [...new Set(chosen === undefined ? styled : [chosen])];
  const listed = decl.kind === "function" ? decl.template?.arguments : undefined;
  return listed ? names.map((name) => instanceName(name, listed)) : names;
}

export function withWords(c: string, words: readonly string[]): string {
  return [c, ...words].join("__");
}
