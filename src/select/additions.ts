/** The declarations that rules make: added functions, instances of member templates, and macros. */
import { Diagnostics, type Position } from "../diagnostics/diagnostic.ts";
import type {
  ClassDecl,
  Declaration,
  FunctionDecl,
  Scope,
  Type,
  UnparsedDecl,
} from "../model/declarations.ts";
import { isDisputed } from "../model/lookup.ts";
import { qualify } from "../model/qualify.ts";
import { bareName, qualifiedName, spellType } from "../model/spell.ts";
import { selfType, voidType } from "../model/types.ts";
import { ResolvedTypes } from "../rules/resolved-types.ts";
import { Rulebook } from "../rules/rulebook.ts";
import { warnOfIdleKeys } from "../rules/unmatched.ts";
import { parseSignature, type WrittenSignature } from "../spec/rules/signature.ts";
import type { Instance } from "../spec/written.ts";
import { Macros } from "./macros.ts";

export class Additions {
  /** The names that rules give to instances. */
  readonly names = new Map<Declaration, string>();

  constructor(
    private readonly macros: Macros,
    private readonly rules: Rulebook,
    private readonly resolved: ResolvedTypes,
    private readonly diagnostics: Diagnostics,
  ) {}

  to(scope: Scope): Declaration[] {
    const functions = this.functions(scope);
    if (scope.kind === "namespace") return [...functions, ...this.macros.constantsIn(scope)];
    const templates = scope.members
      .filter((decl) => decl.kind === "unparsed")
      .filter((decl) => !isDisputed(decl));
    return [...functions, ...templates.flatMap((template) => this.instances(template, scope))];
  }

  private refuse(message: string, position: Position, hint?: string): [] {
    this.diagnostics.error({ code: "bad-rule", message, position, hint });
    return [];
  }

  private functions(scope: Scope): FunctionDecl[] {
    const added = this.rules
      .ofScope(scope)
      .all("add")
      .toReversed()
      .flatMap(({ value }) => value);
    return added.flatMap(({ signature, position, choices }) => {
      const isConstructor = constructs(signature, scope);
      if (!isConstructor && signature.result === "")
        return this.refuse(
          `\`${signature.name}\` has no result type`,
          position,
          "write `void` for none",
        );
      if (choices.body && /^operator\b/.test(signature.name))
        return this.refuse(
          "an operator with a `body` needs its Python name",
          position,
          "write `bool __eq__(const T& other) const`",
        );
      const result = isConstructor
        ? voidType
        : this.resolved.type(signature.result, scope, position);
      const isStatic = signature.static || choices.class_method?.value === true;
      const decl = this.declare({ ...signature, static: isStatic }, scope, position, result);
      if (!decl) return [];
      this.rules.attach(decl, choices);
      warnOfIdleKeys(choices, [{ decl }], this.diagnostics);
      return [decl];
    });
  }

  private declare(
    signature: WrittenSignature,
    parent: Scope,
    position: Position,
    result: Type | undefined,
    rest: Partial<FunctionDecl> = {},
  ): FunctionDecl | undefined {
    const parameters = signature.parameters.flatMap((written) => {
      const type = this.resolved.type(written.type, parent, position, rest);
      return type ? [{ ...written, type, wasArray: false }] : [];
    });
    if (!result || parameters.length < signature.parameters.length) return undefined;
    const member = signature.static
      ? "static"
      : constructs(signature, parent)
        ? "constructor"
        : "method";
    const operator = /^operator\s*(\W+)$/.exec(signature.name)?.[1];
    return {
      variadic: false,
      virtual: false,
      pure: false,
      final: false,
      implicit: false,
      kind: "function",
      access: "public",
      explicit: true,
      hiddenFriend: false,
      isAdded: true,
      name: operator === undefined ? signature.name : `operator${operator}`,
      role: parent.kind === "class" ? member : "free",
      location: { file: position.file, line: position.line },
      const: signature.const,
      parent,
      operator,
      parameters,
      result,
      ...rest,
    };
  }

  private instances(template: UnparsedDecl, owner: ClassDecl): FunctionDecl[] {
    const isListable = template.what === "function-template" && template.access === "public";
    const signature = isListable
      ? parseSignature(template.declaration.replace(/\*(?=\w+\()/, "* "))
      : undefined;
    if (!signature) return [];
    const rules = this.rules.of({ decl: template });
    return (rules.get("inst") ?? []).flatMap((instance, index) => {
      const decl = this.instance(template, signature, owner, instance);
      const names = rules.get("name") ?? [];
      const name = names[names.length > 1 ? index : 0];
      if (decl && name !== undefined) this.names.set(decl, name);
      return decl ?? [];
    });
  }

  private instance(
    { name, location, doc, templateParameters }: UnparsedDecl,
    signature: WrittenSignature,
    owner: ClassDecl,
    { arguments: given, position }: Instance,
  ): FunctionDecl | undefined {
    const rest = { location, template: { parameters: templateParameters, arguments: given } };
    const reply = constructs(signature, owner)
      ? ({ kind: "type", type: voidType } as const)
      : this.resolved.reply({
          kind: "deduction",
          type: spellType(selfType(owner, signature.const)),
          method: `${name} <${given.map((argument) => qualify(argument, owner)).join(", ")} >`,
          arguments: signature.parameters.map(({ type }) => qualify(type, owner, rest)),
        });
    if (reply?.kind === "error") {
      this.diagnostics.error({
        code: "bad-instantiation",
        message: `cannot instantiate \`${qualifiedName(owner)}::${name}<${given.join(", ")}>\`: ${reply.message}`,
        position,
        hint: "each item of `inst` is one instance, and several arguments go in a list of their own",
      });
    }
    return reply?.kind === "type"
      ? this.declare(signature, owner, position, reply.type, { ...rest, doc })
      : undefined;
  }
}

function constructs({ name }: WrittenSignature, scope: Scope): boolean {
  return scope.kind === "class" && name === bareName(scope);
}
