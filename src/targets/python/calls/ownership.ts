/** Puts stated ownership in the place of what the types suggest. */
import { argumentNamed, type ValueRules } from "../../../api/fitting-rules.ts";
import { qualifiedName } from "../../../model/spell.ts";
import type { Callable, Ownership, Policy } from "../plan/plan-callables.ts";
import type { Call } from "./arguments.ts";
import type { Built } from "./bodies.ts";

export function withoutInference(policy: Policy): Policy {
  return {
    ...policy,
    resultKeeps: undefined,
    selfKeeps: undefined,
    selfCopies: undefined,
    resultIsFree: true,
  };
}

export function withOwnership(
  { context, callee, rules }: Call,
  { callable, items, isTuple }: Built,
): Callable {
  const returnedAs = (item: number | "result"): string | undefined => {
    const position = items.indexOf(item);
    if (position < 0) return undefined;
    return isTuple ? `return[${position}]` : "return";
  };
  const argument = (index: number): string | undefined =>
    callable.parameters.find(({ source }) => source === index)?.name ?? returnedAs(index);
  const named = (name: string): string | undefined => {
    if (name === "self") return name;
    if (name === "result") return returnedAs(name);
    const index = argumentNamed(name, callee);
    return index === undefined ? undefined : argument(index);
  };
  const hasSelf = callable.self !== undefined || callable.role === "constructor";

  const ownership: Ownership[] = [];
  const stated = new Set<string | undefined>();
  const add = (subject: string | undefined, own: ValueRules): void => {
    if (subject === undefined) return;
    const [owner, parent, mode] = [own.get("owner"), own.get("parent"), own.get("keep")];
    const isResult = /^return($|\[)/.test(subject);
    // A result that C++ goes on owning is what Python assumes anyway.
    if (owner && !(isResult && owner === "cpp"))
      ownership.push({ subject, action: `give-to-${owner}` });
    if (parent !== undefined)
      ownership.push({
        subject,
        action: "set-parent",
        parent: parent === "none" ? undefined : named(parent),
      });
    const keepers = own.get("kept_by") ?? [
      subject === "self" ? "result" : hasSelf ? "self" : "module",
    ];
    const slot = own.get("slot") ?? (mode === "set" ? `${qualifiedName(callee)} ${subject}` : "");
    if (mode && mode !== "ignore")
      ownership.push(
        ...keepers.map((keeper): Ownership => ({
          subject,
          action: "keep",
          mode,
          keeper: keeper === "module" ? undefined : named(keeper),
          slot,
        })),
      );
    if (owner ?? parent ?? (mode && keepers.includes("self"))) stated.add(subject);
    if (subject === "self" && parent !== undefined) stated.add(named(parent));
  };
  rules.arguments.forEach((own, index) => add(argument(index), own));
  for (const { name, source = -1, shape } of callable.parameters) {
    const isStated = rules.arguments[source]?.has("owner", "parent", "keep", "type", "length");
    const isInferred = !isStated && rules.all.get("infer_lifetimes") !== false;
    const fate = callee.parameters[source]?.fate;
    if (!fate || shape.kind !== "pointer" || !isInferred) continue;
    ownership.push(
      fate === "adopted" && hasSelf
        ? { subject: name, action: "set-parent", parent: "self", isInferred }
        : { subject: name, action: "give-to-cpp", isInferred },
    );
    stated.add(name);
  }
  add(hasSelf ? "self" : undefined, rules.self);
  add(returnedAs("result"), rules.result);
  if (ownership.length > 0) context.features.add("ownership");

  const inferred =
    rules.all.get("infer_lifetimes") === false
      ? withoutInference(callable.policy)
      : callable.policy;
  const ignored = [
    ...rules.arguments.map((own, index) =>
      own.get("keep") === "ignore" ? argument(index) : undefined,
    ),
    rules.self.get("keep") === "ignore" ? "self" : undefined,
  ];
  const unstated = (names: readonly string[] | undefined): string[] | undefined =>
    names?.filter((name) => !stated.has(name) && !ignored.includes(name));
  const source = hasSelf ? "self" : callable.parameters[0]?.name;
  const policy = rules.result.get("policy");
  const isFree = policy === "reference" || rules.result.get("keep") === "ignore";
  const inferredKeeps = isFree
    ? []
    : inferred.resultKeeps?.filter((name) => !ignored.includes(name));
  const resultKeeps =
    policy === "reference_internal" && source !== undefined ? [source] : inferredKeeps;
  return {
    ...callable,
    resultStubType: rules.result.get("stub_type"),
    selfStubType: rules.self.get("stub_type"),
    policy: {
      resultIsNeverNone: rules.result.get("nullable") === false,
      ...inferred,
      selfKeeps: unstated(inferred.selfKeeps),
      selfCopies: unstated(inferred.selfCopies),
      resultKeeps,
      resultIsFree:
        (inferred.resultIsFree === true || isFree || ignored.includes("self")) &&
        !resultKeeps?.length,
      ownership,
    },
  };
}
