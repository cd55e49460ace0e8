/** The words that types give to C names. */
import type { ApiFunction } from "../../../api/api-functions.ts";
import { conversionOf } from "../../../api/lookup.ts";
import type { ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import { instanceName } from "../../../model/instance-name.ts";
import { isFromLibrary } from "../../../model/lookup.ts";
import { describeType, qualifiedName, templateName } from "../../../model/spell.ts";
import { isCString, unqualified, withoutReference } from "../../../model/types.ts";
import type { Context } from "../plan/context.ts";
import { identifier, typePlace } from "../plan/names.ts";

/** The word of a whole parameter, to which const and a const reference add nothing. */
export function parameterWord(context: Context, type: Type): string {
  const isConstReference = type.kind === "reference" && !type.rvalue && type.to.const;
  return typeWord(context, { ...(isConstReference ? type.to : type), const: false }, true);
}

/** One for each parameter that a caller passes, of the first `count`. */
export function parameterWords(
  context: Context,
  { parameters }: ApiFunction,
  count = parameters.length,
): string[] {
  return parameters.slice(0, count).flatMap(({ decl, role }) => {
    if (role.kind === "fixed" || role.kind === "removed") return [];
    return parameterWord(context, (role.kind === "single" && role.seenAs) || decl.type);
  });
}

/** The parser resolves the aliases in template arguments, so only the others can stay. */
export function typeWord(context: Context, type: Type, keepsAliases = false): string {
  const word = bareWord(
    context,
    type,
    (part) => typeWord(context, part, keepsAliases),
    keepsAliases,
  );
  return type.const ? `const_${word}` : word;
}

function bareWord(
  context: Context,
  type: Type,
  inner: (part: Type) => string,
  keepsAliases: boolean,
): string {
  switch (type.kind) {
    case "void":
      return "void";
    case "fundamental":
      return wordsOf((keepsAliases && type.alias) || type.name);
    case "pointer":
      return isCString(type) ? "cstr" : `${inner(type.to)}_ptr`;
    case "reference":
      return `${inner(type.to)}_${type.rvalue ? "rref" : "ref"}`;
    case "function":
      return [type.result, ...type.parameters.map(unqualified)].map(inner).join("_");
    case "class":
    case "enum": {
      const through = conversionOf(context.api.types, type.decl)?.through;
      return through
        ? inner(unqualified(withoutReference(through)))
        : declaredWord(context, type.decl);
    }
    default:
      return wordsOf(describeType(type));
  }
}

function declaredWord(context: Context, decl: ClassDecl | EnumDecl): string {
  const place =
    context.bound.get(decl) ?? (isFromLibrary(decl) ? undefined : typePlace(context, decl));
  if (place) return place.c.slice(context.options.module.length + 1);
  if (decl.kind === "enum" || !decl.template) return wordsOf(qualifiedName(decl));
  const written = decl.template.arguments.filter((each, index) => index === 0 || !isImplied(each));
  return [wordsOf(templateName(decl)), ...written.map((each) => typeWord(context, each))]
    .join("_")
    .replace(/^basic_(string(?:_view)?)_char$/, "$1");
}

/** `std::less<>` is no default, and the largest `size_t` is a span's. */
function isImplied(argument: Type): boolean {
  return /^(std::(allocator|char_traits|less|hash|equal_to|default_delete)<(?!(void)?>)|(18446744073709551615|4294967295|-1)U?L*$)/.test(
    describeType(argument),
  );
}

function wordsOf(spelling: string): string {
  return identifier(instanceName("", [spelling.replace(/\bstd::/g, "")]).slice(1));
}
