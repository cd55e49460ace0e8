/** Takes the flags that matter out of the commands that a build runs. */
import path from "node:path";
import { split } from "shlex";
import { z } from "zod";
import { messageOf, type Diagnostics } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { readTextFile } from "../spec/text-file.ts";

export interface Command {
  readonly program: string;
  readonly words: readonly string[];
  readonly directory: string;
  /** The source or object file that the command was run for. */
  readonly file: string;
}

const database = z.array(
  z.object({
    directory: z.string(),
    file: z.string(),
    arguments: z.array(z.string()).optional(),
    command: z.string().optional(),
  }),
);

/** Reads the first C++ entry of a file in the format of compile_commands.json. */
export function readCommand(file: string, diagnostics: Diagnostics): Command | undefined {
  const source = readTextFile(file, "command database", diagnostics);
  if (!source) return undefined;
  try {
    const entries = database.safeParse(JSON.parse(source.text)).data ?? [];
    const entry = entries.find((candidate) => !candidate.file.endsWith(".c"));
    const all = entry?.arguments ?? split(entry?.command ?? "");
    const [program, ...words] = all.slice(/(ccache|distcc)$/.test(all[0] ?? "") ? 1 : 0);
    if (!entry || !program) throw new Error("it has no C++ command");
    return { program, words, directory: entry.directory, file: entry.file };
  } catch (error) {
    diagnostics.error({
      code: "bad-value",
      message: `${displayPath(file)} is not a command database: ${messageOf(error)}`,
      hint: "CMake writes one when CMAKE_EXPORT_COMPILE_COMMANDS is on",
    });
    return undefined;
  }
}

/** A flag with its value, which is a second word where it takes one. */
export type Flag = readonly [string] | readonly [string, string];

const takesPath = /^(-I|-isystem|-iquote|-idirafter|-isysroot|-F|--sysroot=?)(.*)$/;
const takesWord = /^(-D|-U|-include|-imacros|-o|-MF|-MT|-MQ|-x|-Xclang|-arch|-target)$/;
/** Output, warnings, optimisation and instrumentation do not change what compiles. */
const irrelevant =
  /^-(o$|c$|x$|M|W(?!p,)|w$|O|g(?!cc)|Xclang|pedantic|pg$|-coverage|f(no-)?(lto|fat-lto|sanitize|profile|test-coverage|diagnostics|color|max-errors|error-limit))/;

/** The flags that affect what a header means, with their paths made absolute. */
export function languageFlags(words: readonly string[], directory: string): Flag[] {
  const flags: Flag[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    const [, name, attached] = takesPath.exec(word) ?? [];
    if (name) {
      flags.push([
        name.replace("=", ""),
        path.resolve(directory, attached || (words[++index] ?? "")),
      ]);
    } else if (word.startsWith("-")) {
      const flag: Flag = takesWord.test(word) ? [word, words[++index] ?? ""] : [word];
      if (!irrelevant.test(word)) flags.push(flag);
    }
  }
  return flags;
}

/** A link command's words without its own input and output. */
export function linkWords({ words, file }: Command): string[] {
  return words.filter(
    (word, index) =>
      word !== file &&
      word !== "-o" &&
      words[index - 1] !== "-o" &&
      !word.includes("--dependency-file"),
  );
}
