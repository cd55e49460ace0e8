/** Plans the members of one module or class, and records what became of each. */
import { declarationOf, exclusionOf, functionOf } from "../../../api/lookup.ts";
import { groupBy } from "../../../collections.ts";
import type { ClassDecl, Declaration, FunctionDecl, Type } from "../../../model/declarations.ts";
import { parametersKey } from "../../../model/spell.ts";
import { nameOf, type FunctionSubject, type Subject } from "../../../model/subject.ts";
import { typeOf } from "../../../model/types.ts";
import { boundAs, noted, type Finding } from "../../../report/findings.ts";
import { withClashHint, withNameHint } from "../../../report/hints.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { hasRow, skippedIfShown, unparsedSkip } from "../../../report/unbound.ts";
import { planNamed, type Planned } from "../calls/callables.ts";
import { inferencesOf } from "../calls/inferences.ts";
import { isHiddenBy } from "../calls/overloads.ts";
import { callOf } from "../calls/ruled-calls.ts";
import { inEachStyle } from "../calls/styles.ts";
import {
  planEnumerator,
  planField,
  planVariable,
  type PlannedProperty,
} from "../classes/fields.ts";
import { planAsMethod } from "../classes/handles.ts";
import { planConversion, planOperator } from "../classes/operators.ts";
import { needsWord, planWordOperator } from "../classes/word-operators.ts";
import { aliasSkip, aliasTarget, isOwnType } from "./aliases.ts";
import { annotationsOf } from "./annotations.ts";
import { Claims, spareNamesOf } from "./claims.ts";
import type { Context } from "./context.ts";
import { chosenName, nameFor, stylesOf } from "./names.ts";
import type { Callable, Property } from "./plan-callables.ts";
import type { PythonPath } from "./plan-common.ts";
import type { Alias } from "./plan.ts";
import { classTemplatesAt, functionTemplatesAmong, type PlannedTemplate } from "./subscripts.ts";

