/** What AutoBind adds to nunjucks' filters and functions. docs/languages.md lists them. */
import { stringLiteral } from "../../emit/literal.ts";
import { limits } from "../../spec/limits.ts";
import { memberOf, plain } from "./members.ts";
import { Mistake } from "./mistake.ts";

function textOf(value: unknown): string {
  const text = plain(value);
  if (typeof text === "string" || typeof text === "number" || typeof text === "boolean")
    return String(text);
  throw new Error(text === undefined || text === null ? "it got no value" : "it takes text");
}

/** By the line ends of any language, and without what a compiler would act on inside a comment. */
function commentLines(value: unknown): string[] {
  return textOf(value)
    .split(/\r\n|[\n\r\u0085\u2028\u2029]/)
    .map((line) =>
      line
        .replace(/(?!\t)[\p{Cc}\p{Bidi_Control}]/gu, " ")
        // A trigraph's backslash, and an escape that Java reads even here.
        .replace(/\?(?=\?\/)|\\(?=u+00)/g, "$& ")
        .trimEnd()
        // C would join the next line to this one.
        .replace(/\\$/, "\\."),
    );
}

export const filters = {
  c_string: (value: unknown): string => stringLiteral(textOf(value)).replaceAll('"\n"', ""),

  js_string: (value: unknown): string =>
    JSON.stringify(textOf(value)).replace(
      /[\u007f-\u009f\u2028\u2029\p{Bidi_Control}]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ),

  block_comment: (value: unknown, prefix: unknown = ""): string =>
    commentLines(value)
      .map((line, index) => (index === 0 ? line : `${textOf(prefix)}${line}`.trimEnd()))
      .join("\n")
      // The ends count too, since the template puts its own stars and slashes there.
      .replace(/\*(?=\/)|\/(?=\*)|[*/]$/g, "$& ")
      .replace(/^\//, " /"),

  line_comment: (value: unknown, prefix: unknown = "// "): string =>
    commentLines(value)
      .map((line) => `${textOf(prefix)}${line}`.trimEnd())
      .join("\n"),

  /** nunjucks' own fails on a key such as `toString`, which C++ methods are called too. */
  groupby(items: unknown, attribute: unknown): Record<string, unknown[]> {
    if (!Array.isArray(items)) throw new Error("it takes a list");
    const groups = new Map<string, unknown[]>();
    for (const item of items) {
      const key = textOf(textOf(attribute).split(".").reduce<unknown>(memberOf, item));
      const group = groups.get(key) ?? [];
      group.push(item);
      groups.set(key, group);
    }
    return Object.fromEntries(groups);
  },
};

export const functions = {
  fail(message: unknown): never {
    throw new Mistake(textOf(message));
  },

  /** nunjucks' own would fill the memory before it failed. */
  range(...values: unknown[]): number[] {
    const [start = 0, stop = 0, given = 1] = (values.length > 1 ? values : [0, ...values]).map(
      Number,
    );
    const step = given || 1;
    const length = Math.max(0, Math.ceil((stop - start) / step));
    if (length > limits.values) throw new Error(`it has more than ${limits.values} numbers`);
    return Array.from({ length }, (_, index) => start + index * step);
  },
};
