/** The rules that are about a type wherever it occurs: conversions, containers, holders and sharing. */
import type { Diagnostics, Position } from "../diagnostics/diagnostic.ts";
import type { SharedType } from "../diagnostics/report.ts";
import type { ClassDecl, Declaration, EnumDecl, Type } from "../model/declarations.ts";
import { isFromLibrary, withPublicAncestors } from "../model/lookup.ts";
import type { Model } from "../model/model.ts";
import { spellClass, templateName, typeIdentity } from "../model/spell.ts";
import { classOf, typeOf } from "../model/types.ts";
import { Skip } from "../report/skip.ts";
import { choicesOf, type ConversionRule, type Named, type Rule } from "../spec/rules/rule.ts";
import type { ResolvedTypes } from "./resolved-types.ts";
import type { Rulebook } from "./rulebook.ts";

/** A rule that converts a type wherever it occurs: through another type, or by the user's caster. */
export interface TypeConversion extends Named<ConversionRule> {
  readonly decl: ClassDecl | EnumDecl;
  readonly through?: Type;
}

export interface NamedContainer {
  readonly name: string;
  readonly decl: ClassDecl;
  readonly position?: Position;
}

export interface Holder {
  /** As the rule writes it. */
  readonly template: string;
  /** Absent for objects that are never deleted. */
  readonly type?: Type;
  readonly intrusive: boolean;
}

export const bindableContainer = /^std::(vector|deque|list|array|(unordered_)?(map|set))$/;
/** Every class can be passed by these already. */
const standardHolder = /^(::)?(std::)?(shared|unique)_ptr\s*<\s*\{\}\s*>$/;

export function identityOf(decl: ClassDecl | EnumDecl): string {
  return typeIdentity(typeOf(decl));
}

export class TypeRules {
  readonly conversions = new Map<string, TypeConversion>();
  readonly containers: NamedContainer[] = [];
  readonly linked: ReadonlyMap<string, SharedType>;
  readonly opaque = new Set<string>();
  private readonly hasHolders: boolean;

  constructor(
    private readonly model: Model,
    private readonly rules: Rulebook,
    private readonly resolved: ResolvedTypes,
    linked: readonly SharedType[],
    diagnostics: Diagnostics,
  ) {
    this.linked = new Map(linked.map((type) => [type.name, type]));
    for (const { name, container } of linked) if (container === "everywhere") this.opaque.add(name);
    this.hasHolders =
      choicesOf(rules.all, "holder").length > 0 || linked.some(({ holder }) => holder);
    this.readConversions(diagnostics);
    this.readContainers(diagnostics);
  }

  private readConversions(diagnostics: Diagnostics): void {
    const { rules, resolved } = this;
    const { global } = this.model;
    for (const written of choicesOf(rules.all, "conversions").flatMap(({ value }) => value)) {
      const { text, position, choices } = written;
      const type = resolved.type(text, global, position);
      const through =
        choices.type && resolved.type(choices.type.value, global, choices.type.position);
      const fault = type && conversionFault(type, written);
      // An alias such as `geo::String` may be the very type that it is to be converted as.
      if (!type || (through && typeIdentity(through) === typeIdentity(type))) continue;
      if (fault) diagnostics.error({ code: "bad-rule", message: `\`${text}\` ${fault}`, position });
      else if ("decl" in type && (through ?? choices.caster))
        this.conversions.set(identityOf(type.decl), { ...written, decl: type.decl, through });
    }
  }

  private readContainers(diagnostics: Diagnostics): void {
    const { rules, resolved } = this;
    const { global } = this.model;
    for (const { text, type: written, position } of choicesOf(rules.all, "containers").flatMap(
      ({ value }) => value,
    )) {
      const type = resolved.type(written, global, position);
      if (type?.kind === "class" && bindableContainer.test(templateName(type.decl))) {
        this.containers.push({ name: text, decl: type.decl, position });
        this.opaque.add(identityOf(type.decl));
      } else if (type) {
        const hint = "it must be a standard vector, deque, list, array, map or set";
        diagnostics.error({
          code: "bad-rule",
          message: `\`${written}\` is not a container`,
          position,
          hint,
        });
      }
    }
  }

