/** Finds a name's definitions in Doxygen's XML. A file is read only once a name leads to it. */
import { existsSync } from "node:fs";
import path from "node:path";
import type { Diagnostics, Position } from "../../diagnostics/diagnostic.ts";
import { displayPath } from "../../diagnostics/format.ts";
import { childOf, childrenOf, readXml, textOf, type Node } from "./xml.ts";

/** What the index says of a member, or of a class, which is its own `compound`. */
interface Listed {
  readonly folder: string;
  readonly compound: string;
  readonly id: string;
  readonly isInFile: boolean;
}

export interface Definition {
  readonly node: Node;
  /** It is listed with a class, as a friend or by `@relates`, and is no member. */
  readonly isRelated: boolean;
  /** Of an enumerator of a scoped enum, which the index has in the scope around that. */
  readonly scopedEnum?: string;
}

const classKinds = /^(class|struct|union|interface|exception)$/;

export class Catalogue {
  private readonly listed = new Map<string, Listed[]>();
  private readonly definitions = new Map<string, ReadonlyMap<string, Definition>>();
  private readonly indices: string[] = [];

  constructor(
    private readonly inlineNamespaces: ReadonlySet<string>,
    private readonly namedAt: Position | undefined,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** Those that have been read. */
  get files(): string[] {
    return [...this.indices, ...this.definitions.keys()];
  }

  /** `given` is the folder of the XML, its index, or Doxygen's output folder above it. */
  add(given: string): void {
    const places = given.endsWith(".xml") ? [given] : [];
    const index = [
      path.join(given, "index.xml"),
      path.join(given, "xml/index.xml"),
      ...places,
    ].find((file) => existsSync(file));
    if (index === undefined) {
      return this.diagnostics.error({
        code: "bad-doxygen-xml",
        message: existsSync(given)
          ? `${displayPath(given)} has no index.xml`
          : `${displayPath(given)} does not exist`,
        position: this.namedAt,
        hint: "run Doxygen with `GENERATE_XML = YES`, and give `doxygen_xml` the folder that it writes",
      });
    }
    this.indices.push(index);
    const root = readXml(index, "doxygenindex", this.namedAt, this.diagnostics);
    for (const compound of childrenOf(root, "compound")) this.list(path.dirname(index), compound);
  }

  /** `name` is qualified. */
  find(name: string): Definition[] {
    const all = (this.listed.get(this.keyOf(name)) ?? []).flatMap((listed) => {
      const { folder, compound, id, isInFile } = listed;
      // A member of a group may be defined only in the group's file, with whose name its id starts.
      const found =
        this.definitionsIn(folder, compound).get(id) ??
        this.definitionsIn(folder, id.replace(/_1\w{1,2}[\da-f]{32}\w*$/, "")).get(id);
      return found && !(isInFile && isQualified(found.node)) ? [[id, found] as const] : [];
    });
    return [...new Map(all.toReversed()).values()].reverse();
  }

  private list(folder: string, node: Node): void {
    const { kind = "", refid: compound = "" } = node.attributes;
    const isInFile = kind === "file";
    const scope = isInFile ? "" : textOf(childOf(node, "name"));
    const add = (name: string, id: string): void => {
      const key = this.keyOf(name);
      const others = this.listed.get(key) ?? [];
      others.push({ folder, compound, id, isInFile });
      this.listed.set(key, others);
    };
    if (classKinds.test(kind)) add(scope, compound);
    else if (!isInFile && kind !== "namespace") return;
    for (const member of childrenOf(node, "member")) {
      const { refid = "" } = member.attributes;
      // A file also lists what it declares in a namespace.
      if (!isInFile || !refid.startsWith("namespace"))
        add(`${scope}::${textOf(childOf(member, "name"))}`, refid);
    }
  }

  private keyOf(name: string): string {
    return name
      .replace(/\s+/g, "")
      .split("::")
      .filter((part) => !/^($|@|anonymous_namespace\{)/.test(part))
      .filter((part, at, all) => at === all.length - 1 || !this.inlineNamespaces.has(part))
      .join("::");
  }

  private definitionsIn(folder: string, compound: string): ReadonlyMap<string, Definition> {
    const file = path.join(folder, `${compound}.xml`);
    const known = this.definitions.get(file);
    if (known) return known;
    const root = readXml(file, "doxygen", this.namedAt, this.diagnostics);
    const definitions = childrenOf(root, "compounddef").flatMap(definitionsOf);
    const byId = new Map(definitions.map((each) => [each.node.attributes["id"] ?? "", each]));
    this.definitions.set(file, byId);
    return byId;
  }
}

function definitionsOf(compound: Node): Definition[] {
  const members = childrenOf(compound, "sectiondef").flatMap((section) =>
    childrenOf(section, "memberdef").flatMap((member) => {
      const isRelated =
        section.attributes["kind"] === "related" || member.attributes["kind"] === "friend";
      const isScoped = member.attributes["strong"] === "yes";
      const scopedEnum = isScoped ? textOf(childOf(member, "name")) : undefined;
      const values = childrenOf(member, "enumvalue").map((node) => ({
        node,
        isRelated,
        scopedEnum,
      }));
      return [{ node: member, isRelated }, ...values];
    }),
  );
  return [{ node: compound, isRelated: false }, ...members];
}

function isQualified(member: Node): boolean {
  const ending = `::${textOf(childOf(member, "name"))}`;
  return ["qualifiedname", "definition"].some((tag) =>
    textOf(childOf(member, tag)).endsWith(ending),
  );
}
