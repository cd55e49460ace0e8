/** Answers what the stubs and the reference ask of a plan's types. */
import type { Shape } from "../../../api/api-types.ts";
import { linkedAs } from "../../../api/lookup.ts";
import type { ClassDecl, EnumDecl, Type } from "../../../model/declarations.ts";
import { isKept } from "../../../report/skip.ts";
import { identityOf } from "../../../rules/type-rules.ts";
import type { PythonPath } from "../plan/plan-common.ts";
import type { Plan, PlannedClass } from "../plan/plan.ts";
import { passingOf } from "../values/passing.ts";
import type { ShapeContext } from "../values/shapes.ts";

export class PlanIndex {
  private readonly classes: ReadonlyMap<ClassDecl, PlannedClass>;
  /** By identity, since a container may have several records. */
  private readonly containers: ReadonlyMap<string, PythonPath>;
  private readonly context: ShapeContext;

  constructor(private readonly plan: Plan) {
    this.classes = new Map(plan.classes.map((planned) => [planned.decl, planned]));
    const containers = plan.classes.filter(({ container }) => container);
    this.containers = new Map(containers.map(({ decl, path }) => [identityOf(decl), path]));
    // The compiler has confirmed all that a plan holds.
    this.context = { ...plan.types, ask: () => undefined };
  }

  classOf(decl: ClassDecl): PlannedClass | undefined {
    return this.classes.get(decl);
  }

  /** How Python sees a type of any planned signature. */
  shapeOf(type: Type): Shape | undefined {
    return [passingOf(this.context, type)].find(isKept)?.shape;
  }

  /** Where a bound class or enum is. `module` is set if another module binds it. */
  placeOf(decl: ClassDecl | EnumDecl): { path: PythonPath; module?: string } | undefined {
    const { api, bound } = this.plan.types;
    const shared = linkedAs(api.types, decl);
    if (shared) return { path: shared.python.split("."), module: shared.module };
    const container = this.containers.size > 0 ? this.containers.get(identityOf(decl)) : undefined;
    const path = container ?? bound.get(decl);
    return path && { path };
  }
}
