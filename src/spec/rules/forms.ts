/** How the values of a rule are written, where that is more than a schema says. */
import { z } from "zod";
import { flag, identifier, text, textList, withPositions } from "../validate.ts";
import type { Written } from "../written.ts";
import { pairOf } from "../yaml-node.ts";
import { code, codeList, fileShape } from "./code.ts";
import { badValue, key, nested, pairsOf, plain, readChoices, type Form } from "./keys.ts";
import { pythonExceptions, type Choices, type RuleValues } from "./rule.ts";
import { parseSignature, type WrittenSignature } from "./signature.ts";

export const texts = plain(z.record(z.string(), text, { error: "must map names to text" }));

export function flagOr<const Word extends string>(word: Word): Form<boolean | Word> {
  return plain(z.union([flag, z.literal(word)], { error: `must be true, false or ${word}` }));
}

export const writtenList: Form<Written[]> = {
  schema: textList,
  read(pair, ...rest) {
    const items = plain(textList).read(pair, ...rest);
    return items && withPositions(items, pair.value);
  },
};

export const names: Form<string[]> = plain(
  z.union([z.array(identifier), identifier.transform((name) => [name])], {
    error: "must be a Python identifier, or a list with one for each item of `inst`",
  }),
);

/** Text, or the file or snippet that has it. */
export const prose: Form<string> = {
  schema: z.union([text, z.strictObject(fileShape)]),
  read(pair, reader, description) {
    if (pair.value.kind !== "map") return plain(text).read(pair, reader, description);
    const found = reader.prose(pair.value);
    return found === undefined ? undefined : dedented(found);
  },
};

/** A snippet may be indented with the file around it, which reStructuredText would take for a quotation. */
function dedented(written: string): string {
  const lines = written.split("\n").map((line) => line.trimEnd());
  const margin = lines.reduce(
    (least, line) => (line ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return lines
    .map((line) => line.slice(margin))
    .join("\n")
    .trim();
}

const docAdditions = {
  prepend: key(prose, "Text to put before the docstring"),
  append: key(prose, "Text to put after the docstring"),
};

export const doc: Form<RuleValues["doc"]> = {
  schema: z.union([prose.schema, nested(docAdditions).schema]),
  read(pair, reader, description) {
    const { value } = pair;
    if (value.kind === "map" && !Object.keys(fileShape).some((name) => pairOf(value, name))) {
      // The keys of a file are named so that a misspelt one gets its hint.
      const others = Object.keys(fileShape);
      const given = { ...value, pairs: value.pairs.filter((each) => each.value.kind !== "null") };
      const { prepend, append } = readChoices(docAdditions, given, "`doc`", reader, others);
      return { prepend: prepend?.value, append: append?.value };
    }
    const replace = prose.read(pair, reader, description);
    return replace === undefined ? undefined : { replace };
  },
};

export const injections = nested({
  start: key(codeList, "Before the call, or before the members are bound"),
  end: key(codeList, "After the call, or after the members are bound"),
  override_start: key(codeList, "Before a Python override is called"),
  override_end: key(codeList, "After a Python override has returned"),
  file_start: key(codeList, "Outside any function, before the bindings"),
  file_end: key(codeList, "Outside any function, after the bindings"),
});

export const buffer = nested({
  data: key(code, "A pointer to the first number. If it is const, the buffer is read-only"),
  shape: key(codeList, "The number of elements along each axis"),
  strides: key(codeList, "The step along each axis, in elements (default: row by row)"),
});

const exceptionDetails = nested({
  message: key(plain(identifier), "The method or field that gives the message"),
  base: key(
    plain(z.enum(pythonExceptions, { error: "must be a built-in exception, such as ValueError" })),
    "The built-in exception that it derives from",
  ),
});

/** `true` stands for the details with nothing chosen. */
export function flagOrDetails<Details>(
  details: Form<Details>,
): Form<Details | false | Record<string, never>> {
  return {
    schema: z.union([flag, details.schema]),
    read: (pair, ...rest) =>
      pair.value.kind === "map"
        ? details.read(pair, ...rest)
        : plain(flag).read(pair, ...rest) && {},
  };
}

export const exception: Form<RuleValues["exception"]> = flagOrDetails(exceptionDetails);

export const containers: Form<RuleValues["containers"]> = {
  schema: texts.schema,
  read: (pair, reader) =>
    pairsOf(pair.value, "`containers`", reader).flatMap(({ key: name, value }) => {
      if (value.kind === "scalar" && identifier.safeParse(name.text).success)
        return [{ text: name.text, position: name.position, type: value.text }];
      const hint = 'write `IntVector: "std::vector<int>"`';
      badValue(reader, "a container is a Python name with a C++ type", name.position, hint);
      return [];
    }),
};

export function additions(rule: z.ZodType): Form<RuleValues["add"]> {
  return {
    schema: z.record(z.string(), rule.nullable()),
    read: (pair, reader) =>
      pairsOf(pair.value, "`add`", reader).flatMap(
        ({ key: { text: written, position }, value }) => {
          // In a declaration, `*` is no wildcard.
          const signature = parseSignature(written.replace(/\*(?=\w+\s*\()/, "* "));
          if (!signature) {
            const hint =
              'write it as in a header, in quotes: `"double area(int scale = 1) const":`';
            badValue(reader, `\`${written}\` is not a function's signature`, position, hint);
            return [];
          }
          const choices = reader.rule(value, `\`${written}\``);
          return [
            { text: written, position, signature, choices: withDefaults(choices, signature) },
          ];
        },
      ),
  };
}

/** No C++ declaration stands behind a `body`, so the defaults in its signature are rules. */
function withDefaults(
  choices: Choices<RuleValues>,
  { parameters }: WrittenSignature,
): Choices<RuleValues> {
  if (!choices.body) return choices;
  const { position } = choices.body;
  const common = { on: choices.body.key.on, inherited: false };
  const defaults = parameters.flatMap(({ default: source }, index) => {
    if (source === undefined) return [];
    const value = { text: source, file: position.file, line: position.line };
    const choice = { key: { ...common, name: "default" }, value, position };
    return [{ text: String(index + 1), position, choices: { default: choice } }];
  });
  if (defaults.length === 0) return choices;
  const value = [...defaults, ...(choices.arguments?.value ?? [])];
  return { ...choices, arguments: { key: { ...common, name: "arguments" }, value, position } };
}
