/**
 * Makes the outline.
 *
 * It matches brackets and reads the head of each declaration, and no more. If it misreads one, the
 * cost is a row of the report: what is bound comes from CastXML and is checked by the compiler.
 */
import type { Access, Location } from "../model/declarations.ts";
import { isLibraryNamespace } from "../model/lookup.ts";
import { functionDeclarators, type FunctionDeclarators } from "./callback-names.ts";
import { readDestructor } from "./destructors.ts";
import {
  afterBrackets,
  afterHeadPart,
  classHead,
  enumDefinition,
  functionHead,
  initialisers,
  qualifierOf,
  type ClassHead,
} from "./heads.ts";
import { addItem, addMember, parameterNames } from "./outline-items.ts";
import {
  followNamespaces,
  innerNamespace,
  templateKey,
  type Definition,
  type Outline,
  type OutlineScope,
} from "./outline.ts";
import { joinTokens, type Token } from "./preprocessed.ts";
import { headsWithComputedDefaults, type TemplateHeads } from "./template-heads.ts";

export function outlineOf(tokens: readonly Token[]): Outline {
  const scanner = new Scanner(tokens);
  while (!scanner.done) scanner.body(scanner.global, "public");
  return scanner;
}

function newScope(kind: OutlineScope["kind"], name: string): OutlineScope {
  return {
    kind,
    name,
    templateParameters: [],
    specialised: false,
    scopes: [],
    items: [],
    declarations: [],
    aliases: new Map(),
    initialisers: new Map(),
    files: new Set(),
  };
}

function isDestructor(head: readonly Token[], className: string): boolean {
  return head.some(({ text }, index) => text === "~" && head[index + 1]?.text === className);
}

/** Whether `name` may be a namespace or a type here, which a following `::` would find. */
function declaresScope(head: readonly Token[], name: string): boolean {
  return (
    head.some(({ text }) => text === name) &&
    head
      .slice(0, 2)
      .some(({ text }) => /^(namespace|class|struct|union|enum|using|typedef)$/.test(text))
  );
}

class Scanner implements Outline {
  readonly global = newScope("namespace", "");
  readonly inlineNamespaces = new Set<string>();
  readonly functionTemplates = new Map<string, Location[]>();
  readonly plainFunctions = new Map<string, Location[]>();
  readonly definitions = new Map<string, Definition[]>();
  hasGlobalOperator = false;
  declaresPy = false;
  readonly words = new Set<string>();
  private next = 0;
  /** The namespaces around the next token. */
  private path: readonly string[] = [];
  /** Each is read at the end of its class, when the methods that it calls are known. */
  private readonly destructors = new Map<OutlineScope, { head: Token[]; body: Token[] }>();
  private heads: TemplateHeads | undefined;
  private declarators: FunctionDeclarators | undefined;

  constructor(private readonly tokens: readonly Token[]) {
    for (const { text } of tokens) this.words.add(text);
  }

  /** This looks inside `namespace std` too, where the scanner does not go. */
  specialisesHash(isOwn: (file: string) => boolean): boolean {
    return this.tokens.some(
      ({ text, file }, index) =>
        text === "hash" && this.tokens[index + 1]?.text === "<" && isOwn(file),
    );
  }

  get computedDefaults(): TemplateHeads {
    return (this.heads ??= headsWithComputedDefaults(this.tokens));
  }

  get functionDeclarators(): FunctionDeclarators {
    return (this.declarators ??= functionDeclarators(this.tokens));
  }

  get done(): boolean {
    return this.next >= this.tokens.length;
  }

  private peek(ahead = 0): string | undefined {
    return this.tokens[this.next + ahead]?.text;
  }

  /** Reads declarations up to and including the closing brace. */
  body(scope: OutlineScope, firstAccess: Access): void {
    let access = firstAccess;
    for (let word; (word = this.peek()) !== undefined && word !== "}";) {
      if (
        (word === "public" || word === "protected" || word === "private") &&
        this.peek(1) === ":"
      ) {
        access = word;
        this.next += 2;
      } else {
        this.declaration(scope, access);
      }
    }
    this.next++;
  }

  private declaration(scope: OutlineScope, access: Access): void {
    const templates = this.templateHeads();
    const template = templates.at(-1);
    const start = this.next;
    const head = this.head();
    const hasBody = this.peek() === "{";
    const words = head.slice(0, 2).map(({ text }) => text);
    const type = hasBody ? classHead(head) : undefined;
    // `using namespace` can make it global from any namespace.
    this.declaresPy ||= scope.kind === "namespace" && declaresScope(head, "py");
    if (hasBody && words.includes("namespace")) return this.namespace(scope, head);
    if (hasBody && words[0] === "extern" && head.length === 2) return this.enter(scope, access);
    if (words[0] === "namespace" && head[2]?.text === "=") this.namespaceAlias(scope, head);
    if (head[0] && !template && words[1] !== "namespace") scope.files.add(head[0].file);
    if (type?.name && !template && type.qualifiers.length === 0)
      scope.declarations.push({ head, access, typeName: type.name });
    if (type) return this.class(scope, access, type, { template, start });
    if (hasBody) this.next = afterBrackets(this.tokens, this.next);
    const body = this.tokens.slice(start + head.length, this.next);
    if (!template)
      scope.declarations.push({ head, access, ...(hasBody ? enumDefinition(head, body) : {}) });
    if (scope.kind === "class" && !template && !functionHead(head)) {
      for (const [name, tokens] of initialisers(this.tokens.slice(start, this.next)))
        scope.initialisers.set(name, joinTokens(tokens));
    }
    if (scope.kind === "class" && isDestructor(head, scope.name))
      this.destructors.set(scope, { head, body });
    if (this.peek() === ";") this.next++;
    this.noteFunction(scope, head, body, templates.length);
    // What follows a braced member initialiser of a constructor is no declaration.
    if (/^(,|typedef|extern|static_assert)$/.test(words[0] ?? ",") && !template) return;
    if (scope === this.global) this.noteGlobalOperator(head);
    addMember(scope, words[0] === "friend" ? "public" : access, head, hasBody, template);
  }

