/** Makes the plan: types first, so that every member knows what is bound, and then the members. */
import { functionOf } from "../../../api/lookup.ts";
import { groupBy } from "../../../collections.ts";
import type { ClassDecl } from "../../../model/declarations.ts";
import { subjectsIn, type Finding } from "../../../report/findings.ts";
import { fileStateOf } from "../../shared/admission.ts";
import { placeholderFaults } from "../../shared/placeholders.ts";
import { refusedDefaults } from "../calls/chosen-defaults.ts";
import { chooseBases } from "../classes/bases.ts";
import { planClass } from "../classes/classes.ts";
import { admitTypes } from "./admission.ts";
import { Claims, type TakenNames } from "./claims.ts";
import { userCodeIn } from "./contents.ts";
import { isOwn, type Context, type Decided, type Sources } from "./context.ts";
import { planEnum } from "./enums.ts";
import {
  namedContainers,
  planContainers,
  planConversions,
  planStatusErrors,
} from "./module-types.ts";
import { freeOperators, planExtras, planModules } from "./modules.ts";
import { needsOf } from "./needs.ts";
import type { Plan, PlannedClass, PlannedEnum } from "./plan.ts";
import { planSharing } from "./sharing.ts";

export function planPython(sources: Sources): Decided<Plan> {
  const { names, findings: ofTypes, ...admitted } = admitTypes(sources);
  const context = { ...sources, ...admitted };
  const own = planOwnTypes(context, names);
  const claims = new Claims(context, names);
  const modules = planModules(context, claims, [...ofTypes, ...own.findings]);
  const ofMembers = [...ofTypes, ...own.findings, ...modules.findings];

  const tried = subjectsIn(ofMembers, "tried");
  const named = namedContainers(sources.api, tried);
  const containers = planContainers(context, claims, named);
  const statuses = planStatusErrors(context, claims, subjectsIn(ofMembers, "bound"));
  const contents = {
    classes: [...own.planned.classes, ...containers.planned.classes],
    enums: own.planned.enums,
    modules: [...modules.planned, ...containers.planned.modules],
    extras: planExtras(context),
    statusErrors: statuses.planned,
    customConversions: planConversions(context),
  };
  const sharing = planSharing(context, contents, named);
  const { model, inheritedIncludes } = sources.api;
  const errors = [
    ...placeholderFaults(userCodeIn(contents)),
    ...refusedDefaults(sources.api, subjectsIn(ofMembers, "bound")),
  ];
  return {
    planned: {
      ...contents,
      ...sharing,
      ...needsOf(context, { ...contents, ...sharing }, tried, named),
      types: { ...admitted, api: sources.api },
      inheritedIncludes,
      fileState: fileStateOf(sources.api, context.bound.keys()),
      declaresPy: model.declaresPy,
      takenWords: model.words,
    },
    findings: [
      ...ofMembers,
      ...errors.map((problem): Finding => ({ kind: "error", problem })),
      ...claims.errors,
      ...containers.findings,
      ...statuses.findings,
    ],
  };
}

function planOwnTypes(
  context: Context,
  names: TakenNames,
): Decided<Pick<Plan, "classes" | "enums">> {
  const [operators, allBases] = [freeOperators(context), chooseBases(context)];
  const methods = groupBy(
    [...context.api.selected].filter((decl) => decl.kind === "function"),
    (decl) => functionOf(context.api, { decl }).methodOf,
  );
  const classes = new Map<ClassDecl, PlannedClass>();
  const enums: PlannedEnum[] = [];
  const findings = [...context.bound].flatMap(([decl, path]) => {
    if (!isOwn(context, decl)) return [];
    if (decl.kind === "enum") {
      const decided = planEnum(context, decl, path, operators.get(decl) ?? []);
      enums.push(decided.planned);
      return decided.findings;
    }
    const bases = allBases.get(decl) ?? [];
    const decided = planClass(context, decl, {
      path,
      bases,
      names,
      operators,
      methods: methods.get(decl) ?? [],
      earlier: classes,
    });
    classes.set(decl, decided.planned);
    return decided.findings;
  });
  return { planned: { classes: [...classes.values()], enums }, findings };
}
