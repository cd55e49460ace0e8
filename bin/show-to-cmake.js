/**
 * Lets `find_package(AutoBind)` find what `npm install -g` installed.
 *
 * With <prefix>/bin on the PATH, CMake looks in <prefix>/lib/cmake and never in node_modules. An
 * install script cannot make the link: it would break installing from a git URL, and npm 12 does
 * not run it. So the first run does. After an uninstall CMake passes over what is left.
 */
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import os from "node:os";
import path from "node:path";

const root = path.dirname(import.meta.dirname);

/** @param {string} command the path by which AutoBind was started */
export function showToCMake(command) {
  const lib = path.resolve(command, "../../lib");
  const installed = path.join(lib, "node_modules", "autobind");
  if (!leadsHere(installed)) return;
  for (const name of ["AutoBind", "AutoPyBind11"]) {
    const link = path.join(lib, "cmake", name);
    if (leadsHere(link)) continue;
    try {
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(path.relative(path.dirname(link), installed), link);
    } catch {
      if (!leadsHere(link)) register(name, installed);
    }
  }
}

/** @param {string} folder */
function leadsHere(folder) {
  return fs.existsSync(folder) && fs.realpathSync(folder) === root;
}

/**
 * Where the prefix is read-only, CMake's user package registry serves.
 * @param {string} name
 * @param {string} folder
 */
function register(name, folder) {
  try {
    const key = createHash("sha256").update(folder).digest("hex").slice(0, 32);
    const entry = path.join(os.homedir(), ".cmake", "packages", name, key);
    if (fs.existsSync(entry)) return;
    fs.mkdirSync(path.dirname(entry), { recursive: true });
    fs.writeFileSync(entry, `${folder}\n`);
  } catch {
    // `autobind doctor` tells how to set AutoBind_DIR.
  }
}