  private noteGlobalOperator(head: readonly Token[]): void {
    const name = head[0]?.text === "using" ? "" : (functionHead(head)?.name ?? "");
    this.hasGlobalOperator ||= /^operator\W/.test(name) && !/new|delete/.test(name);
  }

  private templateHeads(): Token[][] {
    const heads: Token[][] = [];
    while (this.peek() === "template" && this.peek(1) === "<") {
      const end = afterBrackets(this.tokens, this.next + 1);
      heads.push(this.tokens.slice(this.next + 2, end - 1));
      this.next = end;
    }
    return heads;
  }

  private noteFunction(
    scope: OutlineScope,
    head: readonly Token[],
    body: readonly Token[],
    templateHeads: number,
  ): void {
    const callee = functionHead(head);
    if (!callee) return;
    if (body.length > 0) {
      const { name, nameToken: at, parameters } = callee;
      const rest = [...head.slice(head.indexOf(parameters.at(-1) ?? at) + 1), ...body];
      const known = this.definitions.get(name) ?? [];
      known.push({ scope: qualifierOf(head, callee) ?? scope.name, at, parameters, rest });
      this.definitions.set(name, known);
    }
    // In `template <class T> Box<T>::Box()`, the one template head is the class's.
    const classHeads = Number(
      callee.qualified && head[head.indexOf(callee.nameToken) - 2]?.text === ">",
    );
    const isTemplate =
      templateHeads > classHeads || callee.parameters.some(({ text }) => text === "auto");
    const byKey = isTemplate ? this.functionTemplates : this.plainFunctions;
    const key = templateKey(callee.name);
    const places = byKey.get(key) ?? [];
    places.push(callee.nameToken);
    byKey.set(key, places);
  }

  private head(): Token[] {
    const start = this.next;
    for (let word; (word = this.peek()) !== undefined && !";{}".includes(word);) {
      this.next = afterHeadPart(this.tokens, this.next);
    }
    return this.tokens.slice(start, this.next);
  }

  private enter(scope: OutlineScope, access: Access): void {
    this.next++;
    this.body(scope, access);
  }

  private namespaceAlias(scope: OutlineScope, head: readonly Token[]): void {
    const [name = "", , ...words] = head.slice(1).map(({ text }) => text);
    const parts = words.filter((word) => word !== "::");
    // As in C++, the target is looked for from the innermost namespace outwards.
    for (let depth = words[0] === "::" ? 0 : this.path.length; depth >= 0; depth--) {
      const { path, rest } = followNamespaces(this, [...this.path.slice(0, depth), ...parts]);
      if (rest.length > 0) continue;
      scope.aliases.set(name, path);
      return;
    }
  }

  private namespace(outer: OutlineScope, head: readonly Token[]): void {
    const around = this.path;
    const path = joinTokens(head).replace(/__attribute__.*|\[\[.*?\]\]|\bnamespace\b/g, "");
    let scope = outer;
    for (const part of path.split("::")) {
      const name = part.replace(/\binline\b/, "").trim();
      if (name !== part.trim()) {
        this.inlineNamespaces.add(name);
        continue;
      }
      if (scope === this.global && isLibraryNamespace(name)) {
        this.next = afterBrackets(this.tokens, this.next);
        return;
      }
      const known = innerNamespace(scope, name);
      const inner = known ?? newScope("namespace", name);
      if (!known) scope.scopes.push(inner);
      scope = inner;
      this.path = [...this.path, name];
    }
    if (head[0]) scope.files.add(head[0].file);
    this.enter(scope, "public");
    this.path = around;
  }

  private class(
    outer: OutlineScope,
    access: Access,
    type: ClassHead,
    { template, start }: { template?: readonly Token[]; start: number },
  ): void {
    const { name, qualifiers, specialised } = type;
    const scope: OutlineScope = {
      ...newScope("class", name?.text ?? ""),
      location: name,
      templateParameters: parameterNames(template ?? []),
      specialised,
      isFullySpecialised: template?.length === 0,
    };
    const parent = qualifiers.reduce<OutlineScope | undefined>(
      (found, qualifier) => found?.scopes.find((inner) => inner.name === qualifier),
      outer,
    );
    parent?.scopes.push(scope);
    if (name && template && !specialised && qualifiers.length === 0) {
      const declarator = `${type.keyword} ${name.text}`;
      addItem(outer, {
        what: "class-template",
        name: name.text,
        at: name,
        access,
        template,
        declarator,
        text: this.tokens.slice(start, afterBrackets(this.tokens, this.next)),
      });
    }
    this.enter(scope, type.keyword === "class" ? "private" : "public");
    const written = this.destructors.get(scope);
    if (written)
      scope.destructor = readDestructor(written.head, written.body, (method) => {
        const bodies =
          this.definitions.get(method)?.filter((each) => each.scope === scope.name) ?? [];
        return bodies.length > 0
          ? bodies.map(({ rest }) => rest.slice(rest.findIndex(({ text }) => text === "{")))
          : undefined;
      });
  }
}
