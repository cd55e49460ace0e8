/** Runs the pinned clang-format on the files that follow `.clang-format`, with this script's arguments. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { fail, root, venv } from "./shell.js";

const folders = ["include/autobind_c", "test/c", "example/node", "example/c", "bench"];
const made = ["build", "node_modules"];

/**
 * @param {string} folder
 * @returns {string[]}
 */
function sourcesIn(folder) {
  if (!existsSync(path.join(root, folder))) return [];
  return readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = path.join(folder, entry.name);
    if (entry.isDirectory()) return made.includes(entry.name) ? [] : sourcesIn(name);
    return /\.(c|h|cc|cpp|hpp|ipp)$/.test(name) ? [name] : [];
  });
}

const files = ["include/autobind/exact.hpp", ...folders.flatMap(sourcesIn)];
const words = [...process.argv.slice(2), ...files];
const program = path.join(venv, "bin", "clang-format");
const { status } = spawnSync(program, words, { cwd: root, stdio: "inherit" });
if (status === null) fail("clang-format is missing: run `npm run setup`");
process.exit(status);
