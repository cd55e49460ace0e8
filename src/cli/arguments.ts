/** Reads the command line into options by their long names. Checking them is the spec's job. */
import yargs from "yargs";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { canonicalName, isBlockName } from "../spec/options.ts";
import { flags, type Flag } from "./flags.ts";

const truthWord = /^(true|false|yes|no|on|off|1|0)$/i;

function flagNamed(name: string): Flag | undefined {
  return flags.find((flag) => flag.name === name || flag.short === name);
}

/**
 * Writes each option as `--name=value`. yargs alone would not take a compiler's `-Ifolder`, a value
 * that starts with a dash, or `-ens False`.
 */
function normalise(words: readonly string[], diagnostics: Diagnostics): string[] {
  const normal: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const [word = "", next] = words.slice(index);
    const [, written = "", attached] =
      /^-([IDl])([^=].*)$/s.exec(word) ?? /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const flag = flagNamed(canonicalName(written));
    const name = flag?.name ?? canonicalName(written);
    if (!flag && !isBlockName(name)) {
      normal.push(word);
    } else if (flag?.takes === "") {
      normal.push(
        `--${name}=${attached ?? (truthWord.test(next ?? "") ? words[++index] : "true")}`,
      );
    } else if (attached !== undefined) {
      normal.push(`--${name}=${attached}`);
    } else if (
      next === undefined ||
      (next.startsWith("-") &&
        flagNamed(canonicalName(next.replace(/^--?/, ""))) &&
        name !== "compiler_opts")
    ) {
      diagnostics.error({
        code: "bad-argument",
        message: `\`${word}\` needs a value`,
        hint: flag?.description ?? "give the block's text",
      });
    } else {
      normal.push(`--${name}=${words[++index]}`);
    }
  }
  return normal;
}

export interface Arguments {
  readonly help: boolean;
  readonly version: boolean;
  readonly positional: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
}

export function parseArguments(words: readonly string[], diagnostics: Diagnostics): Arguments {
  const parsed = yargs(normalise(words, diagnostics))
    .parserConfiguration({
      "short-option-groups": false,
      "camel-case-expansion": false,
      "boolean-negation": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "strip-aliased": true,
    })
    .help(false)
    .version(false)
    .options({ help: { alias: "h", type: "boolean" }, version: { type: "boolean" } })
    .parseSync();
  const options = Object.entries(parsed)
    .filter(([name]) => !["_", "$0", "help", "version"].includes(name))
    .map(([name, value]): [string, unknown] => {
      // Of an option that is given twice, the last counts.
      return [
        name,
        Array.isArray(value) && !flagNamed(name)?.takes.endsWith("...") ? value.at(-1) : value,
      ];
    });
  return {
    help: parsed.help === true,
    version: parsed.version === true,
    positional: parsed._.map(String),
    options: Object.fromEntries(options),
  };
}
