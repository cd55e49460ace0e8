/** The words that types give to C names. */
import type { ApiFunction } from "../../../api/api-functions.ts";
import { conversionOf } from "../../../api/lookup.ts";
import type { ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import { instanceName } from "../../../model/instance-name.ts";
import { isFromLibrary } from "../../../model/lookup.ts";
import { bareName, describeType, nameIn } from "../../../model/spell.ts";
import { isCString, unqualified, withoutReference } from "../../../model/types.ts";
import type { Context, Place } from "../plan/context.ts";
import { identifier, placeOf, within } from "../plan/names.ts";

/** The word of a whole parameter, to which const and a const reference add nothing. */
export function parameterWord(context: Context, type: Type): string {
  const isConstReference = type.kind === "reference" && !type.rvalue && type.to.const;
  return typeWord(context, { ...(isConstReference ? type.to : type), const: false }, "parameter");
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

/** Where a word stands: in a parameter, in a template's arguments, or in those of something that has a handle. */
type Depth = "parameter" | "argument" | "element";

/**
 * The parser resolves the aliases in template arguments, so only the others can stay. An element that is converted
 * keeps its own word, since its container is another type than that of what it converts to.
 */
export function typeWord(context: Context, type: Type, depth: Depth): string {
  const word = bareWord(context, type, depth);
  return type.const ? `const_${word}` : word;
}

function bareWord(context: Context, type: Type, depth: Depth): string {
  const inner = (part: Type): string => typeWord(context, part, depth);
  switch (type.kind) {
    case "void":
      return "void";
    case "fundamental":
      return wordsOf((depth === "parameter" && type.alias) || type.name);
    case "pointer":
      return isCString(type) ? "cstr" : `${inner(type.to)}_ptr`;
    case "reference":
      return `${inner(type.to)}_${type.rvalue ? "rref" : "ref"}`;
    case "function":
      return [type.result, ...type.parameters.map(unqualified)].map(inner).join("_");
    case "class":
    case "enum": {
      const through =
        depth === "element" ? undefined : conversionOf(context.api.types, type.decl)?.through;
      return through
        ? inner(unqualified(withoutReference(through)))
        : declaredWord(context, type.decl, depth);
    }
    default:
      return wordsOf(describeType(type));
  }
}

function declaredWord(context: Context, decl: ClassDecl | EnumDecl, depth: Depth): string {
  const withoutModule = ({ c }: Place): string => c.slice(context.options.module.length + 1);
  const place = context.bound.get(decl);
  if (place) return withoutModule(place);
  const name = decl.kind === "class" ? bareName(decl) : decl.name;
  const own = isFromLibrary(decl)
    ? wordsOf(nameIn(decl.parent, name))
    : withoutModule(within(placeOf(context, decl.parent), name));
  const all = decl.kind === "class" ? (decl.template?.arguments ?? []) : [];
  const inner = own === "optional" && depth !== "element" ? "argument" : "element";
  const written = all.filter((each, index) => index === 0 || !isImplied(each));
  return [own, ...written.map((each) => typeWord(context, each, inner))]
    .join("_")
    .replace(/^basic_(string(?:_view)?)_char$|^(less|greater|equal_to)_void$/, "$1$2");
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
