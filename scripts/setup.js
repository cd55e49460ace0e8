/** `npm run setup`: installs what is missing, and nothing else. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { attempt, fail, installFromSystem, outputOf, python, root, venv } from "./shell.js";

/**
 * Runs `install` unless the stamp shows that it has run for this version of `list`.
 * @param {string} list
 * @param {string} stamp
 * @param {() => void} install
 */
function whenChanged(list, stamp, install) {
  const hash = createHash("sha256").update(root).update(readFileSync(list)).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  install();
  writeFileSync(stamp, hash);
}

/** @param {string[]} words */
function pip(...words) {
  if (attempt(python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", ...words))
    return;
  fail(`pip could not install ${words.at(-1)}`);
}

/**
 * @param {string | undefined} printed
 * @param {string} wanted
 */
function isAtLeast(printed, wanted) {
  const version = /\d+(\.\d+)+/.exec(printed ?? "")?.[0] ?? "0";
  return version.localeCompare(wanted, "en", { numeric: true }) >= 0;
}

function makeVenv() {
  const base = process.env.PYTHON ?? "python3";
  if (!isAtLeast(outputOf(base, "--version"), "3.9"))
    fail("AutoBind needs Python 3.9 or later. Set PYTHON to its path.");
  rmSync(venv, { recursive: true, force: true });
  // Debian ships venv and the headers apart from the interpreter.
  const hasHeaders =
    "import os, sysconfig; assert os.path.exists(sysconfig.get_path('include') + '/Python.h')";
  const isWhole = () => outputOf(base, "-c", `import ensurepip; ${hasHeaders}`) !== undefined;
  if (!isWhole()) installFromSystem("python3-venv", "python3-dev");
  if (!isWhole() || !attempt(base, "-m", "venv", venv)) {
    fail(
      `${base} lacks its headers or the venv module. On Debian: apt install python3-dev python3-venv`,
    );
  }
}

if (!isAtLeast(process.version, "20.19"))
  fail(`AutoBind needs Node.js 20.19 or later, and this is ${process.version}.`);
if (!outputOf("sh", "-c", "${CXX:-c++} --version"))
  fail("AutoBind needs a C++ compiler. On Debian: apt install g++");

whenChanged(
  path.join(root, "package-lock.json"),
  path.join(root, "node_modules", ".autobind-setup"),
  () => {
    if (!attempt("npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"))
      fail("npm could not install the packages");
  },
);

if (!outputOf(python, "--version") || !existsSync(path.join(venv, "bin", "pip"))) makeVenv();
const requirements = path.join(root, "scripts", "requirements.txt");
whenChanged(requirements, path.join(venv, ".autobind-setup"), () => pip("-r", requirements));

// The system's CastXML is newer than the one on PyPI.
const hasCastXml = () => outputOf("castxml", "--version") !== undefined;
if (!hasCastXml() && !process.env.AUTOBIND_NO_SYSTEM_PACKAGES) installFromSystem("castxml");
if (!hasCastXml()) pip("castxml==0.4.5");
if (
  !isAtLeast(outputOf("cmake", "--version"), "3.18") &&
  !existsSync(path.join(venv, "bin", "cmake"))
)
  pip("cmake==3.31.10");
if (!outputOf("ninja", "--version")) pip("ninja==1.13.2");
