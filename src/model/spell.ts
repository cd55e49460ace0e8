/** Spells names and types as C++. */
import type {
  ClassDecl,
  Declaration,
  EnumDecl,
  FunctionDecl,
  Namespace,
  Scope,
  Type,
} from "./declarations.ts";

/** `geo::Grid<float, 2>::get`, as people write it. */
export function qualifiedName(named: Declaration | Namespace): string {
  return nameIn(named.parent, named.name);
}

export function nameIn(scope: Scope | undefined, name: string): string {
  return [scope ? qualifiedName(scope) : "", name].filter(Boolean).join("::");
}

/** A scope's own name without template arguments, which is also that of a class's constructors. */
export function bareName(scope: Scope): string {
  return (scope.kind === "class" ? scope.template?.name : undefined) ?? scope.name;
}

/** The qualified name of a class, without its own template arguments. */
export function templateName(decl: ClassDecl): string {
  return nameIn(decl.parent, bareName(decl));
}

/** A name for generated code. A global one starts with `::`, so that no local name hides it. */
export function spellName(scope: Scope, name: string): string {
  const prefix = scope.kind === "class" ? spellClass(scope) : qualifiedName(scope);
  // A plain `py` is the binding library, and a plain `autobind` the runtime.
  const taken =
    scope.kind === "namespace" && scope.isSynthetic
      ? /(?<![\w:])py\b/g
      : /(?<![\w:])(py\b|autobind(?=::)(?!::py\b))/g;
  const spelled = withShortStrings(`${prefix}::${name}`).replace(taken, "::$&");
  // The parser prints `size_t(-1)` as a number that is too large for any signed type.
  return spelled.replace(/\b\d{19,20}\b/g, (digits) =>
    BigInt(digits) >= 2n ** 63n ? `${digits}U` : digits,
  );
}

export function spellEnumerator(decl: EnumDecl, name: string): string {
  if (decl.gatheredAs) return `static_cast<${decl.gatheredAs}>(${name})`;
  return `${spellName(decl.parent, decl.name)}::${name}`;
}

export function withShortStrings(spelling: string): string {
  return spelling.replace(
    /std::basic_string(_view)?<(char|wchar_t)(?:, std::char_traits<\2> ?(?:, std::allocator<\2> ?)?)?>/g,
    (_, view: string | undefined, character: string) =>
      `std::${character === "char" ? "" : "w"}string${view ?? ""}`,
  );
}

