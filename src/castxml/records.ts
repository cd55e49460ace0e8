/** Fills the model's records from CastXML's elements. */
import type { ClassDecl, Declaration, FunctionDecl, ParameterDecl } from "../model/declarations.ts";
import { isFromLibrary, isInAnonymousNamespace } from "../model/lookup.ts";
import { describeType } from "../model/spell.ts";
import { voidType } from "../model/types.ts";
import { Comments } from "./comments.ts";
import { bytesOf, childrenOf, has, wordsOf, type Element } from "./elements.ts";
import { accessOf, deprecationOf, Table, type Draft } from "./table.ts";

const functionTags =
  /^(Function|OperatorFunction|Method|OperatorMethod|Constructor|Destructor|Converter)$/;

export class Records {
  /** Mangled names tell a function template's instances from their overloads. */
  readonly mangled = new Map<FunctionDecl, string>();
  private readonly made = new Map<Element, Declaration | undefined>();
  private readonly hiddenFriends = new Set<Element>();

  constructor(
    private readonly table: Table,
    private readonly comments: Comments,
  ) {}

  fill(): void {
    const { table } = this;
    const inNamespaces = new Set(
      table.all
        .filter(({ tag }) => tag === "Namespace")
        .flatMap((element) => wordsOf(element, "members")),
    );
    for (const element of table.classes.keys()) {
      for (const id of wordsOf(element, "befriending")) {
        const friend = table.element(id);
        if (friend?.tag.endsWith("Function") && !inNamespaces.has(id))
          this.hiddenFriends.add(friend);
      }
    }
    for (const [element, decl] of table.classes) this.fillClass(element, decl);
    for (const [element, decl] of table.enums) {
      const values = childrenOf(element, "EnumValue");
      const names = values.map(({ attributes }) => attributes["name"] ?? "");
      const docs = isFromLibrary(decl) ? [] : this.comments.ofEnumerators(decl.location, names);
      decl.enumerators = values.map((value, index) => ({
        name: names[index] ?? "",
        value: BigInt(value.attributes["init"] ?? 0),
        doc: docs[index],
        deprecation: deprecationOf(value),
      }));
      decl.doc = this.docOf(element);
    }
    const outsideClasses = table.all.filter(
      (element) =>
        table.element(element.attributes["context"])?.tag === "Namespace" &&
        !this.hiddenFriends.has(element),
    );
    const callables = new Set<string>();
    for (const element of outsideClasses) {
      const decl = this.declaration(element);
      const { context, name } = element.attributes;
      if (decl) table.namespaceOf(table.element(context)).members.push(decl);
      if (decl?.kind === "function" || decl?.kind === "variable")
        callables.add(`${context} ${name}`);
    }
    for (const [{ attributes }, decl] of [...table.classes, ...table.enums])
      decl.needsKeyword = callables.has(`${attributes["context"]} ${decl.name}`);
  }

  private fillClass(element: Element, decl: Draft<ClassDecl>): void {
    const elementsOf = (name: string): Element[] =>
      wordsOf(element, name).flatMap((id) => this.table.element(id) ?? []);
    const members = elementsOf("members");
    const place = ({ attributes }: Element): number => Number(attributes["offset"] ?? -1);
    // Fields keep their order, which aggregates need, even where macros put them on one line.
    members.sort(
      (a, b) =>
        place(a) - place(b) ||
        Number(a.attributes["line"] ?? 0) - Number(b.attributes["line"] ?? 0),
    );
    decl.members = members.flatMap((member) => this.declaration(member) ?? []);
    decl.inheritsConstructors = members.some(
      ({ attributes }) => attributes["kind"] === "ConstructorUsingShadow",
    );
    decl.hiddenFriends = elementsOf("befriending")
      .filter((friend) => this.hiddenFriends.has(friend))
      .map((friend) => this.declaration(friend))
      .filter((friend) => friend?.kind === "function");
    decl.bases = childrenOf(element, "Base").flatMap((base) => {
      const type = this.table.type(base.attributes["type"]);
      if (type.kind !== "class") return [];
      const access = accessOf(base.attributes["access"]);
      return [{ decl: type.decl, access, virtual: has(base, "virtual") }];
    });
    decl.doc = this.docOf(element);
  }

  private declaration(element: Element): Declaration | undefined {
    if (!this.made.has(element)) this.made.set(element, this.make(element));
    return this.made.get(element);
  }

