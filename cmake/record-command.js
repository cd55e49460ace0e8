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
// A launcher cannot be given a generator expression, so the configuration comes in a flag.
const marker = "-D_AUTOBIND_CONFIGURATION=";
const configuration = expanded.find((word) => word.startsWith(marker))?.slice(marker.length) ?? "";
if (file) {
  const own = expanded.filter((word) => !word.startsWith(marker));
  const entry = { directory: process.cwd(), file, arguments: [program, ...own] };
  const name = database.replace(/(?=\.json$)/, configuration);
  writeFileSync(name, `${JSON.stringify([entry], undefined, 2)}\n`);
}
process.exitCode = spawnSync(program, words, { stdio: "inherit" }).status ?? 1;
