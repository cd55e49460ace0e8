/** What the scripts share. They run before any npm package is installed. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
export const venv = path.join(root, ".venv");
export const python = path.join(venv, "bin", "python");

/** The system's tools come first, and the venv has those that it lacks. */
export const env = {
  ...process.env,
  PATH: `${process.env.PATH}${path.delimiter}${path.join(venv, "bin")}`,
};

/**
 * What a command prints, or undefined if it fails.
 * @param {string} program
 * @param {string[]} words
 */
export function outputOf(program, ...words) {
  const { status, stdout } = spawnSync(program, words, { env, encoding: "utf8" });
  return status === 0 ? stdout : undefined;
}

/**
 * Runs a command in view, and says whether it worked.
 * @param {string} program
 * @param {string[]} words
 */
export function attempt(program, ...words) {
  console.log(`$ ${[program, ...words].join(" ").replaceAll(`${root}/`, "")}`);
  return (
    spawnSync(program, words, { cwd: root, env, stdio: ["ignore", "inherit", "inherit"] })
      .status === 0
  );
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/**
 * Installs system packages where that needs no password, and says whether it worked.
 * @param {string[]} packages
 */
export function installFromSystem(...packages) {
  if (outputOf("brew", "--version")) return attempt("brew", "install", ...packages);
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && outputOf("sudo", "-n", "true") === undefined) return false;
  const asRoot = (/** @type {string[]} */ ...words) =>
    isRoot ? attempt("env", ...words) : attempt("sudo", "-n", "env", ...words);
  if (outputOf("dnf", "--version")) return asRoot("dnf", "install", "-y", "-q", ...packages);
  if (!outputOf("apt-get", "--version")) return false;
  asRoot("apt-get", "update", "-qq");
  return asRoot(
    "DEBIAN_FRONTEND=noninteractive",
    "apt-get",
    "install",
    "-y",
    "-qq",
    "--no-install-recommends",
    ...packages,
  );
}

/** The venv has a CMake only where the system's is missing or too old. */
export function cmakeProgram() {
  const own = path.join(venv, "bin", "cmake");
  return existsSync(own) ? own : "cmake";
}
