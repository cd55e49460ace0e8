/** Derives from a plan which optional parts of the runtime it uses. */
import type { Shape } from "../../../api/api-types.ts";
import { stringViewType } from "../../../model/standard-types.ts";
import { classOf } from "../../../model/types.ts";
import { isHelperType } from "../values/standard-types.ts";
import { callablesIn, overridesIn, userCodeIn } from "./contents.ts";
import type { Feature, PlanContents, Sharing } from "./plan.ts";

/** What the plan's types show. */
export interface TypeUse {
  readonly kinds: ReadonlySet<Shape["kind"]>;
  readonly sharesContainers: boolean;
  readonly hasHolders: boolean;
  readonly hasHandles: boolean;
}

export function featuresOf(plan: PlanContents & Sharing, use: TypeUse): Set<Feature> {
  const { classes, customConversions, linked } = plan;
  const callables = callablesIn(plan);
  const overrides = overridesIn(plan).flatMap(({ python }) => python ?? []);
  const declares = (helper: string): boolean =>
    overrides.some(({ around }) =>
      around?.before.some((each) => each.kind === "declare" && classOf(each.type)?.name === helper),
    );
  const wraps = overrides.some(
    (each) =>
      each.around ??
      each.arguments.some(({ type, value }) => value.kind === "call" && type !== stringViewType),
  );
  const isUsed: [Feature, boolean][] = [
    ["arguments", wraps || callables.some(({ target }) => target.kind === "body")],
    ["arrays", callables.some(({ policy }) => policy.writesThrough)],
    [
      "buffers",
      use.sharesContainers ||
        use.kinds.has("buffer") ||
        declares("Lent") ||
        classes.some(({ buffer }) => buffer),
    ],
    ["containers", use.sharesContainers],
    [
      "conversions",
      use.hasHolders || customConversions.length > 0 || classes.some(({ holder }) => holder),
    ],
    [
      "function_pointers",
      callables.some(({ parameters }) =>
        parameters.some(({ type }) => isHelperType(type, "Callable")),
      ),
    ],
    ["handles", use.hasHandles],
    ["linking", linked.length > 0],
    [
      "ownership",
      // The end of an element's life is made known to the Python objects that show it.
      use.sharesContainers ||
        use.hasHandles ||
        declares("Loan") ||
        callables.some(({ policy }) => policy.ownership?.length) ||
        userCodeIn(plan).some(({ text }) => text.includes("autobind::invalidate")),
    ],
    ["pickling", classes.some(({ pickling }) => pickling)],
    ["statuses", plan.statusErrors.length > 0],
    ["streams", use.kinds.has("stream")],
    ["subscripts", [...classes, ...plan.modules].some(({ templates }) => templates?.length)],
    ["time", use.kinds.has("time")],
  ];
  return new Set(isUsed.flatMap(([feature, isNeeded]) => (isNeeded ? feature : [])));
}
