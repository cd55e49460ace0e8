/** The places that options come from, each read into the same form. */
import path from "node:path";
import { z } from "zod";
import type { Diagnostics, Position } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { canonicalName, isBlockName, optionShape, pathOptions, programOptions } from "./options.ts";
import type { OptionValues } from "./options.ts";
import { parseResponseFile } from "./response-file.ts";
import { readTextFile } from "./text-file.ts";
import { validate } from "./validate.ts";
import { pairOf, parseYaml, type Pair, type YamlNode } from "./yaml.ts";

export interface BlockOverride {
  readonly name: string;
  readonly text: string;
  /** Where the override was named, unless that was on the command line. */
  readonly position?: Position;
  /** Whether the override is all of `position.file`, so that its own lines can be pointed at. */
  readonly isWholeFile?: boolean;
}

export interface Layer {
  readonly values: OptionValues;
  readonly blocks: readonly BlockOverride[];
  readonly positionOf: (option: string) => Position | undefined;
}

/** Options from the command line or the library's caller. */
export function givenLayer(
  given: Readonly<Record<string, unknown>>,
  diagnostics: Diagnostics,
): Layer {
  const shape: Record<string, z.ZodType | undefined> = optionShape;
  const good: Record<string, unknown> = {};
  const blocks: BlockOverride[] = [];
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const schema = Object.hasOwn(shape, name) ? shape[name] : undefined;
    const issue = schema?.safeParse(value).error?.issues[0];
    if (isBlockName(name) && typeof value === "string") {
      blocks.push({ name, text: value });
    } else if (!schema) {
      const known = Object.keys(shape).map((option) => `--${option}`);
      const written = name.length > 3 ? `--${name}` : `-${name}`;
      diagnostics.error({
        code: "bad-argument",
        message: `unknown option \`${written}\``,
        hint: didYouMean(written, known) ?? "`autobind --help` lists the options",
      });
    } else if (issue) {
      diagnostics.error({
        code: "bad-argument",
        message: `\`--${name}\` ${issue.message}`,
        hint: schema.description,
      });
    } else {
      good[name] = value;
    }
  }
  const values = resolvePaths(z.object(optionShape).parse(good), process.cwd());
  return { values, blocks, positionOf: () => undefined };
}

export function configLayer(
  file: string,
  namedAt: Position | undefined,
  diagnostics: Diagnostics,
): Layer | undefined {
  const source = readTextFile(file, "config file", diagnostics, namedAt);
  const root = source && parseYaml(source, diagnostics);
  if (!root) return undefined;
  const pairs = root.kind === "map" ? root.pairs.map(withCanonicalKey) : [];
  const options: YamlNode =
    root.kind === "map"
      ? { ...root, pairs: pairs.filter(({ key }) => !isBlockName(key.text)) }
      : root;
  return {
    values: resolvePaths(
      validate(options, optionShape, "the config file", diagnostics),
      path.dirname(file),
    ),
    blocks: pairs
      .filter(({ key }) => isBlockName(key.text))
      .flatMap((pair) => blockOverride(pair, diagnostics)),
    positionOf: (option) => pairOf(options, option)?.value.position,
  };
}

export function responseLayer(
  file: string,
  namedAt: Position | undefined,
  diagnostics: Diagnostics,
): Layer | undefined {
  const source = readTextFile(file, "response file", diagnostics, namedAt);
  if (!source) return undefined;
  const values = resolvePaths(parseResponseFile(source, diagnostics), process.cwd());
  return { values, blocks: [], positionOf: () => undefined };
}

function withCanonicalKey({ key, value }: Pair): Pair {
  return { key: { ...key, text: canonicalName(key.text) }, value };
}

function blockOverride({ key, value }: Pair, diagnostics: Diagnostics): BlockOverride[] {
  if (value.kind === "scalar")
    return [{ name: key.text, text: value.text, position: key.position }];
  diagnostics.error({
    code: "bad-value",
    message: `the block \`${key.text}\` must be text`,
    position: key.position,
    hint: "quote it, or write `|` after the colon and the text on indented lines below",
  });
  return [];
}

function resolvePaths(values: OptionValues, folder: string): OptionValues {
  const resolve = (name: string): string => path.resolve(folder, name.replaceAll("\\", "/"));
  const resolved = { ...values };
  for (const option of pathOptions) {
    const value = values[option];
    if (value !== undefined) resolved[option] = resolve(value);
  }
  for (const option of programOptions) {
    const value = values[option];
    if (value?.includes("/")) resolved[option] = resolve(value);
  }
  if (values.include_dirs) resolved.include_dirs = values.include_dirs.map(resolve);
  if (values.link_libraries) {
    const isFile = (name: string): boolean =>
      !name.startsWith("-") && /\/|\.(a|o|so|dylib)\b/.test(name);
    resolved.link_libraries = values.link_libraries.map((name) =>
      isFile(name) ? resolve(name) : name,
    );
  }
  return resolved;
}