/** Spells a type, around the name that it declares if there is one. */
export function spellType(type: Type, declarator = ""): string {
  const qualifiers = [type.const && "const", type.volatile && "volatile"].filter(Boolean).join(" ");
  const named = (name: string): string => {
    const gap = /^($|[*&[]|\((?![*&]))/.test(declarator) && !declarator.includes("::*") ? "" : " ";
    return `${qualifiers && `${qualifiers} `}${name}${gap}${declarator}`;
  };
  const indirect = (to: Type, symbol: string): string => {
    const rest = qualifiers + (qualifiers && /^\w/.test(declarator) ? " " : "") + declarator;
    const inner = symbol + (/^\w/.test(rest) ? ` ${rest}` : rest);
    return spellType(to, to.kind === "array" || to.kind === "function" ? `(${inner})` : inner);
  };
  switch (type.kind) {
    case "void":
      return named("void");
    case "fundamental":
      return named(type.alias ?? type.name);
    case "class": {
      const { decl } = type;
      return named((decl.needsKeyword ? `${decl.keyword} ` : "") + spellClass(decl));
    }
    case "enum":
      if (type.decl.gatheredAs) return named(type.decl.gatheredAs);
      return named(
        (type.decl.needsKeyword ? "enum " : "") + spellName(type.decl.parent, type.decl.name),
      );
    case "opaque":
      return named(type.spelling);
    case "pointer":
      return indirect(type.to, "*");
    case "reference":
      return indirect(type.to, type.rvalue ? "&&" : "&");
    case "member-pointer":
      return indirect(type.to, `${spellType(type.owner).replace(/^::/, "")}::*`);
    case "array":
      return spellType(type.of, `${declarator}[${type.length ?? ""}]`);
    case "function":
      return spellType(
        type.result,
        `${declarator}(${parameterList(type.parameters, type.variadic)})`,
      );
  }
}

function parameterList(types: readonly Type[], variadic = false): string {
  const spelled = types.map((type) => spellType({ ...type, const: false }));
  return [...spelled, ...(variadic ? ["..."] : [])].join(", ");
}

/** What follows a method's parameters, such as ` const&`. */
export function spellQualifiers(method: FunctionDecl): string {
  const qualifiers = (method.const ? "const" : "") + (method.refQualifier ?? "");
  return qualifiers && ` ${qualifiers}`;
}

/** The type of a function's address. `owner` is the class for a pointer to a member. */
export function spellAddressType(callee: FunctionDecl, owner?: ClassDecl): string {
  const pointer = owner ? `${spellClass(owner)}::*` : "*";
  const parameters = parameterList(
    callee.parameters.map(({ type }) => type),
    callee.variadic,
  );
  return `${spellType(callee.result)} (${pointer})(${parameters})${spellQualifiers(callee)}`;
}

export function spellVariables(variables: readonly { name: string; type: Type }[]): string {
  return variables.map(({ name, type }) => spellType(type, name)).join(", ");
}

/** The head of a method that overrides `method`, up to the word `override`. */
export function spellOverride(
  method: FunctionDecl,
  parameters: Parameters<typeof spellVariables>[0],
  noexcept: boolean,
): string {
  const list = [spellVariables(parameters), method.variadic ? "..." : ""]
    .filter(Boolean)
    .join(", ");
  const declarator = `${method.name}(${list})${spellQualifiers(method)}${noexcept ? " noexcept" : ""}`;
  return method.role === "conversion" ? declarator : spellType(method.result, declarator);
}

/** A class's name where a keyword may not stand before it, as in a list of bases. */
export function spellClass({ parent, name, typeOfField }: ClassDecl): string {
  if (!typeOfField) return spellName(parent, name);
  // The fields of an anonymous union belong to the class around it.
  let owner = parent;
  while (owner.kind === "class" && owner.name === "") owner = owner.parent;
  const type = `decltype(${spellName(owner, typeOfField.name)})`;
  return typeOfField.isExact ? type : `std::remove_cv_t<std::remove_all_extents_t<${type}>>`;
}

/** A type for people to read, in the style of compilers' messages: `const geo::Grid &`. */
export function describeType(type: Type): string {
  return spellType(type)
    .replace(/(^|[ (])::/g, "$1")
    .replace(/([\w>])([*&(])/g, "$1 $2");
}

/** `void (double *, int) const` */
export function describeSignature(callee: FunctionDecl): string {
  const result = describeType(callee.result);
  return `${result}${/[*&]$/.test(result) ? "" : " "}${describeParameters(callee)}`;
}

/** `(double *, int) const` */
export function describeParameters(callee: FunctionDecl): string {
  const parameters = callee.parameters.map(({ type }) => describeType({ ...type, const: false }));
  const list = [...parameters, ...(callee.variadic ? ["..."] : [])].join(", ");
  return `(${list})${spellQualifiers(callee)}`;
}

/** Equal for the same type, whichever aliases it was written with. */
export function typeKey(type: Type): string {
  switch (type.kind) {
    case "fundamental":
      return spellType({ ...type, alias: undefined });
    case "pointer":
    case "reference":
      return `${typeKey(type.to)}${spellType({ ...type, to: { kind: "opaque", spelling: "" } })}`;
    default:
      return spellType(type);
  }
}

const impliedArgument = /^std::(allocator|char_traits|less|hash|equal_to|default_delete)</;

/** Also equal where the parser printed a standard template's default arguments only once. */
export function typeIdentity(type: Type): string {
  if ("to" in type && type.kind !== "member-pointer")
    return typeIdentity(type.to) + spellType({ ...type, to: { kind: "opaque", spelling: "" } });
  if (type.kind !== "class" || !type.decl.template)
    return typeKey(type).replace(/(^| )(?:(?:struct|class|union) )?::/, "$1");
  const name = templateName(type.decl);
  const written = type.decl.template.arguments
    .map(typeIdentity)
    .filter(
      (argument, index) =>
        index === 0 || !name.startsWith("std::") || !impliedArgument.test(argument),
    );
  return `${type.const ? "const " : ""}${name}<${written.join(", ")}>`;
}

/** Equal for functions that take the same types. */
export function parametersKey(callee: FunctionDecl): string {
  return callee.parameters.map(({ type }) => typeKey({ ...type, const: false })).join(", ");
}
