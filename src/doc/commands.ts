/** Doxygen's commands that begin a line of their own, by what they do. */

/** What a section holds. Each lasts until a blank line or the next section. */
export type Role =
  | { readonly kind: "brief" | "prose" | "parameter" | "result" | "result-value" | "throws" }
  /** `label` is a directive of Sphinx for a notice, and the name of the field for the others. */
  | { readonly kind: "notice" | "field" | "named-field"; readonly label: string };

function table<Value>(rows: readonly [string, Value][]): ReadonlyMap<string, Value> {
  return new Map(rows.flatMap(([names, value]) => names.split(/\s+/).map((name) => [name, value])));
}

export const sections = table<Role>([
  ["brief short", { kind: "brief" }],
  ["details", { kind: "prose" }],
  ["param", { kind: "parameter" }],
  ["return returns result", { kind: "result" }],
  ["retval", { kind: "result-value" }],
  ["throw throws exception raises", { kind: "throws" }],
  ["note remark remarks", { kind: "notice", label: "note::" }],
  ["warning", { kind: "notice", label: "warning::" }],
  ["attention", { kind: "notice", label: "attention::" }],
  ["important", { kind: "notice", label: "important::" }],
  ["see sa", { kind: "notice", label: "seealso::" }],
  // Sphinx's `deprecated` needs a version, and its `todo` an extension.
  ["deprecated", { kind: "field", label: "Deprecated" }],
  ["todo", { kind: "field", label: "To do" }],
  ["tparam", { kind: "named-field", label: "Template parameter" }],
  ["pre", { kind: "field", label: "Precondition" }],
  ["post", { kind: "field", label: "Postcondition" }],
  ["invariant", { kind: "field", label: "Invariant" }],
  ["since", { kind: "field", label: "Since" }],
  ["version", { kind: "field", label: "Version" }],
  ["date", { kind: "field", label: "Date" }],
  ["author authors", { kind: "field", label: "Author" }],
  ["copyright", { kind: "field", label: "Copyright" }],
  ["bug", { kind: "field", label: "Bug" }],
  ["test", { kind: "field", label: "Test" }],
]);

export function takesArgument({ kind }: Role): boolean {
  return ["parameter", "result-value", "throws", "named-field"].includes(kind);
}

/** These only arrange Doxygen's own pages. Each goes, with the arguments that its pattern takes. */
export const arrangements = table<RegExp>([
  [
    `hideinitializer showinitializer nosubgrouping callgraph callergraph hidecallgraph hidecallergraph
     internal endinternal endcond private protected public privatesection protectedsection
     publicsection static pure tableofcontents { }`,
    /(?:)/y,
  ],
  [
    "anchor file dir namespace enum concept def relates related relatesalso relatedalso memberof extends implements",
    / *\S*/y,
  ],
  ["class struct union interface", / *\S*(?: +[<"]?[\w/.]+\.h\w*[>"]?)*/y],
  [
    "fn var typedef property overload name ingroup addtogroup defgroup weakgroup headerfile cond noop",
    /.*/y,
  ],
]);

/** Text that is shown as it stands, from each opening mark to its closing one. */
export const verbatimEnds = table<RegExp>([
  ...["code", "verbatim", "dot", "msc", "htmlonly", "latexonly", "xmlonly", "rst"].map(
    (name): [string, RegExp] => [name, new RegExp(String.raw`[@\\]end${name}\b`, "g")],
  ),
  ["startuml", /[@\\]enduml\b/g],
]);

/** The tags of C#-style comments that stand for a section. */
export const sectionTags = table([
  ["summary", "brief"],
  ["remarks example value", "details"],
  ["param", "param"],
  ["typeparam", "tparam"],
  ["returns", "return"],
  ["exception", "throws"],
  ["seealso", "see"],
]);