export class Members {
  readonly callables: Callable[] = [];
  readonly properties: Property[] = [];
  readonly aliases: Alias[] = [];
  /** The public methods that are bound. */
  readonly methods: FunctionDecl[] = [];
  readonly findings: Finding[] = [];
  private readonly instances = new Map<FunctionDecl, readonly Callable[]>();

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
      const exclusion =
        decl.name === "" ? undefined : exclusionOf(this.context.api, this.subject(decl));
      if (exclusion) this.skip(this.subject(decl), exclusion);
      return !exclusion;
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
        chosenName(this.context, this.subject(callee)),
        callee.template?.arguments.join(),
        callee.refQualifier === "&&",
      ].join("|");
    const all = groupBy(groupBy(ordered, twinKey).values(), (twins) =>
      twins.every((each) => this.yields(each)),
    );
    for (const twins of all.get(false) ?? []) this.addTwins(twins);
    for (const decl of offered) this.addOther(decl);
    for (const twins of all.get(true) ?? []) this.addTwins(twins);
  }

  private yields(callee: FunctionDecl): boolean {
    const subject = this.subject(callee);
    return functionOf(this.context.api, subject).yields || needsWord(this.context, subject);
  }

  subject<Decl extends Declaration>(decl: Decl, name?: string): Subject & { decl: Decl } {
    const isMember = decl.kind !== "function" || decl.role !== "free";
    return { decl, owner: isMember ? this.object?.owner : undefined, name };
  }

  skip(subject: Subject, skip: Skip): void {
    this.findings.push(...skippedIfShown(subject, skip));
  }

  bind(subject: Subject, name: string, note?: Skip, callable?: Callable): void {
    if (hasRow(subject))
      this.findings.push(
        ...boundAs(subject, [...this.path, name], note, callable && inferencesOf(callable)),
      );
  }

  /** Of const and non-const twins, the non-const one is bound if it can be. One from `add` beats both. */
  private addTwins(twins: readonly FunctionDecl[]): void {
    const rank = (callee: FunctionDecl): number =>
      callee.isAdded && !callee.template ? -1 : Number(callee.const);
    let chosen: { name: string; callee: FunctionDecl } | undefined;
    for (const callee of twins.toSorted((a, b) => rank(a) - rank(b))) {
      const subject = this.subject(callee);
      if (!chosen) {
        const name = this.addFunction(subject);
        chosen = name === undefined ? undefined : { name, callee };
      } else if (rank(chosen.callee) < 0) {
        this.skip(subject, new Skip("replaced", "a function in `add` has its signature"));
      } else {
        this.bind(
          subject,
          chosen.name,
          callee.const ? new Skip("const-twin", "its non-const twin is called instead") : undefined,
        );
      }
    }
  }

  /** Returns the name that it is bound under. */
  private addFunction(subject: FunctionSubject): string | undefined {
    const callee = subject.decl;
    this.findings.push({ kind: "tried", subject });
    const planned = this.planCallee(subject);
    const [first] = isKept(planned) ? planned.callables : [];
    if (planned instanceof Skip) this.skip(subject, planned);
    if (!isKept(planned) || !first) return undefined;
    const isNamed = first.role !== "operator" && first.name !== "__call__";
    const obstacles = planned.callables.map((callable) =>
      isNamed ? this.obstacleTo(subject, callable) : undefined,
    );
    const [obstacle] = obstacles;
    if (obstacle) {
      this.skip(subject, obstacle);
      return undefined;
    }
    this.callables.push(...planned.callables.filter((_, index) => !obstacles[index]));
    this.bind(subject, first.name, planned.note, first);
    this.noteRenaming(subject, first.name);
    if (callee.template)
      this.instances.set(
        callee,
        planned.callables.filter(({ name }) => name === first.name),
      );
    if (callee.role === "method" && callee.access === "public") this.methods.push(callee);
    return first.name;
  }

  /** `isStatic` in snake_case also ends in `_static`, and has given way to nothing. */
  private noteRenaming(subject: FunctionSubject, name: string): void {
    if (!name.endsWith("_static")) return;
    const [isSnake] = stylesOf(this.context, subject);
    if (name === nameFor(this.context, subject, isSnake)) return;
    const reason = `an instance method has the name \`${name.replace(/_static$/, "")}\``;
    this.findings.push(noted(subject, new Skip("renamed", reason)));
  }

  private obstacleTo(subject: FunctionSubject, callable: Callable): Skip | undefined {
    const { name } = callable;
    if (this.properties.some((property) => property.name === name)) return replacedByProperty(name);
    const isHidden =
      !subject.decl.template && this.callables.some((other) => isHiddenBy(callable, other));
    const clash = isHidden
      ? new Skip("name-clash", `another overload of \`${name}\` takes the same arguments in Python`)
      : this.claims.claim([...this.path, name], subject.decl);
    return clash && withNameHint(clash, subject, `${name}_${subject.decl.location.line}`);
  }

  private planCallee(subject: FunctionSubject): Planned | Skip | undefined {
    const { context, object } = this;
    const callee = subject.decl;
    const isSpecial = object !== undefined && chosenName(context, subject) === undefined;
    const isOperator = callee.role === "conversion" || (callee.operator ?? "()") !== "()";
    if (isSpecial && isOperator) {
      const special =
        callee.role === "conversion"
          ? planConversion(context, callee, object.owner)
          : planOperator(context, callee, object.owner, object.isSelf);
      const isLacking = special instanceof Skip && special.code === "no-python-operator";
      return (isLacking ? planWordOperator(context, subject) : undefined) ?? special;
    }
    const isMethod =
      object !== undefined && callee.role === "free" && !isOperator && !callee.hiddenFriend;
    return inEachStyle(context, subject, (options) => {
      const name = this.freeName(subject, options.isSnake);
      if (isMethod) return planAsMethod(context, subject, name, options);
      return planNamed(callOf(context, subject, options), name, subject.owner);
    });
  }

  /** A static method gives way to an instance method. */
  private freeName(subject: FunctionSubject, isSnake = false): string {
    const { operator, role } = subject.decl;
    const plain =
      operator === "()"
        ? (chosenName(this.context, subject) ?? "__call__")
        : nameFor(this.context, subject, isSnake);
    const isTaken =
      role === "static" &&
      this.callables.some((other) => other.name === plain && other.role === "method");
    return isTaken ? `${plain.replace(/(?<=[^_])_$/, "")}_static` : plain;
  }

  private addOther(decl: Declaration): void {
    const { context, object } = this;
    const subject = this.subject(decl);
    const hasType =
      decl.kind === "field" ||
      decl.kind === "variable" ||
      (decl.kind === "alias" && isOwnType(decl.type));
    if (hasType) this.findings.push({ kind: "tried", subject });
    if (decl.kind === "field" && object) {
      this.addProperty(subject, planField(context, decl, object.owner));
    } else if (decl.kind === "variable") {
      this.addProperty(subject, planVariable(context, decl, object?.owner));
    } else if (decl.kind === "enum" && decl.name === "") {
      for (const { name } of decl.enumerators) {
        const enumerator = this.subject(decl, name);
        this.addProperty(
          enumerator,
          exclusionOf(context.api, enumerator) ??
            planEnumerator(context, decl, name, object?.owner),
        );
      }
    } else if (decl.kind === "alias") {
      const target = aliasTarget(context, decl);
      const name = nameFor(context, subject);
      const clash = target && this.addAlias(name, target, decl);
      const skip =
        !target || (clash && decl.type.kind === "pointer") ? aliasSkip(context, decl) : clash;
      if (skip) this.skip(subject, withClashHint(skip, subject, name));
      else this.bind(subject, name);
    } else if (decl.kind === "unparsed" && !declarationOf(context.api, subject).hasInstance) {
      this.skip(subject, unparsedSkip(decl));
    }
  }

  /** It comes after all else, so that these give way. */
  addSpareNames(instance: ClassDecl): void {
    for (const name of spareNamesOf(this.context, this.claims, instance))
      this.addAlias(name, instance, instance);
  }

  /** It comes last too. `classes` are the instances of class templates that stand here. */
  templates(classes: readonly ClassDecl[]): PlannedTemplate[] {
    const { context, claims, path } = this;
    return [
      ...functionTemplatesAmong(context, this.instances),
      ...classTemplatesAt(context, claims, path, classes),
    ];
  }

  addAlias(name: string, target: Alias["target"], decl: Declaration): Skip | undefined {
    const path = [...this.path, name];
    const isKnown =
      (this.context.bound.get(target)?.join() === path.join() &&
        !this.context.foreign.has(target)) ||
      this.aliases.some((alias) => alias.name === name && alias.target === target);
    const clash = isKnown ? undefined : this.claims.claim(path, decl);
    if (!isKnown && !clash)
      this.aliases.push({
        ...annotationsOf(this.context, this.subject(decl), [typeOf(target)]),
        name,
        target,
      });
    return clash;
  }

  private addProperty(subject: Subject, planned: PlannedProperty | Skip): void {
    if (planned instanceof Skip) return this.skip(subject, planned);
    const isReplaced = (name: string): boolean =>
      this.properties.some((other) => other.name === name && other.kind === "accessors");
    const clashes = planned.properties.map(({ name }) =>
      isReplaced(name)
        ? replacedByProperty(name)
        : this.claims.claim([...this.path, name], subject.decl, nameOf(subject)),
    );
    const [clash] = clashes;
    const name = planned.properties[0]?.name ?? "";
    if (clash) return this.skip(subject, withClashHint(clash, subject, name));
    this.properties.push(...planned.properties.filter((_, index) => !clashes[index]));
    this.bind(subject, name, planned.note);
  }
}

function replacedByProperty(name: string): Skip {
  return new Skip("replaced", `the property \`${name}\` takes its name`);
}
