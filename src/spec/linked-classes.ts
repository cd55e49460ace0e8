/** Reads the rules that a linked module's report passes on, as if a wrapper file had them. */
import type { Diagnostics, Position } from "../diagnostics/diagnostic.ts";
import { startOfLine } from "../diagnostics/position.ts";
import type { SharedType, WrittenRule } from "../diagnostics/report.ts";
import { RuleReader } from "./rules/reader.ts";
import type { Choices, RuleValues } from "./rules/rule.ts";
import type { LinkedClass } from "./spec.ts";
import type { YamlNode } from "./yaml-node.ts";

export function linkedClass(
  { name, module, virtuals = [], customization }: SharedType,
  report: string,
  diagnostics: Diagnostics,
): LinkedClass {
  const read = (rule: WrittenRule | undefined): Choices<RuleValues> =>
    rule
      ? new RuleReader(diagnostics, { keywords: [] }).rule(
          nodeOf(rule, startOfLine({ file: report, line: 1 })),
          `the rule for \`${name}\``,
        )
      : {};
  const obstacle = `its rule in the module \`${module}\` may need the \`file_start\` code of that module`;
  return {
    name,
    module,
    rule: { choices: read(customization), isOptional: true },
    virtuals: new Map(
      virtuals.map(({ signature, python, rule, private_code }) => [
        signature,
        private_code
          ? { names: python, choices: {}, obstacle }
          : { names: python, choices: read(rule) },
      ]),
    ),
  };
}

/** The class as a module sees it that cannot find a header of its rules. */
export function withoutHeader(linked: LinkedClass, header: string): LinkedClass {
  const obstacle = `its rule in the module \`${linked.module}\` may need ${header}, which is not on the include path`;
  const virtuals = [...linked.virtuals].map(([signature, each]) => {
    const hasRule = Object.keys(each.choices).length > 0;
    return [signature, hasRule ? { names: each.names, choices: {}, obstacle } : each] as const;
  });
  return { ...linked, rule: { choices: {}, isOptional: true }, virtuals: new Map(virtuals) };
}

function nodeOf(value: unknown, position: Position): YamlNode {
  if (typeof value === "string" || typeof value === "boolean")
    return { kind: "scalar", text: String(value), position };
  if (Array.isArray(value))
    return { kind: "list", items: value.map((item) => nodeOf(item, position)), position };
  if (typeof value !== "object" || value === null) return { kind: "null", position };
  const pairs = Object.entries(value).map(([text, inner]) => ({
    key: { kind: "scalar", text, position } as const,
    value: nodeOf(inner, position),
  }));
  return { kind: "map", pairs, position };
}
