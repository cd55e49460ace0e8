/** Plans the containers and `std::function`s that the module's functions pass. */
import { conditionsOfTypes } from "../../../api/lookup.ts";
import { libraryShape } from "../../../api/shapes.ts";
import type { ClassDecl, Type } from "../../../model/declarations.ts";
import { call, self, text } from "../../../model/expression.ts";
import { spellClass } from "../../../model/spell.ts";
import { referenceTo, selfType, typeOf } from "../../../model/types.ts";
import { noted, type Finding } from "../../../report/findings.ts";
import { firstSkip, isKept, Skip } from "../../../report/skip.ts";
import { Applied } from "../../../rules/applied.ts";
import { identityOf } from "../../../rules/type-rules.ts";
import { callbackParameter, userData } from "../calls/call.ts";
import { planCallback } from "../calls/callbacks.ts";
import { describePlainly, planRecipe, planTwinRecipes, type Recipe } from "../calls/synthetic.ts";
import { functionsIn } from "../plan/clashes.ts";
import type { Context } from "../plan/context.ts";
import { entryWithin } from "../plan/entries.ts";
import { namesOf } from "../plan/outcomes.ts";
import type {
  Body,
  CFunction,
  Contents,
  Form,
  HandleForm,
  PlannedClass,
  Signature,
} from "../plan/plan.ts";
import { quoted, runtimeCall, runtimeName } from "../values/codecs.ts";
import { inputForm, outputForm } from "../values/forms.ts";
import { handleIn, layersOf } from "../values/layers.ts";
import {
  keyedRecipes,
  sequenceRecipes,
  tupleRecipes,
  type Container,
  type Recipes,
} from "./container-recipes.ts";
import { invokerName } from "./subclass-names.ts";

/** Every form in a signature, those of its callbacks too. */
export function formsIn({ self: object, passed, result }: Signature): Form[] {
  const own = [object, result, ...passed.flatMap(({ input, output }) => [input, output])].flatMap(
    (form) => (form ? layersOf(form) : []),
  );
  return own.flatMap((form) =>
    form.kind === "callback" ? [form, ...formsIn(form.callback)] : [form],
  );
}

/** Two types that want one name are both listed, for the clash to be found. */
export function planContainers(context: Context, functions: readonly CFunction[]): PlannedClass[] {
  const planned = new Map<string, PlannedClass[]>();
  const waiting: Form[] = functions.flatMap(formsIn);
  for (const form of waiting) {
    if (form.kind !== "handle" || !form.isStandard) continue;
    const known = planned.get(form.c) ?? [];
    if (known.some(({ decl }) => isSameType(context, decl, form.decl))) continue;
    const made = planContainer(context, form);
    planned.set(form.c, [...known, made]);
    waiting.push(...made.functions.flatMap(formsIn), ...made.elements.flatMap(layersOf));
  }
  return [...planned.values()].flat().sort((a, b) => Number(a.c > b.c) - Number(a.c < b.c));
}

/** The parser prints one type in several ways. */
function isSameType({ ask }: Context, a: ClassDecl, b: ClassDecl): boolean {
  if (a === b || identityOf(a) === identityOf(b)) return true;
  return !ask({
    kind: "holds",
    condition: text(`std::is_same_v<${spellClass(a)}, ${spellClass(b)}>`),
  });
}

const fillers: Partial<Record<PlannedClass["kind"], string>> = {
  sequence: "set",
  map: "set",
  set: "add",
};

function bodyOf(context: Context, recipe: Recipes[string]): Body | Skip | undefined {
  if (typeof recipe === "function") return planTwinRecipes(context, recipe);
  return recipe && "body" in recipe ? planRecipe(context, recipe) : recipe;
}

