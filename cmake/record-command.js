// A compiler and linker launcher: `record-command.js FILE COMMAND...` runs the command and, if it
// is for the twin's own source, saves it in the format of compile_commands.json.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { split } from "shlex";

const [database = "", program = "", ...words] = process.argv.slice(2);
// A response file is deleted once the command has run.
const expanded = words.flatMap((word) =>
  word.startsWith("@") ? split(readFileSync(word.slice(1), "utf8")) : word,
);
const file = expanded.findLast((word) => word.includes("autobind_twin.cpp"));
if (file) {
  const entry = { directory: process.cwd(), file, arguments: [program, ...expanded] };
  writeFileSync(database, `${JSON.stringify([entry], undefined, 2)}\n`);
}
process.exitCode = spawnSync(program, words, { stdio: "inherit" }).status ?? 1;