  private make(element: Element): Declaration | undefined {
    const { table } = this;
    if (functionTags.test(element.tag)) return this.function(element);
    if (element.tag === "Enumeration") return table.enumOf(element);
    if (!/^(Field|Variable|Typedef)$/.test(element.tag)) return table.classOf(element);
    const common = {
      ...table.common(element),
      doc: this.docOf(element),
      type: table.type(element.attributes["type"]),
    };
    if (element.tag === "Field") {
      return {
        kind: "field",
        ...common,
        bitField: "bits" in element.attributes,
        offset: bytesOf(element, "offset"),
        packed:
          table.alignment(element.attributes["type"]) >
          (table.alignment(element.attributes["context"]) || Infinity),
        initialiser: element.attributes["init"],
      };
    }
    if (element.tag === "Variable") {
      return {
        kind: "variable",
        ...common,
        internal:
          common.parent.kind === "namespace" &&
          (has(element, "static") || isInAnonymousNamespace(common.parent)),
      };
    }
    const target = "decl" in common.type ? common.type.decl : undefined;
    // `typedef struct Point {...} Point;` declares one thing, not two.
    return target?.name === common.name && target.parent === common.parent
      ? undefined
      : { kind: "alias", ...common };
  }

  private function(element: Element): FunctionDecl {
    const { table } = this;
    const { returns, mangled = "" } = element.attributes;
    const common = table.common(element);
    const role = roleOf(element);
    const result = returns ? table.type(returns) : voidType;
    const operator = element.tag.startsWith("Operator") ? common.name.trim() : undefined;
    const [, refQualifier] = /^_ZNr?V?K?([RO])/.exec(mangled) ?? [];
    const decl: FunctionDecl = {
      kind: "function",
      // A spread is slow, and a dump may have a hundred thousand functions.
      parent: common.parent,
      location: common.location,
      access: common.access,
      deprecation: common.deprecation,
      name: functionName({ name: common.name, parent: common.parent, role, operator, result }),
      doc: has(element, "artificial") ? undefined : this.docOf(element, common),
      role,
      operator,
      result,
      parameters: childrenOf(element, "Argument").map((argument) => this.parameter(argument)),
      // CastXML shows no ellipsis that stands alone.
      variadic:
        childrenOf(element, "Ellipsis").length > 0 ||
        (element.children.length === 0 && /^_Z.*z$/.test(mangled)),
      volatile: /^_ZNr?V/.test(mangled),
      const: has(element, "const"),
      refQualifier: refQualifier === undefined ? undefined : refQualifier === "R" ? "&" : "&&",
      virtual: has(element, "virtual"),
      pure: has(element, "pure_virtual"),
      final: wordsOf(element, "attributes").includes("final"),
      explicit: has(element, "explicit"),
      implicit: has(element, "artificial"),
      hiddenFriend: this.hiddenFriends.has(element),
    };
    this.mangled.set(decl, mangled);
    return decl;
  }

  private parameter({ attributes }: Element): ParameterDecl {
    const original = this.table.type(attributes["original_type"]);
    return {
      name: attributes["name"] ?? "",
      type: this.table.type(attributes["type"]),
      default: attributes["default"],
      wasArray: original.kind === "array",
      arrayLength: original.kind === "array" ? original.length : undefined,
    };
  }

  private docOf(element: Element, common = this.table.common(element)): string | undefined {
    const { table, comments } = this;
    const comment = table.element(element.attributes["comment"]);
    if (isFromLibrary(common)) return undefined;
    if (comment) {
      return comments.between(
        table.file(comment),
        Number(comment.attributes["begin_offset"]),
        Number(comment.attributes["end_offset"]),
      );
    }
    let inTemplate = false;
    for (let scope = common.parent; scope.kind === "class"; scope = scope.parent)
      inTemplate ||= scope.template !== undefined;
    return inTemplate
      ? comments.near(
          common.location,
          element.tag.startsWith("Operator") ? "operator" : common.name,
        )
      : undefined;
  }
}

function roleOf(element: Element): FunctionDecl["role"] {
  if (element.tag === "Constructor") return "constructor";
  if (element.tag === "Destructor") return "destructor";
  if (element.tag === "Converter") return "conversion";
  if (element.tag.endsWith("Function")) return "free";
  return has(element, "static") ? "static" : "method";
}

/** CastXML's own name for these is a symbol alone, or the class's name, or nothing. */
function functionName(
  callee: Pick<FunctionDecl, "name" | "parent" | "role" | "operator" | "result">,
): string {
  const { name, role, operator } = callee;
  if (operator) return `operator${/^\w/.test(operator) ? " " : ""}${operator}`;
  if (role === "conversion") return `operator ${describeType(callee.result)}`;
  if (role === "destructor") return `~${name}`;
  return role === "constructor" ? name || callee.parent.name : name;
}
