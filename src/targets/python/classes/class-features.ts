/** What rules add to a class: properties, truth, buffers, messages and holders. */
import { theNearestAre } from "../../../diagnostics/suggest.ts";
import type { ClassDecl, FunctionDecl } from "../../../model/declarations.ts";
import {
  call,
  cast,
  member,
  operation,
  self,
  type Code,
  type Expression,
} from "../../../model/expression.ts";
import {
  functionsOf,
  membersNamed,
  visibleMethods,
  withPublicAncestors,
} from "../../../model/lookup.ts";
import { qualifiedName } from "../../../model/spell.ts";
import { stringType } from "../../../model/standard-types.ts";
import { fundamental, selfType } from "../../../model/types.ts";
import type { Finding } from "../../../report/findings.ts";
import { isKept, Skip } from "../../../report/skip.ts";
import { Applied } from "../../../rules/applied.ts";
import type { Rules } from "../../../rules/rulebook.ts";
import type { Choice } from "../../../spec/rules/rule.ts";
import { fill } from "../../shared/placeholders.ts";
import { injectedBy } from "../calls/injections.ts";
import { syntheticFunction } from "../calls/synthetic-functions.ts";
import { attributesOf } from "../plan/annotations.ts";
import { isLocal, type Context } from "../plan/context.ts";
import type { Callable, Property } from "../plan/plan-callables.ts";
import type { ClassFeatures, PlannedClass } from "../plan/plan.ts";
import { accessorProperty } from "./accessors.ts";
import { planPickling } from "./pickling.ts";

/** The rules of one class, each checked against what the class has. */
export class ClassRules {
  readonly rules: Rules;
  readonly findings: Finding[] = [];
  private readonly lineage: readonly ClassDecl[];

  constructor(
    private readonly context: Context,
    private readonly owner: ClassDecl,
    private readonly earlier: ReadonlyMap<ClassDecl, PlannedClass>,
  ) {
    this.rules = context.rules.of({ decl: owner });
    this.lineage = withPublicAncestors(owner);
  }

  private fits(choice: Choice<unknown>, fault: string | undefined): boolean {
    this.findings.push({
      kind: "verdict",
      choice,
      objection: fault && `\`${qualifiedName(this.owner)}\`: ${fault}`,
    });
    return fault === undefined;
  }

  private methods(choice: Choice<unknown>, name: string, count: number): FunctionDecl[] {
    const takes = ({ role, parameters }: FunctionDecl): boolean =>
      role === "method" &&
      parameters.length >= count &&
      parameters.slice(count).every((parameter) => parameter.default !== undefined);
    const found = visibleMethods(this.owner, name).filter(takes);
    if (found.length > 0) return found;
    const others = this.lineage
      .flatMap(functionsOf)
      .filter((method) => method.access === "public" && takes(method))
      .map((method) => method.name);
    const near = others.length > 0 ? `; ${theNearestAre(name, others)}` : "";
    const taken = count === 0 ? "no argument" : "one argument";
    this.fits(choice, `it has no public method \`${name}\` that takes ${taken}${near}`);
    return [];
  }

  properties(): Property[] {
    const written = new Map(
      this.rules
        .all("properties")
        .toReversed()
        .flatMap(({ value }) => value)
        .map((each) => [each.text, each]),
    );
    return [...written.values()].flatMap(({ text: name, position, choices: { get, set, doc } }) => {
      if (!get) {
        const message = `the property \`${name}\` has no getter`;
        const hint = "write `{get: getSize, set: setSize}`";
        this.findings.push({
          kind: "error",
          problem: { code: "bad-rule", message, position, hint },
        });
        return [];
      }
      const [getters, setters] = [
        this.methods(get, get.value, 0),
        set ? this.methods(set, set.value, 1) : [],
      ];
      const property = accessorProperty(this.context, this.owner, name, getters, setters);
      if (getters.length > 0)
        this.fits(get, property instanceof Skip ? property.reason : undefined);
      if (property instanceof Skip) return [];
      if (set && setters.length > 0)
        this.fits(
          set,
          property.setter ? undefined : `Python cannot pass what \`${set.value}\` takes`,
        );
      return [{ ...property, doc: doc?.value ?? property.doc }];
    });
  }

  truth(): Callable[] {
    const choice = this.rules.choice("truth");
    const name = choice?.value.replace("not ", "") ?? "";
    if (!choice || this.methods(choice, name, 0).length === 0) return [];
    const answer = cast(fundamental("bool"), call(member(self, name)));
    const callable = syntheticFunction(this.context, {
      name: "__bool__",
      role: "method",
      self: selfType(this.owner, false),
      result: fundamental("bool"),
      body: () => (name === choice.value ? answer : operation("!", answer)),
    });
    this.fits(choice, callable instanceof Skip ? callable.reason : undefined);
    return [callable].filter(isKept);
  }

  features(callables: readonly Callable[], properties: readonly Property[]): ClassFeatures {
    const { context, owner, rules } = this;
    return {
      isLocal: isLocal(context, owner),
      releasesGil: Boolean(rules.get("release_gil")),
      hasDynamicAttributes: rules.get("dynamic_attributes"),
      holder: context.api.types.holders.get(owner),
      buffer: this.buffer(),
      message: this.message(),
      pickling: this.pickling(callables, properties),
      injected: injectedBy(rules, { cls: "cls", module: "m" }),
      attributes: attributesOf(rules),
    };
  }

  private buffer(): ClassFeatures["buffer"] {
    const choice = this.rules.choice("buffer");
    if (!choice) return undefined;
    const { data, shape, strides } = choice.value;
    const isUneven = strides !== undefined && strides.value.length !== shape?.value.length;
    const fault =
      !data || !shape
        ? "it needs `data` and `shape`"
        : isUneven
          ? "`shape` and `strides` must be equally long"
          : undefined;
    if (!this.fits(choice, fault) || !data || !shape) return undefined;
    const expression = (code: Code): Expression => ({
      kind: "code",
      code: fill(code, { self: "self" }),
    });
    return {
      data: expression(data.value),
      shape: shape.value.map(expression),
      strides: (strides?.value ?? []).map(expression),
    };
  }

  private message(): Expression | undefined {
    const { context, owner } = this;
    const choice = new Applied([this.rules.get("exception") || {}]).choice("message");
    if (!choice) return undefined;
    const isField = this.lineage.some((scope) =>
      membersNamed(scope, choice.value).some(({ kind }) => kind === "field"),
    );
    if (!isField && this.methods(choice, choice.value, 0).length === 0) return undefined;
    const value = call(
      "autobind::as_text",
      isField ? member(self, choice.value) : call(member(self, choice.value)),
    );
    const tried = syntheticFunction(context, {
      name: "",
      role: "method",
      self: selfType(owner, false),
      result: stringType,
      body: () => value,
    });
    const fault =
      tried instanceof Skip ? `\`${choice.value}\` gives no text: ${tried.reason}` : undefined;
    return this.fits(choice, fault) ? value : undefined;
  }

  private pickling(
    callables: readonly Callable[],
    properties: readonly Property[],
  ): ClassFeatures["pickling"] {
    const choice = this.rules.choice("pickle");
    if (!choice?.value) return undefined;
    const { pickling, fault } = planPickling(this.earlier, this.owner, choice.value, {
      callables,
      properties,
    });
    return this.fits(choice, fault) ? pickling : undefined;
  }
}
