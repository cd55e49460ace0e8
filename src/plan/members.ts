/** Plans the members of one module or class, and records what became of each. */
import { groupBy } from "../collections.ts";
import type { ClassDecl, Declaration, FunctionDecl } from "../model/declarations.ts";
import { isFromLibrary } from "../model/lookup.ts";
import { parametersKey } from "../model/spell.ts";
import type { Type } from "../model/types.ts";
import { planFunction, type Planned } from "./callables.ts";
import type { Context } from "./context.ts";
import { planEnumerator, planField, planVariable, type PlannedProperty } from "./fields.ts";
import { nameOf, type Subject } from "./ledger.ts";
import { aliasSkip, excluded, hasInstance, unparsedSkip } from "./leftovers.ts";
import { pythonName, type Claims } from "./names.ts";
import { planConversion, planOperator } from "./operators.ts";
import type { Alias, Callable, Property, PythonPath } from "./plan.ts";
import { isKept, Skip } from "./skip.ts";

export class Members {
  readonly callables: Callable[] = [];
  readonly properties: Property[] = [];
  readonly aliases: Alias[] = [];
  /** The public methods that are bound. */
  readonly methods: FunctionDecl[] = [];

  constructor(
    private readonly context: Context,
    private readonly claims: Claims,
    readonly path: PythonPath,
    /** For a class: itself, and which types stand for it as an operand. */
    private readonly object?: {
      readonly owner: ClassDecl;
      readonly isSelf: (type: Type) => boolean;
    },
  ) {}

  addAll(declarations: readonly Declaration[]): void {
    const offered = declarations.filter((decl) => {
      const isExcluded =
        decl.name !== "" && this.context.selection.isExcluded(decl, nameOf(this.subject(decl)));
      if (isExcluded) this.skip(this.subject(decl), excluded);
      return !isExcluded;
    });
    const functions = offered.filter((decl) => decl.kind === "function");
    // Static methods come last, so that they know which names the others have taken.
    const ordered = functions.toSorted(
      (a, b) => Number(a.role === "static") - Number(b.role === "static"),
    );
    const twinKey = (callee: FunctionDecl): string =>
      [
        nameOf(this.subject(callee)),
        parametersKey(callee),
        callee.template?.arguments.join(),
        callee.refQualifier === "&&",
      ].join("|");
    for (const twins of groupBy(ordered, twinKey).values()) this.addTwins(twins);
    for (const decl of offered) this.addOther(decl);
  }

  subject(decl: Declaration, name?: string): Subject {
    const isMember = decl.kind !== "function" || decl.role !== "free";
    return { decl, owner: isMember ? this.object?.owner : undefined, name };
  }

  /** What a library's base class declares has no row, and nor has anything else that is not public. */
  skip(subject: Subject, skip: Skip): void {
    const { decl, owner } = subject;
    // `using` may have made an inherited member private, which only the compiler knows.
    const isPublic =
      decl.access === "public" && !(owner && decl.parent !== owner && isAccessError(skip));
    if (isPublic && this.hasRow(subject)) this.context.ledger.skipped(subject, skip);
  }

  bind(subject: Subject, name: string, note?: Skip): void {
    if (this.hasRow(subject)) this.context.ledger.bound(subject, [...this.path, name], note);
  }

  private hasRow({ decl }: Subject): boolean {
    return !isFromLibrary(decl) && !(decl.kind === "function" && decl.implicit);
  }

