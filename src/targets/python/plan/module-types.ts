/** The types that rules add to a module, or convert throughout it. */
import type { Api } from "../../../api/api.ts";
import { conditionsOfTypes, containersOf, declarationOf, linkedAs } from "../../../api/lookup.ts";
import { groupBy } from "../../../collections.ts";
import { describeType } from "../../../model/spell.ts";
import type { Subject } from "../../../model/subject.ts";
import { typeOf } from "../../../model/types.ts";
import type { Finding } from "../../../report/findings.ts";
import { firstSkip, Skip } from "../../../report/skip.ts";
import { identityOf, type NamedContainer } from "../../../rules/type-rules.ts";
import { planContainer } from "../classes/containers.ts";
import { planCustomConversion } from "../values/conversions.ts";
import { Claims } from "./claims.ts";
import type { Context, Decided } from "./context.ts";
import type { Plan, PlannedClass, PlannedModule } from "./plan.ts";

/** Those that are classes everywhere, then those that the rules of these declarations share. */
export function namedContainers(api: Api, subjects: readonly Subject[]): NamedContainer[] {
  const chosen = subjects.flatMap((subject) => containersOf(declarationOf(api, subject)));
  return [...api.types.containers, ...chosen];
}

/** A container with several names is a class under the first, and has the others as aliases. */
export function planContainers(
  context: Context,
  claims: Claims,
  containers: readonly NamedContainer[],
): Decided<Pick<Plan, "classes" | "modules">> {
  const classes: PlannedClass[] = [];
  const modules: PlannedModule[] = [];
  const findings: Finding[] = [];
  const own = containers.filter(({ decl }) => !linkedAs(context.api.types, decl));
  for (const [first, ...rest] of groupBy(own, ({ decl }) => identityOf(decl)).values()) {
    if (!first) continue;
    const { decl, name, position } = first;
    const others = [...new Set(rest.map((each) => each.name))].filter((other) => other !== name);
    const planned = planContainer(context, decl, [name]);
    const clashes = [name, ...others].map((each) =>
      claims.claim([each], decl, describeType(typeOf(decl))),
    );
    const skip = firstSkip([planned, ...clashes]);
    const message = `cannot bind the container \`${name}\`: ${skip?.reason}`;
    if (skip) findings.push({ kind: "error", problem: { code: "bad-rule", message, position } });
    if (planned instanceof Skip) continue;
    classes.push(planned);
    const aliases = others.map((other) => ({
      name: other,
      target: decl,
      conditions: planned.conditions,
    }));
    if (aliases.length > 0) modules.push({ path: [], functions: [], properties: [], aliases });
  }
  return { planned: { classes, modules }, findings };
}

export function planConversions(context: Context): Plan["customConversions"] {
  const { types } = context.api;
  return [...types.conversions.values()].map((conversion) => ({
    ...planCustomConversion(context, conversion),
    conditions: conditionsOfTypes(types, [typeOf(conversion.decl)]),
  }));
}

export function planStatusErrors(
  context: Context,
  claims: Claims,
  bound: readonly Subject[],
): Decided<string[]> {
  const { api, rules } = context;
  const closers = [...api.types.closers.values()].flatMap(({ collecting: decl }) =>
    decl ? { decl } : [],
  );
  const raised = new Map(
    [...bound, ...closers].flatMap((subject) => {
      const status =
        subject.decl.kind === "function" && declarationOf(api, subject).function?.status;
      return status
        ? [[status.exception, rules.of(subject).choice("status")?.position] as const]
        : [];
    }),
  );
  const findings = [...raised]
    .filter(([name]) => !claims.isFree([name]))
    .map(([name, position]): Finding => {
      const message = `the module has something called \`${name}\` already`;
      return {
        kind: "error",
        problem: { code: "bad-rule", message, position, hint: "name another `exception`" },
      };
    });
  return { planned: [...raised.keys()].sort(), findings };
}
