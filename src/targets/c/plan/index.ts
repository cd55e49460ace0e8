/** Makes the plan: types first, then what stands in them and beside them, and last the containers that all that passes. */
import { conditionsOfTypes, declarationOf } from "../../../api/lookup.ts";
import { groupBy } from "../../../collections.ts";
import type { ClassDecl, Declaration, FunctionDecl } from "../../../model/declarations.ts";
import { codesIn, type Code } from "../../../model/expression.ts";
import { allNamespaces, functionsOf, operandsOf } from "../../../model/lookup.ts";
import { typeOf } from "../../../model/types.ts";
import type { Oracle } from "../../../probe/questions.ts";
import { subjectsIn, type Finding } from "../../../report/findings.ts";
import { leaveOut } from "../../../report/unbound.ts";
import { fileStateOf } from "../../shared/admission.ts";
import { conversionCode } from "../../shared/conversions.ts";
import { withRuledDoc } from "../../shared/docs.ts";
import { placeholderFaults } from "../../shared/placeholders.ts";
import { printedBy } from "../calls/operators.ts";
import { planType } from "../classes/classes.ts";
import { formsIn, planContainers, unfillableNotes } from "../classes/containers.ts";
import { planMembers } from "../classes/members.ts";
import { conversionStruct } from "../values/forms.ts";
import { admitTypes } from "./admission.ts";
import { coreClashes, functionsIn, furtherClashes, noClashes } from "./clashes.ts";
import type { Clashes, Context, Decided, Sources } from "./context.ts";
import { injectedAround } from "./entries.ts";
import { planEnum } from "./enums.ts";
import { settle } from "./outcomes.ts";
import type { Contents, Plan } from "./plan.ts";

/** Makes a plan again and again, until it rests on checked answers. */
type Settle = <Planned>(plan: (ask: Oracle) => Planned) => Promise<Planned>;

/** A name that two things want goes to neither, which may take more with it. So the plan is settled until no clash is new. */
export async function planC(
  given: Omit<Sources, "ask">,
  settlePlan: Settle,
  clashes = noClashes,
): Promise<Decided<Plan>> {
  const { further, ...decided } = await settlePlan((ask) =>
    planWithout({ ...given, ask }, clashes),
  );
  return further ? planC(given, settlePlan, further) : decided;
}

function planWithout(sources: Sources, clashes: Clashes): Decided<Plan> & { further?: Clashes } {
  const admitted = admitTypes(sources, clashes);
  const context = admitted.planned;
  const { planned: contents, findings } = planContents(context, admitted.findings);
  const plan = { ...contents, ...aroundContents(context, contents) };
  const faults = placeholderFaults(userCodeIn(plan)).map((problem): Finding => ({
    kind: "error",
    problem,
  }));
  return {
    planned: plan,
    findings: [
      ...admitted.findings,
      ...findings,
      ...unfillableNotes(contents, findings),
      ...faults,
      ...coreClashes(sources),
    ],
    further: furtherClashes(context, contents),
  };
}

function planContents(context: Context, earlier: readonly Finding[]): Decided<Contents> {
  const outside = declarationsOutside(context, earlier);
  const printers = groupBy(outside.planned, (decl) =>
    decl.kind === "function" ? printedBy(context, decl) : undefined,
  );
  const printersOf = (decl: ClassDecl): FunctionDecl[] =>
    (printers.get(decl) ?? []).filter((each) => each.kind === "function");
  const bound = [...context.bound.keys()];
  const classes = bound
    .filter((decl) => decl.kind === "class")
    .filter((decl) => !context.plain.has(decl));
  const types = [...context.plain.keys(), ...classes].map((decl) =>
    planType(context, decl, printersOf(decl)),
  );
  const enums = bound.filter((decl) => decl.kind === "enum").map((decl) => planEnum(context, decl));
  const members = planMembers(context, printers.get(undefined) ?? []);
  const free = settle(context, members.outcomes);
  const all = types.map(({ planned }) => planned.type);
  const own = {
    enums: [
      ...enums.map(({ planned }) => planned),
      ...members.enums,
      ...types.flatMap(({ planned }) => planned.enums),
    ],
    structs: all.filter((type) => "fields" in type),
    classes: all.filter((type) => "kind" in type),
    functions: free.planned,
  };
  return {
    planned: { ...own, classes: [...own.classes, ...planContainers(context, functionsIn(own))] },
    findings: [outside, ...types, ...enums, members, free].flatMap(({ findings }) => findings),
  };
}

/** What stands in a namespace and has no row yet. Operators and hidden friends come with the types of their operands. */
function declarationsOutside(
  { api, bound }: Context,
  earlier: readonly Finding[],
): Decided<Declaration[]> {
  const done = new Set(subjectsIn(earlier, "bound", "skipped").map(({ decl }) => decl));
  const isBound = (decl: Declaration): boolean =>
    (decl.kind === "class" || decl.kind === "enum") && bound.has(decl);
  const operators = [...allNamespaces(api.model.global)]
    .flatMap(functionsOf)
    .filter((decl) => decl.operator !== undefined && operandsOf(decl).some(isBound));
  const friends = [...bound.keys()].flatMap((decl) =>
    decl.kind === "class" ? decl.hiddenFriends : [],
  );
  const all = [...new Set([...api.selected, ...friends, ...operators])]
    .filter((decl) => decl.parent.kind !== "class" && decl.kind !== "class" && !done.has(decl))
    .map((decl) => ({ decl, absence: declarationOf(api, { decl }).absence }));
  return {
    planned: all.flatMap(({ decl, absence }) => (absence ? [] : decl)),
    findings: all.flatMap(({ decl, absence }) => (absence ? leaveOut(api, decl, absence) : [])),
  };
}

function aroundContents(context: Context, contents: Contents): Omit<Plan, keyof Contents> {
  const { api, options, rules, bound } = context;
  const { global, words } = api.model;
  const used = new Set(
    functionsIn(contents)
      .flatMap(formsIn)
      .flatMap((form) => (form.kind === "converted" ? form.rule : [])),
  );
  const conversions = [...api.types.conversions.values()].flatMap((conversion) => {
    const [name, type] = [conversionStruct(context, conversion), typeOf(conversion.decl)];
    const code = used.has(name) ? conversionCode(context, conversion) : undefined;
    return code ? [{ ...code, name, type, conditions: conditionsOfTypes(api.types, [type]) }] : [];
  });
  return {
    module: options.module,
    doc: options.docStrings ? withRuledDoc(rules.of(global), undefined) : "",
    variables: options.variables,
    conversions,
    injected: injectedAround([...allNamespaces(global)].map((namespace) => rules.of(namespace))),
    hasFileState: fileStateOf(api, bound.keys()).length > 0,
    takenWords: words,
  };
}

function userCodeIn(plan: Plan): Code[] {
  const functions = functionsIn(plan);
  const callbacks = functions
    .flatMap(formsIn)
    .flatMap((form) => (form.kind === "callback" ? form.callback : []));
  const injected = [plan, ...plan.classes].flatMap((each) =>
    each.injected ? [...each.injected.start, ...each.injected.end] : [],
  );
  const codes = [
    ...[...functions, ...callbacks].flatMap(({ statements }) => statements.flatMap(codesIn)),
    ...plan.conversions.flatMap(({ toCpp, toCaller }) => [toCpp, toCaller].flatMap(codesIn)),
    ...injected,
  ];
  // Each length of call has the same code.
  return [
    ...new Map(codes.map((code) => [`${code.file}:${code.line}:${code.text}`, code])).values(),
  ];
}