  /** Of const and non-const twins, the non-const one is bound if it can be. */
  private addTwins(twins: readonly FunctionDecl[]): void {
    let chosen: string | undefined;
    for (const callee of twins.toSorted((a, b) => Number(a.const) - Number(b.const))) {
      const subject = this.subject(callee);
      if (chosen !== undefined) {
        this.bind(
          subject,
          chosen,
          callee.const ? new Skip("const-twin", "its non-const twin is called instead") : undefined,
        );
        continue;
      }
      const planned = this.planCallee(callee);
      const name = isKept(planned) ? planned.callables[0]?.name : undefined;
      const isNamed = callee.operator === undefined && callee.role !== "conversion";
      const clash =
        name !== undefined && isNamed ? this.claims.claim([...this.path, name], callee) : undefined;
      if (planned instanceof Skip || clash) {
        const skip = clash ?? planned;
        if (skip instanceof Skip) this.skip(subject, skip);
      } else if (planned && name !== undefined) {
        chosen = name;
        this.callables.push(...planned.callables);
        this.bind(subject, name, planned.note);
        if (isNamed && name.endsWith("_static") && name !== callee.name) {
          this.context.ledger.note(
            subject,
            new Skip("renamed", `an instance method has the name \`${callee.name}\``),
          );
        }
        if (callee.role === "method" && callee.access === "public") this.methods.push(callee);
      }
    }
  }

  private planCallee(callee: FunctionDecl): Planned | Skip | undefined {
    const { context, object } = this;
    if (object && callee.role === "conversion")
      return planConversion(context, callee, object.owner);
    if (object && callee.operator !== undefined && callee.operator !== "()")
      return planOperator(context, callee, object.owner, object.isSelf);
    let name = callee.operator === "()" ? "__call__" : pythonName(callee.name);
    if (
      callee.role === "static" &&
      this.callables.some((other) => other.name === name && other.role === "method")
    )
      name = `${callee.name}_static`;
    if (callee.access !== "protected") return planFunction(context, callee, name, object?.owner);
    // `using` may have made it public, and a final class offers no other way to it.
    const isUsed = callee.parent !== object?.owner && object?.owner.members.includes(callee);
    const asPublic = isUsed ? planFunction(context, callee, name, object?.owner) : undefined;
    return isKept(asPublic) ? asPublic : planFunction(context, callee, name, object?.owner, true);
  }

  private addOther(decl: Declaration): void {
    const { context, object } = this;
    const subject = this.subject(decl);
    if (decl.kind === "field" && object) {
      this.addProperty(subject, planField(context, decl, object.owner));
    } else if (decl.kind === "variable") {
      this.addProperty(subject, planVariable(context, decl, object?.owner));
    } else if (decl.kind === "enum" && decl.name === "") {
      for (const { name } of decl.enumerators) {
        const enumerator = this.subject(decl, name);
        const isExcluded = context.selection.isExcluded(decl, nameOf(enumerator));
        this.addProperty(
          enumerator,
          isExcluded ? excluded : planEnumerator(context, decl, name, object?.owner),
        );
      }
    } else if (decl.kind === "alias") {
      const target =
        "decl" in decl.type && context.bound.has(decl.type.decl) ? decl.type.decl : undefined;
      const skip = target
        ? this.addAlias(pythonName(decl.name), target, decl)
        : aliasSkip(context, decl);
      if (skip) this.skip(subject, skip);
      else this.bind(subject, pythonName(decl.name));
    } else if (decl.kind === "unparsed" && !hasInstance(context, decl)) {
      this.skip(subject, unparsedSkip(decl));
    }
  }

  addAlias(name: string, target: Alias["target"], decl: Declaration): Skip | undefined {
    const path = [...this.path, name];
    const isKnown =
      this.context.bound.get(target)?.join() === path.join() ||
      this.aliases.some((alias) => alias.name === name && alias.target === target);
    const clash = isKnown ? undefined : this.claims.claim(path, decl);
    if (!isKnown && !clash) this.aliases.push({ name, target });
    return clash;
  }

  private addProperty(subject: Subject, planned: PlannedProperty | Skip): void {
    if (planned instanceof Skip) return this.skip(subject, planned);
    const { property, note } = planned;
    const clash = this.claims.claim([...this.path, property.name], subject.decl, nameOf(subject));
    if (clash) return this.skip(subject, clash);
    this.properties.push(property);
    this.bind(subject, property.name, note);
  }
}

function isAccessError({ code, reason }: Skip): boolean {
  return (
    code === "does-not-compile" &&
    /is (a )?(private|protected) (within|member)|is inaccessible/.test(reason)
  );
}
