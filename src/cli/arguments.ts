/** Reads the command line into options by their long names. Checking them is the spec's job. */
import yargs from "yargs";
import type { Diagnostics } from "../diagnostics/diagnostic.ts";
import { fullName, olderFlag } from "../spec/older/options.ts";
import { canonicalName, isBlockName } from "../spec/options.ts";
import { flags, type Flag } from "./flags.ts";

const truthWord = /^(true|false|yes|no|on|off|1|0)$/i;

function flagNamed(name: string): Flag | undefined {
  return flags.find((flag) => flag.name === name || flag.short === name);
}

/** The long name of an option, and what follows it. */
function optionNamed(
  written: string,
): { name: string; takes: "switch" | "value" | "any"; flag?: Flag } | undefined {
  const name =
    olderFlag(written)?.name ?? flagNamed(canonicalName(written))?.name ?? fullName(written);
  const flag = flagNamed(name);
  if (flag) return { name, takes: flag.takes === "" ? "switch" : "value", flag };
  return olderFlag(name) ?? (isBlockName(name) ? { name, takes: "value" } : undefined);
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
      /^-([IDFl]|isystem)([^=].*)$/s.exec(word) ?? /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const option = /^(h|help|version|)$/.test(written) ? undefined : optionNamed(written);
    if (!option) {
      normal.push(word);
      continue;
    }
    const { name, takes, flag } = option;
    const isNextAnOption =
      next?.startsWith("-") &&
      name !== "compiler_opts" &&
      optionNamed(next.replace(/^--?/, "")) !== undefined;
    if (takes === "any") {
      while (attached === undefined && words[index + 1]?.startsWith("-") === false) index++;
      normal.push(`--${name}=true`);
    } else if (takes === "switch") {
      normal.push(
        `--${name}=${attached ?? (truthWord.test(next ?? "") ? words[++index] : "true")}`,
      );
    } else if (attached === undefined && (next === undefined || isNextAnOption)) {
      diagnostics.error({
        code: "bad-argument",
        message: `\`${word}\` needs a value`,
        hint: flag?.description,
      });
    } else {
      normal.push(`--${name}=${attached ?? words[++index]}`);
    }
  }
  return normal;
}

export interface Arguments {
  readonly help: boolean;
  readonly version: boolean;
  readonly cmakeDir: boolean;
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
    .options({
      help: { alias: "h", type: "boolean" },
      version: { type: "boolean" },
      cmake_dir: { alias: "cmake-dir", type: "boolean" },
    })
    .parseSync();
  const options = Object.entries(parsed)
    .filter(([name]) => !["_", "$0", "help", "version", "cmake_dir"].includes(name))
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
    cmakeDir: parsed.cmake_dir === true,
    positional: parsed._.map(String),
    options: Object.fromEntries(options),
  };
}