/** For each bound function that takes a container which C can only get from C++. */
export function unfillableNotes(contents: Contents, findings: readonly Finding[]): Finding[] {
  const reasons = new Map(
    contents.classes.flatMap(({ c, unfillable }) =>
      unfillable ? [[c, unfillable.of(`C cannot fill \`${c}\``)]] : [],
    ),
  );
  const taken = new Map(
    functionsIn(contents).map(({ c, passed }) => [
      c,
      firstSkip(passed.map(({ input }) => reasons.get(handleIn(input)?.c ?? ""))),
    ]),
  );
  return findings.flatMap((finding) => {
    const skip =
      finding.kind === "bound"
        ? firstSkip([finding.name].flat().map((name) => taken.get(name)))
        : undefined;
    return skip && finding.kind === "bound" ? noted(finding.subject, skip) : [];
  });
}

function planContainer(context: Context, { c, decl }: HandleForm): PlannedClass {
  const { api, options } = context;
  const name = c.slice(options.module.length + 1);
  const conditions = conditionsOfTypes(api.types, [typeOf(decl)]);
  const entry = {
    name,
    scope: [],
    c,
    cpp: identityOf(decl).replaceAll("std::basic_string<char>", "std::string"),
    doc: "",
    vars: options.variables,
    conditions,
  };
  const { kind, elements, recipes } = familyOf(context, decl, c);
  const bodies = new Map(
    Object.entries(recipes).map(([own, recipe]) => [own, bodyOf(context, recipe)]),
  );
  const functions = [...bodies].flatMap(([own, body]): CFunction[] => {
    if (!isKept(body)) return [];
    const made: CFunction = {
      ...entryWithin(entry, own),
      ...body,
      kind: body.self ? "call" : "new",
    };
    return namesOf(made).some((each) => context.clashes.ambiguous.has(each)) ? [] : [made];
  });
  const forms = elements.map((type) =>
    [
      outputForm(context, type),
      outputForm(context, referenceTo(type)),
      inputForm(context, type),
    ].find(isKept),
  );
  return {
    ...entry,
    kind,
    decl,
    bases: [],
    ancestors: [],
    elements: forms.filter(isKept),
    unfillable: firstSkip([bodies.get(fillers[kind] ?? "new")]),
    functions,
  };
}

function familyOf(
  context: Context,
  decl: ClassDecl,
  c: string,
): { kind: PlannedClass["kind"]; elements: readonly Type[]; recipes: Recipes } {
  const shape = libraryShape(context.api.types, decl);
  if (shape.kind === "callback")
    return {
      kind: "function",
      elements: [],
      recipes: functionRecipes({ context, decl, elements: shape.parameters }, c, shape.result),
    };
  if (shape.kind !== "container") throw new Error(`\`${c}\` is no container`);
  const { family } = shape;
  const on = {
    context,
    decl,
    elements: decl.template?.arguments.slice(0, shape.elements.length) ?? [],
  };
  if (family === "map" || family === "set")
    return { ...on, kind: family, recipes: keyedRecipes(on) };
  return family === "tuple"
    ? { ...on, kind: family, recipes: tupleRecipes(on) }
    : { ...on, kind: "sequence", recipes: sequenceRecipes(on, family === "array") };
}

function functionRecipes(on: Container, c: string, result: Type): Recipes {
  const { context, decl } = on;
  const parameters = on.elements.map((type) => ({ name: "", type }));
  const called: Recipe = {
    self: selfType(decl, true),
    parameters,
    result,
    body: (...operands) => call(self, ...operands),
  };
  const described = describePlainly(context, parameters, result);
  const callback = planCallback({ context, c: `${c}_fn`, described, rules: new Applied() });
  if (callback instanceof Skip) return { new: callback, call: called };
  const checked = runtimeCall("required", "c_fn", quoted("fn"));
  const target = call(runtimeName("callback", invokerName(callback.c)), checked, text("user"));
  const extra = [callbackParameter(callback, false), ...userData(context.options.module)];
  return {
    new: {
      constructs: decl,
      extra,
      body: () => call(`new ${spellClass(decl)}`, target),
      isProven: true,
    },
    call: called,
  };
}
