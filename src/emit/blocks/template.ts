/** One block's text, compiled, in whichever dialect it is written. */
import nunjucks from "nunjucks";
import { messageOf } from "../../diagnostics/diagnostic.ts";
import {
  BlockSyntaxError,
  isFormatString,
  parseFormatString,
  type Field,
} from "./format-string.ts";

type Values = Readonly<Record<string, string | boolean | readonly string[]>>;

/** The user's own values, which every block has as `vars`. */
export type UserVariables = Readonly<Record<string, string>>;

export interface Template {
  /** Values are data: whatever they hold is never read as a template. */
  readonly render: (values: Values, vars: UserVariables) => string;
  /** The variables that it uses and does not set itself. */
  readonly uses: readonly Field[];
}

export const templateOptions = {
  autoescape: false,
  throwOnUndefined: true,
  trimBlocks: true,
  lstripBlocks: true,
};
const environment = new nunjucks.Environment([], templateOptions);
const builtIn = ["loop", "caller", "range", "cycler", "joiner"];

/** Throws a BlockSyntaxError. */
export function compileTemplate(text: string, variables: readonly string[]): Template {
  if (isFormatString(text, variables)) {
    const parts = parseFormatString(text);
    return {
      render: (values, vars) =>
        parts
          .map((part) => (typeof part === "string" ? part : fieldText(part, values, vars)))
          .join(""),
      uses: parts.filter((part) => typeof part !== "string"),
    };
  }
  try {
    const uses = freeVariables(nunjucks.parser.parse(text, [], templateOptions), text);
    const template = new nunjucks.Template(text, environment, undefined, true);
    return { render: (values, vars) => template.render({ ...values, vars }), uses };
  } catch (error) {
    throw error instanceof BlockSyntaxError
      ? error
      : new BlockSyntaxError(describeTemplateError(error), offsetOf(error, text, 1));
  }
}

function fieldText({ name, key }: Field, values: Values, vars: UserVariables): string {
  if (key !== undefined) return vars[key] ?? "";
  const value = values[name];
  return typeof value === "object" ? value.join(", ") : String(value);
}

export function describeTemplateError(error: unknown): string {
  return messageOf(error)
    .replace(/\(unknown path\)|\[Line.*?\]|Error: |parse\w+: /g, "")
    .replace(/\s+/g, " ")
    .trim();
}

function property(node: unknown, name: string): unknown {
  return typeof node === "object" && node !== null ? Reflect.get(node, name) : undefined;
}

/** nunjucks counts from 0 in its nodes, and from 1 in its errors. */
function offsetOf(node: unknown, text: string, first: number): number | undefined {
  const [line, column] = [property(node, "lineno"), property(node, "colno")];
  if (typeof line !== "number" || typeof column !== "number") return undefined;
  return text
    .split("\n")
    .slice(0, line - first)
    .reduce((offset, { length }) => offset + length + 1, column - first);
}

/** Walks the syntax tree, so that a mistake in a branch that is seldom taken is found too. */
function freeVariables(root: unknown, text: string): Field[] {
  const used: Field[] = [];
  const bound: Field[] = [];
  const visit = (node: unknown, into: Field[]): void => {
    if (typeof node !== "object" || node === null) return;
    const [type, value] = [property(node, "typename"), property(node, "value")];
    const offset = offsetOf(node, text, 0) ?? 0;
    if (type === "Symbol" && typeof value === "string") into.push({ name: value, offset });
    if (type === "Filter") checkFilter(String(property(property(node, "name"), "value")), offset);
    for (const [key, child] of Object.entries<unknown>({ ...node })) {
      const place = `${String(type)}.${key}`;
      if (/^(Filter\.name|Pair\.key|Is\.right)$/.test(place)) continue;
      visit(child, /^(For\.name|Set\.targets|Macro\.(name|args))$/.test(place) ? bound : into);
    }
  };
  visit(root, used);
  return used.filter(
    ({ name }) => !builtIn.includes(name) && !bound.some((variable) => variable.name === name),
  );
}

function checkFilter(name: string, offset: number): void {
  try {
    environment.getFilter(name);
  } catch {
    throw new BlockSyntaxError(`there is no filter \`${name}\``, offset);
  }
}
