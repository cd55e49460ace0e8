/** Reads files in the format of compile_commands.json. */
import path from "node:path";
import { split } from "shlex";
import { z } from "zod";
import { Diagnostics, messageOf } from "../diagnostics/diagnostic.ts";
import { displayPath } from "../diagnostics/format.ts";
import { readTextFile } from "../spec/text-file.ts";
import type { Command } from "./commands.ts";
import { isFile, isFolder } from "./includes.ts";

const database = z.array(
  z.object({
    directory: z.string(),
    file: z.string(),
    arguments: z.array(z.string()).optional(),
    command: z.string().optional(),
  }),
);

/** What may stand before the compiler. */
const launcher = /(^|\/)(s?ccache|buildcache|distcc|icecc|env)$|^\w+=/;

/** `given` is the file, its folder, or the project whose build/ has it. */
export function readCommands(given: string, diagnostics: Diagnostics): Command[] {
  const inside = ["", "build"].map((folder) => path.join(given, folder, "compile_commands.json"));
  const file = isFolder(given) ? (inside.find(isFile) ?? inside[0] ?? given) : given;
  const source = readTextFile(file, "command database", diagnostics);
  if (!source) return [];
  try {
    const entries = database.safeParse(JSON.parse(source.text)).data ?? [];
    const commands = entries.flatMap((entry): Command[] => {
      const directory = path.resolve(path.dirname(file), entry.directory);
      const all = entry.arguments ?? split(entry.command ?? "");
      const [name, ...words] = all.slice(all.findIndex((word) => !launcher.test(word)));
      if (name === undefined) return [];
      const program = name.includes("/") ? path.resolve(directory, name) : name;
      return [{ program, words: expanded(words, directory), directory, file: entry.file }];
    });
    if (commands.length === 0) throw new Error("it has no command");
    return commands;
  } catch (error) {
    diagnostics.error({
      code: "bad-value",
      message: `${displayPath(file)} is not a command database: ${messageOf(error)}`,
      hint: "CMake writes one when CMAKE_EXPORT_COMPILE_COMMANDS is on",
    });
    return [];
  }
}

/** As in a compiler, an `@file` that cannot be read stays as it is. */
function expanded(words: readonly string[], directory: string, open: string[] = []): string[] {
  return words.flatMap((word) => {
    if (!word.startsWith("@")) return word;
    const file = path.resolve(directory, word.slice(1));
    const source = open.includes(file) ? undefined : readTextFile(file, "", new Diagnostics());
    return source ? expanded(split(source.text), directory, [...open, file]) : word;
  });
}

export function warnOfUnreadFiles({ words, file }: Command, diagnostics: Diagnostics): void {
  // A module map appears only during the build, and holds nothing that a header needs.
  for (const word of words.filter((each) => each.startsWith("@") && !each.endsWith(".modmap"))) {
    diagnostics.warn({
      code: "unreadable-file",
      message: `the command for ${displayPath(file)} has flags in ${word.slice(1)}, which cannot be read`,
      hint: "build the project first; Ninja keeps such files with `-d keeprsp`",
    });
  }
}
