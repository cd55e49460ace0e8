/**
 * Turns a Doxygen comment into a docstring: the brief, the other text in its order, and then the
 * parameters, the result and the exceptions as the fields that Sphinx knows.
 */
import type { Block, Section } from "../../../doc/blocks.ts";
import type { Rename } from "../../../doc/spans.ts";
import { escaped, headed, writeBlocks } from "./rst.ts";

/** What became of a C++ parameter. */
export interface ParameterView {
  /** Its name in the declaration, which may be empty. */
  readonly declared: string;
  readonly name: string;
  /** `optional` is an argument that Python may leave out, because it only receives a value. */
  readonly passed: "yes" | "optional" | "no";
}

/** How Python sees the thing that the comment describes. */
export interface PythonView {
  readonly parameters: readonly ParameterView[];
  /** What a call gives back, with parameters by position. Absent where the comment holds as it is. */
  readonly returned?: readonly (number | "result")[];
  /** Undefined for a name that is not known. */
  readonly raisedFor: (thrown: string) => string | undefined;
}

interface Described extends Section {
  readonly parameter?: ParameterView;
}

const fieldIndent = 4;

export function docstringOf(sections: readonly Section[], view: PythonView): string {
  const of = (...kinds: Section["role"]["kind"][]): Section[] =>
    sections.filter(({ role }) => kinds.includes(role.kind));
  const described = describedParameters(of("parameter"), view);
  const names = new Map([
    ...view.parameters.map(({ declared, name }) => [declared, name] as const),
    ...described.map(({ argument, parameter }) => [argument, parameter?.name ?? argument] as const),
  ]);
  const rename: Rename = (word) => names.get(word) ?? word;
  const field = (name: string, body: readonly Block[]): string =>
    headed(`:${escaped(name).replaceAll(":", "\\:")}:`, body, fieldIndent, rename);

  const prose = [...of("brief"), ...of("prose", "notice")].map(({ role, body }) =>
    role.kind === "notice" && writeBlocks(body, rename)
      ? headed(`.. ${role.label}`, body, 3, rename)
      : writeBlocks(body, rename),
  );
  const result = resultOf(of("result", "result-value"), described, view);
  const fields = [
    ...described
      .filter((each) => isPassed(each) && each.body.length > 0)
      .map(({ argument, body }) => field(`param ${rename(argument)}`.trimEnd(), body)),
    ...(result.length > 0 ? [field("returns", result)] : []),
    ...of("throws").map(({ argument, body }) => {
      const raised = view.raisedFor(argument) ?? (looksLikeType(argument) ? argument : undefined);
      return raised ? field(`raises ${raised}`, body) : field("Raises", after(argument, body));
    }),
    ...of("field", "named-field").map(({ role, argument, body }) =>
      field(`${"label" in role ? role.label : ""} ${argument}`.trimEnd(), body),
    ),
  ];
  const spaced = fields.map((text) => (text.includes("\n\n") ? `${text}\n` : text));
  return [...prose, spaced.join("\n").trimEnd()].filter(Boolean).join("\n\n");
}

/** Python removes the margin of all lines but the first, which would undo a hanging indentation. */
export function safeFromDedent(docstring: string): string {
  const rest = docstring.split("\n").slice(1).filter(Boolean);
  const isHanging = /^(:\w|\.\. |- |1\. |.*::$)/.test(docstring.split("\n", 1).join(""));
  return isHanging && rest.length > 0 && rest.every((line) => line.startsWith(" "))
    ? `\n${docstring}`
    : docstring;
}

/** `@throws if it is empty` names no type. */
function looksLikeType(word: string): boolean {
  return /^[\w:.]+$/.test(word) && /.[A-Z_:]|^[A-Z](?!(f|n|hen|one|othing|ever)$)/.test(word);
}

/** One for each name of `@param x,y`. */
function describedParameters(sections: readonly Section[], view: PythonView): Described[] {
  const single = sections.flatMap((section) =>
    section.argument
      .split(/, ?/)
      .map((name) => ({ ...section, argument: name.replace(/^[*&`]{1,2}(?=\w)|`$/g, "") })),
  );
  const written = new Set(single.map(({ argument }) => argument));
  return single.map((section, index) => {
    const named = view.parameters.find(({ declared }) => declared && declared === section.argument);
    // A declaration may leave its parameters unnamed, or name them otherwise than the definition.
    const placed = single.length === view.parameters.length ? view.parameters[index] : undefined;
    const parameter = named ?? (placed && !written.has(placed.declared) ? placed : undefined);
    return { ...section, parameter };
  });
}

function isOutput({ option, parameter }: Described): boolean {
  return option?.trim() === "out" || parameter?.passed === "no";
}

function isPassed(described: Described): boolean {
  const passed = described.parameter?.passed ?? "yes";
  return passed === "yes" || (passed === "optional" && !isOutput(described));
}

/** Puts text before the first paragraph. */
function after(text: string, body: readonly Block[]): Block[] {
  const [first, ...rest] = body;
  if (text === "") return [...body];
  return first?.kind === "paragraph"
    ? [{ ...first, text: `${text} ${first.text}` }, ...rest]
    : [{ kind: "paragraph", text }, ...body];
}

function named(name: string, body: readonly Block[]): Block[] {
  return after(`\`${name}\`${body.length > 0 ? ":" : ""}`, body);
}

function resultOf(
  sections: readonly Section[],
  described: readonly Described[],
  { parameters, returned = ["result"] }: PythonView,
): Block[] {
  const values = sections
    .filter(({ role }) => role.kind === "result-value")
    .map(({ argument, body }) => named(pythonValue(argument), body));
  const own: Block[] = [
    ...sections.flatMap(({ role, body }) => (role.kind === "result" ? body : [])),
    ...(values.length > 0 ? [{ kind: "list", isNumbered: false, items: values } as const] : []),
  ];
  const items = returned.map((item) => {
    const parameter = item === "result" ? undefined : parameters[item];
    if (!parameter) return { isDescribed: own.length > 0, body: own };
    const section = described.find((each) => each.parameter === parameter);
    const body =
      section && isOutput(section)
        ? named(parameter.name, section.body)
        : after(`The new value of \`${parameter.name}\`.`, []);
    return { isDescribed: section !== undefined, body };
  });
  if (!items.some(({ isDescribed }) => isDescribed)) return [];
  const bodies = items.map(({ body }) => (body.length > 0 ? body : after("The result.", [])));
  return bodies.length > 1
    ? after("A tuple of:", [{ kind: "list", isNumbered: false, items: bodies }])
    : bodies.flat();
}

const pythonValues = new Map(
  Object.entries({ true: "True", false: "False", nullptr: "None", NULL: "None" }),
);

function pythonValue(value: string): string {
  return pythonValues.get(value) ?? value;
}
