/** The places that options come from, each read into the same form. */
import path from "node:path";
import { z } from "zod";
import type { Diagnostics, Position } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { ambiguityOf, translateOption } from "./older/options.ts";
import {
  isBlockName,
  optionShape,
  pathListOptions,
  pathOptions,
  programOptions,
  type OptionValues,
} from "./options.ts";
import { parseResponseFile } from "./response-file.ts";
import { readTextFile } from "./text-file.ts";
import { validate } from "./validate.ts";
import { writtenPath } from "./written-path.ts";
import { pairOf, plainValue, type Pair, type YamlNode } from "./yaml-node.ts";
import { parseYaml } from "./yaml.ts";

export interface BlockOverride {
  readonly name: string;
  readonly text: string;
  /** Where the override was named, unless that was on the command line. */
  readonly position?: Position;
  /** Whether the override is all of `position.file`, so that its own lines can be pointed at. */
  readonly isWholeFile?: boolean;
  /** Why it cannot be honoured, where the spec reader can tell. */
  readonly fault?: string;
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
  for (const [key, original] of Object.entries(given)) {
    const option =
      original === undefined ? undefined : translateOption(key, original, undefined, diagnostics);
    if (!option) continue;
    const { name, value = original } = option;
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
        hint:
          ambiguityOf(name) ?? didYouMean(written, known) ?? "`autobind --help` lists the options",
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
  const pairs =
    root.kind === "map" ? root.pairs.flatMap((pair) => inTodaysSpelling(pair, diagnostics)) : [];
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

function inTodaysSpelling({ key, value }: Pair, diagnostics: Diagnostics): Pair[] {
  const option = translateOption(key.text, plainValue(value), key.position, diagnostics);
  if (!option) return [];
  const { name, value: text } = option;
  const changed: YamlNode =
    text === undefined ? value : { kind: "scalar", text, position: value.position };
  return [{ key: { ...key, text: name }, value: changed }];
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
  const resolve = (name: string): string => path.resolve(folder, writtenPath(name));
  const resolved = { ...values };
  for (const option of pathOptions) {
    const value = values[option];
    if (value !== undefined) resolved[option] = resolve(value);
  }
  for (const option of programOptions) {
    const value = values[option];
    if (value && writtenPath(value).includes("/")) resolved[option] = resolve(value);
  }
  for (const option of pathListOptions) {
    const value = values[option];
    if (value !== undefined) resolved[option] = value.map(resolve);
  }
  if (values.link_libraries) {
    const isFile = (name: string): boolean =>
      !name.startsWith("-") && /\/|\.(a|o|so|dylib)\b/.test(writtenPath(name));
    resolved.link_libraries = values.link_libraries.map((name) =>
      isFile(name) ? resolve(name) : name,
    );
  }
  return resolved;
}
