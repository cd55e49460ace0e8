/** The scopes, classes and enums of one dump, and the types that refer to them. */
import {
  emptyClass,
  type Access,
  type ClassDecl,
  type Declaration,
  type EnumDecl,
  type Location,
  type Namespace,
  type Scope,
  type Type,
} from "../model/declarations.ts";
import { qualifiedName, withShortStrings } from "../model/spell.ts";
import { standardByte } from "../model/standard-types.ts";
import { splitOutsideBrackets } from "../model/tokens.ts";
import { fundamental, typeOf, voidType, withConst } from "../model/types.ts";
import { realPath } from "../toolchain/includes.ts";
import { anonymousNames, type AnonymousName } from "./anonymous-names.ts";
import { bytesOf, childrenOf, has, wordsOf, type Element } from "./elements.ts";
import { parseTypeName, splitTemplateName } from "./type-name.ts";

/** Records refer to each other, so they are made first and filled in later. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };
export type NamespaceDraft = Draft<Namespace> & {
  namespaces: NamespaceDraft[];
  members: Declaration[];
};

const standardAlias = /^(size_t|ptrdiff_t|u?int((_least|_fast)?(8|16|32|64)|ptr|max)_t)$/;
const nowhere: Location = { file: "", line: 0 };

export class Table {
  readonly global: NamespaceDraft = { kind: "namespace", name: "", namespaces: [], members: [] };
  readonly classes = new Map<Element, Draft<ClassDecl>>();
  readonly enums = new Map<Element, Draft<EnumDecl>>();
  private readonly elements: ReadonlyMap<string | undefined, Element>;
  private readonly byName = new Map<string, ClassDecl | EnumDecl>();
  private readonly anonymousNames: ReadonlyMap<Element, AnonymousName>;
  private readonly files = new Map<string | undefined, string>();

  constructor(readonly all: readonly Element[]) {
    this.elements = new Map(all.map((element) => [element.attributes["id"], element]));
    this.anonymousNames = anonymousNames(all, (id) => this.element(id));
    for (const { tag, attributes } of all) {
      const { id, name = "" } = attributes;
      if (tag === "File") this.files.set(id, realPath(name) ?? name);
    }
    for (const element of all) {
      const decl = element.tag === "Enumeration" ? this.enumOf(element) : this.classOf(element);
      if (decl?.name) this.byName.set(nameKey(qualifiedName(decl)), decl);
    }
    for (const decl of this.classes.values()) decl.template = this.templateOf(decl.name);
  }

  get types(): (ClassDecl | EnumDecl)[] {
    return [...new Set([...this.classes.values(), ...this.byName.values()])];
  }

  element(id: string | undefined): Element | undefined {
    return id === undefined ? undefined : this.elements.get(id);
  }

  /** In bytes, or 0 where the dump does not say. */
  alignment(id: string | undefined): number {
    const element = this.element(id);
    if (!element) return 0;
    return bytesOf(element, "align") ?? this.alignment(element.attributes["type"]);
  }

  file(element: Element): string {
    return this.files.get(element.attributes["file"]) ?? "";
  }

  common(
    element: Element,
  ): Pick<ClassDecl, "name" | "parent" | "location" | "access" | "deprecation"> {
    const { name, line, access, context } = element.attributes;
    return {
      name: name || (this.anonymousNames.get(element)?.name ?? ""),
      parent: this.scopeOf(this.element(context)),
      location: { file: this.file(element), line: Number(line ?? 0) },
      access: accessOf(access),
      deprecation: deprecationOf(element),
    };
  }

  scopeOf(element: Element | undefined): Scope {
    return (element && this.classOf(element)) ?? this.namespaceOf(element);
  }

  namespaceOf(element: Element | undefined): NamespaceDraft {
    const outer = this.element(element?.attributes["context"]);
    if (!element || !outer) return this.global;
    const parent = this.namespaceOf(outer);
    return has(element, "inline")
      ? parent
      : this.namespaceIn(parent, element.attributes["name"] ?? "");
  }

  namespaceIn(parent: NamespaceDraft, name: string): NamespaceDraft {
    const namespaces: NamespaceDraft[] = parent.namespaces;
    const known = namespaces.find((inner) => inner.name === name);
    const inner: NamespaceDraft = known ?? {
      kind: "namespace",
      name,
      parent,
      namespaces: [],
      members: [],
    };
    if (!known) namespaces.push(inner);
    return inner;
  }

  classOf(element: Element): ClassDecl | undefined {
    const keyword = element.tag.toLowerCase();
    if (keyword !== "class" && keyword !== "struct" && keyword !== "union") return undefined;
    const decl = this.classes.get(element) ?? {
      ...emptyClass,
      ...this.common(element),
      keyword,
      typeOfField: this.anonymousNames.get(element)?.typeOfField,
      complete: wordsOf(element, "members").length > 0,
      abstract: has(element, "abstract"),
      size: bytesOf(element, "size"),
    };
    this.classes.set(element, decl);
    return decl;
  }

  enumOf(element: Element): EnumDecl {
    const decl = this.enums.get(element) ?? {
      kind: "enum",
      ...this.common(element),
      scoped: has(element, "scoped"),
      enumerators: [],
      size: bytesOf(element, "size"),
      underlying: element.attributes["type"]
        ? this.type(element.attributes["type"])
        : fundamental("int"),
    };
    this.enums.set(element, decl);
    return decl;
  }

  type(id: string | undefined): Type {
    const element = this.element(id);
    if (!element) return { kind: "opaque", spelling: "unknown" };
    const { name = "", type, basetype, returns, max } = element.attributes;
    switch (element.tag) {
      case "FundamentalType":
        return name === "void" ? voidType : fundamental(fundamentalName(name));
      case "Typedef": {
        const target = this.type(type);
        const isStandard =
          target.kind === "fundamental" &&
          standardAlias.test(name) &&
          /^(std)?$/.test(qualifiedName(this.common(element).parent));
        if (isStandard) return { ...target, alias: `std::${name}` };
        const declared = (inner: Type): Type =>
          inner.kind === "function" && !inner.declaredAs
            ? { ...inner, declaredAs: { name, location: this.common(element).location } }
            : inner;
        return target.kind === "pointer"
          ? { ...target, to: declared(target.to) }
          : declared(target);
      }
      case "ElaboratedType":
        return this.type(type);
      case "CvQualifiedType": {
        const target = has(element, "const") ? withConst(this.type(type)) : this.type(type);
        return has(element, "volatile") ? { ...target, volatile: true } : target;
      }
      case "PointerType": {
        const pointee = this.element(type);
        if (pointee?.tag !== "MethodType") return { kind: "pointer", to: this.type(type) };
        return {
          kind: "member-pointer",
          owner: this.type(pointee.attributes["basetype"]),
          to: this.type(type),
        };
      }
      case "ReferenceType":
      case "RValueReferenceType":
        return { kind: "reference", to: this.type(type), rvalue: element.tag !== "ReferenceType" };
      case "ArrayType":
        return {
          kind: "array",
          of: this.type(type),
          length: /^\d+$/.test(max ?? "") ? Number(max) + 1 : undefined,
        };
      case "OffsetType":
        return { kind: "member-pointer", owner: this.type(basetype), to: this.type(type) };
      case "FunctionType":
      case "MethodType": {
        const parameters = childrenOf(element, "Argument").map(({ attributes }) =>
          this.type(attributes["type"]),
        );
        return {
          kind: "function",
          result: this.type(returns),
          parameters,
          variadic: childrenOf(element, "Ellipsis").length > 0,
        };
      }
      case "Enumeration":
        return typeOf(this.enumOf(element));
      default: {
        const decl = this.classOf(element);
        const kind = element.attributes["type_class"] ?? element.tag.replace(/Type$/, "");
        const spelling = kind.startsWith("Deduced") ? "auto" : kind.toLowerCase();
        return decl ? typeOf(decl) : { kind: "opaque", spelling };
      }
    }
  }

  private templateOf(name: string): ClassDecl["template"] {
    const split = splitTemplateName(name);
    const parse = (argument: string): Type =>
      parseTypeName(argument, (inner) => typeOf(this.named(inner)));
    return split && { name: split.name, arguments: split.arguments.map(parse), parameters: [] };
  }

  /** What only a template argument mentions may be absent from the dump, and gets an empty record. */
  private named(name: string): ClassDecl | EnumDecl {
    const known = this.byName.get(nameKey(name));
    if (known) return known;
    const path = splitOutsideBrackets(withoutInlineNamespaces(name), "::");
    const last = path.pop() ?? "";
    const parent = path.reduce<Namespace>(
      (outer, part) => ({
        kind: "namespace",
        name: part,
        parent: outer,
        namespaces: [],
        members: [],
      }),
      this.global,
    );
    const place = { name: last, parent, location: nowhere, access: "public" } as const;
    const decl: ClassDecl | EnumDecl =
      name === "std::byte"
        ? { ...standardByte, ...place }
        : { ...emptyClass, ...place, template: this.templateOf(last) };
    this.byName.set(nameKey(name), decl);
    return decl;
  }
}

export function deprecationOf(element: Element): string | undefined {
  const isDeprecated = wordsOf(element, "attributes").includes("deprecated");
  return isDeprecated ? (element.attributes["deprecation"] ?? "") : undefined;
}

export function accessOf(access: string | undefined): Access {
  return access === "private" || access === "protected" ? access : "public";
}

function withoutInlineNamespaces(name: string): string {
  return name.replace(/::(__cxx11|__1|_V2)(?=::)/g, "");
}

function nameKey(name: string): string {
  return withShortStrings(withoutInlineNamespaces(name)).replaceAll(" ", "");
}

/** CastXML says `long unsigned int`, as GCC-XML did. */
function fundamentalName(name: string): string {
  if (name.includes("nullptr")) return "std::nullptr_t";
  return name.replace(/^(.+) unsigned int$/, "unsigned $1").replace(/(short|long) int$/, "$1");
}