  /** Takes over a linked module's conversions, for the types of which this module says nothing. */
  inheritConversions(rules: readonly Rule[], listed: ReadonlySet<Declaration>): void {
    for (const written of choicesOf(rules, "conversions").flatMap(({ value }) => value)) {
      const { text, choices } = written;
      const type = this.resolved.type(text, this.model.global);
      const through = choices.type && this.resolved.type(choices.type.value, this.model.global);
      if (!type || !("decl" in type) || !(through ?? choices.caster)) continue;
      if (listed.has(type.decl) || this.conversionOf(type.decl)) continue;
      this.conversions.set(identityOf(type.decl), { ...written, decl: type.decl, through });
    }
  }

  private conversionOf(decl: ClassDecl | EnumDecl): TypeConversion | undefined {
    return this.conversions.size > 0 ? this.conversions.get(identityOf(decl)) : undefined;
  }

  linkedAs(decl: ClassDecl | EnumDecl): SharedType | undefined {
    return this.linked.size > 0 ? this.linked.get(identityOf(decl)) : undefined;
  }

  /** Why a class or enum is no type of this module's own. */
  whyNotOwn(decl: Declaration): Skip | undefined {
    if (decl.kind !== "class" && decl.kind !== "enum") return undefined;
    const shared = this.linkedAs(decl);
    if (shared) return new Skip("other-module", `the module \`${shared.module}\` binds it`);
    if (this.conversionOf(decl)) return new Skip("converted", "a rule converts it to another type");
    return decl.kind === "class" && this.heldBy(decl)
      ? new Skip("converted", "it is a holder, so a caller sees the object in it")
      : undefined;
  }

  /** A derived class is held as its base is. */
  holderOf(decl: ClassDecl): Holder | undefined {
    if (!this.hasHolders || isFromLibrary(decl)) return undefined;
    for (const owner of withPublicAncestors(decl)) {
      const rules = this.rules.of({ decl: owner });
      const choice = rules.choice("holder");
      const shared = this.linkedAs(owner)?.holder;
      const template = shared?.template ?? choice?.value;
      if (template === undefined) continue;
      if (standardHolder.test(template)) return undefined;
      const intrusive = shared?.intrusive ?? rules.get("intrusive") ?? false;
      if (template === "none") return { template, intrusive: false };
      const written = template.replaceAll("{}", spellClass(decl));
      const type = this.isHolderTemplate(decl, template)
        ? undefined
        : this.resolved.type(written, owner.parent, choice?.position);
      return type && { template, type, intrusive };
    }
    return undefined;
  }

  /** The class that this smart pointer holds by a `holder` rule. */
  heldBy(pointer: ClassDecl): ClassDecl | undefined {
    const [first, ...rest] = pointer.template?.arguments ?? [];
    const pointee = this.hasHolders && first?.kind === "class" ? first.decl : undefined;
    const type = pointee && this.holderOf(pointee)?.type;
    const holder = type && classOf(type);
    if (!holder || templateName(holder) !== templateName(pointer)) return undefined;
    const others = (types: readonly Type[]): string =>
      types
        .map(typeIdentity)
        .filter((name) => !name.startsWith("std::default_delete<"))
        .join();
    return others(holder.template?.arguments.slice(1) ?? []) === others(rest) ? pointee : undefined;
  }

  /** A rule on a whole namespace also meets the instances of the holder itself. */
  private isHolderTemplate({ template }: ClassDecl, written: string): boolean {
    return template !== undefined && new RegExp(`(^|:)${template.name}\\s*<`).test(written);
  }
}

function conversionFault(type: Type, { choices }: Named<ConversionRule>): string | undefined {
  if (type.kind !== "class" && type.kind !== "enum")
    return "is not a class or enum; give the argument or result a `type` instead";
  if (/^std::basic_string<char>$/.test(typeIdentity(type))) return "always converts to `str`";
  if ((choices.type === undefined) === (choices.caster === undefined))
    return "needs either a `type` or a `caster`";
  return choices.caster && (choices.to_cpp ?? choices.to_python)
    ? "has a `caster`, which does all the converting"
    : undefined;
}
