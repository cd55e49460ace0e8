/** A callable's policy, as the options of `def`. */
import type { Transfer } from "../../../api/api-functions.ts";
import { Blocks } from "../../../emit/blocks/blocks.ts";
import { stringLiteral } from "../../../emit/literal.ts";
import type { Callable, Policy } from "../plan/plan-callables.ts";

type Option = readonly [name: string, ...operands: (string | undefined)[]];

function ownershipOption(rule: Transfer<string>): Option {
  switch (rule.action) {
    case "give-to-cpp":
      return [rule.closers ? "closes" : "give_to_cpp", rule.subject];
    case "give-to-caller":
      return [rule.closers ? "makes" : "give_to_python", rule.subject];
    case "set-parent":
      return ["set_parent", rule.subject, rule.parent];
    case "keep":
      return [
        "keep_alive",
        rule.subject,
        rule.isClearedByNull ? "add_or_clear" : rule.mode,
        rule.slot,
        rule.keeper,
      ];
  }
}

export function renderOptions(blocks: Blocks, policy: Policy, callable?: Callable): string[] {
  const lists = {
    result_keeps: policy.resultKeeps,
    self_keeps: policy.selfKeeps,
    self_copies: policy.selfCopies,
    writes_back: policy.writesBack,
    warns: policy.warning === undefined ? [] : [policy.warning],
  };
  const flags = {
    // With no list at all, the runtime would tie a pointer result to `self`.
    result_keeps: policy.resultIsFree,
    is_operator: policy.isOperator,
    returns_self: policy.returnsSelf,
    writes_through: policy.writesThrough,
    views_result: policy.viewsResult,
    converts_implicitly: policy.convertsImplicitly,
    overridable: policy.overridable,
    packs_results: policy.packsResults,
    tolerates_closed: policy.toleratesClosed,
    refuses_tuples: policy.refusesTuples,
  };
  const shown = [
    ...(callable?.parameters ?? []),
    { name: "return", stubType: callable?.resultStubType },
  ];
  const options: Option[] = [
    ...Object.entries(lists).flatMap(([name, names]): Option[] =>
      names?.length ? [[name, ...names]] : [],
    ),
    ...(policy.counts ?? []).map(({ count, data }): Option => ["counts", count, data]),
    ...Object.entries(flags).flatMap(([name, isSet]): Option[] => (isSet ? [[name]] : [])),
    ...(policy.ownership ?? []).map(ownershipOption),
    ...shown.flatMap(({ name, stubType }): Option[] =>
      stubType ? [["shown_as", name, stubType]] : [],
    ),
  ];
  return options.map(([name, ...operands]) =>
    blocks.render("option_fmt", {
      name,
      arguments: operands
        .filter((each) => each !== undefined)
        .map(stringLiteral)
        .join(", "),
    }),
  );
}
